//! Traffic.

use std::ffi::{c_int, c_longlong};
use std::time::Duration;

use embedded_hal::digital::InputPin;
use panelbench_core::hal::PIN_TIME;
use panelbench_core::vectors::{Levels, Wire};

use crate::Handle;
use crate::boundary::{Output, Result, bad_input, buffer, fill};
use crate::session::{State, with};

/// The parallel bus's data lines. Each pin is a bit of an int, and these are the lowest.
pub const PANELBENCH_DATA: c_int = 0xFFFF;
/// The serial clock.
pub const PANELBENCH_SCK: c_int = 1 << 16;
/// Serial data to the panel.
pub const PANELBENCH_MOSI: c_int = 1 << 17;
/// Chip select, active low.
pub const PANELBENCH_CS: c_int = 1 << 18;
/// Low for a command, high for data.
pub const PANELBENCH_DC: c_int = 1 << 19;
/// Reset, active low.
pub const PANELBENCH_RST: c_int = 1 << 20;
/// The write strobe, active low.
pub const PANELBENCH_WR: c_int = 1 << 21;
/// The read strobe, active low.
pub const PANELBENCH_RD: c_int = 1 << 22;
/// Serial data from the panel.
pub const PANELBENCH_MISO: c_int = 1 << 23;
/// The panel's tearing-effect output.
pub const PANELBENCH_TE: c_int = 1 << 24;

/// Sends a command and its bytes, and works chip select and D/C.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_command(
    panel: *mut Handle,
    code: c_int,
    bytes: *const u8,
    count: usize,
) -> c_int {
    with("command", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let bytes = unsafe { buffer("bytes", bytes, count)?.as_ref() };
        Ok(session.panel()?.command(command(code)?, bytes)?)
    })
}

/// Sends more bytes to the command in force.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_data(
    panel: *mut Handle,
    bytes: *const u8,
    count: usize,
) -> c_int {
    with("data", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let bytes = unsafe { buffer("bytes", bytes, count)?.as_ref() };
        Ok(session.panel()?.data(bytes)?)
    })
}

/// Sends a command, gives the chip its dummy clocks, and reads the reply.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_read(
    panel: *mut Handle,
    code: c_int,
    reply: *mut u8,
    count: usize,
) -> c_int {
    with("read", panel, |session| {
        let reply = buffer("reply", reply, count)?;
        let bytes = session.panel()?.read(command(code)?, count)?;
        // SAFETY: the caller vouches for the pointer.
        unsafe { fill(reply, &bytes) };
        Ok(())
    })
}

/// Pulses the reset pin for a legal time. The wait that must follow is the caller's.
#[unsafe(no_mangle)]
pub extern "C" fn panelbench_reset(panel: *mut Handle) -> c_int {
    with("reset", panel, |session| Ok(session.panel()?.reset()?))
}

/// Lets simulated time pass.
#[unsafe(no_mangle)]
pub extern "C" fn panelbench_wait(panel: *mut Handle, nanoseconds: c_longlong) -> c_int {
    with("wait", panel, |session| {
        let time = Duration::from_nanos(unsigned("nanoseconds", nanoseconds)?);
        Ok(session.panel()?.wait(time)?)
    })
}

/// Waits until TE next rises.
#[unsafe(no_mangle)]
pub extern "C" fn panelbench_wait_for_te(panel: *mut Handle) -> c_int {
    with("wait_for_te", panel, |session| {
        Ok(session.panel()?.wait_for_te()?)
    })
}

/// Gives the simulated time since power-on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_elapsed(
    panel: *mut Handle,
    nanoseconds: *mut c_longlong,
) -> c_int {
    with("elapsed", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let nanoseconds = unsafe { Output::new("nanoseconds", nanoseconds)? };
        nanoseconds.set(session.panel()?.elapsed()?.as_nanos() as c_longlong);
        Ok(())
    })
}

