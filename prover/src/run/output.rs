//! The certificate or part that a run ends in: whether it is there already, what it may replace, and its writing.

use std::fs;
use std::path::Path;

use cert_format::Reader;
use checker::Theorem;

use crate::Error;
use crate::console::{self, Meter};
use crate::files::check_meter;
use crate::files::checkpoint::{Checkpoint, RESUME_LATER, Resumption};
use crate::files::content::Content;
use crate::files::destination::Destination;
use crate::files::saved::{self, Fault};
use crate::problem::settings::{Settings, Shard};
use crate::run::{complete, conclude, summary};
use crate::search::Search;

pub struct Output {
    destination: Destination,
    pub checkpoint: Checkpoint,
}

impl Output {
    pub fn claim(name: &Path, resumption: Resumption) -> Result<Self, Error> {
        Ok(Self { destination: Destination::claim(name)?, checkpoint: Checkpoint::beside(name, resumption)? })
    }

    /// Refuses to replace an input, or work that this run does not make good.
    pub fn spare(&self, inputs: &[&Path], settings: &Settings) -> Result<(), Error> {
        self.destination.spare(inputs)?;
        self.checkpoint.destination().spare(inputs)?;
        if settings.shard.is_none() {
            return self.destination.admit(Content::Certificate);
        }
        if self.destination.content()? != Content::Work {
            return self.destination.admit(Content::Work);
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
        // The part carries the digits to `merge`.
        if old.settings.digits != settings.digits {
            self.destination.write(&saved::encode(settings, &old.sources, &old.state, None))?;
        }
        let (name, lemmas) = (self.destination.name().display(), old.state.learned.len());
        console::print(format!("{name} is finished already: part {shard}, {lemmas} lemmas."))?;
        Ok(true)
    }

    /// If the file is a certificate that proves what these settings ask for, says so.
    pub fn keep_finished_certificate(&self, settings: &Settings) -> Result<Option<Theorem>, Error> {
        if self.destination.content()? != Content::Certificate {
            return Ok(None);
        }
        let name = self.destination.name();
        let bytes = fs::read(name).map_err(|error| Error::io("read", name, error))?;
        let header = Reader::open(bytes.as_slice()).map(|(_, header)| header);
        if !header.is_ok_and(|header| header.n == settings.n && header.grid == settings.grid) {
            return Ok(None);
        }
        let theorem =
            check_meter::check(&bytes).ok().filter(|theorem| theorem.distance.digits() >= Some(settings.digits));
        if let Some(theorem) = &theorem {
            console::print(summary::of(theorem, &format!("{} is finished already", name.display()), bytes.len()))?;
        }
        Ok(theorem)
    }

    /// Finishes the search of a shard, and writes its part.
    pub fn deliver_part(mut self, search: Search, settings: &Settings, shard: Shard) -> Result<(), Error> {
        let state = complete(search, settings, Some(&mut self.checkpoint), &Meter::on_stderr())?;
        self.write(&saved::encode(settings, &[], &state, None))?;
        self.checkpoint.discard();
        let (name, lemmas) = (self.destination.name().display(), state.learned.len());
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
        let written = concluded.and_then(|certified| self.write(&certified.bytes).map(|()| certified));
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

    fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.destination.write(bytes).map_err(|error| error.with_advice(RESUME_LATER))
    }
}
