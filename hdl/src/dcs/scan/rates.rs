//! The frame rate that the registers ask for.

use rust_hdl::prelude::*;

use crate::dcs::chips::{Description, Mode, Scale, Setting};
use crate::dcs::decoder::{Field, Modes, Parameters};
use crate::parts::{Fixed, Lookup, bundle};

bundle! {
    /// The shape of a frame on internal timing.
    Shape = "Shape" from ShapeSource {
        /// Clocks between one step and the next: 0, 1, 3 or 7.
        pause: Bits<3>,
        /// The last step of a line.
        last_column: Bits<14>,
        /// Lines in each porch. 0 acts as 1.
        back_porch: Bits<8>,
        front_porch: Bits<8>,
    }
}

/// Picks the settings of normal, idle or partial mode, with no clock in between.
#[derive(LogicBlock, Default)]
pub struct Rates {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub shape: ShapeSource,
    /// Each for normal, idle and partial mode.
    divider: [Field<2>; 3],
    rate: [Field<5>; 3],
    back: [Field<8>; 3],
    front: [Field<8>; 3],
    /// Every mode has the rate of normal mode.
    one_rate: Field<1>,
    /// Every mode has the porches of normal mode.
    one_porch: Field<1>,
    /// Idle and partial porches count in 2 to this power.
    porch_shift: Fixed<Bits<2>>,
    /// Lines that each porch has beyond its setting.
    extra_porch: Fixed<Bits<8>>,
    /// A line's last step, for each RTN.
    last_columns: Lookup<Bits<14>, 5>,
    stretch: Vec<Stretch>,
    /// Which of the three modes are on. The last of them counts.
    wanted: Signal<Local, Bits<3>>,
    /// The scan steps once in 2 to this power of clocks.
    halvings: Signal<Local, Bits<2>>,
}

impl Rates {
    pub fn new(chip: &Description) -> Self {
        fn each<const N: usize>(chip: &Description, kind: fn(Mode) -> Setting) -> [Field<N>; 3] {
            [Mode::Normal, Mode::Idle, Mode::Partial].map(|mode| Field::new(chip, kind(mode)))
        }
        let last_column = |rate: u8| ((chip.line_steps)(rate.into()) - 1).to_bits();
        let last_columns = (0..32).map(|rate| (rate, last_column(rate)));
        Self {
            divider: each(chip, Setting::Divider),
            rate: each(chip, Setting::Rate),
            back: each(chip, Setting::BackPorch),
            front: each(chip, Setting::FrontPorch),
            one_rate: Field::new(chip, Setting::OneRate),
            one_porch: Field::new(chip, Setting::OnePorch),
            porch_shift: Fixed::number(chip.porch_shift),
            extra_porch: Fixed::number(chip.extra_porch),
            stretch: Vec::from_iter(chip.line_scale.map(|scale| Stretch::new(chip, scale))),
            last_columns: Lookup::new(last_columns, last_column(0)),
            ..Self::default()
        }
    }
}

impl Logic for Rates {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, one_rate, one_porch);
        Parameters::link(&mut self.parameters, &mut self.one_rate.parameters);
        Parameters::link(&mut self.parameters, &mut self.one_porch.parameters);
        for i in 0..3 {
            self.divider[i].clock.next = self.clock.val();
            self.rate[i].clock.next = self.clock.val();
            self.back[i].clock.next = self.clock.val();
            self.front[i].clock.next = self.clock.val();
            Parameters::link(&mut self.parameters, &mut self.divider[i].parameters);
            Parameters::link(&mut self.parameters, &mut self.rate[i].parameters);
            Parameters::link(&mut self.parameters, &mut self.back[i].parameters);
            Parameters::link(&mut self.parameters, &mut self.front[i].parameters);
        }

        self.wanted.next = bits::<3>(1)
            .replace_bit(1, self.modes.idle.val())
            .replace_bit(2, self.modes.partial.val());
        self.halvings.next = self.divider[0].value.val();
        self.last_columns.key.next = self.rate[0].value.val();
        self.shape.back_porch.next = self.back[0].value.val() + self.extra_porch.val();
        self.shape.front_porch.next = self.front[0].value.val() + self.extra_porch.val();
        for i in 1..3 {
            if self.wanted.val().get_bit(i) & (self.one_rate.value.val() == 0) {
                self.halvings.next = self.divider[i].value.val();
                self.last_columns.key.next = self.rate[i].value.val();
            }
            if self.wanted.val().get_bit(i) & (self.one_porch.value.val() == 0) {
                self.shape.back_porch.next =
                    (self.back[i].value.val() << self.porch_shift.val()) + self.extra_porch.val();
                self.shape.front_porch.next =
                    (self.front[i].value.val() << self.porch_shift.val()) + self.extra_porch.val();
            }
        }
        self.shape.pause.next = !(bits::<3>(7) << self.halvings.val());
        self.shape.last_column.next = self.last_columns.value.val();
        for i in 0..self.stretch.len() {
            self.stretch[i].clock.next = self.clock.val();
            Parameters::link(&mut self.parameters, &mut self.stretch[i].parameters);
            self.stretch[i].plain.next = self.last_columns.value.val();
            self.shape.last_column.next = self.stretch[i].stretched.val();
        }
    }
}

/// Stretches a line as FRS asks, with no clock in between.
#[derive(LogicBlock, Default)]
struct Stretch {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    /// The line's last step, before and after.
    pub plain: Signal<In, Bits<14>>,
    pub stretched: Signal<Out, Bits<14>>,
    frs: Field<4>,
    factors: Lookup<Bits<16>, 4>,
    /// The last step of what a line of one step becomes.
    offsets: Lookup<Bits<14>, 4>,
    product: Signal<Local, Bits<32>>,
}

impl Stretch {
    fn new(chip: &Description, scale: fn(u16) -> Scale) -> Self {
        fn table<const N: usize>(entry: impl Fn(u16) -> u16) -> Lookup<Bits<N>, 4> {
            let entries = (0..16).map(|frs: u8| (frs, entry(frs.into()).to_bits()));
            Lookup::new(entries, entry(0).to_bits())
        }
        Self {
            frs: Field::new(chip, Setting::CoarseRate),
            factors: table(|frs| scale(frs).factor),
            offsets: table(|frs| scale(frs).factor + scale(frs).offset - 1),
            ..Self::default()
        }
    }
}

impl Logic for Stretch {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, frs);
        Parameters::link(&mut self.parameters, &mut self.frs.parameters);
        self.factors.key.next = self.frs.value.val();
        self.offsets.key.next = self.frs.value.val();
        self.product.next = bit_cast::<16, 14>(self.plain.val()) * self.factors.value.val();
        self.stretched.next = self.product.val().get_bits::<14>(0) + self.offsets.value.val();
    }
}
