//! Brings the lengths that a file states into the unit of its coordinates, and into agreement.

use rug::Rational;

use super::claim::{Claim, in_order};
use super::container::Frame;
use super::doubt::{self, is_given};
use super::remarks::Statements;
use crate::geometry::root;
use crate::read::error::{Cause, Quantity, Result};
use crate::read::imported::Imported;
use crate::read::labels::{Meaning, Part};
use crate::read::records::BESIDE_COUNT;
use crate::stated::{Length, Overrides};

/// Arithmetic in doubles leaves errors of up to about one part in this many of a packing's extent.
const NOISE: u64 = 1_000_000_000_000_000;

/// Gives the packing what the file states, and refuses what is not understood and could matter.
///
/// Every statement must be true, so the largest radius, gap and margin count, and the smallest side.
pub fn state(said: &mut Statements, packing: &mut Imported, overrides: &Overrides) -> Result<()> {
    let distance = root(&packing.closest.squared_distance).lo;
    let times_distance = |above: u32, below: u32| distance.clone() * above / below;
    convert_units(said, packing, &distance, overrides)?;
    apply_denominator(&mut said.claims, packing, &distance);
    let (notes, mut frame, mut fault) = (&mut said.notes, Frame::new(said.shape.take()), Ok(()));
    let (mut radii, mut gaps, mut margins, mut doubtful) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for mut claim in said.claims.drain(..) {
        if claim.label == BESIDE_COUNT {
            let is_short = |it: &mut Length| it.value < packing.extent.side() && it.value <= times_distance(3, 2);
            for length in claim.values.extract_if(.., is_short) {
                let is_radius = length.value > 0 && length.value < times_distance(3, 4);
                if is_radius { &mut radii } else { &mut packing.stated_distances }.push(length);
            }
        } else if claim.label.to_lowercase().contains("half") {
            claim.values.iter_mut().for_each(|length| length.value *= 2);
        }
        // Programs report what is left over between circles that touch.
        let is_slack = |length: &Length| length.value.clone() * NOISE <= packing.extent.side();
        match claim.meaning {
            Meaning::Radius => radii.append(&mut claim.values),
            Meaning::Diameter => radii.extend(claim.values.into_iter().map(|it| Length { value: it.value / 2, ..it })),
            Meaning::Container(_) if claim.values.is_empty() => {}
            Meaning::Container(part) => fault = fault.and(frame.take(part, &claim)),
            Meaning::Gap | Meaning::Margin if claim.values.iter().all(is_slack) => {}
            Meaning::Gap | Meaning::Margin if claim.values.iter().any(|it| it.value != claim.values[0].value) => {
                doubtful.push(Claim { meaning: Meaning::Unclear(Quantity::Room), values: Vec::new(), ..claim });
            }
            Meaning::Gap => gaps.append(&mut claim.values),
            Meaning::Margin => margins.append(&mut claim.values),
            Meaning::Distance => {
                packing.stated_distances.push(claim.values[0].clone());
                // `Fit` takes one that is a quarter too large for something else. A very short one may be a gap.
                let is_near = |own: &Rational| (own.clone() / 4..own.clone() * 5 / 4).contains(&claim.values[0].value);
                let is_far = !is_near(&distance) && !is_near(&packing.distance.hi);
                doubtful.extend(is_far.then_some(Claim { meaning: Meaning::Unknown, ..claim }));
            }
            _ => doubtful.push(claim),
        }
    }
    packing.radius = in_order(radii, "radii", "largest", notes).pop();
    packing.gap = in_order(gaps, "gaps", "largest", notes).pop();
    packing.margin = in_order(margins, "margins", "largest", notes).pop();
    let (is_replaced, has_one_length) = (is_given(Quantity::Container, overrides), frame.has_one_length());
    let container = fault.and(frame.conclude(&packing.extent, notes));
    packing.container = if is_replaced { container.unwrap_or_default() } else { container? };
    // With nothing else stated, a gap can only be a solver's.
    let has_size = packing.radius.is_some() || overrides.radius.is_some() || packing.container.is_some() || is_replaced;
    packing.gap = packing.gap.take().filter(|_| has_size);
    doubt::check(&doubtful, packing, has_one_length, overrides)
}

/// If the coordinates name no unit, they have that of the lengths, so long as these agree and suit them.
fn convert_units(said: &mut Statements, packing: &mut Imported, distance: &Rational, given: &Overrides) -> Result<()> {
    for claim in &mut said.claims {
        claim.unit = claim.unit.or(claim.meaning.quantity().and_then(|quantity| said.own_units[quantity as usize]));
    }
    let first = said.claims.iter().find_map(|claim| claim.meaning.quantity().and(claim.unit));
    let Some(target) = said.unit.or(first) else { return Ok(()) };
    packing.unit = Some(target.symbol.into());
    let is_framed = said.claims.iter().any(|it| matches!(it.meaning, Meaning::Container(_)) && it.unit.is_some());
    let converts = said.claims.iter().any(|claim| claim.unit.is_some_and(|unit| unit != target));
    said.notes.extend(converts.then(|| format!("Converted the lengths to {}.", target.symbol)));
    for claim in &mut said.claims {
        let Some(unit) = claim.unit else { continue };
        let is_tiny =
            |meaning, share: u8| claim.meaning == meaning && claim.values[0].value.clone() * share < *distance;
        let suits = unit == target && (is_framed || !is_tiny(Meaning::Radius, 4) && !is_tiny(Meaning::Diameter, 2));
        let is_kept =
            matches!((claim.meaning, &given.gap, &given.margin), (Meaning::Gap, None, _) | (Meaning::Margin, _, None));
        if let Some(factor) = unit.measured_in(target).filter(|_| said.unit.is_some() || suits) {
            claim.scale(&factor);
        } else if let Some(quantity) = claim.meaning.quantity().filter(|&it| is_kept || !is_given(it, given)) {
            return Err(Cause::Unconvertible { text: claim.text.clone(), unit: unit.symbol, quantity }.at(claim.line));
        }
    }
    Ok(())
}

/// Whole coordinates may be numerators. Then a length that is too small by their denominator is multiplied by it, and
/// a denominator as large as the packing is the side of a unit square.
fn apply_denominator(claims: &mut [Claim], packing: &Imported, distance: &Rational) {
    let most: Rational = (packing.extent.side() + distance) * 2;
    let is_denominator = |claim: &Claim| claim.meaning == Meaning::Denominator && claim.values[0].value >= 100;
    let is_whole = |_: &usize| packing.centres.iter().flatten().all(Rational::is_integer);
    let Some(at) = claims.iter().position(is_denominator).filter(is_whole) else { return };
    let denominator = claims[at].values[0].value.clone();
    for claim in claims.iter_mut().filter(|claim| claim.meaning.quantity().is_some()) {
        if let Some(name) = claim.label.strip_suffix("numerator").filter(|_| claim.values.len() == 1) {
            claim.meaning = Meaning::of(name);
        } else if claim.values.iter().all(|length| length.value.clone().abs() * &denominator <= most) {
            claim.scale(&denominator);
        }
    }
    let is_framed = claims.iter().any(|claim| matches!(claim.meaning, Meaning::Container(_)));
    let is_side = !is_framed && (packing.extent.side()..=most).contains(&denominator);
    claims[at].meaning = if is_side { Meaning::Container(Part::Side) } else { Meaning::NoLength };
}
