//! The certificate or part that a run ends in: whether it is there already, what it may replace, and its writing.

use std::fs;
use std::path::Path;

use cert_format::general::{Header, Reader};
use checker::Proved;
use checker::theorem::Theorem;

use crate::Error;
use crate::console::{self, Meter};
use crate::files::certificate::Stream;
use crate::files::check_meter;
use crate::files::checkpoint::{Checkpoint, RESUME_LATER, Resumption};
use crate::files::content::{Content, Kind};
use crate::files::destination::Destination;
use crate::files::saved::{self, Fault};
use crate::kernel::Kernel;
use crate::problem::settings::{Settings, Shard};
use crate::problem::sheet::Sheet;
use crate::run::capacity::Inquiry;
use crate::run::pipeline::{Certified, complete, conclude, is_what_was_asked};
use crate::run::strength::Strength;
use crate::run::summary;
use crate::search::Search;
use crate::search::state::State;

pub struct Output {
    destination: Destination,
    pub checkpoint: Checkpoint,
    /// What the certificate that is there proves, once it has been verified.
    present: Option<Strength>,
}

impl Output {
    /// For a part if there is a shard, and otherwise for a certificate.
    pub fn reserve(name: &Path, shard: Option<Shard>, resumption: Resumption) -> Result<Self, Error> {
        let kind = if shard.is_some() { Kind::Work } else { Kind::Certificate };
        let destination = Destination::reserve(name, kind)?;
        Ok(Self { destination, checkpoint: Checkpoint::beside(name, resumption)?, present: None })
    }

    /// Refuses to replace an input, or saved work that this run does not make good.
    pub fn spare(&self, inputs: &[&Path], settings: &Settings) -> Result<(), Error> {
        self.destination.spare(inputs)?;
        self.checkpoint.destination().spare(inputs)?;
        if self.destination.content()? != Content::Work {
            return Ok(());
        }
        let name = self.destination.name();
        match saved::read(name) {
            Ok(old) if old.part().is_none() => Err(self.destination.occupied_by("a checkpoint")),
            Ok(old) => old.settings.difference(settings).map_or(Ok(()), |difference| {
                Err(self.destination.occupied_by(&format!("a part made with {difference}")))
            }),
            Err(Fault::Damaged) => {
                console::note(format!("{} is truncated or damaged, and will be replaced.", name.display()));
                Ok(())
            }
            Err(fault) => Err(fault.of_file(name).with_advice("choose another output")),
        }
    }

    /// If the file is the part that these settings ask for, says so.
    pub fn keep_finished_part(&mut self, settings: &Settings) -> Result<bool, Error> {
        let Ok(old) = saved::read(self.destination.name()) else { return Ok(false) };
        let Some(shard) = old.part().filter(|_| old.settings.difference(settings).is_none()) else { return Ok(false) };
        let lemmas = old.state.learned.len();
        // The part carries the digits to `merge`.
        if old.settings.digits != settings.digits {
            self.destination.write(&saved::encode_part(settings, old.state))?;
        }
        let name = self.destination.name().display();
        console::print(format!("{name} is finished already: part {shard}, {lemmas} lemmas."))?;
        Ok(true)
    }

    /// If the file is a certificate that proves what these settings ask for, says so.
    pub fn keep_finished_certificate(&mut self, settings: &Settings) -> Result<Option<Theorem>, Error> {
        if self.destination.content()? != Content::Certificate {
            return Ok(None);
        }
        let bytes = self.read()?;
        let theorem = verified(&bytes, |header| header.n == settings.n && header.mesh.grid == settings.mesh.grid);
        self.present = theorem.as_ref().map(Strength::of);
        let Some(theorem) = theorem.filter(|theorem| is_what_was_asked(theorem, settings)) else {
            return Ok(None);
        };
        let outcome = format!("{} is finished already", self.destination.name().display());
        console::print(summary::of(&theorem, &outcome, bytes.len()))?;
        Ok(Some(theorem))
    }

    /// If the file is whatever these settings ask for, says so.
    pub fn keep_finished(&mut self, settings: &Settings) -> Result<bool, Error> {
        match &settings.question {
            _ if settings.shard.is_some() => self.keep_finished_part(settings),
            Some(question) => self.keep_finished_capacity(&question.sheet),
            None => Ok(self.keep_finished_certificate(settings)?.is_some()),
        }
    }

    /// If the file is a certificate of how many circles fit on this sheet, says so.
    fn keep_finished_capacity(&self, sheet: &Sheet) -> Result<bool, Error> {
        if self.destination.content()? != Content::Certificate {
            return Ok(false);
        }
        let bytes = self.read()?;
        let stated = Stream::over(self.destination.name(), &bytes).and_then(|stream| stream.layout());
        if !stated.is_ok_and(|layout| layout.is_some_and(|layout| layout.sheet == sheet.into())) {
            return Ok(false);
        }
        let Ok(Proved::Capacity(theorem)) = check_meter::verify(&bytes) else { return Ok(false) };
        let outcome = format!("{} is finished already", self.destination.name().display());
        console::print(summary::of_capacity(&theorem, &outcome, bytes.len()))?;
        Ok(true)
    }

