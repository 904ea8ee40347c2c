//! MADCTL and inversion, combined with the vendor's bits that flip them.

use rust_hdl::prelude::*;

use super::{Field, Modes, Parameters};
use crate::dcs::chips::{Description, Setting};
use crate::parts::bundle;

bundle! {
    /// The bits in effect. They act at once, even in mid-frame.
    Orientation = "Orientation" from OrientationSource {
        /// MY: addresses run backwards across the gate lines.
        my: Bit,
        /// MX: addresses run backwards along a gate line. On the ST7789, forwards is from x = 239.
        mx: Bit,
        /// MV: CASET counts gate lines.
        mv: Bit,
        /// ML: the scan starts from the last line.
        ml: Bit,
        /// The first field shows as blue.
        bgr: Bit,
        /// MH: in RAM bypass a line is latched from x = 0.
        mh: Bit,
        inverted: Bit,
        /// GS: the gates are reversed.
        gs: Bit,
        /// SS: the source outputs are reversed.
        ss: Bit,
        /// SM: the even gates come first.
        sm: Bit,
    }
}

/// Combines MADCTL and inversion with the vendor's bits that flip them, with no clock in between.
#[derive(LogicBlock, Default)]
pub struct Flips {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub orientation: OrientationSource,
    xmy: Field<1>,
    xmx: Field<1>,
    xmv: Field<1>,
    xbgr: Field<1>,
    xmh: Field<1>,
    xinv: Field<1>,
    xgs: Field<1>,
    gs: Field<1>,
    ss: Field<1>,
    sm: Field<1>,
}

impl Flips {
    pub fn new(chip: &Description) -> Self {
        Self {
            xmy: Field::new(chip, Setting::FlipMy),
            xmx: Field::new(chip, Setting::FlipMx),
            xmv: Field::new(chip, Setting::FlipMv),
            xbgr: Field::new(chip, Setting::FlipBgr),
            xmh: Field::new(chip, Setting::FlipMh),
            xinv: Field::new(chip, Setting::FlipInversion),
            xgs: Field::new(chip, Setting::FlipGates),
            gs: Field::new(chip, Setting::ReverseGates),
            ss: Field::new(chip, Setting::ReverseSources),
            sm: Field::new(chip, Setting::Interlace),
            ..Self::default()
        }
    }
}

impl Logic for Flips {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, xmy, xmx, xmv, xbgr, xmh, xinv, xgs, gs, ss, sm);
        Parameters::link(&mut self.parameters, &mut self.xmy.parameters);
        Parameters::link(&mut self.parameters, &mut self.xmx.parameters);
        Parameters::link(&mut self.parameters, &mut self.xmv.parameters);
        Parameters::link(&mut self.parameters, &mut self.xbgr.parameters);
        Parameters::link(&mut self.parameters, &mut self.xmh.parameters);
        Parameters::link(&mut self.parameters, &mut self.xinv.parameters);
        Parameters::link(&mut self.parameters, &mut self.xgs.parameters);
        Parameters::link(&mut self.parameters, &mut self.gs.parameters);
        Parameters::link(&mut self.parameters, &mut self.ss.parameters);
        Parameters::link(&mut self.parameters, &mut self.sm.parameters);

        self.orientation.my.next = self.modes.madctl.val().get_bit(7) ^ self.xmy.value.val().any();
        self.orientation.mx.next = self.modes.madctl.val().get_bit(6) ^ self.xmx.value.val().any();
        self.orientation.mv.next = self.modes.madctl.val().get_bit(5) ^ self.xmv.value.val().any();
        self.orientation.ml.next = self.modes.madctl.val().get_bit(4);
        self.orientation.bgr.next =
            self.modes.madctl.val().get_bit(3) ^ self.xbgr.value.val().any();
        self.orientation.mh.next = self.modes.madctl.val().get_bit(2) ^ self.xmh.value.val().any();
        self.orientation.inverted.next = self.modes.inverted.val() ^ self.xinv.value.val().any();
        self.orientation.gs.next = self.gs.value.val() != self.xgs.value.val();
        self.orientation.ss.next = self.ss.value.val().any();
        self.orientation.sm.next = self.sm.value.val().any();
    }
}
