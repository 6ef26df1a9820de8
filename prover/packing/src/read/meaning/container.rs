//! Puts together what a file says of its container.

use itertools::Itertools;
use rug::Rational;

use super::claim::{Claim, in_order};
use crate::geometry::{Extent, Point};
use crate::read::error::{Cause, Result};
use crate::read::labels::{Part, Place};
use crate::read::number::is_among;
use crate::stated::{Container, Dimensions, Length};

const OTHER_SHAPES: &str = "circle circular disk disc round hexagon hexagonal pentagon polygon ellipse semicircle \
    quadrant sphere cube torus";
/// What may stand between `in` or `container` and the shape.
const ADJECTIVES: &str = "is a an the type shape kind name problem title unit larger equilateral regular x by mm cm";
/// As in `the circle packing contest`, or `in a triangular lattice`.
const ARRANGEMENTS: &str = "packing packings lattice grid pattern arrangement array layout inequality";

pub enum Shape {
    UnitSquare,
    Rectangle,
    Triangle,
    Other(String),
}

impl Shape {
    /// Finds phrases such as `in a circle`, `container: triangle` and `in the unit square`.
    pub fn named(words: &[String]) -> Option<Self> {
        (0..words.len()).find_map(|k| {
            let [previous, word, next] = [k.wrapping_sub(1), k, k + 1].map(|k| words.get(k).map_or("", String::as_str));
            let before = words[..k].iter().rev().take(6).find(|word| !is_among(word, ADJECTIVES)).map_or("", |it| it);
            let is_inside = is_among(before, "in into inside") && before != previous;
            let is_named = is_among(before, "container domain region") || is_among(next, "container domain sheet");
            match word {
                _ if is_among(next, ARRANGEMENTS) => None,
                "square" if previous == "unit" && (is_named || is_inside || next == "true") => Some(Self::UnitSquare),
                "rectangle" | "rectangular" if is_named || is_inside => Some(Self::Rectangle),
                "triangle" if is_among(previous, "right isosceles") => Some(Self::Other(format!("{previous} {word}"))),
                "triangle" if before.is_empty() || previous == "in" || next == "side" => Some(Self::Triangle),
                "triangle" | "triangular" if is_named || is_inside => Some(Self::Triangle),
                _ if !is_among(word, OTHER_SHAPES) => None,
                // A `shape` that is round is that of the circles.
                _ if previous == "shape" && !is_among(word, "circle disk disc") => Some(Self::Other(word.into())),
                _ => (is_named || is_inside && previous != "the").then(|| Self::Other(word.into())),
            }
        })
    }
}

#[derive(Default)]
pub struct Frame {
    /// With its line.
    shape: Option<(Shape, usize)>,
    sides: Vec<Length>,
    /// A length that does not say along which axis it lies.
    length: Option<Length>,
    /// For each axis.
    lengths: [Option<Length>; 2],
    /// For each axis, by [`Place`].
    places: [[Option<Length>; 3]; 2],
}

impl Frame {
    pub fn new(shape: Option<(Shape, usize)>) -> Self {
        Self { shape, ..Self::default() }
    }

    pub fn take(&mut self, part: Part, Claim { values, text, line, .. }: &Claim) -> Result<()> {
        let unknown = || Cause::UnknownContainer(text.clone()).at(*line);
        let own = |k: usize| values.get(k).or(values.first()).cloned();
        match (part, values.len()) {
            (Part::Radius, _) => return Err(Cause::OtherShape(text.clone()).at(*line)),
            (Part::Turn, 1) if values[0].value == 0 => {}
            (Part::Along(axis), 1) => self.lengths[axis] = own(0),
            (Part::Range(axis), 1) => self.places[axis][Place::Low as usize] = own(0),
            (Part::Range(axis), 2) => self.places[axis] = [own(0), None, own(1)],
            (Part::At(place, Some(axis)), 1) => self.places[axis][place as usize] = own(0),
            (Part::At(place, None), 1 | 2) => (0..2).for_each(|axis| self.places[axis][place as usize] = own(axis)),
            (Part::Length, 1) => self.sides.extend(self.length.replace(values[0].clone())),
            (Part::Side, 1) => self.sides.extend(own(0)),
            (Part::Side | Part::Length, 2) if values[0].value > 0 => self.lengths = [own(0), own(1)],
            (Part::Side | Part::Corners, _) => self.take_corners(values).ok_or_else(unknown)?,
            _ => return Err(unknown()),
        }
        Ok(())
    }

