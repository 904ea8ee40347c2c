//! Proves each export equivalent to the Verilog that rust-hdl itself makes of the design.
//!
//! Yosys turns both into gates. They are cut open at their registers and memories, which correspond
//! by name. What is left is combinational, and ABC shows that it gives the same outputs, start
//! values, next values, clocks, clears and memory inputs for every input and every state. That is a
//! proof by induction. A register that the export leaves out is either free to hold anything, or is
//! shown to keep its start value.

use panelbench_engines::{Error, Result, Tool};
use panelbench_hdl::Export;
use panelbench_netlist::{Net, NetKind, Verilog};
use rust_hdl::core::module_defines::ModuleDefines;

use crate::exports::{folder_with, printed};
use crate::gates::{Bit, Gates, Logic};
use crate::modules::Modules;

const LEVELS: [&str; 2] = ["low", "high"];

/// The two sides, and the pairs of their bits that must be equal.
struct Miter<'a> {
    original: Logic<'a>,
    export: Logic<'a>,
    inputs: Vec<String>,
    /// What is compared, and its name on each side.
    claims: Vec<(String, [String; 2])>,
}

/// Each bit of a net: its name, its place, and where it is in the original and in the export.
fn bits(net: &Net) -> impl Iterator<Item = (String, u32, Bit, Option<Bit>)> {
    (0..net.width).map(|place| {
        let bit = |name: &String| Bit::of(name, net.width, place);
        let name = format!("{}[{place}]", net.rust_hdl_name);
        (
            name,
            place,
            bit(&net.rust_hdl_name),
            net.name.as_ref().map(bit),
        )
    })
}

fn level(value: u32, place: u32) -> &'static str {
    LEVELS[(value >> place & 1) as usize]
}

impl Miter<'_> {
    fn cut(&mut self, net: &Net) {
        for (name, place, original, export) in bits(net) {
            match net.kind {
                NetKind::StillRegister(value) => self.original.cut(original, level(value, place)),
                NetKind::Input | NetKind::Register(_) | NetKind::FromMemory => {
                    self.original.cut(original, &name);
                    export
                        .into_iter()
                        .for_each(|bit| self.export.cut(bit, &name));
                    self.inputs.push(name);
                }
                _ => {}
            }
        }
    }

    fn claim(&mut self, net: &Net, all: &[Net]) {
        for (name, place, original, export) in bits(net) {
            match (net.kind, export) {
                (NetKind::Output, None) => panic!("the export lacks {name}"),
                (NetKind::Output | NetKind::ToMemory, Some(export)) => {
                    let pair = [self.original.value(original), self.export.value(export)];
                    self.claims.push((name, pair));
                }
                (NetKind::Register(_), Some(export)) => {
                    for pin in ["start", "clock", "clear", "d"] {
                        let pair = [
                            self.original.pin(original.clone(), pin),
                            self.export.pin(export.clone(), pin),
                        ];
                        self.claims.push((format!("{name}.{pin}"), pair));
                    }
                }
                (NetKind::StillRegister(value), _) => {
                    let kept = level(value, place).to_owned();
                    let start = self.original.pin(original.clone(), "start");
                    self.claims
                        .push((format!("{name}.start"), [start, kept.clone()]));
                    self.claim_still(net, all, name, original, kept);
                }
                _ => {}
            }
        }
    }

    /// A bit is offered no other value, or else its clock stands still and nothing clears it to one.
    fn claim_still(&mut self, register: &Net, all: &[Net], name: String, bit: Bit, kept: String) {
        let mut next = self.original.pin(bit.clone(), "d");
        let path = format!("{}clock", register.path.strip_suffix('q').unwrap());
        let clock = all.iter().find(|net| net.path == path).unwrap();
        if let NetKind::Constant(value) = clock.kind {
            let found = self.original.value(Bit::of(&clock.rust_hdl_name, 1, 0));
            self.claims
                .push((format!("{name}.clock"), [found, level(value, 0).to_owned()]));
            let clear = self.original.pin(bit, "clear");
            self.original.tables +=
                &format!(".names {clear} {next} {kept} {name}.next\n11- 1\n0-1 1\n");
            next = format!("{name}.next");
        }
        self.claims.push((format!("{name}.d"), [next, kept]));
    }

    fn blif(&self, side: usize) -> String {
        let inputs = [&self.inputs[..], &self.original.free, &self.export.free].concat();
        let (mut outputs, mut buffers) = (String::new(), String::new());
        for (name, pair) in &self.claims {
            outputs += &format!(" ?{name}");
            buffers += &format!(".names {} ?{name}\n1 1\n", pair[side]);
        }
        let ([low, high], tables) = (LEVELS, [&self.original.tables, &self.export.tables][side]);
        format!(
            ".model side\n.inputs {}\n.outputs{outputs}\n.names {low}\n.names {high}\n1\n{tables}{buffers}.end\n",
            inputs.join(" ")
        )
    }
}

