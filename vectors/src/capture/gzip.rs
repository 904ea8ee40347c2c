//! Takes gzip off a stream, within the limit on unpacked size.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

use crate::error::Error;
use crate::limits::UNPACKED_BYTES;
use crate::text::{Input, buffered, peek};

const MAGIC: [u8; 2] = [0x1F, 0x8B];
/// gzip does not say how large its content is. After this many bytes it is estimated from the
/// ratio so far, since counting up to the limit would take a minute.
const FAIR_SAMPLE: u64 = 256 << 20;

/// The content of a stream, and whether it was gzipped. `size` is the stream's length, if known.
pub(super) fn unpack(input: Input, size: Option<u64>) -> (Input, bool) {
    let (start, input) = peek(input, 2);
    if start != MAGIC {
        return (input, false);
    }
    let decoder = Some(GzDecoder::new(input.take(u64::MAX)));
    let members = Members {
        decoder,
        size,
        unpacked: 0,
    };
    (buffered(members), true)
}

/// Files joined with `cat` are one stream; padding after the last is ignored, as gzip does.
struct Members {
    decoder: Option<GzDecoder<io::Take<Input>>>,
    size: Option<u64>,
    unpacked: u64,
}

impl Members {
    fn check(&self, packed: u64) -> io::Result<()> {
        let size = self.size.filter(|_| self.unpacked > FAIR_SAMPLE);
        let expected = u128::from(self.unpacked) * u128::from(size.unwrap_or(packed));
        if expected / u128::from(packed.max(1)) <= UNPACKED_BYTES.into() {
            return Ok(());
        }
        let most = UNPACKED_BYTES >> 30;
        Err(io::Error::other(Error::new(
            format!("at its ratio so far, the file unpacks to more than the limit of {most} GiB"),
            "export a row for each change, or unpack it first with gunzip",
        )))
    }
}

impl Read for Members {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = self.decoder.as_mut().filter(|_| !buffer.is_empty()) {
            let count = decoder.read(buffer)?;
            if count > 0 {
                let packed = u64::MAX - decoder.get_ref().limit();
                self.unpacked += count as u64;
                return self.check(packed).map(|()| count);
            }
            let more = decoder.get_mut().fill_buf()?.first() == MAGIC.first();
            let finished = self.decoder.take().filter(|_| more);
            self.decoder = finished.map(|decoder| GzDecoder::new(decoder.into_inner()));
        }
        Ok(0)
    }
}
