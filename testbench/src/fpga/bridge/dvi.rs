//! A DVI receiver, as in DVI 1.0, 3.3. It sees only the bits on the four lanes.

use super::stimulus::{Dot, ENABLE, HSYNC_N};

/// The symbols for C1 and C0 from 0 to 3, with the first bit on the wire at the left.
const CONTROL: [&str; 4] = ["0010101011", "1101010100", "0010101010", "1101010101"];

/// The most that a lane's ones and zeros may differ by after a symbol.
const MOST_DISPARITY: i32 = 8;

/// A transmitter has this many bits in which to find its step.
const SETTLING_BITS: usize = 60;

enum Symbol {
    Control(u32),
    Level(u8),
}

fn decode(bits: &[bool]) -> Symbol {
    let is_spelt = |text: &&str| {
        text.bytes()
            .map(|digit| digit == b'1')
            .eq(bits.iter().copied())
    };
    if let Some(control) = CONTROL.iter().position(is_spelt) {
        return Symbol::Control(control as u32);
    }
    let plain = |place: usize| bits[place] != bits[9];
    let bit = |place: usize| match place {
        0 => plain(0),
        _ => (plain(place) != plain(place - 1)) == bits[8],
    };
    Symbol::Level((0..8).map(|place| u8::from(bit(place)) << place).sum())
}

/// The dots that the blue, green, red and clock lanes carry, from the first rise of the clock lane
/// on. Their levels have to be of six bits, with the top two repeated.
pub(crate) fn receive([blue, green, red, clock]: &[Vec<bool>; 4]) -> Result<Vec<Dot>, String> {
    let rises = |&at: &usize| clock[at] && !clock[at - 1];
    let start = (SETTLING_BITS..clock.len())
        .find(rises)
        .ok_or("the DVI clock stands still")?;
    let (mut dots, mut disparities) = (Vec::new(), [0; 3]);
    for first in (start..clock.len() - 9).step_by(10) {
        let (span, number) = (first..first + 10, dots.len());
        if !clock[span.clone()]
            .iter()
            .copied()
            .eq((0..10).map(|bit| bit < 5))
        {
            return Err(format!("the DVI clock slips at dot {number}"));
        }
        let lanes = [blue, green, red].map(|lane| &lane[span.clone()]);
        dots.push(Dot(match lanes.map(decode) {
            [
                Symbol::Control(sync),
                Symbol::Control(0),
                Symbol::Control(0),
            ] => {
                disparities = [0; 3];
                sync << HSYNC_N
            }
            [
                Symbol::Level(blue),
                Symbol::Level(green),
                Symbol::Level(red),
            ] if [blue, green, red]
                .iter()
                .all(|level| level >> 6 == level & 3) =>
            {
                for (disparity, bits) in disparities.iter_mut().zip(lanes) {
                    *disparity += bits.iter().map(|&bit| 2 * i32::from(bit) - 1).sum::<i32>();
                }
                let join = |dot, level: u8| dot << 6 | u32::from(level >> 2);
                // The sync pulses lie in the blanking.
                [red, green, blue].into_iter().fold(0, join) | 1 << ENABLE | 3 << HSYNC_N
            }
            _ => {
                return Err(format!(
                    "the DVI lanes make no sense together at dot {number}"
                ));
            }
        }));
        if disparities.iter().any(|it| it.abs() > MOST_DISPARITY) {
            return Err(format!(
                "the running disparity is {disparities:?} at dot {number}"
            ));
        }
    }
    Ok(dots)
}
