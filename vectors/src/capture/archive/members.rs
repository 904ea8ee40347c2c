//! The members of a ZIP archive, also of one that has lost its end.

use std::io::{self, BufReader, Read};

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;
use zip::{CompressionMethod, ZipArchive};

use crate::capture::scanner::decode;
use crate::capture::source::damaged;
use crate::capture::store::{Store, bytes};
use crate::error::Result;
use crate::limits::LINE_BYTES;
use crate::text::buffered;

/// Far more members than the limit on unpacked size has room for.
const MOST_MEMBERS: usize = 1 << 17;

#[derive(Clone)]
pub(super) struct Member {
    pub name: String,
    pub size: u64,
    /// It stands at the packed bytes.
    packed: Store,
    packed_size: u64,
    deflated: bool,
    checksum: u32,
}

pub(super) struct Archive {
    pub members: Vec<Member>,
    pub is_whole: bool,
}

impl Archive {
    pub fn open(store: Store) -> Result<Self> {
        let directory = ZipArchive::new(BufReader::new(store.at(0)));
        Ok(Self {
            is_whole: directory.is_ok(),
            members: match directory {
                Ok(directory) => listed(directory, &store)?,
                Err(_) => salvage(&store),
            },
        })
    }

    pub fn find(&self, name: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.name == name)
    }

    /// A member that holds settings.
    pub fn text(&self, name: &str) -> Result<String> {
        let mut text = Vec::new();
        if let Some(member) = self.find(name) {
            let read = member.open().take(LINE_BYTES as u64).read_to_end(&mut text);
            read.map_err(damaged)?;
        }
        Ok(decode(&text))
    }

    /// The members to whose names `number` gives one, in that order, from `first` on.
    pub fn series(&self, first: u32, number: impl Fn(&str) -> Option<u32>) -> Result<Vec<Member>> {
        let numbered = |member: &Member| Some((number(&member.name)?, member.clone()));
        let mut chunks: Vec<_> = self.members.iter().filter_map(numbered).collect();
        chunks.sort_by_key(|&(number, _)| number);
        let gap = (first..).zip(&chunks).find(|(due, chunk)| *due != chunk.0);
        match gap {
            Some((due, _)) if self.is_whole => {
                return Err(damaged(format!("chunk {due} is missing")));
            }
            Some((due, _)) => chunks.truncate((due - first) as usize),
            None => {}
        }
        Ok(chunks.into_iter().map(|(_, chunk)| chunk).collect())
    }
}

fn listed(mut archive: ZipArchive<BufReader<Store>>, store: &Store) -> Result<Vec<Member>> {
    let count = archive.len();
    let member = |index| {
        let entry = archive.by_index_raw(index).map_err(damaged)?;
        let deflated = entry.compression() == CompressionMethod::Deflated;
        if entry.encrypted() || !(deflated || entry.compression() == CompressionMethod::Stored) {
            return Err(damaged("a member is neither stored nor deflated"));
        }
        Ok(Member {
            name: entry.name().to_owned(),
            size: entry.size(),
            packed: store.at(entry.data_start()),
            packed_size: entry.compressed_size(),
            deflated,
            checksum: entry.crc32(),
        })
    };
    (0..count).map(member).collect()
}

/// The directory is at an archive's end. Without it, the header before each member has to do.
fn salvage(store: &Store) -> Vec<Member> {
    let mut at = 0;
    let next = || {
        let mut file = store.at(at);
        let header: [u8; 30] = bytes(&mut file).ok()?;
        let field = |start: usize, length: usize| {
            let bytes = header[start..start + length].iter().rev();
            bytes.fold(0, |value, &byte| value << 8 | u64::from(byte))
        };
        let mut name = vec![0; field(26, 2) as usize];
        file.read_exact(&mut name).ok()?;
        let start = at + 30 + field(26, 2) + field(28, 2);
        let member = Member {
            name: String::from_utf8(name).ok()?,
            size: field(22, 4),
            packed: store.at(start),
            packed_size: field(18, 4),
            deflated: field(8, 2) == 8,
            checksum: field(14, 4) as u32,
        };
        at = start + member.packed_size;
        header.starts_with(b"PK\x03\x04").then_some(member)
    };
    std::iter::from_fn(next).take(MOST_MEMBERS).collect()
}

impl Member {
    pub fn open(&self) -> Content {
        let packed = buffered(self.packed.clone().take(self.packed_size));
        let content: Box<dyn Read + Send> = match self.deflated {
            true => Box::new(DeflateDecoder::new(packed)),
            false => packed,
        };
        Content {
            reader: CrcReader::new(content.take(self.size)),
            checksum: self.checksum,
        }
    }
}

/// A member's bytes. At their end it fails if they are too few or not the right ones.
pub(super) struct Content {
    reader: CrcReader<io::Take<Box<dyn Read + Send>>>,
    checksum: u32,
}

impl Read for Content {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        if count > 0 || buffer.is_empty() {
            Ok(count)
        } else if self.reader.get_ref().limit() > 0 {
            Err(io::ErrorKind::UnexpectedEof.into())
        } else if self.reader.crc().sum() != self.checksum {
            Err(io::Error::other("a member fails its checksum"))
        } else {
            Ok(0)
        }
    }
}
