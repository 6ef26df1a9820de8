//! Lists the open halves of a piece: those that contain no placement.
//!
//! If its free tiles are few, one table has them all. Otherwise they are cut in two, the open sets of each part are
//! listed in the same way, and the join *merges* those lists into the list of their open unions.

use super::half::{Half, Union};
use super::join::{Workspace, find_in_open_unions};
use super::lists::Lists;
use super::side::Piece;
use super::table::{TABLE_TILES, Table};

/// No list is made longer than this, which bounds the memory.
pub const LONGEST: usize = 1 << 22;

/// A piece, prepared for listing.
pub struct Stock {
    piece: Piece,
    /// Of the free tiles, numbered from 0.
    sets: OpenSets,
}

impl Stock {
    /// `placed` lie within the side.
    pub fn new(piece: Piece, placed: &[Half]) -> Self {
        let fitting = placed.iter().filter(|&&placement| piece.any().contains(placement));
        let rests = fitting.map(|placement| Half(placement.within(piece.free).0 >> piece.start()));
        Self { piece, sets: OpenSets::new(piece.free.count(), rests) }
    }

    /// Whether it lists without merges.
    pub fn is_one_table(&self) -> bool {
        matches!(self.sets.source, Source::Table(_))
    }

    /// The open halves of `count` tiles. It gives up if they are more than `room`, or if a list on the way is too long.
    pub fn open(&self, count: u32, room: usize, workspace: &mut Workspace) -> Option<Vec<Half>> {
        let Some(count) = count.checked_sub(self.piece.with.count()) else { return Some(Vec::new()) };
        let mut halves = self.sets.list(count, room, workspace)?;
        for half in &mut halves {
            *half = self.piece.with.or(Half(half.0 << self.piece.start()));
        }
        Some(halves)
    }
}

/// The open sets of the first so many tiles.
struct OpenSets {
    tiles: u32,
    source: Source,
}

enum Source {
    Table(Table),
    Merge(Box<Merge>),
}

/// Two parts, each with its own numbers from 0. The join takes them for its left and right side.
struct Merge {
    first: OpenSets,
    second: OpenSets,
    /// The placements that have tiles in both, the smallest first.
    crossing: Vec<Union>,
}

impl OpenSets {
    fn new(tiles: u32, placed: impl Iterator<Item = Half>) -> Self {
        let source = if tiles <= TABLE_TILES {
            Source::Table(Table::new(tiles, placed))
        } else {
            Source::Merge(Box::new(Merge::new(tiles, placed)))
        };
        Self { tiles, source }
    }

    fn list(&self, count: u32, room: usize, workspace: &mut Workspace) -> Option<Vec<Half>> {
        match &self.source {
            _ if count > self.tiles => Some(Vec::new()),
            Source::Table(table) => Some(table.open(count)).filter(|open| open.len() <= room),
            Source::Merge(merge) => merge.list(count, room, workspace),
        }
    }
}

impl Merge {
    fn new(tiles: u32, placed: impl Iterator<Item = Half>) -> Self {
        let cut = tiles / 2;
        let (mut in_first, mut in_second, mut crossing) = (Vec::new(), Vec::new(), Vec::new());
        for placement in placed {
            let union = Union::of(placement.within(Half::first(cut)), Half(placement.0 >> cut));
            if union.right() == Half::EMPTY {
                in_first.push(union.left());
            } else if union.left() == Half::EMPTY {
                in_second.push(union.right());
            } else {
                crossing.push(union);
            }
        }
        crossing.sort_by_key(|placement| placement.count());
        Self {
            first: OpenSets::new(cut, in_first.into_iter()),
            second: OpenSets::new(tiles - cut, in_second.into_iter()),
            crossing,
        }
    }

    /// Tries each way to share the count between the parts.
    fn list(&self, count: u32, room: usize, workspace: &mut Workspace) -> Option<Vec<Half>> {
        let mut open = Vec::new();
        for in_first in 0..=count {
            let [mut left, mut right] = self.lists_of_parts([in_first, count - in_first], workspace)?;
            let lists = Lists { left: &mut left, right: &mut right };
            let overflow = find_in_open_unions(lists, &self.crossing, workspace, &mut |unions| {
                open.extend(unions.into_iter().map(|union| self.set_of(union)));
                (open.len() > room).then_some(())
            });
            if overflow.is_some() {
                return None;
            }
        }
        Some(open)
    }

    /// The denser part goes first. If it has no open set, the other's long list is not needed.
    fn lists_of_parts(&self, counts: [u32; 2], workspace: &mut Workspace) -> Option<[Vec<Half>; 2]> {
        let mut lists = [Vec::new(), Vec::new()];
        for part in if counts[0] >= counts[1] { [0, 1] } else { [1, 0] } {
            lists[part] = [&self.first, &self.second][part].list(counts[part], LONGEST, workspace)?;
            if lists[part].is_empty() {
                break;
            }
        }
        Some(lists)
    }

    fn set_of(&self, union: Union) -> Half {
        union.left().or(Half(union.right().0 << self.first.tiles))
    }
}
