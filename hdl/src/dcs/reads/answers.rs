//! What each read command answers.

use rust_hdl::prelude::*;

use crate::dcs::chips::{Description, Origin, Setting};
use crate::dcs::decoder::{Field, Modes, Parameters};
use crate::parts::Fixed;

/// What a command reads.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Answer {
    /// It is no read command.
    Silence,
    /// The self-tests, error counts and checksums.
    Zero,
    /// RDDID.
    Id,
    Id1,
    Id2,
    Id3,
    /// D3h.
    Part,
    /// RDDST.
    Status,
    /// RDDPM.
    Power,
    Madctl,
    Colmod,
    /// RDDIM.
    Image,
    /// RDDSM.
    Tearing,
    /// GSCAN.
    Line,
    Brightness,
    Backlight,
    Adaptive,
    LeastBrightness,
    /// RAMRD and RAMRDC.
    Pixels,
}

/// Picks an answer, with no clock in between. Its first bit is bit 31 of `value`.
#[derive(LogicBlock, Default)]
pub struct Answers {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub modes: Modes,
    /// The line being scanned; 0 in the porches.
    pub line: Signal<In, Bits<9>>,
    /// The pixel under the pointer.
    pub pixel: Signal<In, Bits<18>>,
    /// The pixel goes out as 16 bits, not as three bytes.
    pub as_565: Signal<In, Bit>,
    pub asked: Signal<In, Answer>,
    pub value: Signal<Out, Bits<32>>,
    id: [Field<8>; 3],
    /// What 51h, 53h, 55h and 5Eh stored.
    backlight: [Field<8>; 4],
    gamset: Field<4>,
    /// What D3h reads, its first byte on top.
    part_number: Fixed<Bits<32>>,
    status: StatusWords,
    /// The answer, if it is one byte.
    single: Signal<Local, Bits<8>>,
}

impl Answers {
    pub fn new(chip: &Description) -> Self {
        let first_byte = |command| Field::at(chip, Origin::At(command, 0, 0xFF));
        Self {
            id: [0, 1, 2].map(|index| Field::new(chip, Setting::Id(index))),
            backlight: [0x51, 0x53, 0x55, 0x5E].map(first_byte),
            gamset: Field::at(chip, Origin::At(0x26, 0, 0x0F)),
            part_number: Fixed::number(u32::from(chip.part_number) << 8),
            ..Self::default()
        }
    }
}

impl Logic for Answers {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..3 {
            self.id[i].clock.next = self.clock.val();
            Parameters::link(&mut self.parameters, &mut self.id[i].parameters);
        }
        for i in 0..4 {
            self.backlight[i].clock.next = self.clock.val();
            Parameters::link(&mut self.parameters, &mut self.backlight[i].parameters);
        }
        clock!(self, clock, gamset);
        Parameters::link(&mut self.parameters, &mut self.gamset.parameters);
        Modes::link(&mut self.modes, &mut self.status.modes);
        self.status.gamset.next = self.gamset.value.val();

