//! Talks to a simulator over its standard input and output.
//!
//! A request is three 32-bit words, a code and two arguments. A reply is two: an entry of the log,
//! or one of the marks below. All are little-endian.

use std::io::{self, BufReader, Read, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Arc;

use panelbench_netlist::Netlist;

use crate::Process;
use crate::{END, Engine, Error, Result, Step};

const SET: u32 = 0;
const SAMPLE: u32 = 1;
const CYCLES: u32 = 2;
/// Gives the number of signals that samples report from now on.
const REPORT: u32 = 3;
/// Asks for [`DONE`].
const FLUSH: u32 = 4;
/// Asks for the words of [`Engine::state`], each as a value of signal 0.
const STATE: u32 = 5;

/// The simulator that knows [`STATE`].
pub(super) const VERILATOR: &str = "Verilator";

/// Closes the replies to a batch.
const DONE: u32 = END - 1;
/// Comes with the number of a signal that holds `x` or `z`.
const UNDEFINED: u32 = END - 2;

/// The requests for some steps.
pub(super) fn encode(netlist: &Netlist, steps: &[Step], detail: bool) -> Result<Vec<u8>> {
    let layout = netlist.layout();
    let mut requests = vec![[REPORT, layout.reported(detail) as u32, 0]];
    for &step in steps {
        let request = match step {
            Step::Set { input, value } => [SET, input, value],
            Step::Sample => [SAMPLE, 0, 0],
            Step::Cycles { clock, count } => [CYCLES, clock, count],
        };
        if step != Step::Sample && request[1] as usize >= layout.inputs.len() {
            return Err(netlist.no_such_input(request[1]));
        }
        requests.push(request);
    }
    requests.push([FLUSH, 0, 0]);
    Ok(bytes(&requests))
}

fn bytes(requests: &[[u32; 3]]) -> Vec<u8> {
    let words = requests.as_flattened().iter();
    words.flat_map(|word| word.to_le_bytes()).collect()
}

pub(super) struct Piped {
    simulator: &'static str,
    netlist: Arc<Netlist>,
    child: Process,
    requests: ChildStdin,
    replies: BufReader<ChildStdout>,
}

impl Piped {
    pub fn start(
        simulator: &'static str,
        netlist: Arc<Netlist>,
        command: &mut Command,
    ) -> io::Result<Box<dyn Engine>> {
        let mut child = Process::spawn(command.stdin(Stdio::piped()).stdout(Stdio::piped()))?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (requests, replies) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        Ok(Box::new(Self {
            simulator,
            netlist,
            child,
            requests,
            replies: BufReader::with_capacity(1 << 16, replies),
        }))
    }
}

impl Engine for Piped {
    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        self.exchange(&encode(&self.netlist, steps, detail)?, log)
    }

    fn state(&mut self) -> Result<Option<Vec<u32>>> {
        if self.simulator != VERILATOR {
            return Ok(None);
        }
        let mut words = Vec::new();
        self.exchange(&bytes(&[[STATE, 0, 0], [FLUSH, 0, 0]]), &mut words)?;
        Ok(Some(words.into_iter().map(|(_, word)| word).collect()))
    }
}

impl Piped {
    fn exchange(&mut self, requests: &[u8], log: &mut Vec<(u32, u32)>) -> Result<()> {
        let signals = &self.netlist.layout().signals;
        // Either pipe may fill, so the writing has a thread of its own.
        let undefined = std::thread::scope(|scope| {
            scope.spawn(|| self.requests.write_all(requests));
            let received = receive(&mut self.replies, signals.len(), log);
            if received.is_err() {
                // Frees the writer. It fails only if the child has already gone.
                let _ = self.child.kill();
            }
            received
        });
        let (simulator, design) = (self.simulator, self.netlist.circuit().name());
        Err(Error::Tool(match undefined {
            Ok(None) => return Ok(()),
            Ok(Some(signal)) => format!(
                "{simulator} gave x or z for `{}` in {design}; look for logic without a value",
                signals[signal].path
            ),
            Err(error) => format!("{simulator} stopped while running {design}: {error}"),
        }))
    }
}

/// Reads the replies to a batch. Returns the first signal that was undefined, if any was.
fn receive(
    replies: &mut impl Read,
    signals: usize,
    log: &mut Vec<(u32, u32)>,
) -> io::Result<Option<usize>> {
    let mut undefined = None;
    loop {
        let mut reply = [0; 8];
        replies.read_exact(&mut reply)?;
        let reply = u64::from_le_bytes(reply);
        match (reply as u32, (reply >> 32) as u32) {
            (DONE, _) => return Ok(undefined),
            (UNDEFINED, signal) if (signal as usize) < signals => {
                undefined.get_or_insert(signal as usize);
            }
            (signal, value) if signal == END || (signal as usize) < signals => {
                log.push((signal, value));
            }
            _ => return Err(io::Error::other("it printed something other than signals")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn replies(words: &[u32]) -> Vec<u8> {
        words.iter().flat_map(|word| word.to_le_bytes()).collect()
    }

    #[test]
    fn the_first_undefined_signal_is_reported() {
        let bytes = replies(&[0, 7, UNDEFINED, 2, UNDEFINED, 1, END, 0, DONE, 0]);
        let mut log = Vec::new();
        assert_eq!(receive(&mut &bytes[..], 3, &mut log).unwrap(), Some(2));
        assert_eq!(log, [(0, 7), (END, 0)]);
    }

    #[test]
    fn stray_text_and_an_early_end_are_errors() {
        assert!(receive(&mut &b"%Error: something"[..], 3, &mut Vec::new()).is_err());
        assert!(receive(&mut &replies(&[0, 7])[..], 3, &mut Vec::new()).is_err());
    }
}
