//! The modules that are commonly sold, as drivers for real hardware describe them.

use super::Module;

const ST7789: Module = Module::plain("st7789", (240, 320));
const ST7789_IPS: Module = ST7789.ips();
const ST7735_128X160: Module = Module::plain("st7735", (128, 160));
const ST7735_132X162: Module = Module::plain("st7735", (132, 162));
const ST7735_132X132: Module = Module::plain("st7735", (132, 132));
const ILI9341: Module = Module::plain("ili9341", (240, 320)).bgr().mirror();
const ILI9486: Module = Module::plain("ili9486", (320, 480)).bgr().mirror();
const ILI9335: Module = Module::plain("ili9335", (240, 320)).bgr().mirror();

#[rustfmt::skip]
pub(super) const MODULES: &[Module] = &[
    ST7789_IPS.sold("st7789-240x320", "2.0\" IPS"),
    ST7789.sold("st7789-240x320-tn", "2.4\" and 2.8\" TN"),
    ST7789_IPS.sold("st7789-240x240", "1.3\" and 1.54\" IPS").shows((240, 240), (0, 0)),
    ST7789_IPS.sold("st7789-135x240", "1.14\" IPS").shows((135, 240), (52, 40)),
    ST7789_IPS.sold("st7789-170x320", "1.9\" IPS").shows((170, 320), (35, 0)),
    ST7789_IPS.sold("st7789-172x320", "1.47\" IPS").shows((172, 320), (34, 0)),
    ST7789_IPS.sold("st7789-240x280", "1.69\" IPS").shows((240, 280), (0, 20)),
    ST7735_132X162.sold("st7735-128x160", "1.8\" green tab").shows((128, 160), (2, 1)).bgr(),
    ST7735_128X160.sold("st7735-128x160-red", "1.8\" red tab").bgr(),
    ST7735_128X160.sold("st7735-128x160-black", "1.8\" black tab"),
    ST7735_132X132.sold("st7735-128x128", "1.44\" green tab").shows((128, 128), (2, 1)).bgr(),
    ST7735_128X160.sold("st7735-128x128-tall", "1.44\", 160-row memory").shows((128, 128), (0, 0)).bgr(),
    ST7735_132X162.sold("st7735-80x160", "0.96\" IPS").shows((80, 160), (26, 1)).bgr().ips(),
    ST7735_128X160.sold("st7735-80x160-early", "0.96\", early").shows((80, 160), (24, 0)),
    ILI9341.sold("ili9341-240x320", "2.2\" to 3.2\""),
    ILI9486.sold("ili9486-320x480", "3.5\" (A) and 4\" shield"),
    ILI9486.sold("ili9486-320x480-ips", "3.5\" (B) IPS shield").ips(),
    ST7789.sold("ti84pce", "TI-84 Plus CE").turned(),
    ILI9335.sold("ti84pcse", "TI-84 Plus C Silver Edition").ips().turned(),
];

impl Module {
    const fn sold(mut self, name: &'static str, about: &'static str) -> Self {
        (self.name, self.about) = (name, about);
        self
    }

    const fn shows(mut self, size: (u16, u16), offset: (u16, u16)) -> Self {
        (self.size, self.offset) = (size, offset);
        self
    }

    const fn ips(mut self) -> Self {
        self.inverted = true;
        self
    }

    const fn bgr(mut self) -> Self {
        self.bgr = true;
        self
    }

    const fn mirror(mut self) -> Self {
        self.mirrored = true;
        self
    }

    const fn turned(mut self) -> Self {
        self.sideways = true;
        self
    }
}
