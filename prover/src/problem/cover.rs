//! All that the prover takes from the checker's cover. The search runs the same join, and learns where it is open.

pub use checker::cover::canonical::{Block, LEVELS};
pub use checker::cover::choice::choose_tile;
pub use checker::cover::half::{Half, Union as Tiles};
pub use checker::cover::halves::Halves;
pub use checker::cover::join::{Workspace, are_short, open_unions};
pub use checker::cover::lists::{Decided, Kept, Lists};
pub use checker::cover::side::Side;
pub use checker::cover::strike::strike;
