//! Lays out judgements for a terminal.

use packing::decimals::{above, below};
use rug::Rational;

use super::judgement::Judgement;
use super::sentences::{self, Paragraph};

const WIDTH: usize = 120;
const HEADING_WIDTH: usize = 12;

pub fn full(name: &str, judgement: &Judgement, within: &Rational) -> String {
    let paragraphs = sentences::paragraphs(judgement, within).into_iter().map(|it| wrapped(&it));
    format!("{name}: {}\n{}", judgement.verdict(within).name(), paragraphs.collect::<Vec<_>>().join("\n"))
}

/// Of a file that was written, only what is new.
pub fn written(name: &str, judgement: &Judgement, within: &Rational) -> String {
    let radius = judgement.stated_radius(sentences::DIGITS).unwrap_or_default();
    let fit = Paragraph { heading: "radius", text: format!("{radius}, in a square of side 1.") };
    let rest = sentences::paragraphs(judgement, within).into_iter();
    let paragraphs = [fit].into_iter().chain(rest.filter(|it| ["shortfall", "near"].contains(&it.heading)));
    let paragraphs: Vec<_> = paragraphs.map(|it| wrapped(&it)).collect();
    format!("\nWrote {name}: {}\n{}", judgement.verdict(within).name(), paragraphs.join("\n"))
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

/// A row for each file.
pub struct Table {
    name_width: usize,
}

impl Table {
    pub fn new(names: impl Iterator<Item = String>) -> Self {
        Self { name_width: names.map(|name| name.chars().count()).fold("file".len(), usize::max) }
    }

    fn line(&self, [name, n, verdict, fits, distance, shortfall, remark]: [&str; 7]) -> String {
        let width = self.name_width;
        let line = format!("{name:width$}  {n:>7}  {verdict:12}  {fits:4}  {distance:18}  {shortfall:11}  {remark}");
        line.trim_end().into()
    }

    pub fn heading(&self) -> String {
        self.line(["file", "n", "verdict", "fits", "distance", "short by <=", "remarks"])
    }

    pub fn row(&self, name: &str, judgement: &Judgement, within: &Rational) -> String {
        let Judgement { imported, shortfall, .. } = judgement;
        let gap = shortfall.radius.iter().map(|gap| &gap.hi).fold(&shortfall.distance.hi, Ord::max);
        self.line([
            name,
            &imported.centres.len().to_string(),
            judgement.verdict(within).name(),
            judgement.fits().map_or("-", |fits| if fits { "yes" } else { "no" }),
            &below(&imported.distance.lo, 15),
            &above(gap, 3),
            &sentences::remark(judgement),
        ])
    }

    pub fn unread(&self, name: &str) -> String {
        self.line([name, "-", "not read", "-", "-", "-", ""])
    }
}
