//! Why the exact rule does not apply.

use std::fmt;

use cert_format::limits;
use checker::Flaw;

#[derive(Debug, PartialEq, Eq)]
pub enum Obstacle {
    NoClasses,
    TooManyClasses,
    TooManyUnknowns,
    LargeCoefficient,
    /// The checker's rule refuses what was found.
    Refused(Flaw),
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the exact rule does not apply: ")?;
        match self {
            Self::NoClasses => write!(f, "the certificate has the bounds alone, and no classes"),
            Self::TooManyClasses => write!(f, "there are more than {} classes", limits::FRAMEWORKS),
            Self::TooManyUnknowns => write!(f, "the rigid points need more than {} unknowns", limits::UNKNOWNS),
            Self::LargeCoefficient => write!(f, "a form needs a coefficient of more than 16 bits"),
            Self::Refused(flaw) => flaw.fmt(f),
        }
    }
}

impl From<Flaw> for Obstacle {
    fn from(flaw: Flaw) -> Self {
        Self::Refused(flaw)
    }
}
