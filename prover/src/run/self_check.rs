//! The prover's final check: the checker itself, in parts between which a checkpoint can be saved.

use std::collections::BTreeSet;
use std::sync::Mutex;

use checker::Theorem;

use crate::Error;
use crate::console::Meter;
use crate::files::check_meter::CheckMeter;
use crate::files::checked::Checked;

/// Why a check has ended early.
struct Stop(Error);

impl From<checker::Error> for Stop {
    fn from(reason: checker::Error) -> Self {
        Self(Error::proof(format!("the checker rejects the proof, so it was not written: {reason}")))
    }
}

/// Checks all that has not passed `earlier`, and calls `passed` after each part.
pub fn run(
    bytes: &[u8],
    earlier: Option<Checked>,
    meter: &Meter,
    passed: impl FnMut(&Checked) -> Result<(), Error> + Send,
) -> Result<Theorem, Error> {
    let certificate = blake3::hash(bytes).into();
    let earlier = earlier.filter(|earlier| earlier.certificate == certificate);
    let earlier = earlier.unwrap_or(Checked { certificate, parts: BTreeSet::new() });
    let meter = CheckMeter::new(meter, bytes);
    let shared = Mutex::new((earlier.clone(), passed));
    let verdict = checker::check_parts(bytes, &|part| earlier.parts.contains(&part), &|part, progress| {
        let (checked, passed) = &mut *shared.lock().expect("no other thread has panicked");
        if !checked.parts.insert(part) {
            return Ok(());
        }
        meter.show(progress);
        passed(checked).map_err(Stop)
    });
    verdict.map_err(|Stop(error)| error)
}
