//! The registers. Masks and reset values were measured on calculators for TilEm 2.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::Fixed;

const COUNT: usize = 52;

/// Index, stored bits and reset value. The registers that do something come first, and
/// [`RegisterFile`] picks them out by position.
#[rustfmt::skip]
pub const LAYOUT: [(u8, u16, u16); COUNT] = [
    // 0: the way into memory
    (0x01, 0x0500, 0x0000), (0x03, 0xD0B8, 0x0030), (0x05, 0x0003, 0x0000),
    // 3: cursor and window
    (0x20, 0x00FF, 0x0000), (0x50, 0x00FF, 0x0000), (0x51, 0x00FF, 0x00EF),
    (0x21, 0x01FF, 0x0000), (0x52, 0x01FF, 0x0000), (0x53, 0x01FF, 0x013F),
    // 9: power and picture
    (0x10, 0x17F3, 0x0000), (0x07, 0x313B, 0x0000), (0x60, 0xBF3F, 0x2700),
    (0x61, 0x0007, 0x0000), (0x6A, 0x01FF, 0x0000),
    // 14: partial images
    (0x80, 0x01FF, 0x0000), (0x81, 0x01FF, 0x0000), (0x82, 0x01FF, 0x0000),
    (0x83, 0x01FF, 0x0000), (0x84, 0x01FF, 0x0000), (0x85, 0x01FF, 0x0000),
    // 20: timing
    (0x08, 0xFFFF, 0x0808), (0x0A, 0x000F, 0x0000), (0x0D, 0x01FF, 0x0000),
    (0x2B, 0x000F, 0x000B), (0x90, 0x031F, 0x0010),
    // 25: only stored
    (0x02, 0x0300, 0x0000), (0x04, 0x0777, 0x0000), (0x06, 0x0001, 0x0001),
    (0x09, 0x073F, 0x0000), (0x0C, 0x7133, 0x0000), (0x0F, 0x001B, 0x0000),
    (0x11, 0x0777, 0x0770), (0x12, 0x008F, 0x0000), (0x13, 0x1F00, 0x0000),
    (0x29, 0x003F, 0x0000), (0x30, 0x0707, 0x0000), (0x31, 0x0707, 0x0000),
    (0x32, 0x0707, 0x0000), (0x35, 0x0707, 0x0000), (0x36, 0x1F0F, 0x0000),
    (0x37, 0x0707, 0x0000), (0x38, 0x0707, 0x0000), (0x39, 0x0707, 0x0000),
    (0x3C, 0x0707, 0x0000), (0x3D, 0x1F0F, 0x0000), (0x92, 0x0700, 0x0600),
    (0x95, 0x0300, 0x0200), (0x97, 0x0F00, 0x0C00), (0xA1, 0x083F, 0x0000),
    (0xA2, 0x0001, 0x0000), (0xA5, 0xFFFF, 0x0000), (0xE6, 0x0001, 0x0000),
];

/// Stores each word on the edge at which it is offered, and reads with no clock in between.
#[derive(LogicBlock, Default)]
pub struct RegisterFile {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// The register to write and to read.
    pub index: Signal<In, Bits<8>>,
    /// Write `word` to it.
    pub store: Signal<In, Bit>,
    /// What to write.
    pub word: Signal<In, Bits<16>>,
    /// The value of the indexed register; 0 if there is none.
    pub indexed: Signal<Out, Bits<16>>,
    /// R01: SM and SS.
    pub driver_output: Signal<Out, Bits<16>>,
    /// R03: TRI, DFM, BGR, ORG, ID1, ID0 and AM.
    pub entry_mode: Signal<Out, Bits<16>>,
    /// R05: EPF.
    pub epf: Signal<Out, Bits<2>>,
    /// R20, R50 and R51: the cursor's x as written, and the window's start and end.
    pub along_x: [Signal<Out, Bits<8>>; 3],
    /// R21, R52 and R53: the same for y.
    pub along_y: [Signal<Out, Bits<9>>; 3],
    /// R10: STB or SLP.
    pub asleep: Signal<Out, Bit>,
    /// R07: PTDE1, PTDE0, BASEE, GON, DTE, CL, D1 and D0.
    pub display_control: Signal<Out, Bits<16>>,
    /// R60: GS, NL and SCN.
    pub gate_scan: Signal<Out, Bits<16>>,
    /// R61: NDL, VLE and REV.
    pub base_image: Signal<Out, Bits<3>>,
    /// R6A: VL.
    pub scroll: Signal<Out, Bits<9>>,
    /// R80 to R85: position, start and end of each partial image.
    pub partial: [Signal<Out, Bits<9>>; 6],
    /// R08: FP and BP.
    pub porches: Signal<Out, Bits<16>>,
    /// R0A: FMARKOE and FMI.
    pub marker_control: Signal<Out, Bits<4>>,
    /// R0D: FMP.
    pub marker_line: Signal<Out, Bits<9>>,
    /// R2B: FRS.
    pub frs: Signal<Out, Bits<4>>,
    /// R90: DIVI and RTNI.
    pub line_timing: Signal<Out, Bits<16>>,
    cells: Cells,
}

