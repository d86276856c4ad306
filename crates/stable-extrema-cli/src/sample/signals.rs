//! Holding back the signals that would leave a temporary file behind.

use crate::failure::{Failure, Result};
use signal_hook::{consts, flag};
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The signal that has asked the run to stop, or 0.
#[derive(Default)]
pub struct Signals(Arc<AtomicUsize>);

impl Signals {
    /// From here on, the process only stops through [`check`](Self::check).
    pub fn hold() -> io::Result<Self> {
        let signals = Self::default();
        let hold = |signal| flag::register_usize(signal, Arc::clone(&signals.0), signal as usize);
        hold(consts::SIGINT)?;
        hold(consts::SIGTERM)?;
        #[cfg(unix)]
        {
            if is_heeded(consts::SIGHUP) {
                hold(consts::SIGHUP)?;
            }
            // With any handler, a write beyond `ulimit -f` fails like any other.
            flag::register(consts::SIGXFSZ, Arc::default())?;
        }
        Ok(signals)
    }

    pub fn check(&self) -> Result<()> {
        match self.0.load(Ordering::Relaxed) {
            0 => Ok(()),
            signal => Err(Failure::Signal(signal as i32)),
        }
    }
}

/// Whether `signal` is known not to be ignored. A handler for SIGHUP would undo `nohup`.
#[cfg(unix)]
fn is_heeded(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    ignored.is_some_and(|mask| mask & (1 << (signal - 1)) == 0)
}
