//! What the glass hides, and what it does to colours.

use panelbench_model::module::{DisplayModule, Rotation};

use super::{WAKE, check, window};

const SQUARE: &str = "device: st7789, bus: spi8, module: st7789-240x240";
const NARROW: &str = "device: st7789, bus: spi8, module: st7789-135x240";

fn fill(offset: (u16, u16), size: (u16, u16), pixel: &str) -> String {
    let count = u32::from(size.0) * u32::from(size.1);
    format!("{}; 2C {pixel} *{count}", window(offset, size))
}

#[track_caller]
fn ips(header: &str, steps: &str, expected: &str, words: &str) {
    check(header, &format!("{WAKE}; 21; {steps}"), expected, words);
}

/// Draws dots in two opposite corners of the glass, and then one pixel beyond each.
fn try_rotation(module: &DisplayModule, rotation: Rotation) {
    let bus = if module.device == "ili9486" {
        "spi16"
    } else {
        "spi8"
    };
    let header = format!(
        "device: {}, bus: {bus}, module: {}",
        module.device, module.name
    );
    let Rotation { madctl, .. } = rotation;
    let (format, red) = match module.device {
        "ili9488" => (66, "FC 00 00"),
        _ => (55, "F8 00"),
    };
    let wake = WAKE.replace("3A 55", &format!("3A {format}"));
    let start = |inverted, madctl: u8| format!("{wake}; 2{}; 36 {madctl:02X}", u8::from(inverted));
    let dot = |x, y| fill((x, y), (1, 1), red);
    let ((x, y), (width, height)) = (rotation.offset, rotation.size);
    let dots = format!("{}; {}", dot(x, y), dot(x + width - 1, y + height - 1));
    let right = start(module.inverted, madctl);
    check(&header, &format!("{right}; {dots}"), "", "");

    let steps = format!("{}; {dots}", start(!module.inverted, madctl));
    check(&header, &steps, "inversion-mismatch", "send INV");
    let steps = format!("{}; {dots}", start(module.inverted, madctl ^ 8));
    check(
        &header,
        &steps,
        "colour-order-mismatch",
        &format!("into {madctl:02X}h"),
    );
    let steps = format!("{}; {dots}", start(module.inverted, madctl ^ 0x40));
    if module.size == module.memory {
        check(&header, &steps, "", "note[picture-mirrored]");
    }
    let cure = format!("add {x} to the picture's columns and {y} to its rows");
    let beside = x.checked_sub(1).map(|x| dot(x, y));
    for stray in beside
        .into_iter()
        .chain(y.checked_sub(1).map(|y| dot(x, y)))
    {
        check(
            &header,
            &format!("{right}; {stray}"),
            "outside-glass",
            &cure,
        );
    }
}

#[test]
fn every_module_is_judged_in_every_rotation() {
    for module in DisplayModule::all()
        .iter()
        .filter(|module| !module.sideways)
    {
        for rotation in module.rotations() {
            try_rotation(module, rotation);
        }
    }
}

#[test]
fn clearing_all_of_memory_is_no_fault_in_one_write_or_many() {
    ips(NARROW, &fill((0, 0), (240, 320), "F8 00"), "", "");
    let strips = (0..4).map(|strip| fill((0, 80 * strip), (240, 80), "F8 00"));
    let strips = strips.collect::<Vec<_>>().join(";");
    ips(NARROW, &strips, "", "");
    let steps = format!("{strips}; {}", fill((0, 0), (4, 4), "F8 00"));
    ips(NARROW, &steps, "outside-glass", "add 52");
    ips(SQUARE, &fill((0, 240), (240, 80), "00 00"), "", "");
}

#[test]
fn a_full_picture_at_the_wrong_offset_is_no_clearing() {
    let steps = format!("36 C0; {}", fill((0, 0), (240, 240), "00 00"));
    ips(SQUARE, &steps, "outside-glass", "19200 of 57600");
    let steps = format!("36 C0; {}", fill((52, 40), (135, 240), "F8 00"));
    ips(NARROW, &steps, "outside-glass", "add 53");
    let steps = format!("{}; 2C F8 00 07 E0 *38400", window((0, 0), (240, 320)));
    ips(SQUARE, &steps, "outside-glass", "at most 240 x 240");
}

#[test]
fn hidden_rows_may_be_drawn_for_scrolling() {
    let hidden = fill((0, 240), (240, 8), "F8 00");
    ips(SQUARE, &format!("{hidden}; 37 00 08"), "", "");
    ips(SQUARE, &format!("{hidden}; 37 00 00"), "outside-glass", "");
}

#[test]
fn reversed_gates_bring_other_rows_behind_the_glass() {
    let steps = |y| format!("E4 27 00 11; {}", fill((0, y), (4, 4), "F8 00"));
    ips(SQUARE, &steps(316), "", "");
    ips(SQUARE, &steps(0), "outside-glass", "rows 80..319");
}

#[test]
fn vendor_bits_count_towards_the_colours() {
    let dot = fill((0, 0), (1, 1), "F8 00");
    ips(
        SQUARE,
        &format!("C0 0C; {dot}"),
        "colour-order-mismatch",
        "08h",
    );
    ips(SQUARE, &format!("C0 0C; 36 08; {dot}"), "", "");
    ips(
        SQUARE,
        &format!("C0 3C; {dot}"),
        "inversion-mismatch",
        "INVOFF",
    );
}

#[test]
fn unwritten_memory_is_counted_on_the_glass_alone() {
    let steps = fill((0, 0), (240, 239), "F8 00");
    ips(
        SQUARE,
        &steps,
        "",
        "240 pixels never written, the first at (0, 239)",
    );
}

#[test]
fn shading_sent_low_byte_first_is_noticed() {
    let told = |bytes: fn(u16) -> [u8; 2]| {
        let ramp = (0..32).flat_map(|level| bytes(level << 11 | level << 6 | level));
        let ramp: Vec<_> = ramp.map(|byte| format!("{byte:02X}")).collect();
        let steps = format!(
            "{WAKE}; {}; 2C {} *64",
            window((0, 0), (32, 64)),
            ramp.join(" ")
        );
        let findings = super::hear(&super::vector(SQUARE, &steps), false);
        findings.to_string().contains("note[bytes-swapped]")
    };
    assert!(told(u16::to_le_bytes));
    assert!(!told(u16::to_be_bytes));
}

#[test]
fn a_write_may_stop_at_the_last_row_on_show() {
    ips(SQUARE, "2C 12 12 *57600; 00", "", "");
    let cure = "the chip takes 3: send COLMOD (3Ah) with 55h";
    ips(
        SQUARE,
        "3A 66; 2C 12 12 *57600; 00",
        "window-underfill",
        cure,
    );
    ips(
        SQUARE,
        "2C 12 12 *57360; 00",
        "window-underfill",
        "more rows",
    );
}
