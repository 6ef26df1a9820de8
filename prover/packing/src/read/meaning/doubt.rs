//! Whether numbers that are not understood could change the answer. Their size tells, whatever they are called.

use rug::{Float, Rational};

use super::claim::Claim;
use crate::geometry::{Extent, Point, squared_distance};
use crate::neighbours::closest;
use crate::read::error::{Cause, Quantity, Result};
use crate::read::imported::Imported;
use crate::read::labels::Meaning;
use crate::stated::{Dimensions, Length, Overrides};

/// How large a packing is.
pub struct Scale {
    /// How far apart neighbours are, or would be if none overlapped.
    pitch: Float,
    /// The sides of the points' bounding rectangle, in pitches.
    shorter: f64,
    longer: f64,
}

impl Scale {
    pub fn of(Imported { extent, closest, centres, .. }: &Imported) -> Self {
        let [width, height] = [0, 1].map(|axis| float(&(extent.high[axis].clone() - &extent.low[axis])));
        let pitch = float(&closest.squared_distance).max(&(width.clone() * &height / centres.len())).sqrt();
        let [width, height] = [width, height].map(|length| (length / &pitch).to_f64());
        Self { pitch, shorter: width.min(height), longer: width.max(height) }
    }

    fn in_pitches(&self, length: &Length) -> f64 {
        (float(&length.value) / &self.pitch).to_f64()
    }

    /// What a claim's values are of a size to be: any of a few, or all of many.
    pub fn suspects(&self, Claim { values, count, .. }: &Claim) -> Vec<Quantity> {
        let fitting = |low, high| values.iter().filter(|it| (low..=high).contains(&self.in_pitches(it))).count();
        let within = |low, high| fitting(low, high) >= if *count <= 3 { 1 } else { values.len().max(1) };
        let radius = within(0.25, 1.75).then_some(Quantity::Radius);
        let side = within((self.shorter / 2.0).max(1.0), 1.5 * (self.longer + 1.0)).then_some(Quantity::Container);
        let room = (within(0.01, 1.5) && (values.len() == 1 || *count <= 3)).then_some(Quantity::Room);
        [radius, side, room].into_iter().flatten().collect()
    }
}

/// Its exponent has room for any number that a file may have.
fn float(value: &Rational) -> Float {
    Float::with_val(64, value)
}

/// Refuses the first claim that could state what neither the file nor the user does.
pub fn check(claims: &[Claim], packing: &Imported, has_one_length: bool, overrides: &Overrides) -> Result<()> {
    let (scale, known) = (Scale::of(packing), known_lengths(packing, overrides));
    let has_radius = packing.radius.is_some() || overrides.radius.is_some();
    let has_tiny_radius = packing.radius.as_ref().is_some_and(|radius| scale.in_pitches(radius) < 0.25);
    let is_open = |quantity: &Quantity| match (quantity, packing.container.as_ref().map(|it| &it.dimensions)) {
        (Quantity::Radius, _) => packing.radius.is_none(),
        // One length may be that of a rectangle.
        (Quantity::Container, Some(Dimensions::Square(_))) => has_one_length || scale.longer - scale.shorter > 0.75,
        (Quantity::Container, dimensions) => matches!(dimensions, None | Some(Dimensions::Triangle(None))),
        (Quantity::Room, _) => has_radius && (packing.gap.is_none() || packing.margin.is_none()),
    };
    let is_known = |length: &Length| {
        let value = float(&length.value);
        let slack = float(&length.rounding()) * 2_u8 + float(&packing.rounding) * 6_u8 + value.clone().abs() / 1e9;
        known.iter().any(|known| (value.clone() - known).abs() <= slack)
    };
    for claim @ Claim { label, text, line, .. } in claims {
        let suspect = match claim.meaning {
            Meaning::NoLength => None,
            Meaning::Denominator => has_tiny_radius.then_some(Quantity::Radius),
            _ if !claim.values.is_empty() && claim.values.iter().all(is_known) => None,
            Meaning::Unclear(quantity) => Some(quantity).filter(is_open),
            _ => scale.suspects(claim).into_iter().find(is_open),
        };
        if let Some(quantity) = suspect.filter(|&quantity| !is_given(quantity, overrides)) {
            return Err(Cause::NotUnderstood { text: text.clone(), name: name(label, text).into(), quantity }.at(*line));
        }
    }
    Ok(())
}

/// Numbers that the answer has in any case, so that stating one changes nothing.
fn known_lengths(packing: &Imported, overrides: &Overrides) -> Vec<Float> {
    let [distance, side] = [float(&packing.closest.squared_distance).sqrt(), float(&packing.extent.side())];
    let stated_side = packing.container.as_ref().and_then(|container| container.side());
    let mut known: Vec<Float> = stated_side.map(|it| &it.value).into_iter().chain(&overrides.side).map(float).collect();
    let radii = packing.radius.iter().map(|radius| &radius.value).chain(&overrides.radius).map(float);
    known.extend(radii.chain([distance.clone() / 2]).flat_map(|r| [r.clone() * 2 + &side, r.clone() * 2, r]));
    // A packing that lies in the unit square is held to it.
    known.extend((side <= 1 && side.clone() + &distance > 0.75).then(|| float(&1.into())));
    let m = float(&packing.distance.lo);
    let radius = m.clone() / (m.clone() + 1_u8) / 2_u8;
    let density = radius.clone().square() * std::f64::consts::PI * packing.centres.len();
    known.extend([distance.square(), side, m.clone().square(), m, radius, density]);
    known
}

pub fn is_given(quantity: Quantity, overrides: &Overrides) -> bool {
    match quantity {
        Quantity::Radius => overrides.radius.is_some(),
        Quantity::Container => {
            overrides.side.is_some() || matches!(overrides.container, Some(Dimensions::Rectangle(_)))
        }
        Quantity::Room => overrides.gap.is_some() || overrides.margin.is_some(),
    }
}

/// What `--ignore` calls a number: the last word of its label, or else the number itself.
pub fn name<'a>(label: &'a str, text: &'a str) -> &'a str {
    let mut words = label.rsplit(|c: char| !c.is_alphanumeric() && c != '_');
    words.find(|word| word.contains(char::is_alphabetic)).or(text.rsplit(' ').next()).unwrap_or(text)
}

/// Whether the point lies in the bounding square, grown by this share of its side in each direction.
pub fn is_within(point: &Point, extent: &Extent, share: f64) -> bool {
    let (centre, reach) = (extent.centre(), float(&extent.side()) * (0.5 + share));
    (0..2).all(|axis| float(&(point[axis].clone() - &centre[axis])).abs() <= reach)
}

/// Whether the point lies among two or more others, and is this share of their distance from each.
pub fn has_room(point: &Point, others: &[Point], share: f64) -> bool {
    let needed = float(&closest(others).squared_distance) * share * share;
    is_within(point, &Extent::of(others), 0.0) && others.iter().all(|other| squared_distance(point, other) >= needed)
}