/// What the solver says of each export that differs from its original.
fn differences(exports: &[(Export, Verilog)]) -> Vec<Option<String>> {
    let mut modules = Modules::default();
    let mut add = |(export, printed): &(Export, Verilog)| {
        let mut original = ModuleDefines::default();
        export.build().accept("top", &mut original);
        [
            modules.add(&original.defines(), "top"),
            modules.add(&printed.text, &printed.top),
        ]
    };
    let tops: Vec<_> = exports.iter().map(&mut add).collect();
    let gates = Gates::of(&modules);
    let difference = |((export, printed), tops): (&(Export, Verilog), &[String; 2])| {
        let error = prove(&gates, tops, &printed.nets).err()?;
        Some(format!("{export}: {error}\n"))
    };
    exports.iter().zip(&tops).map(difference).collect()
}

fn prove(gates: &Gates, tops: &[String; 2], nets: &[Net]) -> Result<()> {
    let [original, export] = tops.each_ref().map(|top| Logic::new(gates, top));
    let mut miter = Miter {
        original,
        export,
        inputs: Vec::new(),
        claims: Vec::new(),
    };
    nets.iter().for_each(|net| miter.cut(net));
    nets.iter().for_each(|net| miter.claim(net, nets));
    let folder = folder_with(&[("a.blif", &miter.blif(0)), ("b.blif", &miter.blif(1))]);
    let verdict =
        Tool::ABC.run(|abc| abc.current_dir(&folder).args(["-c", "cec a.blif b.blif"]))?;
    // A warning tells of a net that ABC has tied low.
    match verdict.contains("Networks are equivalent") && !verdict.contains("Warning") {
        true => Ok(()),
        false => Err(Error::Tool(verdict)),
    }
}

#[test]
#[ignore = "needs yosys"]
fn every_export_is_equivalent_to_rust_hdls_own_verilog() {
    let exports: Vec<_> = Export::all()
        .map(|export| (export, printed(export)))
        .collect();
    let failures: String = differences(&exports).into_iter().flatten().collect();
    assert!(failures.is_empty(), "{failures}");
}

#[test]
#[ignore = "needs yosys"]
fn the_proof_fails_for_wrong_logic_a_wrong_edge_a_wrong_start_and_a_register_left_out() {
    let export = Export::find("ftssp010", None).unwrap();
    let sound = printed(export);
    let edited = |from, to| {
        assert!(sound.text.contains(from), "{from}");
        Verilog {
            text: sound.text.replacen(from, to, 1),
            ..sound.clone()
        }
    };
    // The pin is tied low, and its register is said never to move.
    let mut frozen = edited("assign mosi = mosi_pin_q;", "assign mosi = 1'b0;");
    let register = frozen.nets.iter_mut().find(|net| net.path == "mosi_pin.q");
    register.unwrap().kind = NetKind::StillRegister(0);
    let cases = [
        (
            edited("bits_sent_q + 5'd1", "bits_sent_q - 5'd1"),
            "?shifter.bits_sent.q",
        ),
        (
            edited("posedge clock) begin", "negedge clock) begin"),
            "].clock",
        ),
        (
            edited("cs_pin_q = 1'b1;", "cs_pin_q = 1'b0;"),
            "?cs_pin.q[0].start",
        ),
        (frozen, "?mosi_pin.q[0].d"),
    ];
    let exports = cases.each_ref().map(|case| (export, case.0.clone()));
    for (difference, (_, place)) in differences(&exports).into_iter().zip(cases) {
        let difference = difference.unwrap();
        assert!(
            difference.contains("NOT EQUIVALENT") && difference.contains(place),
            "{difference}"
        );
    }
}
