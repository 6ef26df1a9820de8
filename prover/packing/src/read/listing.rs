//! What every layout makes of a file.

use super::number::Printed;
use super::statements::Statements;
use crate::geometry::Point;

/// How the user finds a point in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    /// The file's own number for it, or else its place, from 1.
    pub number: usize,
    pub line: usize,
}

/// What a layout finds in a file.
pub struct Listing {
    /// Never empty.
    pub centres: Vec<Point>,
    pub names: Vec<Name>,
    pub printed: Option<Printed>,
    pub statements: Statements,
    pub author: Option<String>,
    /// Completes the sentence "Read 5 points from …".
    pub source: String,
    /// Sentences on what was assumed.
    pub notes: Vec<String>,
}
