//! Format 2, which is only read. It is for squares, and differs from format 3 only in its start and in how it numbers
//! the tiles.

use cert_format::Grid;
use cert_format::general::Mesh;
use checker::Container;

use super::envelope::Envelope;
use super::fault::Fault;
use super::v3::Work;
use super::work::Saved;

pub const VERSION: u32 = 2;

pub fn read(mut envelope: Envelope) -> Result<Saved, Fault> {
    let n: u8 = envelope.take()?;
    let grid: Grid = envelope.take()?;
    let mut work: Work = envelope.take()?;
    work.state.close_gaps(grid);
    if let Some(checked) = &mut work.checked {
        // Format 2 took the left halves in other passes, so its pieces of the cover are checked again.
        checked.pieces.clear();
    }
    work.into_saved(n, Container::Square, Mesh::of_square(grid), envelope)
}
