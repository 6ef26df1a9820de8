//! `certtool judge`.

use std::path::{Path, PathBuf};

use checker::Container;
use clap::{Args, value_parser};
use packing::setting::Setting;
use packing::{Imported, Overrides, parse_number};
use rug::Rational;

use crate::Error;
use crate::console;
use crate::files::certificate::{self, Stream};
use crate::files::check_meter;
use crate::judge::bound::Bound;
use crate::judge::export::{Export, Exporter};
use crate::judge::input::import;
use crate::judge::json::Answer;
use crate::judge::judgement::Judgement;
use crate::judge::optima::{self, Optimum};
use crate::judge::page::{self, Table};
use crate::judge::repair::MAX_POLISHED;

const MAX_DIGITS: u16 = 1000;

const AFTER_HELP: &str = "\
Examples:
  certtool judge mine.csv
  certtool judge results/*.txt --json
  certtool judge mine.csv --polish -o csq28.pck --author 'A. Name'

Exit status, the greatest of any file:
  0  the file is read, and nothing that it states is false
  1  it does not fit, by however little
  2  bad usage, or a file cannot be read or written
  3  a file cannot be understood, or the certificate does not verify";

#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// Packings of 2 to 1,000,000 circles, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print one JSON object for each file, each on a line
    #[arg(long)]
    json: bool,
    /// The number of circles, which settles a file that could be read in two ways
    #[arg(short, long)]
    n: Option<usize>,
    /// Hold the circles to this radius, in the file's units
    #[arg(long, value_name = "R", value_parser = positive, allow_negative_numbers = true)]
    radius: Option<Rational>,
    /// Hold them to a square of this side, in the file's units
    #[arg(long, value_name = "S", value_parser = positive, allow_negative_numbers = true)]
    side: Option<Rational>,
    /// Call a packing optimal if it is provably short by at most this
    #[arg(long, value_name = "GAP", default_value = "1e-9", value_parser = not_negative, allow_hyphen_values = true)]
    within: Rational,
    /// Verify this certificate, and use it in place of the archived one
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Write the packing so that it fits as printed: .csv, .json, .txt (Packomania's table) or .pck
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[arg(long, requires = "output", help = polish_help())]
    polish: bool,
    /// Write D decimal places
    #[arg(long, value_name = "D", requires = "output", default_value_t = 30)]
    #[arg(value_parser = value_parser!(u16).range(1..=i64::from(MAX_DIGITS)))]
    digits: u16,
    /// The second line of a .pck file [default: that of the input]
    #[arg(long, value_name = "NAMES", requires = "output")]
    author: Option<String>,
}

fn polish_help() -> String {
    format!("Write the nearest local optimum, for up to {MAX_POLISHED} circles")
}

fn not_negative(text: &str) -> Result<Rational, String> {
    let value = parse_number(text).map_err(|cause| cause.to_string())?;
    if value.is_negative() { Err("it must not be negative".into()) } else { Ok(value) }
}

pub fn positive(text: &str) -> Result<Rational, String> {
    let value = parse_number(text).map_err(|cause| cause.to_string())?;
    if value.is_positive() { Ok(value) } else { Err("it must be positive".into()) }
}

impl Arguments {
    /// Returns the exit status, which is the greatest of any file.
    pub fn run(&self) -> Result<u8, Error> {
        let export = self.export()?;
        let inputs = self.files.iter().chain(&self.certificate);
        let exporter = export.as_ref().map(|export| Exporter::claim(export, inputs)).transpose()?;
        let given = self.certificate.as_deref().map(verify).transpose()?;
        let bench = Bench {
            arguments: self,
            overrides: Overrides {
                n: self.n,
                radius: self.radius.clone(),
                side: self.side.clone(),
                ..Overrides::default()
            },
            optima: given.into_iter().chain(optima::archived()).collect(),
        };
        match &self.files[..] {
            [file] => bench.judge_one(file, exporter).inspect_err(|error| {
                if self.json {
                    // The error that is returned matters more than one in printing it.
                    let _ = console::print(Answer::of_error(name(file), error).line());
                }
            }),
            files => bench.judge_several(files),
        }
    }

    fn export(&self) -> Result<Option<Export>, Error> {
        let Some(path) = self.output.clone() else { return Ok(None) };
        if self.files.len() > 1 {
            return Err(Error::usage("-o writes one packing; give one file"));
        }
        Ok(Some(Export { path, polish: self.polish, digits: self.digits, author: self.author.clone() }))
    }
}

struct Bench<'a> {
    arguments: &'a Arguments,
    overrides: Overrides,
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
        let (path, given) = (self.arguments.certificate.as_ref()?, &self.optima[0]);
        let bears_on = |&n: &usize| n == given.n || n > given.n && self.optima.iter().all(|optimum| optimum.n != n);
        (!counts.iter().any(bears_on))
            .then(|| format!("{} is for n = {}, and no packing here has that many points", path.display(), given.n))
    }

    fn judge_one(&self, file: &Path, exporter: Option<Exporter>) -> Result<u8, Error> {
        let Arguments { within, json, .. } = self.arguments;
        let imported = import(file, self.overrides.n)?;
        if let Some(reason) = self.unused_certificate(&[imported.centres.len()]) {
            return Err(Error::usage(reason));
        }
        let judgement = self.judge(&imported, &self.overrides);
        let status = judgement.status();
        let mut answer = Answer::of(name(file), &judgement, within);
        let mut page = page::full(&name(file), &judgement, within);
        if let Some(exporter) = exporter {
            let written = exporter.write(imported)?;
            let judgement = self.judge(&written.imported, &Overrides::default());
            answer.output = Some(Box::new(Answer::of(name(&written.path), &judgement, within)));
            page = [page, page::written(&name(&written.path), &judgement, within)].join("\n");
        }
        console::print(if *json { answer.line() } else { page })?;
        Ok(status)
    }

    fn judge_several(&self, files: &[PathBuf]) -> Result<u8, Error> {
        let Arguments { within, json, .. } = self.arguments;
        let table = Table::new(files.iter().map(|file| name(file)));
        if !json {
            console::print(table.heading())?;
        }
        let (mut status, mut counts) = (0, Vec::new());
        for file in files {
            let line = match import(file, self.overrides.n) {
                Ok(imported) => {
                    let judgement = self.judge(&imported, &self.overrides);
                    status = status.max(judgement.status());
                    counts.push(imported.centres.len());
                    if *json {
                        Answer::of(name(file), &judgement, within).line()
                    } else {
                        table.row(&name(file), &judgement, within)
                    }
                }
                Err(error) => {
                    status = status.max(error.status());
                    console::fail(&error);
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

/// A wrong proof has status 3 here, since 1 says that a packing does not fit.
fn verify(path: &Path) -> Result<Optimum, Error> {
    let bytes = certificate::read_bytes(path)?;
    let refuse = |container: &Container| {
        let container = container.in_words();
        Error::usage(format!("{} is for {container}, and `judge` takes only packings in a square", path.display()))
    };
    // To verify it first could take minutes.
    let stream = Stream::over(path, &bytes);
    stream.iter().try_for_each(Stream::require_optimum)?;
    let stated = stream.and_then(|stream| stream.container());
    if let Some(other) = stated.ok().filter(|container| *container != Container::Square) {
        return Err(refuse(&other));
    }
    let theorem = check_meter::check(&bytes)
        .map_err(|flaw| Error::damaged(path, format!("the certificate does not verify: {flaw}")))?;
    let optimum = Optimum::of(&theorem).ok_or_else(|| refuse(&theorem.container))?;
    Ok(Optimum { file: name(path), ..optimum })
}
