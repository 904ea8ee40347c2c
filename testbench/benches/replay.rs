//! `panelbench replay` against `sigrok-cli`, and against itself on a capture ten times as long.
//!
//! It takes `st7735.sr` of sigrok-dumps from `../shared/captures`, or else the manual's example.

mod cost;

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use zip::{ZipArchive, ZipWriter};

use cost::{ROUNDS, best};

const LONGER: usize = 10;

/// Writes a session that holds the samples of `source` several times over.
fn lengthen(source: &Path, target: &Path) -> Result<()> {
    let mut archive = ZipArchive::new(File::open(source)?)?;
    let mut writer = ZipWriter::new(File::create(target)?);
    writer.raw_copy_file(archive.by_name("version")?)?;
    writer.raw_copy_file(archive.by_name("metadata")?)?;
    let chunks = archive
        .file_names()
        .filter(|name| name.starts_with("logic-1-"))
        .count();
    for number in 0..LONGER * chunks {
        let chunk = archive.by_name(&format!("logic-1-{}", number % chunks + 1))?;
        writer.raw_copy_file_rename(chunk, format!("logic-1-{}", number + 1))?;
    }
    writer.finish()?;
    Ok(())
}

/// The capture, and its device.
fn workload() -> (PathBuf, &'static str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    match root.join("../shared/captures/st7735.sr") {
        recorded if recorded.exists() => (recorded, "st7735"),
        _ => (root.join("docs/examples/bars.sr"), "st7789"),
    }
}

fn main() -> Result<()> {
    let ((capture, device), scratch) = (workload(), tempfile::tempdir()?);
    let replay = |capture: &Path| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_panelbench"));
        command
            .arg("replay")
            .arg(capture)
            .args(["--device", device]);
        best(command.arg("--out").arg(scratch.path()))
    };
    println!(
        "{}, best of {ROUNDS}",
        capture.file_name().unwrap_or_default().display()
    );
    let once = replay(&capture)?;
    println!("replay              {once}");

    let mut sigrok = Command::new("sigrok-cli");
    sigrok.args([
        "-P",
        "spi:clk=SCLK:mosi=MOSI:cs=CS",
        "-A",
        "spi=mosi-data",
        "-i",
    ]);
    match best(sigrok.arg(&capture)) {
        Ok(peer) => println!(
            "sigrok-cli, SPI     {peer}: {:.1} times as long",
            peer.seconds() / once.seconds()
        ),
        Err(error) if error.is::<io::Error>() => println!("sigrok-cli is missing"),
        Err(error) => return Err(error),
    }

    let long = scratch.path().join("long.sr");
    lengthen(&capture, &long)?;
    let longer = replay(&long)?;
    println!(
        "replay, {LONGER} times over {longer}: {:.1} times as long",
        longer.seconds() / once.seconds()
    );
    Ok(())
}
