//! Value change dump files.

use std::io::{self, Write};

use vcd::{IdCode, ReferenceIndex, TimescaleUnit, VarType};

use super::variables::{Content, Declaration};
use crate::error::{Error, Result};
use crate::output::{Folder, PendingFile};

/// The vcd crate writes the header and gives out the codes. It formats a value a bit at a time,
/// which would take most of a run, so changes are gathered here as bytes.
pub(super) struct Writer {
    file: vcd::Writer<PendingFile>,
    /// Each channel's code, with the end of its line.
    codes: Vec<Vec<u8>>,
    text: Vec<u8>,
}

impl Writer {
    pub fn new(folder: &Folder, stem: &str, content: &Content) -> Result<Self> {
        let file = folder.create(&format!("{stem}.vcd"))?;
        let path = file.path().to_owned();
        let mut file = vcd::Writer::new(file);
        let codes = std::iter::successors(Some(IdCode::FIRST), |code| Some(code.next()));
        let codes: Vec<_> = codes.take(content.channels.len()).collect();
        header(&mut file, content, &codes).map_err(Error::writing(&path))?;
        Ok(Self {
            file,
            codes: codes
                .iter()
                .map(|code| format!("{code}\n").into_bytes())
                .collect(),
            text: Vec::new(),
        })
    }

    #[inline]
    pub fn stamp(&mut self, time: u64) {
        self.text.push(b'#');
        self.text
            .extend_from_slice(itoa::Buffer::new().format(time).as_bytes());
        self.text.push(b'\n');
    }

    #[inline]
    pub fn change(&mut self, channel: usize, digits: &[u8]) {
        if let [digit] = digits {
            self.text.push(*digit);
        } else {
            self.text.push(b'b');
            self.text.extend_from_slice(digits);
            self.text.push(b' ');
        }
        self.text.extend_from_slice(&self.codes[channel]);
    }

    pub fn write_out(&mut self) -> Result<()> {
        let file = self.file.writer();
        let written = file.write_all(&self.text);
        self.text.clear();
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
    file.version(crate::VERSION)?;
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
