//! The ports of the top modules, and where a board puts them.

/// One pin of a top module.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wire {
    /// A name from [`PORTS`], with a bit's number in brackets if it is a bus.
    pub port: &'static str,
    /// The FPGA's pin or ball.
    pub pin: &'static str,
    /// Where it is on the board.
    pub place: &'static str,
    /// Its bank runs at 1.8 V, not 3.3 V.
    pub low_voltage: bool,
}

pub(super) const fn wire(port: &'static str, pin: &'static str, place: &'static str) -> Wire {
    Wire {
        port,
        pin,
        place,
        low_voltage: false,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Input,
    PulledUp,
    Output,
    /// An output that the top module holds high.
    High,
    /// The positive half of a pair.
    Differential,
}

use Kind::{Differential, High, Input, Output, PulledUp};

/// Each port, and what it is connected to.
#[rustfmt::skip]
const PORTS: &[(&str, Kind, &str)] = &[
    ("oscillator", Input, "on the board"),
    ("button_n", PulledUp, "on the board; starts the panel again"),
    ("wifi_gpio0", High, "on the board; held high, so that the ESP32 loads no bitstream of its own"),
    ("lcd_sck", Output, "the panel's SCK (SCL)"),
    ("lcd_mosi", Output, "the panel's MOSI (SDA)"),
    ("lcd_reset_n", Output, "the panel's RESET"),
    ("lcd_dc", Output, "the panel's D/C (RS)"),
    ("lcd_cs_n", Output, "the panel's CS"),
    ("lcd_wr_n", Output, "the panel's WR"),
    ("lcd_rd_n", Output, "the panel's RD"),
    ("lcd_data", Output, "the panel's 8-bit data bus"),
    ("lcd_te", PulledUp, "the panel's TE (FMARK)"),
    ("lcd_backlight", Output, "the backlight's enable input, if it has one"),
    ("sck", Input, "the host's SCK"),
    ("mosi", Input, "the host's MOSI"),
    ("cs_n", PulledUp, "the host's CS"),
    ("dc", PulledUp, "the host's D/C; open on 3-wire SPI"),
    ("reset_n", PulledUp, "the host's RESET, or open"),
    ("three_wire_n", PulledUp, "ground for 3-wire SPI; open for 4-wire"),
    ("te", Output, "the host's TE input, or open"),
    ("fault", Output, "on the board; lit after an overrun or an underrun"),
    ("fault_n", Output, "on the board; lit after an overrun or an underrun"),
    ("gpdi_dp", Differential, "a monitor, by an HDMI cable"),
    ("video_disp", High, "the display's DISP, which a 4.3\" panel needs high"),
    ("video_clock", Output, "the display's dot clock"),
    ("video_hsync_n", Output, "the display's HSYNC"),
    ("video_vsync_n", Output, "the display's VSYNC"),
    ("video_enable", Output, "the display's DE"),
    ("video_red", Output, "the display's red; bit 5 is its top bit"),
    ("video_green", Output, "the display's green; bit 5 is its top bit"),
    ("video_blue", Output, "the display's blue; bit 5 is its top bit"),
];

impl Wire {
    /// The port's name, without a bit's number.
    pub fn name(&self) -> &'static str {
        self.port.split('[').next().unwrap_or(self.port)
    }

    pub fn bit(&self) -> Option<u8> {
        self.port.split(['[', ']']).nth(1)?.parse().ok()
    }

    pub fn is_output(&self) -> bool {
        !matches!(self.entry().1, Input | PulledUp)
    }

    pub fn is_held_high(&self) -> bool {
        self.entry().1 == High
    }

    pub fn is_differential(&self) -> bool {
        self.entry().1 == Differential
    }

    pub fn pulled_up(&self) -> bool {
        self.entry().1 == PulledUp
    }

    pub fn far_end(&self) -> &'static str {
        self.entry().2
    }

    fn entry(&self) -> &'static (&'static str, Kind, &'static str) {
        let entry = PORTS.iter().find(|entry| entry.0 == self.name());
        entry.expect("boards place only known ports")
    }
}
