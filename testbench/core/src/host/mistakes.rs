//! What a host's model saw software do wrong, as findings.

use panelbench_model::hosts::Mistake;

use crate::{Finding, Rule, Severity};

/// The finding for a mistake made at `time`.
pub(super) fn finding(mistake: Mistake, time: u64) -> Finding {
    let (rule, subject, cause, cure) = explain(mistake);
    let severity = match rule {
        Rule::PaletteInUse | Rule::FifoMisuse => Severity::Warning,
        _ => Severity::Error,
    };
    Finding::new(rule, severity, time, cause, cure).about(subject)
}

/// The rule, a number that keeps its mistakes apart, the cause and the cure.
fn explain(mistake: Mistake) -> (Rule, u32, String, String) {
    match mistake {
        Mistake::Underrun { x, y } => (
            Rule::FifoUnderrun,
            0,
            format!("the FIFO was empty when pixel ({x}, {y}) was due, so 0 went out"),
            "slow the pixel clock, use fewer bits a pixel, or check the frame buffer's end".into(),
        ),
        Mistake::UnsupportedMode {
            panel_mode,
            pixel_mode,
        } => (
            Rule::SettingInvalid,
            0,
            format!("ENVID is set with PNRMODE {panel_mode} and BPPMODE {pixel_mode}"),
            "a TFT panel needs PNRMODE 3 and BPPMODE 8 to 13".into(),
        ),
        Mistake::SamsungPanelTiming { tconsel } => (
            Rule::SettingInvalid,
            1,
            format!("ENVID is set while TCONSEL is 0x{tconsel:X}, which times a Samsung panel"),
            "clear LPC_EN (bit 0) and LCC_EN (bit 4)".into(),
        ),
        Mistake::NotSpiMaster { cr0 } => (
            Rule::SettingInvalid,
            2,
            format!("the FTSSP010 is enabled while CR0 is 0x{cr0:04X}, so nothing is sent"),
            "set bits 15 to 12 to 1 (SPI), and bit 3 (master)".into(),
        ),
        Mistake::PageWidth {
            found,
            pixels,
            bits,
        } => (
            Rule::FrameBufferInvalid,
            0,
            format!(
                "PAGEWIDTH is {found} half-words, but a line is {pixels} pixels of {bits} bits"
            ),
            match (pixels * bits).is_multiple_of(32) {
                true => format!("set it to {}", pixels * bits / 16),
                false => format!(
                    "make HOZVAL + 1 a multiple of {}, to fill whole words",
                    32 / bits
                ),
            },
        ),
        Mistake::EndAddress { found, wanted } => (
            Rule::FrameBufferInvalid,
            1,
            format!("LCDBASEL is 0x{found:X}, but the frame ends at 0x{wanted:X}"),
            "set it to LCDBASEU + (PAGEWIDTH + OFFSIZE) x (LINEVAL + 1)".into(),
        ),
        Mistake::CrossesBank { start, excess } => (
            Rule::FrameBufferInvalid,
            2,
            format!("the frame buffer at 0x{start:08X} ends {excess} bytes past its 4 MB bank"),
            "move it so that it lies within one bank".into(),
        ),
        Mistake::OddHalfWords { field, value } => (
            Rule::FrameBufferInvalid,
            field.bytes().map(u32::from).sum(),
            format!("{field} is 0x{value:X}, an odd number of half-words"),
            "start every line on a 32-bit word".into(),
        ),
        Mistake::PaletteInUse { index } => (
            Rule::PaletteInUse,
            0,
            format!("palette entry {index} is accessed during active video"),
            "wait until VSTATUS in LCDCON5 is not 2".into(),
        ),
        Mistake::SendFifoFull => (
            Rule::FifoMisuse,
            0,
            "DATA is written while the send FIFO is full, so the entry is dropped".into(),
            "wait for bit 1 of STATUS".into(),
        ),
        Mistake::ReceiveFifoEmpty => (
            Rule::FifoMisuse,
            1,
            "DATA is read while the receive FIFO is empty".into(),
            "wait for a count in bits 8 to 4 of STATUS".into(),
        ),
        Mistake::StaleUpperByte { offset } => (
            Rule::FifoMisuse,
            2,
            format!("an entry is pushed without a new write to offset 0x{offset:X}"),
            "write the upper bytes of DATA for every entry, and the low byte last".into(),
        ),
    }
}
