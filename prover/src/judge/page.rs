//! Lays out judgements for a terminal.

use packing::decimals::{above, below};
use rug::Rational;

use super::fit_sentences::DIGITS;
use super::judgement::Judgement;
use super::sentences::{self, Paragraph};

const WIDTH: usize = 120;
const HEADING_WIDTH: usize = 12;

/// What follows the file's name.
pub fn full(judgement: &Judgement, within: &Rational) -> String {
    let paragraphs = sentences::paragraphs(judgement, within).into_iter().map(|it| wrapped(&it));
    format!("{}\n{}", judgement.verdict(within).name(), paragraphs.collect::<Vec<_>>().join("\n"))
}

/// Of a file that was written, only what is new.
pub fn written(judgement: &Judgement, within: &Rational) -> String {
    let radius = judgement.stated_radius(DIGITS).unwrap_or_default();
    let fit =
        Paragraph { heading: "radius", text: format!("{radius}, in {}.", judgement.fit.largest.region.in_words()) };
    let rest = sentences::paragraphs(judgement, within).into_iter();
    let paragraphs = [fit].into_iter().chain(rest.filter(|it| ["shortfall", "near"].contains(&it.heading)));
    let paragraphs: Vec<_> = paragraphs.map(|it| wrapped(&it)).collect();
    format!("{}\n{}", judgement.verdict(within).name(), paragraphs.join("\n"))
}

fn wrapped(Paragraph { heading, text }: &Paragraph) -> String {
    let (mut page, mut line) = (String::new(), format!("{:HEADING_WIDTH$}", format!("  {heading}")));
    for word in text.split(' ') {
        if line.len() > HEADING_WIDTH && line.len() + 1 + word.len() > WIDTH {
            page += &(std::mem::replace(&mut line, " ".repeat(HEADING_WIDTH)) + "\n");
        }
        line += &format!(" {word}");
    }
    page + &line
}

/// The cells that follow a packing's name in a table.
pub struct Row([String; 6]);

impl Row {
    pub fn of(judgement: &Judgement, within: &Rational) -> Self {
        let Judgement { imported, standard, shortfall, .. } = judgement;
        let gap = shortfall.radius.iter().map(|gap| &gap.hi).fold(&shortfall.distance.hi, Ord::max);
        Self([
            imported.centres.len().to_string(),
            judgement.verdict(within).name().to_owned(),
            judgement.fits().map_or("-", |fits| if fits { "yes" } else { "no" }).to_owned(),
            below(&standard.distance.lo, 15),
            above(gap, 3),
            sentences::remark(judgement),
        ])
    }

    pub fn unread() -> Self {
        Self(["-", "not read", "-", "-", "-", ""].map(str::to_owned))
    }
}

/// A row for each packing.
pub struct Table {
    name_width: usize,
}

impl Table {
    /// The name in the row of an export.
    pub const WRITTEN: &str = " out";

    pub fn new(names: impl Iterator<Item = String>) -> Self {
        Self { name_width: names.map(|name| name.chars().count()).fold("file".len(), usize::max) }
    }

    pub fn line(&self, name: &str, Row([n, verdict, fits, distance, shortfall, remark]): &Row) -> String {
        let width = self.name_width;
        let line = format!("{name:width$}  {n:>7}  {verdict:12}  {fits:4}  {distance:18}  {shortfall:11}  {remark}");
        line.trim_end().into()
    }

    pub fn heading(&self) -> String {
        self.line("file", &Row(["n", "verdict", "fits", "distance", "short by <=", "remarks"].map(str::to_owned)))
    }
}
