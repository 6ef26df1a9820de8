//! Collects what a file says of its radius and its container, wherever it says so.

use rug::Rational;

use super::error::{Cause, ImportError};
use super::labels::Meaning;
use super::number::Cell;
use crate::decimals::shown;
use crate::geometry::{Extent, Point, root};
use crate::limits::Limit;
use crate::stated::{Container, Dimensions, Length};

/// Radii that differ by less than one part in this many are one radius, rounded differently.
const RADIUS_TOLERANCE: u32 = 1_000_000;
/// No length or square takes more numbers than the four corners do.
const MOST_NUMBERS: usize = 8;
/// Any further notes are only counted.
const MOST_NOTES: usize = 20;

pub struct Stated {
    pub radius: Option<Length>,
    pub container: Option<Container>,
    pub distances: Vec<Length>,
}

#[derive(Default)]
pub struct Statements {
    /// The number of points.
    n: usize,
    radii: Vec<Length>,
    sides: Vec<Length>,
    distances: Vec<Length>,
    /// Numbers beside the count, which only their size explains.
    unlabelled: Vec<Length>,
    /// For each axis, what is known of the container.
    lengths: [Option<Length>; 2],
    lows: [Option<Length>; 2],
    highs: [Option<Length>; 2],
    centre: Option<Point>,
    /// Where the file speaks of a rectangle, which only equal sides make a square.
    rectangle_line: Option<usize>,
    notes: Vec<String>,
    further_notes: usize,
}

impl Length {
    fn exact(value: Rational, line: usize) -> Self {
        Self { value, line, printed: None }
    }

    fn of(cell: &Cell) -> Result<Self, ImportError> {
        Ok(Self { value: cell.number()?, line: cell.line, printed: cell.printed() })
    }

    /// Whether this only repeats a longer figure.
    fn abbreviates(&self, other: &Self) -> bool {
        let (Some(short), Some(long)) = (self.printed, other.printed) else { return false };
        short.unit() > long.unit() && Rational::from(&self.value - &other.value).abs() < short.unit()
    }
}

impl Statements {
    pub fn new(n: usize) -> Self {
        Self { n, ..Self::default() }
    }

    /// Takes the values, of which there is at least one, that a label introduces.
    pub fn take(&mut self, meaning: Meaning, label: &str, cells: &[Cell]) -> Result<(), ImportError> {
        let line = cells[0].line;
        let quoted =
            || cells.iter().take(MOST_NUMBERS).fold(label.trim().to_owned(), |text, cell| text + " " + cell.text);
        let lengths = || {
            let lengths = cells.iter().take(MOST_NUMBERS + 1).map(Length::of).collect::<Result<Vec<_>, _>>();
            lengths.map_err(|_| Cause::UnknownContainer(quoted()).at(line))
        };
        match (meaning, cells) {
            (Meaning::Other, _) => {}
            (Meaning::Radius | Meaning::Diameter, _) => {
                let mut radius = common_radius(cells)?;
                if cells.iter().any(|cell| cell.text != cells[0].text && cell.number().as_ref() != Ok(&radius.value)) {
                    self.note("The radii differ in their last digits; took the largest.".into());
                }
                radius.value /= if meaning == Meaning::Diameter { 2 } else { 1 };
                add(&mut self.radii, [radius]);
            }
            (Meaning::Distance, _) => add(&mut self.distances, Length::of(&cells[0])),
            (Meaning::RoundContainer, _) => return Err(Cause::NotASquare(quoted()).at(line)),
            (Meaning::Size, [count] | [count, _]) if count.natural() == Some(self.n) && !are_equal(cells) => {}
            (Meaning::HalfSide, [_]) => {
                add(&mut self.sides, lengths()?.into_iter().map(|half| Length { value: half.value * 2, ..half }));
            }
            (Meaning::Length(axis), [_]) => self.lengths[axis] = lengths()?.pop(),
            (Meaning::Range(axis), [_, _]) => {
                let mut ends = lengths()?;
                (self.highs[axis], self.lows[axis]) = (ends.pop(), ends.pop());
            }
            (Meaning::Limit { axis, is_high: false }, [_]) => self.lows[axis] = lengths()?.pop(),
            (Meaning::Limit { axis, is_high: true }, [_]) => self.highs[axis] = lengths()?.pop(),
            (Meaning::Side | Meaning::Size | Meaning::Container, [_]) => add(&mut self.sides, lengths()?),
            (Meaning::Side | Meaning::Size | Meaning::Container | Meaning::Bounds, _) => {
                self.take_frame(meaning, &lengths()?).ok_or_else(|| Cause::UnknownContainer(quoted()).at(line))?;
            }
            _ => return Err(Cause::UnknownContainer(quoted()).at(line)),
        }
        self.check_count()
    }

