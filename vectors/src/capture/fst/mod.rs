//! GTKWave's compressed dumps, through `fst-reader`.
//!
//! That crate calls back for each change, and panics on some damaged files. It therefore runs on a
//! thread of its own, which hands samples over as they are asked for.

mod blocks;

use std::io::BufReader;
use std::sync::Once;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::{self, JoinHandle};

use fst_reader::{
    FstFilter, FstHierarchyEntry, FstReader, FstSignalHandle, FstSignalValue, FstVarType,
    ReadSignalsError,
};

use super::channel::Channel;
use super::dump::{Declarations, GIVE_A_TIMESCALE, Nets};
use super::source::{Doubt, Ending, Opened, Sample, Source, Tick, damaged};
use super::store::Store;
use super::wiring::PinMap;
use crate::error::{Error, Result};

const CONVERT: &str = "convert it with GTKWave's fst2vcd";
const THREAD: &str = "panelbench FST reader";
/// Samples handed over at a time.
const BATCH: usize = 4096;
/// Nets without a role that are unpacked to see whether they move, the nearest to the pins first.
const MOST_WATCHED: usize = 64;

type Reader = FstReader<BufReader<Store>>;

pub(super) fn open(store: Store, sample_rate: Option<u64>) -> Result<Opened> {
    let store = blocks::checked(store)?;
    let (reader, channels) = join(spawn(move || {
        let mut reader = Reader::open(BufReader::new(store)).map_err(damaged)?;
        channels(&mut reader).map(|channels| (reader, channels))
    })?)?;
    let stated = || tick(reader.get_header().timescale_exponent);
    let dump = Dump {
        nets: Some(Nets::new(sample_rate.map_or_else(stated, Tick::of_rate)?)),
        unread: Some((reader, channels.clone())),
        reading: None,
        batch: Default::default(),
    };
    Ok(Opened {
        format: "FST",
        channels,
        notes: Vec::new(),
        source: Box::new(dump),
    })
}

fn channels(reader: &mut Reader) -> Result<Vec<Channel>> {
    use FstVarType::{Event, GenericString, Parameter, Time};
    let (mut nets, signals) = (Declarations::default(), reader.get_header().max_handle);
    // GHDL leaves out the top's scope, which tells a design's nets from an analyser's probes.
    if reader.get_header().version.starts_with("GHDL") {
        nets.enter("top".to_owned());
    }
    let read = reader.read_hierarchy(|entry| match entry {
        _ if nets.check_size(0).is_err() => {}
        FstHierarchyEntry::Scope { name, .. } => nets.enter(name),
        FstHierarchyEntry::UpScope => nets.leave(),
        FstHierarchyEntry::Var {
            tpe,
            name,
            length,
            handle,
            ..
        } => {
            let is_net = !tpe.is_real() && !matches!(tpe, Event | GenericString | Parameter | Time);
            if is_net && (handle.get_index() as u64) < signals {
                nets.declare(&name, length, handle.get_index());
            }
        }
        _ => {}
    });
    read.map_err(damaged)?;
    nets.check_size(0).map(|()| nets.channels)
}

/// A count of time is ten to the `exponent` seconds.
fn tick(exponent: i8) -> Result<Tick> {
    // Icarus writes 1 s for a design that names no unit.
    if !(-18..0).contains(&exponent) {
        let cause = format!("the timescale is 1e{exponent} s, which no bus runs on");
        return Err(Error::new(cause, GIVE_A_TIMESCALE));
    }
    let power = |exponent: i8| 10u64.pow(exponent.max(0).unsigned_abs().into());
    let (picoseconds, parts) = (power(exponent + 12), power(-12 - exponent));
    Ok(Tick { picoseconds, parts })
}

/// Starts a thread whose panic becomes an error, and so is not printed as well.
fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<JoinHandle<T>> {
    static QUIETED: Once = Once::new();
    QUIETED.call_once(|| {
        let hook = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if thread::current().name() != Some(THREAD) {
                hook(panic);
            }
        }));
    });
    let started = thread::Builder::new().name(THREAD.to_owned()).spawn(work);
    started.map_err(|error| Error::new(format!("cannot start a thread: {error}"), CONVERT))
}

fn join<T>(thread: JoinHandle<Result<T>>) -> Result<T> {
    let cure = format!("copy it again, or {CONVERT}");
    let failure = Error::new("the FST is damaged, or holds what is not known here", cure);
    thread.join().unwrap_or(Err(failure))
}

/// Sends all samples, unless the receiver goes away.
fn send_samples(
    mut reader: Reader,
    signals: Vec<FstSignalHandle>,
    mut nets: Nets,
    sender: &SyncSender<Vec<Sample>>,
) -> Result<Nets> {
    let (mut batch, end) = (Vec::new(), reader.get_header().end_time);
    let send = |batch| sender.send(batch).map_err(damaged);
    let filter = FstFilter::new(0, u64::MAX, signals);
    let read = reader.read_signals(&filter, |time, signal, value| {
        if nets.now != Some(time) {
            batch.extend(nets.stamp(time)?);
        }
        if batch.len() == BATCH {
            send(std::mem::replace(&mut batch, Vec::with_capacity(BATCH)))?;
        }
        let taken = match value {
            FstSignalValue::String(digits) => nets.change(signal.get_index(), digits),
            FstSignalValue::Real(_) => Some(()),
        };
        taken.ok_or_else(|| damaged("a value is no level"))
    });
    read.map_err(|error| match error {
        ReadSignalsError::CallbackError(ours) => ours,
        ReadSignalsError::ReadError(theirs) => damaged(theirs),
    })?;
    if nets.now.is_some_and(|now| now < end) {
        batch.extend(nets.stamp(end)?);
    }
    batch.extend(nets.finish());
    send(batch).map(|()| nets)
}

type Reading = (Receiver<Vec<Sample>>, JoinHandle<Result<Nets>>);

struct Dump {
    unread: Option<(Reader, Vec<Channel>)>,
    /// The thread has them while it reads.
    nets: Option<Nets>,
    reading: Option<Reading>,
    batch: std::vec::IntoIter<Sample>,
}

impl Source for Dump {
    fn connect(&mut self, wiring: &PinMap) -> Result<()> {
        let Some(((reader, channels), mut nets)) = self.unread.take().zip(self.nets.take()) else {
            return Ok(());
        };
        nets.taps = wiring.taps().collect();
        let spares = wiring.spares(&channels).into_iter().take(MOST_WATCHED);
        let tapped = nets.taps.iter().map(|tap| tap.signal);
        let signals = tapped.chain(spares.map(|spare| spare.signal));
        let signals = signals.map(FstSignalHandle::from_index).collect();
        let (sender, receiver) = sync_channel(2);
        let thread = spawn(move || send_samples(reader, signals, nets, &sender))?;
        self.reading = Some((receiver, thread));
        Ok(())
    }

    fn next(&mut self) -> Result<Option<Sample>> {
        while self.batch.len() == 0
            && let Some((receiver, thread)) = self.reading.take()
        {
            match receiver.recv() {
                Ok(batch) => {
                    (self.batch, self.reading) = (batch.into_iter(), Some((receiver, thread)));
                }
                Err(_) => self.nets = Some(join(thread)?),
            }
        }
        Ok(self.batch.next())
    }

    fn ending(&self) -> Ending {
        Ending::Whole
    }

    fn moved(&self, signal: usize) -> u64 {
        let nets = self.nets.as_ref();
        nets.map_or(0, |nets| nets.activity.moved(signal))
    }

    fn doubts(&self) -> Vec<Doubt> {
        self.nets.iter().flat_map(Nets::doubts).collect()
    }
}
