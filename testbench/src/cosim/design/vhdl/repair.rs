//! Mends the Verilog that GHDL 2 writes.
//!
//! It drops `when others`, writes long constants as strings, forgets signs, and loses the clock of
//! an array that it takes for no memory. The same netlist in VHDL has the same names and what is
//! missing. Verilog without these faults passes unchanged.

use std::collections::{HashMap, HashSet};

use super::super::verilog::in_word;

pub(super) fn repaired(verilog: &str, vhdl: &str) -> String {
    let netlist = Netlist::read(vhdl);
    let mut mender = Mender::default();
    let mut text = String::new();
    for module in verilog.split_inclusive("endmodule") {
        mender.find_lost_registers(module, &netlist);
        let mut lines = module.lines().peekable();
        while let Some(line) = lines.next() {
            let is_lost = |next: &&str| mender.lost_register(next).is_some();
            if line.trim() != "always @*" || !lines.peek().is_some_and(is_lost) {
                text += &mender.line(&constants(line), &netlist);
                text.push('\n');
            }
        }
    }
    text
}

/// What the VHDL says of the nets, whose names are unique in the whole design.
#[derive(Default)]
struct Netlist {
    /// The value that each selection takes `when others`.
    others: HashMap<String, String>,
    /// The event that each edge detector stands for.
    edges: HashMap<String, String>,
}

impl Netlist {
    fn read(vhdl: &str) -> Self {
        let (mut netlist, mut selected) = (Self::default(), "");
        for line in vhdl.lines().map(str::trim) {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["with", _, "select", net, "<="] => selected = net,
                [net, "<=", "'1'", "when", edge, clock, ..] if edge.ends_with("_edge") => {
                    let edge = if edge == "rising_edge" {
                        "posedge"
                    } else {
                        "negedge"
                    };
                    let clock = clock.trim_matches(['(', ')']).trim_start_matches("wrap_");
                    netlist
                        .edges
                        .insert(net.to_owned(), format!("{edge} {clock}"));
                }
                [.., "when", "others;"] => {
                    let value = line.trim_end_matches(" when others;");
                    netlist.others.insert(selected.to_owned(), value_of(value));
                }
                _ => {}
            }
        }
        netlist
    }
}

/// A net, `'1'`, `"0101"` or `(7 downto 0 => 'X')`.
fn value_of(vhdl: &str) -> String {
    match vhdl.split(['"', '\'']).nth(1) {
        Some(bit) if vhdl.starts_with('(') => {
            let top = vhdl[1..].split(' ').next().unwrap_or("0");
            format!("{{({top} + 1){{1'b{bit}}}}}")
        }
        Some(bits) => format!("{}'b{bits}", bits.len()),
        None => vhdl.trim_start_matches("wrap_").to_owned(),
    }
}

/// `"0101"` becomes a number, and a real generic, which is given by its bits, a real.
fn constants(line: &str) -> String {
    let is_bits = |text: &str| text.len() > 32 && text.bytes().all(|bit| b"01XZ".contains(&bit));
    if let Some((name, bits)) = line
        .split_once("(64'b")
        .filter(|(name, _)| name.trim().starts_with('.'))
        && let Some(Ok(value)) = bits.get(..64).map(|bits| u64::from_str_radix(bits, 2))
        && (1e-4..1e5).contains(&f64::from_bits(value).abs())
    {
        return format!("{name}({:?}{}", f64::from_bits(value), &bits[64..]);
    }
    let parts: Vec<_> = line.split('"').collect();
    if !parts.iter().skip(1).step_by(2).all(|part| is_bits(part)) {
        return line.to_owned();
    }
    let part = |(number, part): (usize, &&str)| match number % 2 {
        1 => format!("{}'b{part}", part.len()),
        _ => (*part).to_owned(),
    };
    parts.iter().enumerate().map(part).collect()
}

/// The target and the value of `assign a = b;`, `a = b;` or `2'b01: a <= b;`.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let (left, right) = line
        .split_once(" <= ")
        .filter(|_| !line.contains("assign "))
        .or(line.split_once(" = "))?;
    Some((left.rsplit(' ').next()?, right.split(';').next()?))
}

#[derive(Default)]
struct Mender {
    /// The signals that should be registers, with their events.
    lost: HashMap<String, String>,
    /// The net that the `case` being read assigns, until it has had a default.
    selected: Option<String>,
}

impl Mender {
    /// Such a signal is written through multiplexers that an edge detector opens.
    fn find_lost_registers(&mut self, module: &str, netlist: &Netlist) {
        self.lost.clear();
        let is_signal = |line: &str| line.ends_with("signal)");
        let is_logic =
            |line: &&str| line.contains("assign ") || line.contains(": ") || is_signal(line);
        let logic: Vec<_> = module.lines().filter(is_logic).collect();
        let detectors = logic.iter().filter(|line| line.ends_with("edge"));
        for (detector, _) in detectors.filter_map(|line| assignment(line)) {
            let Some(event) = netlist.edges.get(detector) else {
                continue;
            };
            let (mut reached, mut count) = (HashSet::from([detector]), 0);
            while std::mem::replace(&mut count, reached.len()) != reached.len() {
                for line in &logic {
                    let Some((net, value)) = assignment(line) else {
                        continue;
                    };
                    if !value
                        .split(|c| !in_word(c))
                        .any(|word| reached.contains(word))
                    {
                        continue;
                    }
                    match is_signal(line) {
                        true => drop(self.lost.insert(net.to_owned(), event.clone())),
                        false => drop(reached.insert(net)),
                    }
                }
            }
        }
    }

    fn lost_register(&self, line: &str) -> Option<String> {
        let (net, value) = assignment(line).filter(|_| line.ends_with("signal)"))?;
        Some(format!(
            "  always @({}) {net} <= {value};",
            self.lost.get(net)?
        ))
    }

    fn line(&mut self, line: &str, netlist: &Netlist) -> String {
        let code = line.trim();
        let declared = code
            .strip_prefix("wire ")
            .and_then(|rest| rest.rsplit(' ').next());
        if declared.is_some_and(|net| self.lost.contains_key(net.trim_end_matches(';'))) {
            return line.replacen("wire", "reg", 1);
        } else if let Some(register) = self.lost_register(line) {
            return register;
        } else if code == "endcase" {
            let default = self
                .selected
                .take()
                .and_then(|net| Some((netlist.others.get(&net)?, net)));
            return default.map_or(line.to_owned(), |(value, net)| {
                format!("      default: {net} <= {value};\n{line}")
            });
        } else if code.starts_with("default") {
            self.selected = None;
        }
        let Some((net, value)) = assignment(line) else {
            return line.to_owned();
        };
        if code.starts_with(|c: char| c.is_ascii_digit()) {
            self.selected = Some(net.to_owned());
        }
        let remark = line.rsplit_once("// ").map_or("", |halves| halves.1);
        let value = match (remark, &value.split(' ').collect::<Vec<_>>()[..]) {
            ("posedge" | "negedge", _) => "1'b1".to_owned(),
            ("sdiv" | "srem", [a, operator, b]) => format!("$signed({a}) {operator} $signed({b})"),
            ("smod", [a, _, b]) => {
                format!("($signed({a}) % $signed({b}) + $signed({b})) % $signed({b})")
            }
            (_, [a, ">>", b]) if a.starts_with("$signed") => format!("{a} >>> {b}"),
            (_, ["std_logic_vector(abs", a]) => {
                let a = &a[..a.len() - 1];
                format!("{a} < 0 ? -{a} : {a}")
            }
            _ => return line.to_owned(),
        };
        format!("  assign {net} = {value};")
    }
}
