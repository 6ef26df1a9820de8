//! Shows the checker's progress.

use checker::theorem::Theorem;
use checker::{Progress, Proved};

use crate::console::Meter;

/// Runs the checker for an optimum in any container, with its progress on standard error.
pub fn check(certificate: &[u8]) -> Result<Theorem, checker::Error> {
    let console = Meter::on_stderr();
    let meter = CheckMeter::new(&console, certificate);
    checker::check_any(certificate, &|progress| meter.show(progress))
}

/// The same for a certificate of any kind.
pub fn verify(certificate: &[u8]) -> Result<Proved, checker::Error> {
    let console = Meter::on_stderr();
    let meter = CheckMeter::new(&console, certificate);
    checker::verify(certificate, &|progress| meter.show(progress))
}

pub struct CheckMeter<'a> {
    meter: &'a Meter,
    /// Of the certificate, in bytes.
    size: usize,
}

impl<'a> CheckMeter<'a> {
    pub fn new(meter: &'a Meter, certificate: &[u8]) -> Self {
        Self { meter, size: certificate.len() }
    }

    pub fn show(&self, progress: Progress) {
        let (activity, share) = match progress {
            Progress::Lemmas { bytes } => ("checking lemmas", bytes as f64 / self.size as f64),
            Progress::Cover { done, total } => ("checking the cover", done as f64 / total as f64),
            _ => return,
        };
        self.meter.show(activity, Some(share), "");
    }
}
