//! Faults of the wires, on random chips, clocks and traffic.

use panelbench_vectors::units::{MILLISECOND, NANOSECOND};
use panelbench_vectors::{Chip, Link, Picture, Wire};

use super::host::{Dice, Fault, Host, Script, script};
use super::{names, told};
use crate::checker::Checker;
use crate::checker::tests::finish;
use crate::config::PanelConfig;
use crate::{Outcome, Rule, Traffic};

/// What a capture of the host gives, and its last picture.
fn hear(host: &Host, script: &Script) -> (Outcome, Picture) {
    let mut config = PanelConfig::new(host.chip, host.link);
    config.excerpt = true;
    let mut checker = Checker::new(config, std::io::sink());
    checker.diagnose();
    let samples = host.play(script);
    samples
        .iter()
        .for_each(|&(time, levels)| checker.pins(time, levels));
    let picture = checker.picture();
    (
        finish(checker, samples[samples.len() - 1].0 + 40 * MILLISECOND),
        picture,
    )
}

fn host(links: &[Link], dice: &mut Dice) -> Host {
    let link = dice.pick(links);
    let chips = Chip::ALL.iter().filter(|chip| chip.links().contains(&link));
    let selects = dice.roll(3) > 0;
    let period = dice.pick(&[200, 333, 1000, 4000]) * NANOSECOND;
    Host {
        chip: dice.pick(&chips.copied().collect::<Vec<_>>()),
        link,
        period,
        rests_high: !selects || dice.roll(2) == 0,
        selects,
        pause: dice.pick(&[0, 0, period / 2, 4 * period]),
        fault: Fault::None,
    }
}

/// Tries a fault on many hosts. `spoil` gives one its fault, and any habit that the fault needs.
#[track_caller]
fn holds(cause: &str, links: &[Link], spoil: impl Fn(&mut Host, &mut Dice) -> Fault) {
    for seed in 0..24 {
        let dice = &mut Dice(seed);
        let mut host = host(links, dice);
        // Every eighth is too long for one stretch.
        let script = script(host.chip, if seed % 8 == 7 { 64 } else { 2 }, dice);
        let fault = spoil(&mut host, dice);
        let (sound, picture) = hear(&host, &script);
        assert_eq!(
            sound.traffic(),
            Traffic::Sound,
            "{host:?}: {}",
            told(&sound)
        );

        host.fault = fault;
        let (faulty, _) = hear(&host, &script);
        assert_eq!(
            names(&faulty).first(),
            Some(&cause),
            "{seed} {host:?}: {}",
            told(&faulty)
        );
        if let Some(cured) = &faulty.diagnosis()[0].illustration {
            assert!(
                *cured.picture == picture,
                "{seed} {host:?}: {}",
                told(&faulty)
            );
            assert_eq!(
                faulty
                    .diagnosis()
                    .iter()
                    .filter(|it| it.is_finding())
                    .count(),
                0,
                "{seed} {host:?}: {}",
                told(&faulty)
            );
        }
    }
}

const SERIAL: &[Link] = &[Link::SPI8, Link::SPI8, Link::SPI9];
const WITH_DC: &[Link] = &[Link::SPI8, Link::SPI8, Link::I8080];

#[test]
fn data_on_the_other_edge() {
    // Mode 2 is read aright by the chip too, where the data lags the edge as it does here.
    holds("spi-mode", SERIAL, |host, _| {
        host.rests_high = true;
        Fault::OtherEdge
    });
}

#[test]
fn bits_lowest_first() {
    holds("lsb-first", SERIAL, |_, _| Fault::LsbFirst);
}

#[test]
fn inverted_wires() {
    holds("dc-inverted", WITH_DC, |_, _| Fault::Inverted(Wire::Dc));
    holds("reset-inverted", WITH_DC, |_, _| Fault::Inverted(Wire::Rst));
    holds("select-inverted", WITH_DC, |host, _| {
        host.selects = true;
        Fault::Inverted(Wire::Cs)
    });
}

#[test]
fn a_strobe_that_rests_low() {
    holds("strobe-inverted", &[Link::I8080], |_, _| {
        Fault::Inverted(Wire::Wr)
    });
}

