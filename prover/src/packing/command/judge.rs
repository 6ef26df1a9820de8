//! `certtool judge`.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use rug::Rational;

use super::export::{Export, Exporter};
use super::page::{self, Table};
use crate::Error;
use crate::console;
use crate::files::check_meter;
use crate::packing::judge::json::Answer;
use crate::packing::judge::{Bound, Judgement, Optimum, Setting, optima};
use crate::packing::{Imported, Overrides, read};

/// A million rows of a thousand characters.
const MAX_BYTES: u64 = 1 << 30;

pub struct Request {
    pub files: Vec<PathBuf>,
    pub overrides: Overrides,
    /// The largest shortfall that is called optimal.
    pub within: Rational,
    pub certificate: Option<PathBuf>,
    pub json: bool,
    pub export: Option<Export>,
}

/// Returns the exit status, which is the greatest of any file.
pub fn run(request: &Request) -> Result<u8, Error> {
    let exporter = request.export.as_ref().map(|export| Exporter::claim(export, request)).transpose()?;
    let given = request.certificate.as_deref().map(verify).transpose();
    let mut optima = Vec::from_iter(given?);
    optima.extend(optima::archived());
    let bench = Bench { request, optima };
    match &request.files[..] {
        [file] => bench.judge_one(file, exporter).inspect_err(|error| {
            if request.json {
                // The error that is returned matters more than one in printing it.
                let _ = console::print(Answer::of_error(name(file), error).line());
            }
        }),
        files => bench.judge_several(files),
    }
}

struct Bench<'a> {
    request: &'a Request,
    /// That of `--certificate` comes first.
    optima: Vec<Optimum>,
}

impl Bench<'_> {
    fn judge<'a>(&'a self, imported: &'a Imported, overrides: &Overrides) -> Judgement<'a> {
        let bound = Bound::best(imported.centres.len(), &self.optima);
        Judgement::against(imported, Setting::of(imported, overrides), bound)
    }

    /// Why `--certificate` has no bearing on these counts of points, if it has none.
    fn unused_certificate(&self, counts: &[usize]) -> Option<String> {
        let (path, given) = (self.request.certificate.as_ref()?, &self.optima[0]);
        let bears_on = |&n: &usize| n == given.n || n > given.n && self.optima.iter().all(|optimum| optimum.n != n);
        (!counts.iter().any(bears_on))
            .then(|| format!("{} is for n = {}, and no packing here has that many points", path.display(), given.n))
    }

    fn judge_one(&self, file: &Path, exporter: Option<Exporter>) -> Result<u8, Error> {
        let Request { overrides, within, json, .. } = self.request;
        let imported = import(file, overrides.n)?;
        if let Some(reason) = self.unused_certificate(&[imported.centres.len()]) {
            return Err(Error::usage(reason));
        }
        let judgement = self.judge(&imported, overrides);
        let written = exporter.map(|exporter| exporter.write(&imported)).transpose()?;
        let output = written.as_ref().map(|it| (name(&it.path), self.judge(&it.imported, &Overrides::default())));
        if *json {
            let mut answer = Answer::of(name(file), &judgement, within);
            answer.output = output.map(|(name, judgement)| Box::new(Answer::of(name, &judgement, within)));
            console::print(answer.line())?;
        } else {
            console::print(page::full(&name(file), &judgement, within))?;
            output.map_or(Ok(()), |(name, judgement)| console::print(page::written(&name, &judgement, within)))?;
        }
        Ok(u8::from(!judgement.fit.holds()))
    }

    fn judge_several(&self, files: &[PathBuf]) -> Result<u8, Error> {
        let Request { overrides, within, json, .. } = self.request;
        let table = Table::new(files.iter().map(|file| name(file)));
        if !json {
            console::print(table.heading())?;
        }
        let (mut status, mut counts) = (0, Vec::new());
        for file in files {
            let line = match import(file, overrides.n) {
                Ok(imported) => {
                    let judgement = self.judge(&imported, overrides);
                    status = status.max(u8::from(!judgement.fit.holds()));
                    counts.push(imported.centres.len());
                    if *json {
                        Answer::of(name(file), &judgement, within).line()
                    } else {
                        table.row(&name(file), &judgement, within)
                    }
                }
                Err(error) => {
                    status = status.max(error.status());
                    error.report();
                    if *json { Answer::of_error(name(file), &error).line() } else { table.unread(&name(file)) }
                }
            };
            console::print(line)?;
        }
        match self.unused_certificate(&counts) {
            Some(reason) if status < 2 => Err(Error::usage(reason)),
            _ => Ok(status),
        }
    }
}

fn name(file: &Path) -> String {
    file.display().to_string()
}

fn import(path: &Path, n: Option<usize>) -> Result<Imported, Error> {
    read(&contents(path)?, n).map_err(|error| Error::damaged(path, error))
}

fn contents(path: &Path) -> Result<Vec<u8>, Error> {
    let unreadable = |error| Error::io("read", path, error);
    let too_large = || Error::damaged(path, "the file is larger than 1 GiB, which is the limit");
    let source: Box<dyn Read> = if path.as_os_str() == "-" {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        if file.metadata().map_err(unreadable)?.len() > MAX_BYTES {
            return Err(too_large());
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    let length = source.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if length as u64 > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// A wrong proof has status 3 here, since 1 says that a packing does not fit.
fn verify(path: &Path) -> Result<Optimum, Error> {
    let theorem = check_meter::check(&contents(path)?)
        .map_err(|flaw| Error::damaged(path, format!("the certificate does not verify: {flaw}")))?;
    Ok(Optimum { file: name(path), ..Optimum::of(&theorem) })
}
