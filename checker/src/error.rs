//! Why a certificate is not accepted, and where.

use std::{error, fmt};

use cert_format::{LemmaId, Pattern, ReadError};

use crate::bits::ones;

/// A failed check.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be read as a certificate.
    Read(ReadError),
    /// The file was read, and its proof is wrong.
    Rejected {
        /// Where.
        place: Place,
        /// Why.
        flaw: Flaw,
    },
}

/// A place in a proof. Lemmas, steps and placements are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say all")]
pub enum Place {
    Header,
    Lemma(LemmaId),
    Step { lemma: LemmaId, step: usize },
    Placement { lemma: LemmaId, placement: usize },
    Cover,
    Exact,
}

/// A mistake in a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages below explain each variant")]
pub enum Flaw {
    TooFewPoints,
    NoTiles,
    TilesTooLarge,
    NoClass,
    ClassSize { class: usize },
    ClassOutsideSquare { class: usize },
    WitnessOutsideClass { class: usize },
    WitnessTooClose { class: usize },
    TooManyLemmas,
    BadPattern,
    RegionCount,
    OpenCase,
    SpareStep,
    DoesNotClose,
    ClosesUnannounced,
    NoRounds,
    NoSuchPoint,
    SamePoint,
    NoSuchNormal,
    SplitMisses,
    NotEarlier,
    NoSuchSymmetry,
    NotAGridSymmetry,
    LeavesGrid,
    NotContained,
    ShiftedLanding,
    WrongConclusion,
    OutsideRegions,
    WeightCount,
    ZeroStress,
    NotAllPoints,
    NoSuchClass,
    NotAPermutation,
    OutsideClass,
    NoUpperBound,
    PlacedRegions,
    NothingLands,
    Uncovered(Pattern),
    FrameworkCount,
    FormLength,
    BallTooLarge,
    BallTooSmall,
    FreeContact { class: usize },
    NearWall { class: usize },
    NoContact { class: usize },
    ContactWeights { class: usize },
    EquationCount,
    Singular,
    NotRigid { class: usize },
    SameClass { class: usize, other: usize },
    NotPrimitive,
    NotADivisor,
    NoSignChange,
    RootOutsideBall,
    NotASquare,
    BadMesh,
    BadSeam,
    BadLength,
    MeshTooSmall,
    BoundOutsideRectangle,
    WitnessOutsideWalls { class: usize },
    UnconfinedLanding,
    TileOutsideWalls,
    NeedsWalls,
    UncoveredTiles(Vec<usize>),
    NotAnOptimum,
    BadSheet,
    CircleOutsideSheet,
    CirclesTooClose,
    OneMoreNotRefuted,
}

impl Flaw {
    #[doc(hidden)]
    pub fn at(self, place: Place) -> Error {
        Error::Rejected { place, flaw: self }
    }
}

