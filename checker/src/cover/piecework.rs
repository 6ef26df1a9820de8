//! The join of a pass of left halves with one piece of the right halves.

use super::half::{Half, Union};
use super::halves::Halves;
use super::join::{Workspace, open_union};
use super::lists::{Kept, Lists};
use super::side::Piece;
use super::stock::Stock;
use super::unlisted::{Unlisted, room_for_partners};

/// A canonical union of `left` and `piece` that contains no placement, if there is one.
///
/// `crossing` has the placements that `halves` lacks.
pub fn open_union_in_piece(halves: &Halves, left: &[Half], piece: Piece, crossing: &[Union]) -> Option<Union> {
    let placed = Kept {
        crossing: crossing.iter().copied().filter(|placement| piece.any().contains(placement.right())).collect(),
        left: Vec::new(),
        right: halves.right.placed.iter().copied().filter(|&placement| piece.any().contains(placement)).collect(),
    };
    let stock = Stock::new(piece, &placed.right);
    let mut work = Work { halves, workspace: Workspace::default() };
    halves.kinds(left).find_map(|left| match work.partners(left, &stock) {
        Some(right) => work.in_blocks(left, &right, &placed.crossing),
        None => work.in_parts(Unlisted { left: &mut left.to_vec(), right: piece }, &placed),
    })
}

/// Its methods take left halves of one kind.
struct Work<'a> {
    halves: &'a Halves,
    workspace: Workspace,
}

impl Work<'_> {
    fn partners(&mut self, left: &[Half], stock: &Stock) -> Option<Vec<Half>> {
        self.halves.partners(left, stock, room_for_partners(left), &mut self.workspace)
    }

    /// For right halves that have been listed.
    fn in_blocks(&mut self, left: &[Half], right: &[Half], crossing: &[Union]) -> Option<Union> {
        self.halves.blocks(left, right).into_iter().find_map(|block| {
            let lists = Lists { left: &mut block.left.to_vec(), right: &mut block.right.to_vec() };
            open_union(lists, crossing, &mut self.workspace)
        })
    }

    /// For right halves that were too many to list.
    fn in_parts(&mut self, mut whole: Unlisted, placed: &Kept) -> Option<Union> {
        let tile = whole.choose_tile(&placed.crossing);
        whole.find_in_parts(tile, |mut part, _| {
            let kept = part.strike(placed, &mut self.workspace.left);
            if part.left.is_empty() {
                return None;
            }
            self.halves.sort_by_rank(part.left);
            let listed = self.partners(part.left, &Stock::new(part.right, &kept.right));
            match listed {
                Some(right) => self.in_blocks(part.left, &right, &kept.crossing),
                None => self.in_parts(part, &kept),
            }
        })
    }
}