        match self.asked.val() {
            Answer::Id1 => self.single.next = self.id[0].value.val(),
            Answer::Id2 => self.single.next = self.id[1].value.val(),
            Answer::Id3 => self.single.next = self.id[2].value.val(),
            Answer::Power => self.single.next = self.status.power.val(),
            Answer::Madctl => self.single.next = self.modes.madctl.val(),
            Answer::Colmod => self.single.next = self.modes.colmod.val(),
            Answer::Image => self.single.next = self.status.image.val(),
            Answer::Tearing => self.single.next = self.status.tearing.val(),
            Answer::Brightness => self.single.next = self.backlight[0].value.val(),
            Answer::Backlight => self.single.next = self.backlight[1].value.val() & 0x2C,
            Answer::Adaptive => self.single.next = self.backlight[2].value.val() & 0xB3,
            Answer::LeastBrightness => self.single.next = self.backlight[3].value.val(),
            _ => self.single.next = 0.into(),
        }
        match self.asked.val() {
            Answer::Id => {
                self.value.next = (bit_cast::<32, 8>(self.id[0].value.val()) << 24)
                    | (bit_cast::<32, 8>(self.id[1].value.val()) << 16)
                    | (bit_cast::<32, 8>(self.id[2].value.val()) << 8);
            }
            Answer::Pixels => {
                self.value.next = (bit_cast::<32, 6>(self.pixel.val().get_bits::<6>(12)) << 26)
                    | (bit_cast::<32, 6>(self.pixel.val().get_bits::<6>(6)) << 18)
                    | (bit_cast::<32, 6>(self.pixel.val().get_bits::<6>(0)) << 10);
                if self.as_565.val() {
                    self.value.next = (bit_cast::<32, 5>(self.pixel.val().get_bits::<5>(13)) << 27)
                        | (bit_cast::<32, 11>(self.pixel.val().get_bits::<11>(1)) << 16);
                }
            }
            Answer::Part => self.value.next = self.part_number.val(),
            Answer::Status => self.value.next = self.status.whole.val(),
            Answer::Line => self.value.next = bit_cast::<32, 9>(self.line.val()) << 16,
            _ => self.value.next = bit_cast::<32, 8>(self.single.val()) << 24,
        }
    }
}

/// The modes, laid out as the four status reads give them. The booster is on whenever awake.
#[derive(LogicBlock, Default)]
struct StatusWords {
    pub modes: Modes,
    /// GAMSET: a bit for each curve.
    pub gamset: Signal<In, Bits<4>>,
    /// RDDPM.
    pub power: Signal<Out, Bits<8>>,
    /// RDDIM.
    pub image: Signal<Out, Bits<8>>,
    /// RDDSM.
    pub tearing: Signal<Out, Bits<8>>,
    /// RDDST.
    pub whole: Signal<Out, Bits<32>>,
    /// The gamma curve's number.
    curve: Signal<Local, Bits<8>>,
    normal: Signal<Local, Bit>,
}

impl Logic for StatusWords {
    #[hdl_gen]
    fn update(&mut self) {
        self.curve.next = 0.into();
        if self.gamset.val() == 2 {
            self.curve.next = 1.into();
        } else if self.gamset.val() == 4 {
            self.curve.next = 2.into();
        } else if self.gamset.val() == 8 {
            self.curve.next = 3.into();
        }
        self.normal.next = !self.modes.partial.val();
        self.power.next = bits::<8>(0)
            .replace_bit(7, self.modes.awake.val())
            .replace_bit(6, self.modes.idle.val())
            .replace_bit(5, self.modes.partial.val())
            .replace_bit(4, self.modes.awake.val())
            .replace_bit(3, self.normal.val())
            .replace_bit(2, self.modes.display_on.val());
        self.image.next = self
            .curve
            .val()
            .replace_bit(7, self.modes.scrolling.val())
            .replace_bit(5, self.modes.inverted.val());
        self.tearing.next = bits::<8>(0)
            .replace_bit(7, self.modes.te_on.val())
            .replace_bit(6, self.modes.te_lines.val());
        self.whole.next = ((bit_cast::<32, 8>(self.modes.madctl.val()) << 23)
            | (bit_cast::<32, 3>(self.modes.colmod.val().get_bits::<3>(0)) << 20)
            | (bit_cast::<32, 4>(self.power.val().get_bits::<4>(3)) << 16)
            | (bit_cast::<32, 3>(self.image.val().get_bits::<3>(5)) << 13)
            | (bit_cast::<32, 8>(self.curve.val()) << 6))
            .replace_bit(31, self.modes.awake.val())
            .replace_bit(10, self.modes.display_on.val())
            .replace_bit(9, self.modes.te_on.val())
            .replace_bit(5, self.modes.te_lines.val());
    }
}
