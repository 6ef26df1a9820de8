//! Signals that ask the program to end. They do end it, but only once its work is saved and its
//! temporary files are gone.

use std::ffi::c_int;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};
use std::{io, mem, process, ptr, thread};

use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};
use signal_hook::iterator::Signals;

use crate::Error;
use crate::files::temporary;

/// All that a terminal, a scheduler or a limit sends to end a process.
const ENDING: [c_int; 8] = [SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2];
/// A later Ctrl-C insists. An earlier one is an echo: `timeout` signals a process and then its group.
const ECHO: Duration = Duration::from_secs(1);

/// How soon `meanwhile` notices a signal.
const GLANCE: Duration = Duration::from_millis(50);

/// The signal that has come, or 0.
static PENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static HOLDS: AtomicUsize = AtomicUsize::new(0);

/// For commands only: a library leaves the signals to its caller.
pub fn watch() -> Result<(), Error> {
    start_watching().map_err(|error| Error::usage(format!("cannot watch for signals: {error}")))
}

fn start_watching() -> io::Result<()> {
    // With any handler, a write beyond `ulimit -f` fails like one to a full disk.
    signal_hook::flag::register(SIGXFSZ, Arc::default())?;
    let watched: Vec<_> = ENDING.into_iter().filter(|&signal| !is_ignored(signal)).collect();
    let mut signals = Signals::new(&watched)?;
    for signal in watched {
        signal_hook::flag::register_usize(signal, PENDING.clone(), signal as usize)?;
    }
    let mut first = None;
    let listen = move || {
        for signal in signals.forever() {
            // This thread may be woken before the handler has set the flag.
            PENDING.store(signal as usize, SeqCst);
            let insists = signal == SIGINT && first.get_or_insert_with(Instant::now).elapsed() > ECHO;
            if insists || signal == SIGQUIT || HOLDS.load(SeqCst) == 0 {
                end_by(signal);
            }
        }
    };
    thread::Builder::new().spawn(listen).map(drop)
}

/// As `nohup` arranges, and as it must stay.
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and without a new action the call only reads the present one.
    unsafe {
        let mut present: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut present) == 0 && present.sa_sigaction == libc::SIG_IGN
    }
}

/// The parent sees the signal as the cause, so a shell stops its loop and Slurm names the right state.
fn end_by(signal: c_int) -> ! {
    temporary::remove_all();
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    process::exit(128 + signal)
}

pub fn is_pending() -> bool {
    PENDING.load(SeqCst) != 0
}

/// Does `work`. If a signal has come or comes meanwhile, another thread calls `on_signal`, and does not wait for it.
pub fn meanwhile<T>(on_signal: impl FnOnce() + Send, work: impl FnOnce() -> T) -> T {
    let (working, ended) = mpsc::channel::<()>();
    let watch = move || {
        while !is_pending() {
            if ended.recv_timeout(GLANCE) != Err(RecvTimeoutError::Timeout) {
                return;
            }
        }
        on_signal();
    };
    thread::scope(|scope| {
        let _working = working;
        // If the system grants no thread, the signal waits for the work.
        let _ = thread::Builder::new().spawn_scoped(scope, watch);
        work()
    })
}

/// Keeps signals waiting. If one has come, dropping the last hold ends the process.
pub struct Hold(());

impl Hold {
    pub fn begin() -> Self {
        HOLDS.fetch_add(1, SeqCst);
        Self(())
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        if HOLDS.fetch_sub(1, SeqCst) == 1 && is_pending() {
            end_by(PENDING.load(SeqCst) as c_int);
        }
    }
}
