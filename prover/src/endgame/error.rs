//! Why the endgame stops early.

use std::fmt;

use checker::Flaw;

use crate::problem::settings::MAX_DIGITS;
use crate::witness::ExactPacking;

/// Why there is no proof.
#[derive(Debug)]
pub enum FinishError {
    TooManyDigits(u16),
    /// The packing or a survivor does not have n points, or n is below 2.
    WrongSize,
    /// The checker's rules refuse the header or a step.
    Refused(Flaw),
    /// One job took more cases than the limit.
    Stalled,
    /// The limit on restarts was reached.
    KeepsImproving,
    /// A case holds an optimum that is below L, and too near it to tell at the precision in use.
    NearTie,
    /// Every survivor is empty, although the witness must be on one.
    NothingLands,
    /// A lemma or the list of classes exceeds the limits of the format.
    TooLarge,
    /// In an optimum of a rectangle, circles that touch can move, to first order.
    Slides,
    /// L has risen so far that a tile has no place for a centre.
    Outgrown,
}

impl FinishError {
    /// If only the classes are out of reach, and the bounds alone may not be: why, as a clause.
    pub fn against_classes(&self) -> Option<&'static str> {
        match self {
            Self::Slides => Some(SLIDES),
            Self::Stalled => Some("a surviving pattern could not be enclosed"),
            Self::NearTie => Some("two local optima are too close in value to tell apart"),
            Self::TooLarge => Some("the classes would exceed the limits of the file format"),
            _ => None,
        }
    }
}

const SLIDES: &str = "the best packing is not rigid, or only barely: circles that touch can slide";

impl fmt::Display for FinishError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooManyDigits(digits) => write!(f, "{digits} digits were asked for; the limit is {MAX_DIGITS}"),
            Self::WrongSize => write!(f, "the packing and every surviving pattern must have n points, at least 2"),
            Self::Refused(flaw) => write!(f, "the checker would reject the proof: {flaw}"),
            Self::Stalled => write!(f, "a surviving pattern could be neither refuted nor enclosed; try another grid"),
            Self::KeepsImproving => write!(f, "better packings keep turning up; start from a better one"),
            Self::NearTie => write!(f, "two local optima are too close in value to tell apart; ask for more digits"),
            Self::NothingLands => write!(f, "no surviving pattern holds the best packing"),
            Self::TooLarge => write!(f, "the proof of a surviving pattern exceeds the limits of the file format"),
            Self::Slides => f.write_str(SLIDES),
            Self::Outgrown => {
                write!(f, "a packing turned up whose circles are too large for this grid; start from a better one")
            }
        }
    }
}

impl std::error::Error for FinishError {}

/// Why an attempt at one value of L ends.
pub enum Halt {
    /// This packing beats the witness, so L must rise.
    Better(ExactPacking),
    Failed(FinishError),
}

impl Halt {
    /// All the values, or else the most promising halt. Every job has run to its end, so the threads play no part.
    pub fn among<T>(results: impl IntoIterator<Item = Result<T, Self>>) -> Result<Vec<T>, Self> {
        let (mut values, mut halts) = (Vec::new(), Vec::new());
        for result in results {
            match result {
                Ok(value) => values.push(value),
                Err(halt) => halts.push(halt),
            }
        }
        halts.into_iter().reduce(Self::more_promising).map_or(Ok(values), Err)
    }

    /// The best packing wins. A failure may not recur at a higher L.
    fn more_promising(self, other: Self) -> Self {
        match (&self, &other) {
            (Self::Better(first), Self::Better(second)) if second.distance > first.distance => other,
            (Self::Failed(_), Self::Better(_)) => other,
            _ => self,
        }
    }
}

impl From<FinishError> for Halt {
    fn from(error: FinishError) -> Self {
        Self::Failed(error)
    }
}

impl From<Flaw> for Halt {
    fn from(flaw: Flaw) -> Self {
        Self::Failed(FinishError::Refused(flaw))
    }
}