impl Logic for RegisterFile {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, cells);
        self.cells.reset.next = self.reset.val();
        self.cells.index.next = self.index.val();
        self.cells.store.next = self.store.val();
        self.cells.word.next = self.word.val();
        self.indexed.next = self.cells.indexed.val();

        self.driver_output.next = self.cells.value[0].val();
        self.entry_mode.next = self.cells.value[1].val();
        self.epf.next = self.cells.value[2].val().get_bits::<2>(0);
        for i in 0..3 {
            self.along_x[i].next = self.cells.value[i + 3].val().get_bits::<8>(0);
            self.along_y[i].next = self.cells.value[i + 6].val().get_bits::<9>(0);
        }
        self.asleep.next = self.cells.value[9].val().get_bits::<2>(0) != 0;
        self.display_control.next = self.cells.value[10].val();
        self.gate_scan.next = self.cells.value[11].val();
        self.base_image.next = self.cells.value[12].val().get_bits::<3>(0);
        self.scroll.next = self.cells.value[13].val().get_bits::<9>(0);
        for i in 0..6 {
            self.partial[i].next = self.cells.value[i + 14].val().get_bits::<9>(0);
        }
        self.porches.next = self.cells.value[20].val();
        self.marker_control.next = self.cells.value[21].val().get_bits::<4>(0);
        self.marker_line.next = self.cells.value[22].val().get_bits::<9>(0);
        self.frs.next = self.cells.value[23].val().get_bits::<4>(0);
        self.line_timing.next = self.cells.value[24].val();
    }
}

/// How many registers do something.
const ACTIVE: usize = 25;

/// The registers themselves. Each keeps only the bits that exist, and R00 reads the part number.
#[derive(LogicBlock)]
struct Cells {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub index: Signal<In, Bits<8>>,
    pub store: Signal<In, Bit>,
    pub word: Signal<In, Bits<16>>,
    pub indexed: Signal<Out, Bits<16>>,
    pub value: [Signal<Out, Bits<16>>; ACTIVE],
    stored: [Register<Bits<16>>; COUNT],
    address: [Fixed<Bits<8>>; COUNT],
    mask: [Constant<Bits<16>>; COUNT],
    at_reset: [Constant<Bits<16>>; COUNT],
}

impl Default for Cells {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            reset: Signal::default(),
            index: Signal::default(),
            store: Signal::default(),
            word: Signal::default(),
            indexed: Signal::default(),
            value: Default::default(),
            stored: LAYOUT.map(|(_, _, reset)| Register::new(reset.to_bits())),
            address: LAYOUT
                .map(|(index, _, _)| Fixed::number(index).noted(format!("R{index:02X}"))),
            mask: LAYOUT.map(|(_, mask, _)| Constant::new(mask.to_bits())),
            at_reset: LAYOUT.map(|(_, _, reset)| Constant::new(reset.to_bits())),
        }
    }
}

impl Logic for Cells {
    #[hdl_gen]
    fn update(&mut self) {
        self.indexed.next = 0.into();
        if self.index.val() == 0 {
            self.indexed.next = 0x9335.into();
        }
        for i in 0..COUNT {
            self.stored[i].clock.next = self.clock.val();
            self.stored[i].d.next = self.stored[i].q.val();
            if self.index.val() == self.address[i].val() {
                self.indexed.next = self.stored[i].q.val();
                if self.store.val() {
                    self.stored[i].d.next = self.word.val() & self.mask[i].val();
                }
            }
            if self.reset.val() {
                self.stored[i].d.next = self.at_reset[i].val();
            }
        }
        for i in 0..ACTIVE {
            self.value[i].next = self.stored[i].q.val();
        }
    }
}
