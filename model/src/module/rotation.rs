//! What firmware has to send to draw on a module in each orientation.

use super::DisplayModule;

const MY: u8 = 0x80;
const MX: u8 = 0x40;
const MV: u8 = 0x20;
const BGR: u8 = 0x08;

/// Where the glass lies among the addresses of one MADCTL value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rotation {
    /// MADCTL (36h), with the BGR bit as this glass needs it.
    pub madctl: u8,
    /// The picture's width and height.
    pub size: (u16, u16),
    /// What to add to the column (2Ah) and row (2Bh) addresses.
    pub offset: (u16, u16),
}

impl Rotation {
    /// The ILI9335's entry mode (R03) that fills memory in the same order.
    pub fn entry_mode(&self) -> u16 {
        let set = |bit: u8| u16::from(self.madctl & bit != 0);
        set(BGR) << 12 | (1 - set(MY)) << 5 | (1 - set(MX)) << 4 | set(MV) << 3
    }
}

impl DisplayModule {
    /// The unmirrored pictures turned clockwise by 0, 90, 180 and 270 degrees from the way that
    /// [`DisplayModule::glass`] holds the module.
    pub fn rotations(&self) -> [Rotation; 4] {
        let mut turns = [0, MV | MX, MY | MX, MV | MY];
        turns.rotate_left(self.sideways.into());
        let mirror = if self.mirrored { MX } else { 0 };
        turns.map(|turn| self.addressed_by(turn ^ mirror))
    }

    /// Where the glass lies under the MY, MX and MV bits of `madctl`.
    pub fn addressed_by(&self, madctl: u8) -> Rotation {
        let start = |flip: u8, offset: u16, size: u16, memory: u16| match madctl & flip {
            0 => offset,
            _ => memory.saturating_sub(size).saturating_sub(offset),
        };
        let column = start(MX, self.offset.0, self.size.0, self.memory.0);
        let row = start(MY, self.offset.1, self.size.1, self.memory.1);
        let (size, offset) = match madctl & MV {
            0 => (self.size, (column, row)),
            _ => ((self.size.1, self.size.0), (row, column)),
        };
        Rotation {
            madctl: madctl & (MY | MX | MV) | if self.bgr { BGR } else { 0 },
            size,
            offset,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(name: &str) -> [(u8, (u16, u16)); 4] {
        let rotations = DisplayModule::named(name).unwrap().rotations();
        rotations.map(|rotation| (rotation.madctl, rotation.offset))
    }

    #[test]
    fn the_odd_margin_of_narrow_glass_changes_sides() {
        let expected = [
            (0x00, (52, 40)),
            (0x60, (40, 53)),
            (0xC0, (53, 40)),
            (0xA0, (40, 52)),
        ];
        assert_eq!(table("st7789-135x240"), expected);
    }

    #[test]
    fn offsets_mirror_about_the_strapped_memory() {
        assert_eq!(table("st7735-128x128")[2], (0xC8, (2, 3)));
        assert_eq!(table("st7735-128x128-tall")[3], (0xA8, (32, 0)));
    }

    #[test]
    fn mirrored_glass_is_upright_with_mx_set() {
        let madctl = table("ili9341-240x320").map(|(madctl, _)| madctl);
        assert_eq!(madctl, [0x48, 0x28, 0x88, 0xE8]);
    }

    #[test]
    fn the_calculators_are_upright_in_landscape() {
        let upright = |name| DisplayModule::named(name).unwrap().rotations()[0];
        assert_eq!(upright("ti84pce").madctl, 0x60);
        assert_eq!(upright("ti84pce").size, (320, 240));
        assert_eq!(upright("ti84pcse").entry_mode(), 0x1038);
    }
}
