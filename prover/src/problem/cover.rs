//! All that the prover takes from the checker's cover. The search runs the same join, and learns where it is open.

pub use checker::cover::canonical::{Block, LEVELS, Level};
pub use checker::cover::choice::choose_tile;
pub use checker::cover::half::{Half, Union};
pub use checker::cover::halves::Halves;
pub use checker::cover::join::{Workspace, are_short, open_unions};
pub use checker::cover::lists::{Decided, Kept, Lists};
pub use checker::cover::side::{Piece, Side};
pub use checker::cover::stock::{LONGEST, Stock};
pub use checker::cover::strike::strike;
pub use checker::cover::unlisted::{Unlisted, room_for_partners};
