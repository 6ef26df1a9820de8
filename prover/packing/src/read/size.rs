//! Measures a text before any of it is stored, so that one which is too large is refused at little cost.

use super::error::{Cause, ImportError};
use super::number::MAX_EXPONENT;
use crate::limits::Limit;

/// What the numbers of a text take, once they are exact fractions.
#[derive(Default)]
pub struct Numbers {
    /// The most digits in a row.
    pub longest: usize,
    exponents: usize,
}

impl Numbers {
    /// Takes numbered lines.
    pub fn measure<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> Result<Self, ImportError> {
        let mut numbers = Self::default();
        for (line, text) in lines {
            numbers.add(text.as_bytes());
            Limit::Digits.check(numbers.longest).map_err(|limit| Cause::TooLarge(limit).at(line))?;
            Limit::Exponents.check(numbers.exponents)?;
        }
        Ok(numbers)
    }

    fn add(&mut self, line: &[u8]) {
        let mut before: &[u8] = &[];
        for run in line.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
            if run[0].is_ascii_digit() {
                self.longest = self.longest.max(run.len());
                if marks_exponent(before) {
                    self.exponents += exponent(run).unwrap_or(0);
                }
            }
            before = run;
        }
    }
}

/// Whether this can stand between the digits of a number and those of its exponent.
fn marks_exponent(between: &[u8]) -> bool {
    let unsigned = between.strip_suffix(b"-").or(between.strip_suffix(b"+")).unwrap_or(between);
    match unsigned {
        [rest @ .., b'e' | b'E' | b'd' | b'D'] | [rest @ .., b'*', b'^'] => {
            rest.iter().all(|byte| b".`".contains(byte))
        }
        _ => false,
    }
}

/// `None` if no number may have it.
fn exponent(digits: &[u8]) -> Option<usize> {
    let value: u32 = str::from_utf8(digits).ok()?.parse().ok()?;
    (value <= MAX_EXPONENT).then_some(value as usize)
}

/// For a line that is about to be split into words or cells.
pub fn check_line(line: usize, text: &str) -> Result<(), ImportError> {
    Limit::LineLength.check(text.len()).map_err(|limit| Cause::TooLarge(limit).at(line))
}