    fn check_count(&self) -> Result<(), ImportError> {
        let count = self.radii.len() + self.sides.len() + self.distances.len() + self.unlabelled.len();
        Ok(Limit::StatedLengths.check(count)?)
    }

    fn note(&mut self, sentence: String) {
        if self.notes.len() < MOST_NOTES {
            self.notes.push(sentence);
        } else {
            self.further_notes += 1;
        }
    }

    /// Two lengths, one range for both axes, two ranges, two corners or four.
    fn take_frame(&mut self, meaning: Meaning, values: &[Length]) -> Option<()> {
        let span = |low: usize, high: usize| Rational::from(&values[high].value - &values[low].value);
        let extreme = |axis: usize, sign: i32| (axis..8).step_by(2).max_by_key(|&k| values[k].value.clone() * sign);
        let [lows, highs] = match values {
            [width, height] if meaning != Meaning::Bounds && width.value > 0 => {
                self.lengths = [Some(width.clone()), Some(height.clone())];
                return Some(());
            }
            [_, _] => [[0, 0], [1, 1]],
            [_, _, _, _] if span(0, 2) > 0 && span(0, 2) == span(1, 3) || span(0, 1) <= 0 => [[0, 1], [2, 3]],
            [_, _, _, _] => [[0, 2], [1, 3]],
            [_, _, _, _, _, _, _, _] => {
                let ends = [[extreme(0, -1)?, extreme(1, -1)?], [extreme(0, 1)?, extreme(1, 1)?]];
                (0..8).all(|k| ends.iter().any(|end| span(end[k % 2], k).is_zero())).then_some(ends)?
            }
            _ => return None,
        };
        [self.lows, self.highs] = [lows, highs].map(|positions| positions.map(|k| Some(values[k].clone())));
        Some(())
    }

    pub fn take_unlabelled(&mut self, cell: &Cell) -> Result<(), ImportError> {
        add(&mut self.unlabelled, [Length::of(cell)?]);
        self.check_count()
    }

    pub fn pass_over_unnamed(&mut self, cell: &Cell) {
        self.note(format!("The {} on line {} has no name, and is not checked.", cell.text, cell.line));
    }

    pub fn take_unit_square(&mut self, line: usize) {
        add(&mut self.sides, [Length::exact(1.into(), line)]);
    }

    pub fn take_centre(&mut self, centre: Point) {
        self.centre = Some(centre);
    }

    pub fn take_rectangle(&mut self, line: usize) {
        self.rectangle_line = Some(line);
    }

    pub fn pass_over(&mut self, label: &str, cell: &Cell) {
        self.note(format!("The `{label}` on line {} is no plain number, and is not checked.", cell.line));
    }

    /// Every statement must be true, so the largest radius and the smallest side count.
    pub fn conclude(
        mut self,
        extent: &Extent,
        squared_distance: &Rational,
        notes: &mut Vec<String>,
    ) -> Result<Stated, ImportError> {
        self.explain_unlabelled(extent, &root(squared_distance).lo);
        self.join_axes()?;
        if let Some(side) = self.sides.iter().find(|side| side.value <= 0) {
            return Err(Cause::UnknownContainer(format!("side {}", shown(&side.value))).at(side.line));
        }
        notes.append(&mut self.notes);
        if self.further_notes > 0 {
            notes.push(format!("Further notes of these kinds: {}.", self.further_notes));
        }

        let radius = in_order(self.radii, "radii", "largest", notes).pop();
        let container = in_order(self.sides, "sides", "smallest", notes).into_iter().next().map(|side| {
            let low = |axis: usize| match (&self.lows[axis], &self.highs[axis], &self.centre) {
                (Some(low), ..) => Some(low.value.clone()),
                (_, Some(high), _) => Some(Rational::from(&high.value - &side.value)),
                (.., centre) => centre.as_ref().map(|centre| &centre[axis] - side.value.clone() / 2),
            };
            Container { corner: low(0).zip(low(1)).map(Point::from), dimensions: Dimensions::Square(Some(side)) }
        });
        Ok(Stated { radius, container, distances: self.distances })
    }

