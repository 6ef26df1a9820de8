//! The smallest square that holds a number of circles.

use packing::standard::Problem;
use rug::Rational;

use super::answer::{Answer, Bound, Side, Source};
use super::archive;
use crate::error::Error;
use crate::judge::{bound, optima};
use crate::problem::sheet::Sheet;
use crate::witness::layout::square::{Square, resolution};

/// For `n` circles with the diameter, gap and margin of `circles`, whose own sides do not matter.
pub fn answer(circles: &Sheet, n: usize, effort: u32) -> Result<Answer, Error> {
    let optima = optima::archived();
    let optimal = archive::points(n, &optima).and_then(|points| Square::holding(circles, points));
    let Square { sheet, layout } = optimal.unwrap_or_else(|| Square::smallest(circles, n, effort));

    let known = (n > 1).then(|| bound::Bound::best(&Problem::Square, n, &optima));
    let step = resolution(circles);
    let least_span = known.as_ref().map_or(Rational::new(), |known| circles.spacing() / &known.best.hi);
    let at_least = ((least_span + circles.inset() * 2_u8) / &step).floor() * &step;
    // One is rounded up, and the other down.
    let is_proved = sheet.width <= step * 2_u8 + &at_least;
    let source = known.as_ref().and_then(bound::Bound::certificate).map_or(Source::Oler, Source::archived);
    let side = Some(Side { at_least, is_proved, source });
    Ok(Answer { bound: Bound::known(&sheet, &optima)?, sheet, layout, is_within_reach: false, side })
}
