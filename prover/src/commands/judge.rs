//! `certtool judge`.

use std::path::{Path, PathBuf};

use clap::{Args, value_parser};
use packing::write::{Layout, Precision};
use rug::Rational;

use crate::Error;
use crate::commands::packing_options::{PackingOptions, not_negative};
use crate::files::certificate::{self, Stream};
use crate::files::check_meter;
use crate::judge::batch::{Batch, Item, Summary, label};
use crate::judge::bench::Bench;
use crate::judge::export::Export;
use crate::judge::input::import;
use crate::judge::json::Answer;
use crate::judge::optima::{self, Optimum};
use crate::judge::outlet::Outlet;
use crate::judge::page::Table;
use crate::judge::repair::MAX_POLISHED;

const MAX_DIGITS: u16 = 1000;

const AFTER_HELP: &str = "\
Examples:
  certtool judge mine.csv
  certtool judge results/*.txt --json
  certtool judge mine.csv --polish -o csq28.pck --author 'A. Name'
  certtool judge sheet.csv --container 1200x800 --diameter 150 --gap 2
  certtool judge runs.npy --container triangle --polish --floats -o best.jsonl
  certtool judge n28.cert -o - --layout csv

Exit status, the greatest of any packing:
  0  the file is read, and nothing that it states is false
  1  it does not fit, by however little
  2  bad usage, or a file cannot be read or written
  3  a file cannot be understood, or the certificate does not verify";

#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// Packings of 2 to 1,000,000 circles, stacks of them, or certificates; - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print one JSON object for each packing, each on a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    packing: PackingOptions,
    /// Call a packing optimal if it is provably short by at most this
    #[arg(long, value_name = "GAP", default_value = "1e-9", value_parser = not_negative, allow_hyphen_values = true)]
    within: Rational,
    /// Verify this certificate, and use it in place of the archived one
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Of a FILE that is a certificate, take the packing of this class [default: 0]
    #[arg(long, value_name = "K")]
    class: Option<usize>,
    /// Write the packing so that it fits as printed: .csv, .json, .txt (Packomania's table) or .pck.
    /// Several go to a .jsonl file or a FOLDER/. With -, they go to standard output, and the answers to standard error
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// csv, json, jsonl, txt or pck [default: by the name; json for a folder, and jsonl for -]
    #[arg(long, requires = "output", value_parser = layout)]
    layout: Option<Layout>,
    #[arg(long, requires = "output", help = polish_help())]
    polish: bool,
    /// Write D decimal places
    #[arg(long, value_name = "D", requires = "output", default_value_t = 30)]
    #[arg(value_parser = value_parser!(u16).range(1..=i64::from(MAX_DIGITS)))]
    digits: u16,
    /// Write numbers that still fit once they are read as doubles
    #[arg(long, requires = "output", conflicts_with = "digits")]
    floats: bool,
    /// Keep the input's units and origin, and do not scale to a side of 1. A rectangle, a gap or a margin always does
    #[arg(long, requires = "output")]
    keep_units: bool,
    /// The second line of a .pck file [default: that of the input]
    #[arg(long, value_name = "NAMES", requires = "output")]
    author: Option<String>,
}

fn polish_help() -> String {
    format!("Write the nearest local optimum, for up to {MAX_POLISHED} circles")
}

fn layout(name: &str) -> Result<Layout, &'static str> {
    Layout::with_extension(name.trim_start_matches('.')).ok_or("expected csv, json, jsonl, txt or pck")
}

impl Arguments {
    /// Returns the exit status, which is the greatest of any packing.
    pub fn run(&self) -> Result<u8, Error> {
        let inputs = self.files.iter().chain(&self.certificate).collect();
        let outlet = self.output.as_deref().map(|path| Outlet::claim(path, self.layout, inputs)).transpose()?;
        let overrides = self.packing.overrides()?;
        let given = self.certificate.as_deref().map(verify).transpose()?;
        let bench = Bench {
            overrides,
            optima: given.into_iter().chain(optima::archived()).collect(),
            within: self.within.clone(),
            export: outlet.as_ref().map(|outlet| self.export(outlet.layout)),
        };
        let batch = Batch { bench: &bench, outlet, is_json: self.json };
        let admit = |summary| self.status(summary, &bench.optima[0]);

        let mut first = self.items(&self.files[0], &bench);
        if let ([file], [_]) = (&self.files[..], &first[..]) {
            let print = batch.printer();
            return batch.one(first.remove(0), admit).inspect_err(|error| {
                if self.json {
                    let mut answer = Answer::of_error(error);
                    answer.file = label(file, None);
                    // The error that is returned matters more than one in printing it.
                    let _ = print(&answer.line());
                }
            });
        }
        let last_position = first.last().and_then(|item| item.position);
        let table = Table::new(self.files.iter().map(|file| label(file, last_position)));
        let later = self.files[1..].iter().flat_map(|file| self.items(file, &bench));
        admit(batch.several(first.into_iter().chain(later), &table)?)
    }

    fn export(&self, layout: Layout) -> Export {
        let precision = if self.floats { Precision::Doubles } else { Precision::Places(self.digits) };
        Export { layout, polish: self.polish, precision, keeps_units: self.keep_units, author: self.author.clone() }
    }

    fn items<'a>(&self, file: &'a Path, bench: &Bench) -> Vec<Item<'a>> {
        let packings = import(file, &bench.overrides, self.class).unwrap_or_else(|error| vec![Err(error)]);
        let is_stack = packings.len() > 1;
        let item = |(k, packing)| Item { file, position: is_stack.then_some(k), packing };
        packings.into_iter().enumerate().map(item).collect()
    }

    /// A `--certificate` that has no bearing on any packing is an error. It is the `first` of the optima.
    fn status(&self, Summary { status, concerns_first }: Summary, first: &Optimum) -> Result<u8, Error> {
        match &self.certificate {
            Some(path) if !concerns_first && status < 2 => Err(Error::usage(format!(
                "{} is for n = {} in {}, and no packing here is",
                path.display(),
                first.n,
                first.container.in_words()
            ))),
            _ => Ok(status),
        }
    }
}

/// A wrong proof has status 3 here, since 1 says that a packing does not fit.
fn verify(path: &Path) -> Result<Optimum, Error> {
    let bytes = certificate::read_bytes(path)?;
    Stream::over(path, &bytes).iter().try_for_each(Stream::require_optimum)?;
    let theorem = check_meter::check(&bytes)
        .map_err(|flaw| Error::damaged(path, format!("the certificate does not verify: {flaw}")))?;
    Ok(Optimum { file: path.display().to_string(), ..Optimum::of(&theorem) })
}
