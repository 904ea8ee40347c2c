//! Value change dump files.

use std::io::{self, Write};

use vcd::{IdCode, ReferenceIndex, TimescaleUnit, VarType};

use super::digits::Digits;
use super::variables::{Channel, Content, Declaration};
use crate::error::{Error, Result};
use crate::files::{Folder, PendingFile};

/// The vcd crate writes the header and gives out the codes. It formats a value a bit at a time,
/// which would take most of a run, so changes are gathered here as bytes.
pub(super) struct Writer {
    file: vcd::Writer<PendingFile>,
    endings: Vec<Ending>,
    /// The first `used` bytes are text. The rest is room, into which a line may spill.
    text: Vec<u8>,
    used: usize,
}

/// What follows a channel's digits on a line.
struct Ending {
    block: [u8; 8],
    length: u8,
}

impl Ending {
    fn new(code: IdCode, width: u32) -> Self {
        let text = format!("{}{code}\n", if width > 1 { " " } else { "" });
        let mut block = [0; 8];
        block[..text.len()].copy_from_slice(text.as_bytes());
        let length = text.len() as u8;
        Self { block, length }
    }
}

impl Writer {
    pub fn new(folder: &Folder, stem: &str, content: &Content) -> Result<Self> {
        let file = folder.create(&format!("{stem}.vcd"))?;
        let path = file.path().to_owned();
        let mut file = vcd::Writer::new(file);
        let codes = std::iter::successors(Some(IdCode::FIRST), |code| Some(code.next()));
        let codes: Vec<_> = codes.take(content.channels.len()).collect();
        header(&mut file, content, &codes).map_err(Error::writing(&path))?;
        let ending = |(code, channel): (_, &Channel)| Ending::new(code, channel.width);
        Ok(Self {
            file,
            endings: codes
                .into_iter()
                .zip(&content.channels)
                .map(ending)
                .collect(),
            text: Vec::new(),
            used: 0,
        })
    }

    #[inline]
    pub fn stamp(&mut self, time: u64) {
        self.append(&[b"#", itoa::Buffer::new().format(time).as_bytes(), b"\n"]);
    }

    /// Leaves out leading zeros, as the format allows. It copies blocks of a fixed size and takes
    /// no branch on the width, since no processor can predict that.
    #[inline(always)]
    pub fn number(&mut self, channel: usize, value: u32, width: usize) {
        let Ending { block, length } = self.endings[channel];
        let digits = Digits::new(value, (value | 1).ilog2() as usize + 1);
        let (first, line) = (usize::from(width > 1), self.room(48));
        let end = first + digits.get().len();
        line[0] = b'b';
        line[first..first + 32].copy_from_slice(digits.padded());
        line[end..end + 8].copy_from_slice(&block);
        self.used += end + usize::from(length);
    }

    pub fn change(&mut self, channel: usize, digits: &[u8]) {
        let Ending { block, length } = self.endings[channel];
        let mark: &[u8] = if digits.len() > 1 { b"b" } else { b"" };
        self.append(&[mark, digits, &block[..length.into()]]);
    }

    #[inline(always)]
    fn append(&mut self, parts: &[&[u8]]) {
        for part in parts {
            self.room(part.len()).copy_from_slice(part);
            self.used += part.len();
        }
    }

    #[inline(always)]
    fn room(&mut self, bytes: usize) -> &mut [u8] {
        let end = self.used + bytes;
        if end > self.text.len() {
            self.text.resize(2 * end, 0);
        }
        &mut self.text[self.used..end]
    }

    pub fn write_out(&mut self) -> Result<()> {
        let file = self.file.writer();
        let written = file.write_all(&self.text[..std::mem::take(&mut self.used)]);
        written.map_err(Error::writing(file.path()))
    }

    pub fn finish(mut self) -> Result<String> {
        self.write_out()?;
        self.file.writer().keep()
    }
}

fn header(
    file: &mut vcd::Writer<PendingFile>,
    content: &Content,
    codes: &[IdCode],
) -> io::Result<()> {
    file.version(panelbench_report::VERSION)?;
    file.timescale(1, TimescaleUnit::PS)?;
    for declaration in content.declarations() {
        match declaration {
            Declaration::Enter(scope) => file.add_module(scope)?,
            Declaration::Leave => file.upscope()?,
            Declaration::Variable { name, channel } => {
                let width = content.channels[channel].width;
                let bits = (width > 1).then(|| ReferenceIndex::Range(width as i32 - 1, 0));
                file.var_def(VarType::Wire, width, codes[channel], name, bits)?;
            }
        }
    }
    file.enddefinitions()
}