    /// Finishes the search of a shard, and writes its part.
    pub fn deliver_part(mut self, search: Search, settings: &Settings, shard: Shard) -> Result<(), Error> {
        let state = complete(search, settings, Some(&mut self.checkpoint), &Meter::on_stderr())?;
        self.write_part(state, settings, shard)
    }

    fn write_part(mut self, state: State, settings: &Settings, shard: Shard) -> Result<(), Error> {
        let lemmas = state.learned.len();
        self.write(&saved::encode_part(settings, state))?;
        self.checkpoint.discard();
        let name = self.destination.name().display();
        console::print(format!("Wrote {name}: part {shard}, {lemmas} lemmas. Join all parts with `certtool merge`."))
    }

    /// Finishes the proof, writes the certificate, and says what is in it.
    pub fn deliver_certificate(
        mut self,
        search: Search,
        settings: &Settings,
        witness_seconds: Option<f64>,
    ) -> Result<Theorem, Error> {
        let meter = Meter::on_stderr();
        let state = complete(search, settings, Some(&mut self.checkpoint), &meter)?;
        let concluded = conclude(&state, settings, Some(&mut self.checkpoint), &meter);
        drop(meter);
        let written = concluded.and_then(|certified| {
            self.make_room(&certified, settings, &state)?;
            self.write(&certified.bytes)?;
            Ok(certified)
        });
        let mut certified = written.map_err(|error| match self.checkpoint.flush(settings, &state) {
            Ok(()) => error.with_advice(self.checkpoint.whereabouts()),
            // The search was saved when it ended, and the first error is the one to mend.
            Err(_) => error,
        })?;
        self.checkpoint.discard();
        if let Some(seconds) = witness_seconds {
            certified.phases.add_witness(seconds);
        }
        certified.note_obstacle();
        let wrote = format!("Wrote {}", self.destination.name().display());
        console::print(format!(
            "{}\n{}",
            certified.phases,
            summary::of(&certified.theorem, &wrote, certified.bytes.len())
        ))?;
        Ok(certified.theorem)
    }

    /// Finishes the work on a sheet, and writes the part or the certificate.
    pub fn deliver_capacity(mut self, search: Search, settings: Settings, kernel: Kernel) -> Result<(), Error> {
        let meter = Meter::on_stderr();
        let mut inquiry =
            Inquiry { settings, kernel, checkpoint: Some(&mut self.checkpoint), meter: &meter, budget: None };
        if let Some(shard) = inquiry.settings.shard {
            let state = inquiry.complete(search)?;
            let settings = inquiry.settings;
            drop(meter);
            return self.write_part(state, &settings, shard);
        }
        let answer = inquiry.answer(search);
        let has_searched = inquiry.settings.needs_search();
        drop(meter);
        let answer = answer?;
        if self.checkpoint.is_resuming() && self.destination.content()? == Content::Certificate {
            self.set_aside()?;
        }
        self.write(&answer.bytes)?;
        self.checkpoint.discard();
        let phases = if has_searched { format!("{}\n", answer.phases) } else { String::new() };
        let wrote = format!("Wrote {}", self.destination.name().display());
        console::print(phases + &summary::of_capacity(&answer.theorem, &wrote, answer.bytes.len()))
    }

    /// With `--resume`, sets aside a certificate unless the new one is known to prove all that it does.
    fn make_room(&mut self, new: &Certified, settings: &Settings, state: &State) -> Result<(), Error> {
        if !self.checkpoint.is_resuming() || self.destination.content()? != Content::Certificate {
            return Ok(());
        }
        if self.present.is_none() {
            // Verifying can take long, and a signal must not wait for it.
            self.checkpoint.flush(settings, state)?;
            self.present = verified(&self.read()?, |header| header.n == settings.n).as_ref().map(Strength::of);
        }
        if self.present.as_ref().is_some_and(|present| Strength::of(&new.theorem).includes(present)) {
            return Ok(());
        }
        self.set_aside()
    }

    fn set_aside(&mut self) -> Result<(), Error> {
        let aside = self.destination.set_aside()?;
        console::note(format!(
            "The certificate in {} may prove what the new one does not, so it is now {}.",
            self.destination.name().display(),
            aside.display()
        ));
        Ok(())
    }

    fn read(&self) -> Result<Vec<u8>, Error> {
        let name = self.destination.name();
        fs::read(name).map_err(|error| Error::io("read", name, error))
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.destination.write(bytes).map_err(|error| error.with_advice(RESUME_LATER))
    }
}

/// What a certificate proves, if it is of interest and verifies.
fn verified(certificate: &[u8], is_of_interest: impl Fn(&Header) -> bool) -> Option<Theorem> {
    let (_, header) = Reader::open(certificate).ok()?;
    is_of_interest(&header).then(|| check_meter::check(certificate).ok())?
}
