//! What a certificate says. The order of fields and variants here is their order in the file.

use serde::{Deserialize, Serialize};

/// The side of the square in lattice units. Every grid up to 8×8 divides it evenly.
pub const SIDE: i64 = 840 << 18;

/// The edge normals of a region, counter-clockwise. Neighbours have determinant 1.
#[rustfmt::skip]
pub const NORMALS: [[i64; 2]; 16] = [
    [1, 0], [2, 1], [1, 1], [1, 2], [0, 1], [-1, 2], [-1, 1], [-2, 1],
    [-1, 0], [-2, -1], [-1, -1], [-1, -2], [0, -1], [1, -2], [1, -1], [2, -1],
];

/// One frame of the file. A certificate is a header, then any number of batches, then the end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Frame {
    /// The claim.
    Header(Header),
    /// The next lemmas.
    Batch(Batch),
    /// The file is whole.
    End,
}

/// The claim, and the tiling that its proof uses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Header {
    /// The number of points.
    pub n: u8,
    /// The tiling.
    pub grid: Grid,
    /// The square's side is `SIDE << precision` fine units.
    pub precision: u16,
    /// The lower bound L in fine units. Every witness must reach it.
    pub lower: Natural,
    /// The boxes that hold all good configurations.
    pub classes: Vec<Class>,
}

/// A tiling of the square by equal rectangles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grid {
    /// Tiles along x.
    pub cols: u8,
    /// Tiles along y.
    pub rows: u8,
}

/// A natural number, least significant byte first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Natural(pub Vec<u8>);

/// A box around n points, with a witness inside it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Class {
    /// The x and y of each point.
    pub points: Vec<[ClassCoordinate; 2]>,
}

/// One coordinate of a class, in fine units.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ClassCoordinate {
    /// The lower end of the box.
    pub lo: Natural,
    /// The witness's value.
    pub witness: Natural,
    /// The upper end of the box.
    pub hi: Natural,
}

/// Lemmas that one phase of the search found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Batch {
    /// A label for statistics. It has no part in the proof.
    pub phase: Phase,
    /// Lemmas are numbered from 0 through the whole file.
    pub lemmas: Vec<Lemma>,
}

/// A phase of the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Phase {
    /// Dense halves.
    Strips,
    /// Patterns that fail before they reach the last column.
    Widen,
    /// Patterns of n tiles.
    Join,
    /// Narrowing the patterns that resist.
    Refine,
    /// The last digits.
    Enclose,
}

/// A set of tiles: bit `row` of byte `col`. Its points are numbered by column, then by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Pattern(pub [u8; 8]);

/// A statement about the configurations with one point in each tile of a pattern, and its proof.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lemma {
    /// The tiles.
    pub pattern: Pattern,
    /// What holds if the points are at least L apart.
    pub conclusion: Conclusion,
    /// The proof tree in pre-order.
    pub steps: Vec<Step>,
    /// Where the cover uses this lemma: each is a dominance step.
    pub placements: Vec<Phi>,
}

/// What a lemma says of its configurations.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Conclusion {
    /// There are none.
    Empty,
    /// Point `i` has `NORMALS[k] · p ≤ regions[i][k]` for every `k`.
    Regions(Vec<[i32; 16]>),
    /// Each lies in a class and has minimum distance at most U.
    Lands,
}

/// The number of a lemma in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct LemmaId(pub u32);

/// The number of a point in its pattern or class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct PointId(pub u8);

/// Two different points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Pair(pub PointId, pub PointId);

/// A symmetry of the square: transpose if bit 2 is set, then mirror x (bit 0) and y (bit 1).
///
/// In format 3 it is the number of a turn, of which the triangle's tiling has 12.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Symmetry(pub u8);

/// A symmetry of the grid, then a shift by whole tiles: `symmetry + 8 × position`.
///
/// Positions number the places where the image fits in the grid, by column and then by row. In the triangle it is
/// `turn + 12 × position`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Phi(pub u16);

/// A coordinate axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Axis {
    /// Along which columns are counted.
    X,
    /// Along which rows are counted.
    Y,
}

/// One step of a proof. Where a step has `closes`, it states whether it settles the case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Step {
    /// Up to `rounds` rounds of the method of active areas.
    ActiveAreas { rounds: u16, closes: bool },
    /// The two points cannot be at the good distance within the box.
    CutOff(Pair),
    /// First the part with `NORMALS[normal] · point ≤ offset`, then the part with `≥`.
    Split { point: PointId, normal: u8, offset: i32 },
    /// First the part with the coordinate `≤ at`, then the part with `≥`.
    SplitBox { point: PointId, axis: Axis, at: Natural },
    /// The image of an earlier lemma under `phi` settles the case or narrows its regions.
    Dominance { lemma: LemmaId, phi: Phi, closes: bool },
    /// Weighted sums of distance inequalities.
    Stress(Box<Stress>),
    /// The case lies in a class.
    Land(Box<Landing>),
    /// The case lies in the regions that the lemma concludes.
    Remain,
}

/// Stresses on a common list of pairs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stress {
    /// The pairs.
    pub pairs: Vec<Pair>,
    /// One stress after another, each with a weight for every pair.
    pub weights: Vec<u64>,
    /// How often the whole list is applied.
    pub rounds: u16,
    /// Whether a contradiction follows.
    pub closes: bool,
}

/// How a case fits into a class.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Landing {
    /// The number of the class in the header.
    pub class: u16,
    /// Applied to the case.
    pub symmetry: Symmetry,
    /// Point `i` of the case becomes point `labels[i]` of the class.
    pub labels: Vec<PointId>,
}

impl Step {
    /// Whether the step claims to settle its case.
    pub fn closes(&self) -> bool {
        match self {
            Step::ActiveAreas { closes, .. } | Step::Dominance { closes, .. } => *closes,
            Step::Stress(stress) => stress.closes,
            Step::CutOff(_) | Step::Land(_) | Step::Remain => true,
            Step::Split { .. } | Step::SplitBox { .. } => false,
        }
    }
}
