//! Branches, loops, enums, structs, interfaces and memories, against rust-hdl; and faults.

use panelbench_netlist::primitives::{Memory, Register};
use panelbench_netlist::{Circuit, Fault, Netlist, Probe, top};
use rust_hdl::prelude::*;

use crate::trial::{Trial, seeded};

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Mode {
    Idle,
    Busy,
    Done,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Pair {
    low: Bits<5>,
    high: Bits<3>,
}

#[derive(Default, LogicInterface)]
struct Lane {
    value: Signal<In, Bits<16>>,
    square: Signal<Out, Bits<32>>,
}

#[derive(Default, LogicBlock)]
struct Squarer {
    pub lane: Lane,
}

impl Logic for Squarer {
    #[hdl_gen]
    fn update(&mut self) {
        self.lane.square.next = self.lane.value.val() * (self.lane.value.val() ^ 0x8001);
    }
}

#[derive(Default, LogicBlock)]
struct Statements {
    pub clock: Signal<In, Clock>,
    pub byte: Signal<In, Bits<8>>,
    pub out: Lane,
    pub out_mode: Signal<Out, Mode>,
    pub out_pair: Signal<Out, Pair>,
    pub out_field: Signal<Out, Bits<3>>,
    pub out_table: Signal<Out, Bits<32>>,
    pub out_taps: [Signal<Out, Bit>; 4],
    pub out_cells: [Signal<Out, Bits<8>>; 2],
    squarer: Squarer,
    mode: Register<Mode>,
    pair: Register<Pair>,
    cells: Memory<Bits<8>, 2, 2>,
    // A word that SystemVerilog reserves.
    logic: Signal<Local, Bits<8>>,
}

impl Logic for Statements {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, mode, pair);
        Lane::link(&mut self.out, &mut self.squarer.lane);
        match self.mode.q.val() {
            Mode::Idle => self.mode.d.next = Mode::Busy,
            Mode::Busy => {
                if self.byte.val() > 100 {
                    self.mode.d.next = Mode::Done;
                } else if self.byte.val().get_bit(0) {
                    self.mode.d.next = Mode::Idle;
                }
            }
            Mode::Done => self.mode.d.next = Mode::Idle,
        }
        self.out_mode.next = self.mode.q.val();

        // Each read sees the assignment before it.
        self.logic.next = self.byte.val();
        self.logic.next = self.logic.val() + 3;
        self.out_pair.next = self.pair.q.val();
        self.out_pair.next.low = self.logic.val().get_bits::<5>(2);
        self.logic.next = self.logic.val() ^ 0x55;
        self.out_pair.next.high = self.logic.val().get_bits::<3>(0);
        self.pair.d.next = self.out_pair.val();
        self.out_field.next = self.pair.q.val().high;
        match self.byte.val().get_bits::<2>(0).index() {
            0 => self.out_table.next = 0xFFFF_FFFF_u64.into(),
            2 => self.out_table.next = 0x7000_0001.into(),
            _ => self.out_table.next = bit_cast::<32, 8>(self.logic.val()) << 24,
        }
        for tap in 0..4 {
            self.out_taps[3 - tap].next = self.logic.val().get_bit(2 * tap + 1);
        }

        self.cells.write_clock.next = self.clock.val();
        self.cells.write_enable.next = self.mode.q.val() != Mode::Done;
        self.cells.write_address.next = self.byte.val().get_bits::<2>(1);
        self.cells.write_data.next = self.logic.val();
        for port in 0..2 {
            self.cells.read_address[port].next = self.byte.val().get_bits::<2>(port * 4);
            self.out_cells[port].next = self.cells.read_data[port].val();
        }
    }
}

top!(Statements { clock, byte, out.value });

pub fn trial() -> Trial {
    Trial::new(&Statements::default()).shake(&mut seeded(2), 1500)
}

#[test]
fn statements_agree_with_rust_hdl() {
    let trial = trial();
    assert_eq!(
        trial.interpreted(),
        trial.in_rust_hdl(Box::<Statements>::default())
    );
}

#[test]
fn verilog_has_a_module_for_each_block_and_the_names_of_the_source() {
    let text = trial().netlist.circuit().to_verilog().text;
    let modules: Vec<_> = text.lines().filter(|l| l.starts_with("module")).collect();
    assert_eq!(modules, ["module trial (", "module trial_squarer ("]);
    for line in [
        "output wire [31:0] lane_square",
        "localparam [1:0] MODE_BUSY = 2'd1;",
        "mode_q <= mode_d;",
    ] {
        assert!(text.contains(line), "no `{line}` in\n{text}");
    }
}

#[test]
fn a_fault_reaches_the_readers_of_its_signal() {
    let square_of_two = |fault| {
        let mut circuit = Circuit::lower("trial", &Statements::default()).unwrap();
        circuit.inject("squarer.lane_value", fault).unwrap();
        let (name, path, group) = ("square".to_owned(), "out_square".to_owned(), "");
        let netlist = Netlist::new(circuit, &[], &[Probe { name, path, group }]).unwrap();
        let steps = Vec::new();
        let mut trial = Trial { netlist, steps };
        trial.set("out_value", 2).sample().interpreted()[0][0]
    };
    assert_eq!(square_of_two(Fault::StuckLow(1)), 0);
    assert_eq!(square_of_two(Fault::StuckHigh(1)), 2 * 0x8003);
    assert_eq!(square_of_two(Fault::Flipped(0)), 3 * 0x8002);
}

#[test]
fn a_fault_needs_a_signal_and_a_bit_that_exist() {
    let mut circuit = Circuit::lower("trial", &Statements::default()).unwrap();
    let mut error = |path, bit| {
        circuit
            .inject(path, Fault::Flipped(bit))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(error("bite", 0), "`trial` has no signal `bite`");
    assert_eq!(error("byte", 8), "`trial` has no bit `byte[8]`");
}
