//! What a lemma says.

use cert_format::Conclusion;
use cert_format::general::{Lemma, Scope, TileSet};

/// A lemma without its proof.
pub struct Statement {
    /// The tiles.
    pub pattern: TileSet,
    /// Whether it speaks only of points within the walls.
    pub scope: Scope,
    /// What holds of the good configurations on the tiles.
    pub conclusion: Conclusion,
}

impl Statement {
    /// What the lemma says.
    pub fn of(lemma: &Lemma) -> Self {
        Self { pattern: lemma.pattern, scope: lemma.scope, conclusion: lemma.conclusion.clone() }
    }
}
