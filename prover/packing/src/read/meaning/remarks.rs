//! Gives each number of the remarks its meaning, and checks those that count the points or could be one.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use itertools::Itertools;
use lazy_regex::{Lazy, Regex, lazy_regex, regex_is_match};

use super::claim::{Claim, common_radius, extremes, length};
use super::container::Shape;
use super::doubt::{self, Scale, has_room, is_given, is_within};
use super::sense;
use crate::geometry::Point;
use crate::limits::Limit;
use crate::read::error::{Cause, Result};
use crate::read::imported::Imported;
use crate::read::labels::Meaning::{self, *};
use crate::read::labels::{axis, words};
use crate::read::number::{Cell, is_among};
use crate::read::prose::{self, Fact, Form};
use crate::read::records::{Records, Remark};
use crate::read::text::check_line;
use crate::read::units::Unit;
use crate::stated::Overrides;

/// No container takes more numbers than its four corners do.
const MOST_NUMBERS: usize = 8;
/// How displays say that they leave out rows.
static LEFT_OUT: Lazy<Regex> = lazy_regex!(
    r"(?x) [0-9]\ more (\ rows? | \ points | \ items? | \ lines | [\ .)]*$) | omitted\ [0-9] | [0-9]\ shown
      | rows\ (omitted | hidden | not\ shown) | showing\ (top|first) | [Oo]utput\ (is\ |was\ )? truncated
      | Length:\ [0-9]+,\ dtype | ^[^a-z]* (truncated | snip | More | etc | and\ so\ on) [^a-z]*$"
);

#[derive(Default)]
pub struct Statements {
    pub claims: Vec<Claim>,
    /// That of the coordinates.
    pub unit: Option<Unit>,
    /// With its line.
    pub shape: Option<(Shape, usize)>,
    pub notes: Vec<String>,
    /// For each quantity, that which a key such as `radius_unit` gives.
    pub own_units: [Option<Unit>; 3],
    /// A number of points with its line: the right one if the file has it anywhere.
    count: Option<(usize, usize)>,
    seen: HashSet<String>,
}

struct Reader<'a> {
    said: Statements,
    records: &'a Records<'a>,
    packing: &'a Imported,
    overrides: &'a Overrides,
    scale: Scale,
    found: usize,
    /// From the first point to the last.
    lines: RangeInclusive<usize>,
    /// The radii or diameters on these lines, by name. A drawing has one for each circle.
    radii: BTreeMap<String, Vec<Cell<'a>>>,
}

pub fn read(records: &Records, packing: &Imported, overrides: &Overrides) -> Result<Statements> {
    let (scale, found) = (Scale::of(packing), packing.centres.len());
    let (lines, radii) = (packing.names[0].line..=packing.names[found - 1].line, BTreeMap::new());
    let mut reader = Reader { said: Statements::default(), records, packing, overrides, scale, found, lines, radii };
    for remark in &records.remarks {
        match remark {
            Remark::Numbers(label, values) => reader.read_numbers(label, values)?,
            Remark::Comment(label, text) => drop(reader.read_text(label, *text)?),
            Remark::Text(text) => {
                let unexplained = reader.read_text("", *text)?;
                reader.doubt_point(*text, || unexplained.iter().any(|pair| is_within(pair, &packing.extent, 1.0)))?;
            }
        }
    }
    for radii in reader.radii.values().filter(|radii| radii.len() >= found) {
        common_radius(radii)?;
    }
    let wrong = reader.said.count.filter(|&(stated, _)| stated != found && overrides.n.is_none());
    wrong.map_or(Ok(reader.said), |(stated, line)| Err(Cause::WrongCount { stated, found }.at(line)))
}

impl<'a> Reader<'a> {
    fn doubt_point(&self, Cell { line, text }: Cell, is_point: impl FnOnce() -> bool) -> Result<()> {
        let cause = || Cause::PointInText { text: text.split_whitespace().join(" "), found: self.found };
        if self.overrides.n.is_none() && is_point() { Err(cause().at(line)) } else { Ok(()) }
    }

    fn read_numbers(&mut self, label: &str, values: &[Cell]) -> Result<()> {
        let is_off_level = |cell: &&Cell| cell.number().ok() != values[0].number().ok();
        if let Some(odd) = axis(label).filter(|&axis| axis == 2).and_then(|_| values.iter().find(is_off_level)) {
            return Err(Cause::ThirdDimension.at(odd.line));
        }
        self.read_words(label, Cell { text: "", ..values[0] })?;
        let meaning = self.take(&Fact::new(label, values.into()))?;
        // Whole numbers in pairs are more likely those of circles.
        let is_pairs = meaning == Unknown && values.len().is_multiple_of(2) && values.len() < self.found;
        let has_room = || pairs(&values[..2]).any(|pair| has_room(&pair, &self.packing.centres, 0.5));
        let is_point = || is_pairs && values[..2].iter().any(|it| it.natural().is_none()) && has_room();
        self.doubt_point(Cell { text: label, ..values[0] }, is_point)
    }

