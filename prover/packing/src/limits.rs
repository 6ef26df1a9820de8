//! How large a file may be. Within these limits, a file of any shape is read in 2 GB of address space.

use std::fmt;

pub const MAX_POINTS: usize = Limit::Points.most();

/// Something of which a file may have only so much.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// In all its packings together.
    Points,
    Packings,
    /// Of the file, and of its text in UTF-8.
    Bytes,
    /// Enough for JSON that gives each bracket of a circle its own line.
    Lines,
    /// Those that are not blank. Enough for a comment beside each row.
    TableLines,
    /// In bytes. A list in brackets may be longer, since it is not read by the line.
    LineLength,
    /// The cells of a table, or the words, comments and pairs of brackets of a list.
    Values,
    /// In a row.
    Digits,
    /// A long number is compared with every point.
    DigitsTimesPoints,
    /// Their sum, without signs. An exact fraction holds all the zeros that an exponent stands for.
    Exponents,
    /// Keys, comments and lines of text beside a list of points.
    Remarks,
    /// Radii, sides, distances and numbers that could be one. One that repeats another does not count.
    StatedLengths,
}

impl Limit {
    pub const fn most(self) -> usize {
        match self {
            Self::Points => 1_000_000,
            Self::Packings => 100_000,
            Self::Remarks => 1_000_000,
            Self::Bytes => 200_000_000,
            Self::Lines => 10_000_000,
            Self::TableLines => 2_100_000,
            Self::LineLength => 1_000_000,
            Self::Values => 8_000_000,
            Self::Digits => 100_000,
            Self::DigitsTimesPoints => 4_000_000_000,
            Self::Exponents => 200_000_000,
            Self::StatedLengths => 100_000,
        }
    }

    pub fn check(self, amount: usize) -> Result<(), Self> {
        if amount > self.most() { Err(self) } else { Ok(()) }
    }
}

/// Says that the limit is exceeded.
impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let most = self.most();
        match self {
            Self::Points => write!(f, "the file has more than {most} points"),
            Self::Packings => write!(f, "the file has more than {most} packings"),
            Self::Remarks => write!(f, "the file has more than {most} keys and remarks beside its points"),
            Self::Bytes => write!(f, "the file has more than {} MB of text", most / 1_000_000),
            Self::Lines => write!(f, "the file has more than {most} lines"),
            Self::TableLines => write!(f, "the table has more than {most} lines, for at most {MAX_POINTS} points"),
            Self::LineLength => write!(f, "outside a list of points, this line has more than {most} bytes"),
            Self::Values => write!(f, "the file has more than {most} values"),
            Self::Digits => write!(f, "a number has more than {most} digits"),
            Self::DigitsTimesPoints => write!(f, "the points times the digits of the longest number exceed {most}"),
            Self::Exponents => write!(f, "the exponents, without their signs, add up to more than {most}"),
            Self::StatedLengths => write!(f, "the file states more than {most} radii, sides and distances"),
        }?;
        f.write_str(", which is the limit")
    }
}
