//! The library's calls, with their results.

use panelbench::checker::{Checker, Finding, Findings, Rule, Setup, Severity};
use panelbench::vectors::capture::{Capture, Wiring};
use panelbench::vectors::{Action, Bus, Device, GlassOverrides, Levels, Pin, Vector, suite};
use panelbench::{EngineKind, Error, Failure, Mismatch, Options, Outcome, VideoTiming};
use panelbench_model::module::Module;

#[test]
fn a_vector_is_built_run_and_written() {
    let mut vector = Vector::new(Device::St7789, Device::St7789.buses()[0]);
    vector.extend([
        Action::command(0x2C, [0xFC, 0, 0]),
        Action::command(0x24, []),
    ]);
    let options = Options::default().engine(EngineKind::Compiled);
    let mut outcome: Outcome = panelbench::run(&vector, &options).unwrap();
    let _: (&Vec<Mismatch>, &Vec<Failure>, Option<VideoTiming>) =
        (&outcome.mismatches, &outcome.failures, outcome.video);
    assert!(outcome.passed() && outcome.cycles > 0 && outcome.to_string().is_empty());
    assert_eq!(outcome.gram.unwrap().get(0, 0), Some([255, 0, 0]));
    assert!(outcome.findings.raised(Rule::UnknownCommand));
    outcome
        .findings
        .allow(&["unknown-command".parse().unwrap()]);
    assert!(!outcome.findings.raised(Rule::UnknownCommand));
    assert_eq!(
        vector.to_yaml().parse::<Vector>().unwrap().to_yaml(),
        vector.to_yaml()
    );

    vector.bus = Bus::Spi16;
    assert!(matches!(
        panelbench::run(&vector, &options),
        Err(Error::Input(_))
    ));
}

#[test]
fn every_listed_case_and_module_fits_the_closed_types() {
    assert!(suite::cases().len() >= 285);
    for case in suite::cases() {
        case.load().unwrap();
    }
    assert_eq!(
        (Module::all().len(), Module::all()[14].name),
        (19, "ili9341-240x320")
    );
    for module in Module::all() {
        let device: Device = module.device.parse().unwrap();
        device
            .buses()
            .iter()
            .for_each(|&bus| device.check_bus(bus).unwrap());
        let bare = Setup::new(device, device.buses()[0]);
        let setup = bare.with_glass(Some(module.name), GlassOverrides::default(), None);
        assert_eq!(setup.unwrap().module, Some(*module));
    }
}

#[test]
fn levels_keep_their_bits() {
    for pin in Pin::ALL {
        let levels = Levels::NONE.with(pin, true);
        assert_eq!(levels.high_bits(), 1 << pin as u16);
        assert_eq!(levels.iter().collect::<Vec<_>>(), [(pin, true)]);
    }
    assert_eq!(Levels::NONE.with_data(0xA5).get(Pin::D7), Some(true));
}

#[test]
fn a_capture_feeds_a_checker() {
    let mut csv = "Time [s],SCK,MOSI,DC\n".to_owned();
    for half in 0..16 {
        let bit = 0x24 >> (7 - half / 2) & 1;
        csv += &format!("0.0000{half:02},{},{bit},0\n", half % 2);
    }
    let capture = Capture::from_reader("boot.csv", std::io::Cursor::new(csv), None).unwrap();
    let wiring = Wiring::guess(capture.channels(), Device::St7789, None, &[]).unwrap();
    assert_eq!((wiring.bus(), wiring.has(Pin::Cs)), (Bus::Spi8, false));
    let mut listing = Vec::new();
    let mut checker = Checker::new(Setup::new(Device::St7789, wiring.bus()), &mut listing);
    let own = Finding::new(Rule::PinStuck, Severity::Warning, 5, "cause", "cure");
    checker.findings().add(own.clone().about(1u8));
    for event in capture.events(&wiring).unwrap() {
        let (time_ps, levels) = event.unwrap();
        checker.pins(time_ps, levels);
    }
    checker.findings().extend([own.about(1u8).times(2)]);
    let review = checker.finish(20_000_000).unwrap();
    assert_eq!(
        (&listing[..], review.story.first[0].code),
        (&b"24\n"[..], Some(0x24))
    );
    let findings: Findings = review.findings;
    assert!(findings.raised(Rule::UnknownCommand));
    let json = serde_json::to_string(&findings[0]).unwrap();
    assert_eq!(
        json,
        r#"{"rule":"pin-stuck","severity":"warning","time_ns":0,"message":"cause (3 times); cure","count":3}"#
    );
}
