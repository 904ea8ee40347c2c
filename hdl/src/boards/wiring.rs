//! The page that says what to connect where.

use super::top::Top;
use super::{Board, Wire, megahertz};

pub(super) fn page(board: &Board, top: &Top, load_command: &str) -> String {
    let row = |wire: &Wire| {
        let (port, pin, place, far_end) = (wire.port, wire.pin, wire.place, wire.far_end());
        let direction = if wire.is_output() { "out" } else { "in" };
        format!("| `{port}` | {direction} | {pin} | {place} | {far_end} |\n")
    };
    let clock = |&(name, hertz): &(&str, u32)| format!("| `{name}` | {:.3} |\n", megahertz(hertz));
    format!(
        "# Wiring `{design}` on the {about}\n\n\
         No bitstream has been tried on a physical board. Check each pin against your board's \
         revision.\n\n\
         The connectors' signals are 3.3 V. Join the grounds. {caution}\n\n\
         | port | direction | FPGA pin | place on the board | goes to |\n\
         | --- | --- | --- | --- | --- |\n{rows}\n\
         Pin-out: {source}.\n\n\
         | clock | constrained to, MHz |\n| --- | --- |\n{clocks}\n\
         Build with `sh build.sh`, and load with `{load_command}`.\n",
        design = top.design,
        about = board.about,
        caution = board.caution,
        source = board.source,
        rows = top.wires.iter().map(row).collect::<String>(),
        clocks = top.clocks_hz.iter().map(clock).collect::<String>(),
    )
}
