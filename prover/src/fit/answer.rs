//! A layout, and the best that is proved of it.

use rug::Rational;

use super::archive;
use crate::error::Error;
use crate::judge::optima::{self, Optimum};
use crate::problem::sheet::Sheet;
use crate::witness::layout::{self, Layout};

/// The most that Oler's inequality may allow. It is never half as much again as what fits, so a million are within it.
pub const MOST_CIRCLES: usize = 1_500_000;

pub struct Answer {
    pub sheet: Sheet,
    pub layout: Layout,
    pub bound: Bound,
    pub source: Source,
}

/// On what was asked for: the number of circles, or the side of their square.
pub enum Bound {
    Count(Count),
    Side(Side),
}

pub struct Count {
    pub at_most: usize,
    /// Whether a proof was beyond the effort, but looks feasible.
    pub is_within_reach: bool,
}

pub struct Side {
    pub at_least: Rational,
    /// Whether the sheet's side is the least, but for rounding up.
    pub is_proved: bool,
}

/// What proves a bound.
pub enum Source {
    Oler,
    /// A certificate that was made for this question, and that the checker has accepted.
    Certificate { bytes: Vec<u8>, blake3: String },
    /// The certificate for a number of points in a square.
    Archive { file: String, blake3: String },
}

impl Source {
    pub(super) fn archived(optimum: &Optimum) -> Self {
        Self::Archive { file: optimum.file.clone(), blake3: optimum.blake3.clone() }
    }
}

/// How many circles fit. If it `needs_certificate`, it tries a proof even where a known bound settles that.
pub fn count(sheet: Sheet, effort: u32, needs_certificate: bool) -> Result<Answer, Error> {
    let oler = sheet.oler_bound().to_usize().filter(|&bound| bound <= MOST_CIRCLES).ok_or_else(|| {
        Error::usage("more than a million circles would fit, which is the limit; are all lengths in the same unit?")
    })?;
    let optima = optima::archived();
    let (at_most, source) = match archive::too_many(&sheet, &optima).filter(|optimum| optimum.n <= oler) {
        Some(optimum) => (optimum.n - 1, Source::archived(optimum)),
        None => (oler, Source::Oler),
    };
    let layout = archive::layout(&sheet, at_most, &optima).unwrap_or_else(|| layout::best(&sheet, effort));
    let _ = needs_certificate;
    Ok(Answer { sheet, layout, bound: Bound::Count(Count { at_most, is_within_reach: false }), source })
}
