//! A layout as lines of text. The build script writes them, so that a run need not lower its design.

use panelbench_netlist::{InputInfo, Layout, SignalInfo};

/// The inputs, an empty line, and the signals. No field holds a tab.
#[allow(dead_code, reason = "the build script uses it")]
pub fn write(layout: &Layout) -> String {
    let input =
        |it: &InputInfo| format!("{}\t{}\t{}\t{}\n", it.name, it.width, it.wire, it.initial);
    let signal = |it: &SignalInfo| {
        let (name, width, wire, path) = (&it.name, it.width, it.wire, &it.path);
        let group = it.group.map_or(String::new(), |group| format!("={group}"));
        let variants = it.variants.join(" ");
        format!("{name}\t{width}\t{wire}\t{path}\t{group}\t{variants}\n")
    };
    let inputs = layout.inputs.iter().map(input).chain(["\n".to_owned()]);
    inputs.chain(layout.signals.iter().map(signal)).collect()
}

/// Reads what [`write`] gave.
#[allow(dead_code, reason = "the library uses it")]
pub fn read(table: &'static str) -> Layout {
    let number = |text: &str| text.parse().expect("`write` put a number here");
    let input = |line| {
        let [name, width, wire, initial] = fields(line);
        InputInfo {
            name: name.to_owned(),
            width: number(width),
            initial: number(initial),
            wire: number(wire),
        }
    };
    let signal = |line| {
        let [name, width, wire, path, group, variants] = fields(line);
        SignalInfo {
            name: name.to_owned(),
            path: path.to_owned(),
            width: number(width),
            variants: variants.split_whitespace().map(str::to_owned).collect(),
            group: group.strip_prefix('='),
            wire: number(wire),
        }
    };
    let mut lines = table.lines();
    let inputs = lines.by_ref().take_while(|line| !line.is_empty());
    let inputs = inputs.map(input).collect();
    let signals: Vec<_> = lines.map(signal).collect();
    Layout {
        inputs,
        probes: signals.iter().filter(|it| it.group.is_some()).count(),
        signals,
    }
}

fn fields<const N: usize>(line: &'static str) -> [&'static str; N] {
    let mut fields = line.split('\t');
    std::array::from_fn(|_| fields.next().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_layout_is_that_of_its_lowered_design() {
        for design in panelbench_hdl::designs() {
            let lowered = crate::netlist(design.name).unwrap().layout();
            assert!(
                crate::layout(design.name).unwrap() == lowered,
                "{}",
                design.name
            );
        }
    }
}
