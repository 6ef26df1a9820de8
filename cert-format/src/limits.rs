//! Limits that bound the memory a file can demand. The reader refuses a frame beyond them.

use crate::{Damage, Frame, Header, Lemma, Natural, Step};

/// Bytes in the payload of one frame.
pub const FRAME_BYTES: usize = 1 << 23;
/// Columns, and rows, of the grid. This also bounds the width of the cover's table.
pub const GRID_SIDE: u8 = 8;
/// Points: one for each tile of the largest grid.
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
/// Pairs in one stress step: all pairs of 64 points.
pub const PAIRS: usize = 2016;
/// Placements of one lemma: 8 symmetries at 64 positions.
pub const PLACEMENTS: usize = 512;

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
        Frame::Batch(batch) => batch.lemmas.iter().try_for_each(enforce_lemma),
        Frame::End => Ok(()),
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
    at_most("classes", header.classes.len(), CLASSES)?;
    enforce_number(&header.lower)?;
    let coordinates = header.classes.iter().flat_map(|class| class.points.iter().flatten());
    coordinates.flat_map(|c| [&c.lo, &c.witness, &c.hi]).try_for_each(enforce_number)
}

fn enforce_lemma(lemma: &Lemma) -> Result<(), Damage> {
    at_most("placements", lemma.placements.len(), PLACEMENTS)?;
    let mut open = 1_usize;
    for step in &lemma.steps {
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