#[test]
fn crossed_wires() {
    holds("clock-data-crossed", SERIAL, |_, _| {
        Fault::Crossed(Wire::Sck, Wire::Mosi)
    });
    holds("wires-crossed", &[Link::SPI8], |_, _| {
        Fault::Crossed(Wire::Dc, Wire::Rst)
    });
    holds("data-lines-crossed", &[Link::I8080], |_, dice| {
        let low = dice.roll(6);
        Fault::Crossed(Wire::DATA[low], Wire::DATA[low + 1 + dice.roll(7 - low)])
    });
}

#[test]
fn words_of_sixteen_bits() {
    holds("wide-words", &[Link::SPI8], |_, _| Fault::WideWords);
}

#[test]
fn words_of_the_other_serial_bus() {
    holds("wrong-bus", &[Link::SPI9], |host, dice| {
        let sent;
        (host.link, sent) = dice.pick(&[(Link::SPI8, Link::SPI9), (Link::SPI9, Link::SPI8)]);
        Fault::OtherLink(sent)
    });
}

#[test]
fn a_stray_edge_early_or_late() {
    holds("bit-slip", SERIAL, |_, dice| {
        Fault::StrayEdge(dice.pick(&[0, 1, 7, 10]))
    });
}

#[test]
fn another_device_on_the_bus() {
    holds("shared-bus", &[Link::SPI8], |host, dice| {
        (host.selects, host.rests_high) = (false, true);
        Fault::SharedBus(dice.pick(&[0, 8]), dice.pick(&[2, 4, 16]))
    });
}

#[test]
fn a_read_cut_short() {
    holds("read-cut-short", SERIAL, |host, _| {
        host.selects = true;
        Fault::CutRead
    });
}

#[test]
fn a_wire_that_never_moves() {
    holds("dead-probe", &[Link::SPI8], |_, dice| {
        Fault::Stuck(dice.pick(&[Wire::Mosi, Wire::Sck, Wire::Dc, Wire::Rst]))
    });
}

#[test]
fn too_few_samples() {
    holds("undersampled", SERIAL, |_, dice| {
        Fault::Sampled(dice.pick(&[59, 67, 83, 130]))
    });
}

#[test]
fn a_simulation_that_is_cut_off_is_never_undersampled() {
    let dice = &mut Dice(1);
    let mut host = host(&[Link::SPI8], dice);
    host.fault = Fault::Sampled(83);
    let script = script(host.chip, 2, dice);
    assert!(names(&hear(&host, &script).0).contains(&"undersampled"));

    let mut checker = Checker::new(PanelConfig::new(host.chip, host.link), std::io::sink());
    checker.diagnose();
    let samples = host.play(&script);
    (samples.iter()).for_each(|&(time, levels)| checker.pins(time, levels));
    checker.cut_off();
    let outcome = finish(checker, samples[samples.len() - 1].0);
    assert!(!names(&outcome).contains(&"undersampled"));
}

#[test]
fn noise_is_said_to_be_unexplained() {
    let dice = &mut Dice(1);
    let host = host(&[Link::SPI8], dice);
    let noise = |_| {
        (
            dice.roll(256) as u8,
            vec![dice.roll(256) as u8; dice.roll(5)],
            false,
        )
    };
    let (found, _) = hear(&host, &(0..200).map(noise).collect());
    assert_eq!(names(&found)[0], "unexplained", "{}", told(&found));
}

#[test]
fn the_headline_gives_the_symptom_and_a_cause_lapses_with_its_findings() {
    let dice = &mut Dice(1);
    let mut host = host(&[Link::SPI8], dice);
    host.fault = Fault::Inverted(Wire::Dc);
    let (mut found, _) = hear(&host, &script(host.chip, 2, dice));
    assert!(
        found.headline().ends_with(": D/C is inverted"),
        "{}",
        told(&found)
    );
    assert!(found.diagnosis()[0].findings.len() > 3);

    let mut allowed = found.clone();
    allowed.findings.allow(Rule::ALL);
    found.allow_cause("dc-inverted");
    assert_eq!([allowed.traffic(), found.traffic()], [Traffic::Sound; 2]);
    host.fault = Fault::Inverted(Wire::Rst);
    let (found, _) = hear(&host, &script(host.chip, 2, dice));
    assert_eq!(found.headline(), "Blank: reset is inverted");
}
