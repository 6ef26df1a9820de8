//! Limits that bound the memory, and the time for the exact rule, that a file can demand. The reader refuses a frame beyond them.

use crate::error::Damage;
use crate::exact::Exact;
use crate::general::types as general;
use crate::types::{Class, Frame, Header, Natural, Step};

/// Bytes in the payload of one frame.
pub const FRAME_BYTES: usize = 1 << 23;
/// Columns, and rows, of the grid in formats 1 and 2.
pub const GRID_SIDE: u8 = 8;
/// Tiles, and so points, in format 3.
pub const TILES: usize = 128;
/// Tiles on one side of the cover.
pub const SIDE_TILES: usize = 64;
/// Bytes in the numerator, or the denominator, of a length of a rectangle or a sheet.
pub const LENGTH_BYTES: usize = 32;
/// Circles on a sheet.
pub const CENTRES: usize = 100_000;
/// Points in formats 1 and 2: one for each tile of their largest grid.
pub const POINTS: u8 = 64;
/// Classes in the header.
pub const CLASSES: usize = 4096;
/// Bits by which fine units are finer than the lattice.
pub const PRECISION: u16 = 4096;
/// Bytes in one number.
pub const NUMBER_BYTES: usize = 520;
/// Rounds in one step.
pub const ROUNDS: u16 = 4096;
/// Cases of one lemma that are open at once.
pub const DEPTH: usize = 512;
/// Pairs in one stress step: all pairs of 64 points, and many times the contacts of 128.
pub const PAIRS: usize = 2016;
/// Placements of one lemma in formats 1 and 2: 8 symmetries at 64 positions.
pub const PLACEMENTS: usize = 512;
/// Those in format 3, where it is 8 symmetries at 128 positions. No triangle has more.
pub const GENERAL_PLACEMENTS: usize = 1024;
/// Unknowns of the exact rule.
pub const UNKNOWNS: usize = 32;
/// Classes under the exact rule.
pub const FRAMEWORKS: usize = 32;
/// Weights, and so contacts, of one class: more than 128 circles can have.
pub const CONTACTS: usize = 512;
/// Coefficients of one polynomial.
pub const COEFFICIENTS: usize = 1024;
/// Bytes in one such coefficient.
pub const COEFFICIENT_BYTES: usize = 1024;
/// Bits to which the root is given.
pub const ROOT_BITS: usize = 1 << 16;

pub(crate) fn at_most(what: &'static str, found: impl Into<usize>, limit: impl Into<usize>) -> Result<(), Damage> {
    let (found, limit) = (found.into(), limit.into());
    if found > limit {
        return Err(Damage::OverLimit { what, found, limit });
    }
    Ok(())
}

pub(crate) fn enforce(frame: &Frame) -> Result<(), Damage> {
    match frame {
        Frame::Header(header) => enforce_header(header),
        Frame::Batch(batch) => batch.lemmas.iter().try_for_each(|lemma| {
            at_most("placements", lemma.placements.len(), PLACEMENTS)?;
            enforce_steps(&lemma.steps)
        }),
        Frame::End => Ok(()),
    }
}

pub(crate) fn enforce_general(frame: &general::Frame) -> Result<(), Damage> {
    match frame {
        general::Frame::Header(header) => enforce_general_header(header),
        general::Frame::Batch(batch) => batch.lemmas.iter().try_for_each(|lemma| {
            at_most("placements", lemma.placements.len(), GENERAL_PLACEMENTS)?;
            enforce_steps(&lemma.steps)
        }),
        general::Frame::End => Ok(()),
    }
}

fn enforce_number(number: &Natural) -> Result<(), Damage> {
    at_most("bytes in a number", number.0.len(), NUMBER_BYTES)
}

fn enforce_header(header: &Header) -> Result<(), Damage> {
    at_most("points", header.n, POINTS)?;
    at_most("columns", header.grid.cols, GRID_SIDE)?;
    at_most("rows", header.grid.rows, GRID_SIDE)?;
    at_most("bits of precision", header.precision, PRECISION)?;
    enforce_number(&header.lower)?;
    enforce_classes(&header.classes)
}

