//! The smallest square that holds a number of circles.

use rug::Rational;

use super::answer::{Answer, Bound, Side, Source};
use crate::error::Error;
use crate::judge::{bound, optima};
use crate::problem::sheet::Sheet;
use crate::witness::layout::square::{Square, resolution};

/// For `n` circles with the diameter, gap and margin of `circles`, whose own sides do not matter.
pub fn answer(circles: &Sheet, n: usize, effort: u32) -> Result<Answer, Error> {
    let optima = optima::archived();
    let known = (n > 1).then(|| bound::Bound::best(n, &optima));
    let optimum = known.as_ref().and_then(bound::Bound::optimum);
    let optimal = optimum.and_then(|optimum| Square::holding(circles, &optimum.classes.first()?.points));
    let is_proved = n == 1 || optimal.is_some();
    let Square { sheet, layout } = optimal.unwrap_or_else(|| Square::smallest(circles, n, effort));

    let step = resolution(circles);
    let least_span = known.as_ref().map_or(Rational::new(), |known| circles.spacing() / known.upper());
    let at_least = (least_span / &step).floor() * step + circles.inset() * 2_u8;
    let source = known.as_ref().and_then(bound::Bound::certificate).map_or(Source::Oler, Source::archived);
    let side = Some(Side { at_least, is_proved, source });
    Ok(Answer { bound: Bound::known(&sheet, &optima)?, sheet, layout, is_within_reach: false, side })
}
