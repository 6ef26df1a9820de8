//! How far the endgame has come.

/// The present stage, with the share of it that is done. A better packing starts the stages again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    Polishing,
    Refining(f64),
    /// The parts that are left of the hardest survivors.
    Refuting(f64),
    Enclosing(f64),
}

impl Progress {
    pub fn activity(self) -> &'static str {
        match self {
            Self::Polishing => "polish",
            Self::Refining(_) => "refine",
            Self::Refuting(_) => "refute",
            Self::Enclosing(_) => "enclose",
        }
    }

    pub fn share(self) -> Option<f64> {
        match self {
            Self::Polishing => None,
            Self::Refining(share) | Self::Refuting(share) | Self::Enclosing(share) => Some(share),
        }
    }
}
