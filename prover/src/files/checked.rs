//! How far the final check of a run has come.

use std::collections::BTreeSet;

/// A unit of the check, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Batch(usize),
    /// Of the cover, through all its rounds.
    Piece(usize),
}

/// What has passed so far.
#[derive(Clone, Debug, PartialEq)]
pub struct Checked {
    /// The BLAKE3 hash of the certificate. Another release may make other bytes of the same search.
    pub certificate: [u8; 32],
    pub parts: BTreeSet<Part>,
}