/// Every condition of every rule goes through this function or through `ok_or`.
pub(crate) fn require(condition: bool, flaw: Flaw) -> Result<(), Flaw> {
    if condition { Ok(()) } else { Err(flaw) }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooFewPoints => "n must be at least 2",
            Self::NoTiles => "the grid has no tiles",
            Self::TilesTooLarge => "a tile could hold two points at the good distance",
            Self::NoClass => "there is no class, hence no witness",
            Self::ClassSize { class } => return write!(f, "class {class} does not have n points"),
            Self::ClassOutsideSquare { class } => return write!(f, "class {class} leaves the container"),
            Self::WitnessOutsideClass { class } => return write!(f, "class {class} does not hold its witness"),
            Self::WitnessTooClose { class } => {
                return write!(f, "the witness of class {class} has two points closer than L");
            }
            Self::TooManyLemmas => "there are more lemmas than can be numbered",
            Self::BadPattern => "the pattern must have from 1 to n tiles, all in the grid",
            Self::RegionCount => "the conclusion must have one region for each tile",
            Self::OpenCase => "the steps end while a case is open",
            Self::SpareStep => "a step follows the last case",
            Self::DoesNotClose => "the step claims to settle its case and does not",
            Self::ClosesUnannounced => "the step settles its case and claims not to",
            Self::NoRounds => "the step has no rounds",
            Self::NoSuchPoint => "the pattern has no such point",
            Self::SamePoint => "a point is paired with itself",
            Self::NoSuchNormal => "there is no such normal",
            Self::SplitMisses => "the line misses what it should split",
            Self::NotEarlier => "only an earlier lemma may be cited",
            Self::NoSuchSymmetry => "there is no such symmetry",
            Self::NotAGridSymmetry => "only square cells may be transposed",
            Self::LeavesGrid => "φ shifts the pattern out of the grid",
            Self::NotContained => "φ does not map the cited pattern into this one",
            Self::ShiftedLanding => {
                "a lemma that lands, or is confined, may be moved only by a symmetry of the container"
            }
            Self::WrongConclusion => "the case ends in a way that the lemma's conclusion does not allow",
            Self::OutsideRegions => "the case is not inside the regions that the lemma concludes",
            Self::WeightCount => "the weights must form one or more stresses, each with a weight for every pair",
            Self::ZeroStress => "all weights of a stress are zero",
            Self::NotAllPoints => "only a pattern of n tiles can land",
            Self::NoSuchClass => "there is no such class",
            Self::NotAPermutation => "the relabelling is not a permutation of the n points",
            Self::OutsideClass => "the case is not inside the class",
            Self::NoUpperBound => "no stress has bounded the distance in this case",
            Self::PlacedRegions => "a lemma that leaves regions settles nothing in the cover",
            Self::NothingLands => "no case lands in a class, so there is no upper bound",
            Self::Uncovered(pattern) => {
                let tiles = ones(u64::from_le_bytes(pattern.0)).map(|bit| format!(" ({},{})", bit / 8, bit % 8));
                return write!(f, "no placed lemma settles the tiles{}", tiles.collect::<String>());
            }
            Self::FrameworkCount => "each class must have one framework, of n points",
            Self::FormLength => "each form must have a coefficient for each unknown, and each unknown a polynomial",
            Self::BallTooLarge => "the ball is too large to isolate a solution",
            Self::BallTooSmall => "the ball is too small to be sure of holding a solution",
            Self::FreeContact { class } => {
                return write!(f, "a free point of class {class} may touch another, or a wall");
            }
            Self::NearWall { class } => {
                return write!(f, "a rigid point of class {class} is neither on a wall nor clear of it");
            }
            Self::NoContact { class } => return write!(f, "no two points of class {class} touch"),
            Self::ContactWeights { class } => {
                return write!(f, "class {class} does not have one positive weight for each of its contacts");
            }
            Self::EquationCount => "the contacts and the side do not give as many equations as there are unknowns",
            Self::Singular => "the system of equations is singular",
            Self::NotRigid { class } => return write!(f, "the weights do not hold the rigid points of class {class}"),
            Self::SameClass { class, other } => {
                return write!(f, "an image of the rigid points of class {class} may lie in class {other}");
            }
            Self::NotPrimitive => {
                "the polynomial must be primitive and not constant, with a positive first coefficient"
            }
            Self::NotADivisor => "the equations do not hold at every root of the polynomial",
            Self::NoSignChange => "the polynomial is not shown to change sign on the stated part of [0, 2]",
            Self::NotASquare => "the certificate is not for a square; `check_any` takes every container",
            Self::BadMesh => "the mesh must have the container's shape, and sides that are multiples of 6 below 2^28",
            Self::BadSeam => "the seam must lie at the middle of the tiling, or in its middle column",
            Self::BadLength => {
                "a denominator is 0, or the rectangle's sides are not positive, or they and the diameters not even in fine units"
            }
            Self::MeshTooSmall => "the tiles do not cover all the places that a centre can have",
            Self::BoundOutsideRectangle => "only a rectangle may have a bound without classes",
            Self::WitnessOutsideWalls { class } => {
                return write!(f, "witness {class} has a point beyond a wall, or too near it");
            }
            Self::UnconfinedLanding => "a lemma that lands must be confined",
            Self::TileOutsideWalls => "a tile of the confined lemma has no place for a centre",
            Self::NeedsWalls => "only a confined lemma may cite a confined one",
            Self::UncoveredTiles(tiles) => return write!(f, "no placed lemma settles the tiles {tiles:?}"),
            Self::NotAnOptimum => "the certificate says how many circles fit on a sheet, and is not about an optimum",
            Self::BadSheet => "the sheet's sides and the diameter must be positive",
            Self::CircleOutsideSheet => "a circle of the layout leaves the sheet, or is within its margin",
            Self::CirclesTooClose => "two circles of the layout overlap, or do not keep the gap",
            Self::OneMoreNotRefuted => "neither the lemmas nor the row rule refute one more circle on the sheet",
            Self::RootOutsideBall => "the root is not shown to give a point of the ball",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Read(error) => error.fmt(f),
            Self::Rejected { place, flaw } => match place {
                Place::Header => write!(f, "header: {flaw}"),
                Place::Lemma(lemma) => write!(f, "lemma {}: {flaw}", lemma.0),
                Place::Step { lemma, step } => write!(f, "lemma {}, step {step}: {flaw}", lemma.0),
                Place::Placement { lemma, placement } => write!(f, "lemma {}, placement {placement}: {flaw}", lemma.0),
                Place::Cover => write!(f, "cover: {flaw}"),
                Place::Exact => write!(f, "exact rule: {flaw}"),
            },
        }
    }
}

impl error::Error for Error {}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self::Read(error)
    }
}
