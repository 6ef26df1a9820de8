//! What a certificate says. The order of fields and variants here is their order in a file of format 3.

use serde::{Deserialize, Serialize};

use crate::types::{Class, Conclusion, Grid, Natural, Phase, Phi, Step};

/// The claim, and the tiling that its proof uses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Header {
    /// The number of circles that the lemmas are about.
    pub n: u8,
    /// What holds them.
    pub container: Container,
    /// The tiling.
    pub mesh: Mesh,
    /// A lattice unit is `2^precision` fine units.
    pub precision: u16,
    /// L in fine units. Every witness must reach it.
    pub lower: Natural,
    /// What the lemmas are to show.
    pub assertion: Assertion,
}

/// What holds the circles.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Container {
    /// The square that the mesh fills.
    Square,
    /// The equilateral triangle that is half of the mesh, in oblique coordinates.
    Triangle,
    /// A rectangle with the same centre as the mesh.
    Rectangle {
        /// In the user's units.
        width: Fraction,
        /// In the user's units.
        height: Fraction,
        /// The longer of the two in fine units.
        side: Natural,
    },
}

/// A rational number that is not negative.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the names say all")]
pub struct Fraction {
    pub numerator: Natural,
    pub denominator: Natural,
}

/// The cells from which the tiles are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mesh {
    /// How many cells there are along each axis.
    pub grid: Grid,
    /// The width and the height of a cell, in lattice units.
    pub cell: [u32; 2],
    /// How many tiles are on the left side of the cover.
    pub seam: u8,
}

/// What the lemmas show, beyond the lower bound.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Assertion {
    /// Every configuration that reaches L lies in one of these boxes.
    Classes(Vec<Class>),
    /// No configuration reaches `upper`.
    Bound {
        /// A configuration that reaches L, in fine units.
        witness: Vec<[Natural; 2]>,
        /// In fine units.
        upper: Natural,
    },
    /// No configuration reaches L, and no more circles fit on a sheet than it has.
    Capacity(Box<Cutting>),
}

/// A sheet with circles on it. All is in the user's units.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cutting {
    /// Of the sheet.
    pub width: Fraction,
    /// Of the sheet.
    pub height: Fraction,
    /// Of each circle.
    pub diameter: Fraction,
    /// The least distance between two circles.
    pub gap: Fraction,
    /// The least distance between a circle and an edge.
    pub margin: Fraction,
    /// From a corner of the sheet.
    pub centres: Vec<[Fraction; 2]>,
}

/// Lemmas that one phase of the search found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Batch {
    /// A label for statistics. It has no part in the proof.
    pub phase: Phase,
    /// Lemmas are numbered from 0 through the whole file.
    pub lemmas: Vec<Lemma>,
}

/// A set of tiles: bit k stands for the tile with the number k.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct TileSet(pub u128);

/// A statement about the configurations with one point in each tile of a pattern, and its proof.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lemma {
    /// The tiles.
    pub pattern: TileSet,
    /// Which configurations on them are meant.
    pub scope: Scope,
    /// What holds of those whose points are at least D apart.
    pub conclusion: Conclusion,
    /// The proof tree in pre-order.
    pub steps: Vec<Step>,
    /// Where the cover uses this lemma: each is a dominance step.
    pub placements: Vec<Phi>,
}

/// Whether a lemma depends on the place of its tiles in the container.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Scope {
    /// It is about all points of the tiles, so it can be shifted.
    Anywhere,
    /// It is about the points within the walls, so only the container's symmetries move it.
    Confined,
}

/// One frame of the file, but for that of the exact rule.
#[derive(Serialize, Deserialize)]
pub(crate) enum Frame {
    Header(Header),
    Batch(Batch),
    End,
}
