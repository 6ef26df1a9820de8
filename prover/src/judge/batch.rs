//! Takes the packings of some files through the bench, and prints and writes what comes of each, in order.

use std::path::{Path, PathBuf};

use packing::Imported;
use rayon::prelude::*;

use super::bench::{Bench, Finding, Outcome, Output};
use super::json::Answer;
use super::outlet::Outlet;
use super::page::{Row, Table};
use crate::{Error, console};

/// Packings are judged side by side until they have so many points, which is quick and takes little memory.
const POINTS_AT_ONCE: usize = 10_000;

/// A packing, or the failure to read it.
pub struct Item<'a> {
    pub file: &'a Path,
    /// Its place in a file of several, from 0.
    pub position: Option<usize>,
    pub packing: Result<Imported, Error>,
}

pub struct Batch<'a> {
    pub bench: &'a Bench,
    pub outlet: Option<Outlet<'a>>,
    pub is_json: bool,
}

pub struct Summary {
    /// The greatest of any packing.
    pub status: u8,
    pub concerns_first: bool,
}

struct Judged<'a> {
    file: &'a Path,
    position: Option<usize>,
    output: Option<PathBuf>,
    outcome: Result<Outcome, Error>,
}

impl Judged<'_> {
    fn label(&self) -> String {
        label(self.file, self.position)
    }
}

pub fn label(file: &Path, position: Option<usize>) -> String {
    format!("{}{}", file.display(), position.map(|k| format!("[{k}]")).unwrap_or_default())
}

impl Batch<'_> {
    fn judge<'a>(&self, Item { file, position, packing }: Item<'a>) -> Judged<'a> {
        let output = self.outlet.as_ref().map(|outlet| outlet.name(file, position));
        let outcome = packing.map(|imported| self.bench.outcome(imported, output.as_deref()));
        Judged { file, position, output, outcome }
    }

    /// Answers make way for exports on standard output.
    pub fn printer(&self) -> fn(&str) -> Result<(), Error> {
        if self.outlet.as_ref().is_some_and(Outlet::is_standard_output) {
            |text| {
                console::note(text);
                Ok(())
            }
        } else {
            |text| console::print(text)
        }
    }

    fn write(&mut self, name: &Path, Output { text, finding, lacks_author }: Output) -> Result<Finding, Error> {
        self.outlet.as_mut().expect("there is an export only for an outlet").put(name, &text)?;
        if lacks_author {
            console::note(format!("{} names no author; --author gives one.", name.display()));
        }
        Ok(finding)
    }

    /// The only packing gets a page. `admit` may refuse it before anything is written.
    pub fn one(mut self, item: Item, admit: impl Fn(Summary) -> Result<u8, Error>) -> Result<u8, Error> {
        let (print, judged) = (self.printer(), self.judge(item));
        let label = judged.label();
        let Outcome { finding: Finding { mut answer, page, .. }, concerns_first, export } = judged.outcome?;
        let status = admit(Summary { status: answer.status, concerns_first })?;
        let mut page = format!("{label}: {page}");
        if let Some((output, name)) = export.zip(judged.output) {
            let written = self.write(&name, output?)?;
            page += &format!("\n\nWrote {}: {}", name.display(), written.page);
            answer.output = Some(Box::new(written.answer));
        }
        self.outlet.map(Outlet::finish).transpose()?;
        answer.file = label;
        print(&if self.is_json { answer.line() } else { page })?;
        Ok(status)
    }

    /// Each gets a row, and so does its export.
    pub fn several<'a>(mut self, items: impl Iterator<Item = Item<'a>>, table: &Table) -> Result<Summary, Error> {
        self.outlet.as_ref().map(Outlet::expect_several).transpose()?;
        if !self.is_json {
            self.printer()(&table.heading())?;
        }
        let mut summary = Summary { status: 0, concerns_first: false };
        let mut items = items.peekable();
        while items.peek().is_some() {
            let (mut share, mut points) = (Vec::new(), 0);
            while points < POINTS_AT_ONCE
                && let Some(item) = items.next()
            {
                points += item.packing.as_ref().map_or(1, |imported| imported.centres.len());
                share.push(item);
            }
            let judged: Vec<_> = share.into_par_iter().map(|item| self.judge(item)).collect();
            for judged in judged {
                summary.concerns_first |= judged.outcome.as_ref().is_ok_and(|outcome| outcome.concerns_first);
                summary.status = summary.status.max(self.deliver(judged, table)?);
            }
        }
        self.outlet.map(Outlet::finish).transpose()?;
        Ok(summary)
    }

    /// Returns the packing's status. An error ends the batch.
    fn deliver(&mut self, judged: Judged, table: &Table) -> Result<u8, Error> {
        let label = judged.label();
        let Judged { file, position, output, outcome } = judged;
        let (mut answer, row, export) = match outcome {
            Ok(Outcome { finding, export, .. }) => (finding.answer, finding.row, export),
            Err(error) => {
                console::fail(&error);
                (Answer::of_error(&error), Row::unread(), None)
            }
        };
        (answer.file, answer.index) = (file.display().to_string(), position.or(answer.index));
        let mut rows = table.line(&label, &row);
        match export.zip(output).map(|(output, name)| self.write(&name, output?)) {
            Some(Ok(written)) => {
                rows += &format!("\n{}", table.line(Table::WRITTEN, &written.row));
                answer.output = Some(Box::new(written.answer));
            }
            Some(Err(error)) => {
                console::note(format!("error: {label} is not written: {error}"));
                (answer.status, answer.error) = (answer.status.max(error.status()), Some(error.to_string()));
            }
            None => {}
        }
        if answer.output.is_none() {
            self.outlet.as_mut().map(Outlet::skip).transpose()?;
        }
        self.printer()(&if self.is_json { answer.line() } else { rows })?;
        Ok(answer.status)
    }
}
