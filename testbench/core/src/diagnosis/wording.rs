//! How each fault of the wires is named, shown and cured.

use panelbench_vectors::Wire;

use super::hypothesis::Hypothesis::{self, *};
use super::probes::Probes;
use super::trial::Trial;
use crate::words::{Time, counted};

/// The cause's name, the fault in a few words, what was seen or tried, and the cure.
type Words = (&'static str, String, String, String);

fn words(
    name: &'static str,
    summary: impl Into<String>,
    test: impl Into<String>,
    cure: impl Into<String>,
) -> Words {
    (name, summary.into(), test.into(), cure.into())
}

fn label(wire: Wire) -> String {
    match wire {
        Wire::Dc => "D/C".to_owned(),
        Wire::Cs => "chip select".to_owned(),
        Wire::Rst => "reset".to_owned(),
        _ => wire.name().to_uppercase(),
    }
}

pub(super) fn dead(wire: Wire, high: bool) -> Words {
    let level = if high { "high" } else { "low" };
    words(
        "dead-probe",
        format!("{} never moves", label(wire)),
        format!("it is {level} throughout, while the other wires carry traffic"),
        format!(
            "check its probe and that --pin {wire}= names the right channel; if those are right, \
             the host does not drive the pin"
        ),
    )
}

pub(super) fn of(hypothesis: Hypothesis, trial: &Trial, probes: &Probes) -> Words {
    let (first, count) = trial.left_out.unwrap_or_default();
    let first = Time(first);
    match hypothesis {
        Inverted(wire) => match probes.stuck(wire) {
            Some(high) => {
                let (name, summary, seen, cure) = dead(wire, high);
                let test = format!("{seen}; at the other level");
                (name, summary, test, cure)
            }
            None => inverted(wire),
        },
        OtherEdge => words(
            "spi-mode",
            "the SPI mode is wrong",
            "the chip takes data as SCK rises; taken as it falls",
            "use SPI mode 0 or 3, in which data changes on the falling edge, and not mode 1 or 2",
        ),
        Crossed(a, b) => {
            let name = match (a, b) {
                (Wire::Sck, Wire::Mosi) => "clock-data-crossed",
                _ if Wire::DATA.contains(&a) => "data-lines-crossed",
                _ => "wires-crossed",
            };
            words(
                name,
                format!("{} and {} are crossed", label(a), label(b)),
                "with the two exchanged",
                "exchange the two wires or their pin numbers; in a capture, check the probes first",
            )
        }
        LinesReversed => words(
            "data-lines-crossed",
            "the data lines are in reverse order",
            "with the lowest line taken for the highest, and so on",
            "connect D0 to the host's lowest bit; in a capture, check the probes first",
        ),
        LsbFirst { .. } => words(
            "lsb-first",
            "bits are sent lowest first",
            "with the order of the bits reversed",
            "set the SPI unit to send the most significant bit first",
        ),
        WideWords { .. } => words(
            "wide-words",
            "commands and parameters are sent as 16-bit words",
            "with the padding of each word left out",
            "send them as 8 bits each: set the SPI unit to 8-bit frames, or turn off the driver's \
             option for a Raspberry Pi shield. If the panel is such a shield, name the bus spi16",
        ),
        SharedBus => words(
            "shared-bus",
            "the chip hears another device's bytes",
            format!(
                "chip select stays low through {} that no command asked for, the first at {first}; \
                 without those",
                counted(count, "burst")
            ),
            "give the panel a chip select that is high while others use the bus; a module with none needs a bus to itself",
        ),
        StrayEdges { .. } | Shifted(_) => words(
            "bit-slip",
            "a stray clock edge puts the bits out of step",
            format!(
                "without {} of SCK, the first at {first}",
                counted(count, "rising edge")
            ),
            "set up the SPI unit and its clock's polarity before chip select falls or the reset \
             ends, and look for ringing on SCK. Pulsing chip select puts the bits back in step",
        ),
        OtherLink(link) => words(
            "wrong-bus",
            format!("the traffic is for the bus {link}"),
            format!("read as words of {} bits", link.word_bits()),
            format!(
                "name the bus {link} if the panel is strapped for it; if not, change the host's word length"
            ),
        ),
    }
}

fn inverted(wire: Wire) -> Words {
    let (name, cure) = match wire {
        Wire::Dc => (
            "dc-inverted",
            "drive D/C low for a command, and high for its parameters and for pixels",
        ),
        Wire::Rst => (
            "reset-inverted",
            "the pin is active low: pulse it low, and leave it high",
        ),
        Wire::Cs => (
            "select-inverted",
            "the pin is active low: hold it low while sending",
        ),
        _ => (
            "strobe-inverted",
            "rest the strobe high and pulse it low: data is taken as it rises",
        ),
    };
    let summary = format!("{} is inverted", label(wire));
    words(name, summary, "with its levels the other way round", cure)
}