fn enforce_general_header(header: &general::Header) -> Result<(), Damage> {
    let general::Mesh { grid, seam, .. } = header.mesh;
    let tiles = usize::from(grid.cols) * usize::from(grid.rows);
    at_most("points", header.n, TILES)?;
    at_most("tiles", tiles, TILES)?;
    at_most("tiles on the left side", seam, SIDE_TILES)?;
    at_most("tiles on the right side", tiles.saturating_sub(seam.into()), SIDE_TILES)?;
    at_most("bits of precision", header.precision, PRECISION)?;
    enforce_number(&header.lower)?;
    if let general::Container::Rectangle { width, height, side } = &header.container {
        enforce_length(width)?;
        enforce_length(height)?;
        enforce_number(side)?;
    }
    match &header.assertion {
        general::Assertion::Classes(classes) => enforce_classes(classes),
        general::Assertion::Bound { witness, upper } => {
            witness.iter().flatten().chain([upper]).try_for_each(enforce_number)
        }
        general::Assertion::Capacity(cutting) => enforce_cutting(cutting),
    }
}

fn enforce_length(length: &general::Fraction) -> Result<(), Damage> {
    at_most("bytes in a length", length.numerator.0.len().max(length.denominator.0.len()), LENGTH_BYTES)
}

fn enforce_cutting(cutting: &general::Cutting) -> Result<(), Damage> {
    let general::Cutting { width, height, diameter, gap, margin, centres } = cutting;
    [width, height, diameter, gap, margin].into_iter().try_for_each(enforce_length)?;
    at_most("centres", centres.len(), CENTRES)?;
    centres.iter().flatten().flat_map(|place| [&place.numerator, &place.denominator]).try_for_each(enforce_number)
}

fn enforce_classes(classes: &[Class]) -> Result<(), Damage> {
    at_most("classes", classes.len(), CLASSES)?;
    let coordinates = classes.iter().flat_map(|class| class.points.iter().flatten());
    coordinates.flat_map(|c| [&c.lo, &c.witness, &c.hi]).try_for_each(enforce_number)
}

fn enforce_steps(steps: &[Step]) -> Result<(), Damage> {
    let mut open = 1_usize;
    for step in steps {
        match step {
            Step::ActiveAreas { rounds, .. } => at_most("rounds", *rounds, ROUNDS)?,
            Step::Stress(stress) => {
                at_most("rounds", stress.rounds, ROUNDS)?;
                at_most("pairs", stress.pairs.len(), PAIRS)?;
            }
            Step::Split { .. } => open += 1,
            Step::SplitBox { at, .. } => {
                enforce_number(at)?;
                open += 1;
            }
            Step::CutOff(_) | Step::Dominance { .. } | Step::Land(_) | Step::Remain => {}
        }
        at_most("open cases", open, DEPTH)?;
        open = open.saturating_sub(step.closes().into());
    }
    Ok(())
}

pub(crate) fn enforce_exact(exact: &Exact) -> Result<(), Damage> {
    at_most("unknowns", exact.centre.len(), UNKNOWNS)?;
    at_most("frameworks", exact.frameworks.len(), FRAMEWORKS)?;
    exact.centre.iter().map(|value| &value.magnitude).chain([&exact.radius]).try_for_each(enforce_number)?;
    for framework in &exact.frameworks {
        at_most("points", framework.points.len(), TILES)?;
        at_most("weights", framework.weights.len(), CONTACTS)?;
    }
    let Some(algebra) = &exact.algebra else { return Ok(()) };
    at_most("unknowns", algebra.unknowns.len(), UNKNOWNS)?;
    at_most("bits of the root", usize::try_from(algebra.bits).unwrap_or(usize::MAX), ROOT_BITS)?;
    at_most("bytes in the root", algebra.root.0.len(), ROOT_BITS / 8 + 1)?;
    for polynomial in algebra.unknowns.iter().chain([&algebra.polynomial]) {
        at_most("coefficients", polynomial.0.len(), COEFFICIENTS)?;
        let mut sizes = polynomial.0.iter().map(|coefficient| coefficient.magnitude.0.len());
        sizes.try_for_each(|size| at_most("bytes in a coefficient", size, COEFFICIENT_BYTES))?;
    }
    Ok(())
}
