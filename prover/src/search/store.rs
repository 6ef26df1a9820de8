//! A growing set of placements, indexed in two parts so that the large one is seldom rebuilt.

use cert_format::Pattern;
use checker::cover::Prefix;
use checker::cover::index::{Completed, Index, Sieve};

use crate::tiles::Tiles;

pub struct Store {
    placements: Vec<Pattern>,
    /// How many of the placements are in `old`.
    old_count: usize,
    old: Index,
    new: Index,
    /// The placements indexed since `old` was built. Once that equals its size, rebuilding it has been paid for.
    spent: usize,
}

impl Store {
    pub fn new(placements: impl IntoIterator<Item = Tiles>) -> Self {
        let mut store =
            Self { placements: Vec::new(), old_count: 0, old: Index::new(&[]), new: Index::new(&[]), spent: 0 };
        store.extend(placements);
        store
    }

    pub fn extend(&mut self, placements: impl IntoIterator<Item = Tiles>) {
        let before = self.placements.len();
        self.placements.extend(placements.into_iter().map(Pattern::from));
        if self.placements.len() == before {
            return;
        }
        self.spent += self.placements.len() - self.old_count;
        if self.spent >= self.old_count {
            (self.old_count, self.spent) = (self.placements.len(), 0);
            self.old = Index::new(&self.placements);
        }
        self.new = Index::new(&self.placements[self.old_count..]);
    }

    pub fn view(&self) -> View<'_> {
        View([&self.old, &self.new].map(Sieve::new))
    }
}

/// One thread's view of a store.
pub struct View<'a>([Sieve<'a>; 2]);

impl View<'_> {
    /// Whether the last column of the prefix completes a placement.
    #[inline]
    pub fn settles(&mut self, prefix: &Prefix) -> bool {
        self.0.iter_mut().any(|sieve| sieve.completed(prefix).next().is_some())
    }

    /// All placements that it completes. Their order depends on the history of the store.
    pub fn completed(&mut self, prefix: &Prefix, found: &mut Vec<Tiles>) {
        for sieve in &mut self.0 {
            for Completed { block, members } in sieve.completed(prefix) {
                found.extend(Tiles(members).iter().map(|bit| Tiles::from(block[bit.index()])));
            }
        }
    }
}
