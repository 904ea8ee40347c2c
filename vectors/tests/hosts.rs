//! Vectors for hosts.

use panelbench_vectors::{Action, Content, Host, HostAction, Payload, Register, Vector};

fn parse(device: &str, step: &str) -> panelbench_vectors::Result<Vector> {
    format!("device: {device}\nsteps:\n  - {step}\n").parse()
}

#[test]
fn registers_are_found_by_name_address_port_and_offset() {
    for (host, text, chip, offset, bytes) in [
        (Host::Ti84pce, "cr1", Host::Ftssp010, 4, 4),
        (Host::Ti84pce, "DATA", Host::Ftssp010, 0x18, 1),
        (Host::Ti84pce, "STATUS+1", Host::Ftssp010, 0x0D, 1),
        (Host::Ti84pce, "F80818h", Host::Ftssp010, 0x18, 1),
        (Host::Ti84pce, "F80818H", Host::Ftssp010, 0x18, 1),
        (Host::Pl111, "PALETTE+20h", Host::Pl111, 0x220, 2),
        (Host::Ti84pce, "0x4018", Host::Pl111, 0x18, 1),
        (Host::Pl111, "PALETTE + 6", Host::Pl111, 0x206, 2),
        (Host::S3c2440, "0x4D0007FC", Host::S3c2440, 0x7FC, 4),
        (Host::S3c2440, "0x50", Host::S3c2440, 0x50, 4),
    ] {
        let wanted = Register {
            chip,
            offset,
            bytes,
        };
        assert_eq!(Register::find(host, text), Ok(wanted), "{text}");
    }
}

#[test]
fn loaded_words_are_little_endian() {
    let vector = parse("pl111", "{load: 0xD00004, write: [0x11223344], repeat: 2}").unwrap();
    let content = Content::Bytes(Payload::data([0x44, 0x33, 0x22, 0x11]).repeated(2));
    let address = 0xD0_0004;
    let wanted = Action::Host(HostAction::Load { address, content });
    assert_eq!(vector.steps[0].action, wanted);
}

#[test]
fn every_kind_of_step_survives_being_written_out() {
    for step in [
        "{reg: CR2, write: [1, 2], width: 8, stride: 1, repeat: 3}",
        "{reg: PALETTE+2, read: [null, 0x10], mask: 0xF0}",
        "{reg: 0xE30FE0, poll: 0x11, within: 2us}",
        "{load: 0xD40000, png: 'suite:st7789/madctl-00.gram.png', format: rgb444}",
        "{load: 0xD40000, data: [1, 2], repeat: 4}",
        "{cmd: 0x36, data: [8]}",
        "latency: 7",
        "expect: {interrupt: 1}",
    ] {
        let vector = parse("ti84pce", step).unwrap();
        let again: Vector = vector.to_yaml().parse().unwrap();
        assert_eq!(again.host, Some(Host::Ti84pce));
        assert_eq!(again.steps[0].action, vector.steps[0].action, "{step}");
    }
}

#[test]
fn unusable_steps_are_refused_with_the_cause() {
    for (device, step, cause) in [
        ("s3c2440", "{reg: LCDCON6, write: 1}", "unknown register"),
        ("s3c2440", "{reg: 0x56000020, write: 1}", "no register at"),
        (
            "s3c2440",
            "{reg: PALETTE+1020, write: [1, 2]}",
            "reaches offset 0x803",
        ),
        ("s3c2440", "{load: 0x303FFFFF, data: [1, 2]}", "do not fit"),
        ("s3c2440", "{reg: LCDCON1}", "nothing to act on"),
        ("s3c2440", "{cmd: 0x11}", "no panel controller"),
        ("ti84pce", "{reg: 0x18, write: 1}", "no register at"),
        ("pl111", "{load: 0, data: [1]}", "do not fit"),
        ("pl111", "{load: 0xD00000}", "no content"),
        ("pl111", "{reg: RIS, poll: 1, mask: 4}", "outside the mask"),
        ("ftssp010", "{reg: DATA, write: 0x100}", "8-bit access"),
        ("ftssp010", "frames: 1", "no meaning"),
    ] {
        let error = parse(device, step).unwrap_err();
        assert!(error.cause().contains(cause), "{step}: {error}");
    }
}