    /// Returns the pairs of numbers that it does not explain.
    fn read_text(&mut self, label: &str, text: Cell<'a>) -> Result<Vec<Point>> {
        check_line(text)?;
        if self.overrides.n.is_none() && label.is_empty() && (text.is_ellipsis() || LEFT_OUT.is_match(text.text)) {
            return Err(Cause::CutShort.at(text.line));
        }
        self.read_words(label, text)?;
        let mut unexplained = Vec::new();
        for fact in prose::facts(label, text, self.records.has_decimal_commas) {
            match self.take(&fact)? {
                NoLength | Unknown | Unclear(_) => unexplained.extend(pairs(&fact.values)),
                Radius | Diameter if label.is_empty() && self.lines.contains(&text.line) => {
                    self.radii.entry(fact.name).or_default().push(fact.values[0]);
                }
                _ => {}
            }
        }
        Ok(unexplained)
    }

    /// Takes the shape of the container and the unit, if the text names them.
    fn read_words(&mut self, label: &str, Cell { line, text }: Cell) -> Result<()> {
        let (is_container, words) = (label.ends_with("container"), [words(label), words(text)].concat());
        let is_known = text.is_empty() || regex_is_match!(r"(?i-u)square|box|null|none|true|false|^[\[0-9]", text);
        match Shape::named(&words).or((is_container && !is_known).then(|| Shape::Other(text.into()))) {
            Some(Shape::Other(_)) if self.overrides.side.is_some() || self.overrides.container.is_some() => {}
            Some(Shape::Other(name)) => return Err(Cause::OtherShape(name).at(line)),
            Some(Shape::UnitSquare) => self.read_numbers("side", &[Cell { line, text: "1" }])?,
            shape => self.said.shape = shape.map(|shape| (shape, line)).or(self.said.shape.take()),
        }
        // As in `units: mm`, `all in inches`, or a row of units below the header.
        let is_row = words.len() > 1 && words.iter().all(|word| Unit::named(word).is_some());
        let is_named = |k: usize| k > 0 && is_among(&words[k - 1], "unit units in") && !text.is_empty();
        let is_word = |k: usize| is_among(&words[k], "in m") && k + 1 < words.len();
        // As in `units: {radius: cm}`.
        let is_keyed = |k: usize| k > 1 && is_among(&words[k - 2], "unit units") && words[k] == text;
        for k in (0..words.len()).filter(|&k| is_row || is_keyed(k) || is_named(k) && !is_word(k)) {
            let Some(unit) = Unit::named(&words[k]) else { continue };
            let owner = words.get(k.wrapping_sub(if is_keyed(k) { 1 } else { 2 }));
            if let Some(quantity) = owner.and_then(|word| Meaning::of(word).quantity()) {
                self.said.own_units[quantity as usize] = Some(unit);
            } else if let Some(other) = self.said.unit.replace(unit).filter(|&other| other != unit) {
                return Err(Cause::TwoUnits(other.symbol, unit.symbol).at(line));
            }
        }
        Ok(())
    }

    fn take(&mut self, fact @ Fact { label, values, unit, .. }: &Fact) -> Result<Meaning> {
        let numbers = values.iter().take(MOST_NUMBERS).map(|cell| cell.text);
        let (line, text) = (values[0].line, label.split_whitespace().tail(3).chain(numbers).join(" "));
        if self.overrides.ignore.iter().any(|name| name.eq_ignore_ascii_case(doubt::name(label, &text))) {
            return Ok(NoPoint);
        } else if let Some(stated) = sense::count(fact, &self.records.table) {
            self.said.count = self.said.count.filter(|_| stated != self.found).or(Some((stated, line)));
            return Ok(Count);
        }
        let meaning = sense::meaning(fact, self.found);
        let is_grouped = values[0].could_be_thousands() && self.packing.extent.side() > 100;
        let is_series = values.len() == self.found && values.iter().map(|cell| cell.text).all_equal();
        let lengths = match meaning {
            NoPoint | NoLength | Count => return Ok(meaning),
            Unclear(_) if fact.form == Form::Formula => Ok(Vec::new()),
            Unknown | Unclear(_) => Ok(extremes(values.iter().flat_map(length).filter(|length| length.value != 0))),
            _ if is_grouped => Err(Cause::AmbiguousComma(values[0].text.into()).at(line)),
            Radius | Diameter => common_radius(values),
            _ => values.iter().take(if is_series { 1 } else { MOST_NUMBERS + 1 }).map(length).collect(),
        };
        // What the user gives in its place need not be understood.
        let is_replaced = meaning.quantity().is_some_and(|quantity| is_given(quantity, self.overrides));
        if is_replaced && lengths.is_err() && values.len() == 1 {
            return Ok(meaning);
        }
        let claim =
            Claim { meaning, label: label.clone(), values: lengths?, count: values.len(), unit: *unit, text, line };
        let matters = meaning != Unknown || unit.is_some() || !self.scale.suspects(&claim).is_empty();
        if matters && self.said.seen.insert(format!("{} {meaning:?} {unit:?}", claim.text)) {
            self.said.claims.push(claim);
            Limit::StatedLengths.check(self.said.claims.len())?;
        }
        Ok(meaning)
    }
}

fn pairs(cells: &[Cell]) -> impl Iterator<Item = Point> {
    cells.windows(2).filter_map(|pair| Some([pair[0].number().ok()?, pair[1].number().ok()?]))
}