/// Sets the bus clock, and the SPI mode from 0 to 3.
#[unsafe(no_mangle)]
pub extern "C" fn panelbench_configure(
    panel: *mut Handle,
    hertz: c_longlong,
    spi_mode: c_int,
) -> c_int {
    with("configure", panel, |session| {
        let (hertz, mode) = (unsigned("hertz", hertz)?, spi_mode.to_string().parse()?);
        Ok(session.panel()?.configure(hertz, mode)?)
    })
}

/// Clocks bytes out over SPI, and leaves chip select and D/C alone. The reply may be null, or the
/// same buffer. Bits that the panel does not drive read as 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_transfer(
    panel: *mut Handle,
    bytes: *const u8,
    reply: *mut u8,
    count: usize,
) -> c_int {
    with("transfer", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let mut bytes = unsafe { buffer("bytes", bytes, count)?.as_ref() }.to_vec();
        session.panel()?.transfer(&mut bytes, !reply.is_null())?;
        if !reply.is_null() {
            // SAFETY: likewise.
            unsafe { fill(buffer("reply", reply, count)?, &bytes) };
        }
        Ok(())
    })
}

/// Gives some pins these levels, all at once, which takes 50 ns. To raise D/C, both are
/// PANELBENCH_DC.
#[unsafe(no_mangle)]
pub extern "C" fn panelbench_set_pins(panel: *mut Handle, pins: c_int, levels: c_int) -> c_int {
    with("set_pins", panel, |session| {
        if levels & !pins != 0 {
            let cause = format!("the levels {levels:#X} have bits outside the pins {pins:#X}");
            return Err(bad_input(cause, "give `high ? pins : 0`"));
        }
        let set = |all: Levels, wire: Wire| all.and(wire, levels as u32 & wire.mask() != 0);
        let levels = wires(pins)?.fold(Levels::NONE, set);
        Ok(session.panel()?.set_pins(levels, PIN_TIME)?)
    })
}

/// Reads pins that the panel drives, which takes 50 ns each: TE, MISO or data lines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_get_pins(
    panel: *mut Handle,
    pins: c_int,
    levels: *mut c_int,
) -> c_int {
    with("get_pins", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let (levels, mut high) = (unsafe { Output::new("levels", levels)? }, 0);
        let State::Driven(panel, inputs) = &mut session.state else {
            return Err(session.unfit());
        };
        for wire in wires(pins)? {
            let input = inputs.entry(wire).or_insert_with(|| panel.pin(wire));
            high |= wire.mask() * u32::from(input.is_high()?);
        }
        levels.set(high as c_int);
        Ok(())
    })
}

/// Tells an attached panel the levels of all its inputs, and gives those of its outputs. Call it at
/// the start, on every change, and now and then for the sake of TE. Pins that the bus lacks are
/// ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_sample(
    panel: *mut Handle,
    picoseconds: c_longlong,
    inputs: c_int,
    outputs: *mut c_int,
) -> c_int {
    with("sample", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let outputs = unsafe { Output::new("outputs", outputs)? };
        let State::Attached(socket) = &mut session.state else {
            return Err(session.unfit());
        };
        let time = unsigned("picoseconds", picoseconds)?;
        let high = socket.sample(time, inputs as u32);
        let high = high.inspect_err(|it| session.state = State::Failed(it.to_string()))?;
        outputs.set(high as c_int);
        Ok(())
    })
}

fn command(code: c_int) -> Result<u8> {
    u8::try_from(code).map_err(|_| bad_input(format!("{code} is no command"), "give 0 to 255"))
}

fn unsigned(name: &str, value: c_longlong) -> Result<u64> {
    u64::try_from(value).map_err(|_| bad_input(format!("`{name}` is {value}"), "give 0 or more"))
}

fn wires(pins: c_int) -> Result<impl Iterator<Item = Wire>> {
    if !(1..2 * PANELBENCH_TE).contains(&pins) {
        let cure = "join constants such as PANELBENCH_CS with `|`";
        return Err(bad_input(format!("{pins:#X} is no set of pins"), cure));
    }
    let is_meant = move |wire: &Wire| pins as u32 & wire.mask() != 0;
    Ok(Wire::ALL.iter().copied().filter(is_meant))
}
