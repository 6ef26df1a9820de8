//! What the endgame is given, and what it hands back.

use std::time::Duration;

use cert_format::LemmaId;
use cert_format::general::{Batch, Header, Mesh, TileSet};
use checker::Container;

use crate::witness::Packing;

/// What the search leaves to do.
pub struct Task<'a> {
    pub n: u8,
    pub container: &'a Container,
    pub mesh: Mesh,
    /// U − L is to be at most 10 to the power of minus this. In a rectangle, that is in the user's units.
    pub digits: u16,
    /// The best packing known. L ends no lower than its distance, up to rounding.
    pub best: &'a Packing,
    /// Patterns of n tiles, one for each orbit.
    pub survivors: &'a [TileSet],
}

/// The claim, and the lemmas that settle the survivors.
pub struct Endgame {
    pub header: Header,
    /// Lemmas are numbered from 0, and have no placements.
    pub batches: Vec<Batch>,
    /// For each survivor, the lemma on that pattern which concludes `Empty` or `Lands`.
    pub settled_by: Vec<LemmaId>,
    pub refine: Duration,
    pub enclose: Duration,
    /// The survivors that phase 4 did not refute.
    pub left_after_refine: usize,
    /// Why the header has the bounds alone, as a clause. They are then within a billionth, whatever the digits.
    pub without_classes: Option<String>,
}
