//! From points in floating point to a layout.

use packing::geometry::Point;
use rug::{Integer, Rational};

use super::exact::Layout;
use super::frame::{Frame, shares};
use crate::problem::shape::{ExactShape, Shape};
use crate::problem::sheet::Sheet;
use crate::witness::optimise::optimise;
use crate::witness::points::Packing;
use crate::witness::polish::polish;

/// Optimising more points than this takes longer than the whole search.
pub const MOST_OPTIMISED: usize = 120;
/// Floating point cannot tell a clearance of fewer spacings than this from a tie.
const NOISE: f64 = 1e-12;
/// A local optimum that misses by less than this share of the spacing may yet fit.
const DOUBT: f64 = 1e-10;
/// The longer side is 2 to this power in the units of polishing, which is far finer than any length is given.
const POLISH_BITS: u32 = 480;
/// A tie is looked for on a grid of this many parts to a spacing, on which straight and staggered rows lie.
const TIE_PARTS: f64 = 1e6;
const BISECTIONS: usize = 48;

impl Layout {
    /// A layout near rough centres, if they can be made to fit. Their scale does not matter.
    pub fn near(sheet: &Sheet, centres: &[[f64; 2]]) -> Option<Self> {
        let frame = Frame::of(sheet)?;
        if !(2..=MOST_OPTIMISED).contains(&centres.len()) {
            return stretched(sheet, centres);
        }
        let optimum = optimise(&frame.packing(centres));
        if optimum.distance() < frame.diameter * (1.0 - DOUBT) {
            return stretched(sheet, centres);
        }
        spread(sheet, &optimum.points).or_else(|| tied(sheet, &optimum.points)).or_else(|| polished(sheet, &optimum))
    }
}

/// The clearance at the edges changes the shape of the box, and with it the optimum.
fn spread(sheet: &Sheet, optimum: &[[f64; 2]]) -> Option<Layout> {
    let first = stretched(sheet, optimum)?;
    let frame = Frame::of(&sheet.with_clearance(&first.clearance(sheet)?))?;
    let second = stretched(sheet, &optimise(&frame.packing(optimum)).points);
    Some(second.filter(|second| second.clearance(sheet) > first.clearance(sheet)).unwrap_or(first))
}

/// The points, stretched so as to leave the same clearance between the circles as at the edges.
fn stretched(sheet: &Sheet, points: &[[f64; 2]]) -> Option<Layout> {
    let shares = shares(points);
    let clearance = Rational::from_f64(clearance(Frame::of(sheet)?, &shares))? * sheet.spacing();
    let tightened = sheet.with_clearance(&clearance);
    let (spans, inset) = (tightened.spans()?, tightened.inset());
    let centre = |&[x, y]: &[f64; 2]| -> Option<Point> {
        Some([Rational::from_f64(x)? * &spans[0] + &inset, Rational::from_f64(y)? * &spans[1] + &inset])
    };
    rounded(sheet, &clearance, shares.iter().map(centre).collect::<Option<_>>()?)
}

/// In spacings. It is 0 for a tie, and for points that do not fit.
fn clearance(frame: Frame, shares: &[[f64; 2]]) -> f64 {
    let spans = frame.spans().map(|span| span / frame.diameter);
    let leaves = |clearance: f64| {
        let placed = |share: &[f64; 2]| [0, 1].map(|axis| share[axis] * (spans[axis] - 2.0 * clearance));
        Packing { shape: Shape::Square, points: shares.iter().map(placed).collect() }.distance() >= 1.0 + clearance
    };
    let (mut enough, mut too_much) = (0.0, spans[0].min(spans[1]) / 2.0);
    for _ in 0..BISECTIONS {
        let middle = (enough + too_much) / 2.0;
        (enough, too_much) = if leaves(middle) { (middle, too_much) } else { (enough, middle) };
    }
    if enough > NOISE { enough } else { 0.0 }
}

/// For rows that are jammed between two edges, when the spacing is no short decimal.
fn tied(sheet: &Sheet, points: &[[f64; 2]]) -> Option<Layout> {
    let (frame, spans) = (Frame::of(sheet)?, sheet.spans()?);
    let place = |x: f64, axis: usize| {
        let parts = Rational::from_f64(((x / frame.diameter - 0.5) * TIE_PARTS).round())?;
        let offset = parts / Rational::from_f64(TIE_PARTS)? * sheet.spacing();
        Some(offset.clamp(&0, &spans[axis]) + sheet.inset())
    };
    let centres = points.iter().map(|&[x, y]| Some([place(x, 0)?, place(y, 1)?]));
    rounded(sheet, &Rational::new(), centres.collect::<Option<_>>()?)
}

/// For a clearance that is too small for floating point.
fn polished(sheet: &Sheet, optimum: &Packing) -> Option<Layout> {
    let sides = sheet.padded_sides()?;
    let unit = sides.iter().max()?.clone() >> POLISH_BITS;
    let [width, height] = sides.map(|side| (side / &unit).floor().into_numer_denom().0);
    let exact = polish(optimum, &ExactShape::Rectangle { width, height });
    // Half of what the diameter has to spare is at each edge.
    let clearance = ((&unit * Rational::from(exact.distance) - sheet.spacing()) / 2_u8).max(Rational::new());
    let shift = sheet.inset() - sheet.spacing() / 2_u8;
    let centre = |point: [Integer; 2]| point.map(|x| Rational::from(x) * &unit + &shift);
    rounded(sheet, &clearance, exact.points.into_iter().map(centre).collect())
}

/// Row by row from the origin, as regular layouts are.
fn rounded(sheet: &Sheet, clearance: &Rational, mut centres: Vec<Point>) -> Option<Layout> {
    let band = |centre: &Point| ((&centre[1] - sheet.inset()) / sheet.spacing() * 2_u8).round();
    centres.sort_by_cached_key(|centre| (band(centre), centre[0].clone()));
    Layout::rounded(sheet, clearance, || centres.iter().cloned())
}
