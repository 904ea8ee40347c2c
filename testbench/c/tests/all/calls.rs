#![allow(clippy::undocumented_unsafe_blocks)]

use std::ffi::{CStr, c_int};
use std::ptr::{null, null_mut};

use panelbench_c::*;
use panelbench_core::vectors::Wire;

fn open(options: &CStr) -> *mut Handle {
    let mut panel = null_mut();
    assert_eq!(unsafe { panelbench_open(options.as_ptr(), &mut panel) }, 0);
    panel
}

#[track_caller]
fn refused(found: c_int, code: c_int, words: &str) {
    let message = unsafe { CStr::from_ptr(panelbench_error()) }.to_string_lossy();
    assert!(
        found == code && message.contains(words),
        "{found} {message}"
    );
}

#[test]
fn the_pins_are_the_cores() {
    let pins = [
        (PANELBENCH_DATA + 1, Wire::Sck),
        (PANELBENCH_SCK, Wire::Sck),
        (PANELBENCH_MOSI, Wire::Mosi),
        (PANELBENCH_CS, Wire::Cs),
        (PANELBENCH_DC, Wire::Dc),
        (PANELBENCH_RST, Wire::Rst),
        (PANELBENCH_WR, Wire::Wr),
        (PANELBENCH_RD, Wire::Rd),
        (PANELBENCH_MISO, Wire::Miso),
        (PANELBENCH_TE, Wire::Te),
    ];
    assert_eq!(pins.map(|it| it.0 as u32), pins.map(|it| it.1.mask()));
}

#[test]
fn a_null_or_a_call_out_of_turn_gives_a_code_and_a_message() {
    const MISUSE: c_int = PANELBENCH_MISUSE;
    let (panel, mut number, mut bytes) = (open(c"st7789"), 0, [0; 3]);
    let number = &raw mut number;
    unsafe {
        refused(panelbench_reset(null_mut()), MISUSE, "`panel` is null");
        refused(panelbench_open(null(), &mut null_mut()), MISUSE, "options");
        refused(panelbench_data(panel, null(), 1), MISUSE, "`bytes` is null");
        refused(panelbench_data(panel, &0, usize::MAX), MISUSE, "negative");
        refused(panelbench_elapsed(panel, null_mut()), MISUSE, "is null");
        refused(panelbench_faults(panel, number), MISUSE, "finish first");
        refused(panelbench_pixel(panel, 0, 0, number), MISUSE, "no picture");
        refused(panelbench_sample(panel, 0, 0, number), MISUSE, "own time");
        assert_eq!(panelbench_data(panel, null(), 0), 0);
        assert_eq!(
            panelbench_picture(panel, c"gram".as_ptr(), number, number),
            0
        );
        let copied = panelbench_pixels(panel, bytes.as_mut_ptr(), 3);
        refused(copied, MISUSE, "room for 230400");
    }
    assert_eq!(panelbench_finish(panel), 0);
    refused(panelbench_finish(panel), MISUSE, "has finished");
    refused(panelbench_wait(panel, 1), MISUSE, "has finished");
    assert_eq!(panelbench_close(panel), 0);
    refused(panelbench_close(panel), MISUSE, "has been closed");
    refused(panelbench_reset(panel), MISUSE, "panelbench_reset: ");
}

#[test]
fn bad_input_is_named_and_a_failed_run_cannot_finish() {
    const BAD: c_int = PANELBENCH_BAD_INPUT;
    let (panel, mut other) = (open(c"st7789"), open(c"st7735"));
    let opened = unsafe { panelbench_open(c"st7789 clok=1MHz".as_ptr(), &mut other) };
    refused(opened, BAD, "did you mean `clock`");
    assert!(other.is_null());
    let sent = unsafe { panelbench_command(panel, 256, null(), 0) };
    refused(sent, BAD, "0 to 255");
    refused(panelbench_wait(panel, -1), BAD, "0 or more");
    refused(panelbench_configure(panel, 1_000, 4), BAD, "SPI mode");
    refused(panelbench_set_pins(panel, PANELBENCH_DC, 1), BAD, "high ?");
    refused(panelbench_set_pins(panel, PANELBENCH_WR, 0), BAD, "wr");
    refused(panelbench_finish(panel), BAD, "wr");
    let counted = unsafe { panelbench_faults(panel, &mut 0) };
    refused(counted, PANELBENCH_MISUSE, "has failed");
}

#[test]
fn a_driver_gets_replies_in_its_own_buffer_and_sees_te() {
    let (panel, mut bytes, mut te) = (open(c"st7789 clock=2MHz"), [0xDA, 0], 0);
    let start = bytes.as_mut_ptr();
    unsafe {
        assert_eq!(
            panelbench_set_pins(panel, PANELBENCH_CS | PANELBENCH_DC, 0),
            0
        );
        assert_eq!(panelbench_transfer(panel, start, start, 2), 0);
        assert_eq!(panelbench_set_pins(panel, PANELBENCH_CS, PANELBENCH_CS), 0);
        assert_eq!(panelbench_command(panel, 0x11, null(), 0), 0);
        assert_eq!(panelbench_command(panel, 0x35, &0, 1), 0);
        assert_eq!(panelbench_wait_for_te(panel), 0);
        assert_eq!(panelbench_get_pins(panel, PANELBENCH_TE, &mut te), 0);
    }
    assert_eq!((bytes, te), ([0, 0x85], PANELBENCH_TE));
}

#[test]
fn an_attached_panel_answers_on_the_parallel_bus_and_refuses_to_go_back() {
    let (mut panel, mut time, mut outputs) = (null_mut(), 0, 0);
    let attached = unsafe { panelbench_attach(c"st7789 bus=i8080".as_ptr(), &mut panel) };
    assert_eq!(attached, 0);
    let idle = PANELBENCH_RST | PANELBENCH_WR | PANELBENCH_RD;
    let reading = (idle | PANELBENCH_DC) ^ PANELBENCH_RD;
    let command = [
        idle | PANELBENCH_CS,
        idle ^ PANELBENCH_WR | 0xDA,
        idle | 0xDA,
    ];
    let dummy = [idle | PANELBENCH_DC, reading, idle | PANELBENCH_DC];
    for inputs in [&command[..], &dummy, &[reading]].concat() {
        time += 2_000_000;
        assert_eq!(
            unsafe { panelbench_sample(panel, time, inputs, &mut outputs) },
            0
        );
    }
    assert_eq!(outputs, 0x85);
    let sampled = unsafe { panelbench_sample(panel, 0, idle, &mut outputs) };
    refused(sampled, PANELBENCH_BAD_INPUT, "goes back");
    refused(panelbench_finish(panel), PANELBENCH_MISUSE, "goes back");
}
