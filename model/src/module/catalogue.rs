//! The modules that are commonly sold, as drivers for real hardware describe them. Each chip's
//! description lists its own, in these terms.

use std::sync::LazyLock;

use super::DisplayModule;
use crate::{dcs, ili9335};

pub(super) static MODULES: LazyLock<Vec<DisplayModule>> = LazyLock::new(|| {
    let lists = dcs::Chip::ALL.iter().map(|chip| chip.modules());
    lists.chain([ili9335::MODULES]).flatten().copied().collect()
});

impl DisplayModule {
    pub(crate) const fn sold(mut self, name: &'static str, about: &'static str) -> Self {
        (self.name, self.about) = (name, about);
        self
    }

    pub(crate) const fn shows(mut self, size: (u16, u16), offset: (u16, u16)) -> Self {
        (self.size, self.offset) = (size, offset);
        self
    }

    pub(crate) const fn ips(mut self) -> Self {
        self.inverted = true;
        self
    }

    pub(crate) const fn bgr(mut self) -> Self {
        self.bgr = true;
        self
    }

    pub(crate) const fn mirror(mut self) -> Self {
        self.mirrored = true;
        self
    }

    pub(crate) const fn blue_first(mut self) -> Self {
        self.sent_blue_first = true;
        self
    }

    pub(crate) const fn disc(mut self) -> Self {
        self.round = true;
        self
    }

    pub(crate) const fn always_selected(mut self) -> Self {
        self.has_select = false;
        self
    }

    pub(crate) const fn calculator(mut self) -> Self {
        self.rests_at_zero = true;
        self
    }

    pub(crate) const fn turned(mut self) -> Self {
        self.sideways = true;
        self
    }
}
