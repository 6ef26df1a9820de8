//! Progress on standard error: one line on a terminal, and a line a minute in a log.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use checker::Progress;

const CLEAR_LINE: &str = "\r\x1b[K";

struct Clock {
    stage_began: Instant,
    last_shown: Instant,
}

pub struct Meter {
    /// 0 if unknown.
    file_size: u64,
    on_terminal: bool,
    clock: Mutex<Clock>,
}

impl Meter {
    pub fn new(file_size: u64) -> Self {
        let clock = Clock { stage_began: Instant::now(), last_shown: Instant::now() };
        Self { file_size, on_terminal: io::stderr().is_terminal(), clock: Mutex::new(clock) }
    }

    pub fn show(&self, progress: Progress) {
        let Ok(mut clock) = self.clock.lock() else { return };
        let (stage, done, total) = match progress {
            Progress::Lemmas { bytes } => ("1/2, lemmas", u128::from(bytes), u128::from(self.file_size)),
            Progress::Cover { done, total } => {
                if done == 1 {
                    clock.stage_began = Instant::now();
                }
                ("2/2, cover", done.try_into().unwrap_or(0), total.try_into().unwrap_or(0))
            }
            _ => return,
        };
        if clock.last_shown.elapsed() < Duration::from_millis(if self.on_terminal { 200 } else { 60_000 }) {
            return;
        }
        clock.last_shown = Instant::now();
        let line = if (1..=total).contains(&done) {
            let left = clock.stage_began.elapsed().as_millis() * (total - done) / done / 1000;
            format!("stage {stage}: {}%, about {}:{:02} left", 100 * done / total, left / 60, left % 60)
        } else {
            format!("stage {stage}: {done} bytes")
        };
        // Progress that cannot be shown must not stop the check.
        let _ = if self.on_terminal {
            write!(io::stderr(), "{CLEAR_LINE}{line}")
        } else {
            writeln!(io::stderr(), "{line}")
        };
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if self.on_terminal {
            let _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
    }
}