    fn explain_unlabelled(&mut self, extent: &Extent, distance: &Rational) {
        for length in std::mem::take(&mut self.unlabelled) {
            let is_stated_radius = self.radii.iter().any(|radius| radius.value == length.value);
            if length.value >= extent.side() || length.value > distance.clone() * 3 / 2 && !is_stated_radius {
                self.sides.push(length);
            } else if length.value > 0 && length.value < distance.clone() * 3 / 4 || is_stated_radius {
                self.radii.push(length);
            } else {
                self.distances.push(length);
            }
        }
    }

    /// Turns what is said of each axis into a side.
    fn join_axes(&mut self) -> Result<(), ImportError> {
        let along = |axis: usize| {
            let between = self.lows[axis].as_ref().zip(self.highs[axis].clone());
            let between = between.map(|(low, high)| Length { value: high.value - &low.value, ..high });
            between.or(self.lengths[axis].clone())
        };
        match ([along(0), along(1)], self.rectangle_line) {
            ([Some(width), Some(height)], _) if width.value != height.value => {
                Err(Cause::NotASquare(format!("{} by {}", shown(&width.value), shown(&height.value))).at(width.line))
            }
            ([None, _] | [_, None], Some(line)) => Err(Cause::NotASquare("rectangle".into()).at(line)),
            (lengths, _) => {
                self.sides.extend(lengths.into_iter().flatten());
                Ok(())
            }
        }
    }
}

/// A length that only repeats the last, as one on every row does, is not kept.
fn add(lengths: &mut Vec<Length>, new: impl IntoIterator<Item = Length>) {
    for length in new {
        if lengths.last().is_none_or(|last| last.value != length.value || last.printed != length.printed) {
            lengths.push(length);
        }
    }
}

fn are_equal(cells: &[Cell]) -> bool {
    matches!(cells, [a, b] if a.text == b.text)
}

/// From the least, without those that abbreviate another.
fn in_order(mut lengths: Vec<Length>, name: &str, taken: &str, notes: &mut Vec<String>) -> Vec<Length> {
    if let Some(finest) = lengths.iter().max_by_key(|length| length.printed).cloned() {
        lengths.retain(|length| !length.abbreviates(&finest));
    }
    lengths.sort_by(|a, b| a.value.cmp(&b.value));
    lengths.dedup_by(|later, earlier| later.value == earlier.value);
    if let [least, .., greatest] = &lengths[..] {
        notes.push(format!("Lines {} and {} state different {name}; took the {taken}.", least.line, greatest.line));
    }
    lengths
}

/// The largest of one or more radii, which may differ only by rounding.
pub fn common_radius(cells: &[Cell]) -> Result<Length, ImportError> {
    let usual = commonest(cells);
    let radius = Length::of(usual)?;
    if radius.value <= 0 {
        return Err(Cause::RadiusNotPositive(usual.text.into()).at(usual.line));
    }
    let tolerance = radius.value.clone() / RADIUS_TOLERANCE;
    let allowed = radius.value.clone() - &tolerance..=tolerance + &radius.value;
    let mut largest = radius;
    for cell in cells.iter().filter(|cell| cell.text != usual.text) {
        let other = Length::of(cell)?;
        if !allowed.contains(&other.value) {
            return Err(Cause::UnequalRadii { found: cell.text.into(), usual: usual.text.into() }.at(cell.line));
        }
        if other.value > largest.value {
            largest = other;
        }
    }
    Ok(largest)
}

/// The first cell with the text that most cells have, or the first of all if no text has a majority.
pub fn commonest<'a, 'b>(cells: &'a [Cell<'b>]) -> &'a Cell<'b> {
    // Boyer and Moore's vote.
    let (leader, _) = cells.iter().fold(("", 0), |(leader, lead), cell| match lead {
        0 => (cell.text, 1),
        _ => (leader, if cell.text == leader { lead + 1 } else { lead - 1 }),
    });
    let mut votes = cells.iter().filter(|cell| cell.text == leader);
    let has_majority = 2 * votes.clone().count() > cells.len();
    votes.next().filter(|_| has_majority).unwrap_or(&cells[0])
}