    /// One range for both axes, two ranges, or two, three or four corners.
    fn take_corners(&mut self, values: &[Length]) -> Option<()> {
        let span = |low: usize, high: usize| Rational::from(&values[high].value - &values[low].value);
        let along = |axis: usize| (axis..values.len()).step_by(2);
        let ends = |axis| along(axis).minmax_by_key(|&k| &values[k].value).into_option();
        let axes @ [(left, right), (bottom, top)] = match values.len() {
            2 => [(0, 1), (0, 1)],
            4 if span(1, 2) < 0 => [(0, 1), (2, 3)],
            4 => [(0, 2), (1, 3)],
            6 | 8 => [ends(0)?, ends(1)?],
            _ => return None,
        };
        let on_side = |axis, end| along(axis).filter(|&k| span(end, k).is_zero()).count() == 2;
        // A triangle's height is irrational, so its apex can only be near its place.
        let width = span(left, right).to_f64();
        let is_near = |from, to, share: f64| (span(from, to).to_f64() / width - share).abs() < 1e-3;
        if values.len() == 6 {
            (on_side(1, bottom) && is_near(bottom, top, 0.866) && is_near(left, top - 1, 0.5)).then_some(())?;
            self.shape = Some((Shape::Triangle, values[0].line));
        } else if values.len() == 8 {
            (on_side(0, left) && on_side(0, right) && on_side(1, bottom) && on_side(1, top)).then_some(())?;
        }
        self.places = axes.map(|(low, high)| [Some(values[low].clone()), None, Some(values[high].clone())]);
        Some(())
    }

    /// Whether the file has a width, a height or a length, and nothing to say that the container is as long across.
    pub fn has_one_length(&self) -> bool {
        self.sides.is_empty() && self.lengths.iter().chain([&self.length]).flatten().count() == 1
    }

    pub fn conclude(mut self, extent: &Extent, notes: &mut Vec<String>) -> Result<Option<Container>> {
        let [width, height] = [0, 1].map(|axis| match self.places[axis].clone() {
            [Some(low), _, Some(high)] => Some(Length { value: high.value - low.value, ..high }),
            _ => self.lengths[axis].take(),
        });
        let is_wide = extent.high[0].clone() - &extent.low[0] == extent.side();
        let [width, height] = match (width, self.length) {
            // The longer lies where the points spread farther, and a height beside both is a thickness.
            (Some(width), Some(length)) if (length.value >= width.value) == is_wide => [Some(length), Some(width)],
            (Some(width), Some(length)) => [Some(width), Some(length)],
            (width, length) => [width.or(length), height],
        };
        let unknown = |what: &str, line| Err(Cause::UnknownContainer(what.into()).at(line));
        if let Some(bad) = self.sides.iter().chain(&width).chain(&height).find(|length| length.value <= 0) {
            return unknown(&format!("side {}", bad.value), bad.line);
        }
        let is_unsized = self.sides.is_empty();
        let side = |other| {
            self.sides.extend(other);
            in_order(self.sides, "sides", "smallest", notes).into_iter().next()
        };
        let dimensions = match (self.shape, width, height) {
            (Some((Shape::Triangle, line)), None, Some(_)) if is_unsized => return unknown("triangle", line),
            (Some((Shape::Triangle, _)), width, _) => Dimensions::Triangle(side(width)),
            (_, Some(width), Some(height)) if width.value != height.value => Dimensions::Rectangle([width, height]),
            (Some((_, line)), None, _) | (Some((_, line)), _, None) => return unknown("rectangle", line),
            (_, width, height) => Dimensions::Square(side(width.or(height))),
        };
        let lengths = match &dimensions {
            Dimensions::Square(None) => return Ok(None),
            Dimensions::Square(side) => [side.as_ref(); 2],
            Dimensions::Triangle(side) => [side.as_ref(), None],
            Dimensions::Rectangle(lengths) => lengths.each_ref().map(Some),
        };
        let low = |axis: usize| match &self.places[axis] {
            [Some(low), ..] => Some(low.value.clone()),
            [.., Some(high)] => Some(high.value.clone() - &lengths[axis]?.value),
            [_, middle, _] => Some(&middle.as_ref()?.value - lengths[axis]?.value.clone() / 2),
        };
        Ok(Some(Container { corner: low(0).zip(low(1)).map(Point::from), dimensions }))
    }
}
