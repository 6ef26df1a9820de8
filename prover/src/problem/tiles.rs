//! Sets of tiles as bit masks, and their images under the maps φ.

use cert_format::{Grid, Pattern, Phi};
use checker::cover::halves::Halves;
use checker::cover::join::parts;

/// Tile `8 × column + row`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile(u8);

impl Tile {
    pub fn from_index(index: u32) -> Self {
        Self(index as u8 % 64)
    }

    pub fn index(self) -> usize {
        // The remainder spares the hot loops a bounds check.
        usize::from(self.0 % 64)
    }

    fn above_and_below(self) -> u64 {
        let own = 1_u64 << self.index();
        (own & 0xfefe_fefe_fefe_fefe) >> 1 | (own & 0x7f7f_7f7f_7f7f_7f7f) << 1
    }

    pub fn col(self) -> i32 {
        i32::from(self.0 / 8)
    }

    pub fn row(self) -> i32 {
        i32::from(self.0 % 8)
    }
}

/// A set of tiles, with the same bits as a `Pattern`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tiles(pub u64);

impl From<Pattern> for Tiles {
    fn from(pattern: Pattern) -> Self {
        Self(u64::from_le_bytes(pattern.0))
    }
}

impl From<Tiles> for Pattern {
    fn from(tiles: Tiles) -> Self {
        Self(tiles.0.to_le_bytes())
    }
}

impl FromIterator<Tile> for Tiles {
    fn from_iter<I: IntoIterator<Item = Tile>>(tiles: I) -> Self {
        tiles.into_iter().fold(Self(0), Self::with)
    }
}

/// Where a map φ takes a pattern.
#[derive(Clone, Copy)]
pub struct Image {
    pub tiles: Tiles,
    pub phi: Phi,
    pub shifted: bool,
}

impl Tiles {
    /// Whether there are tiles on both sides of the grid.
    pub fn crosses(self, halves: &Halves) -> bool {
        !parts(halves.union_of(self.into())).contains(&0)
    }

    pub fn of_grid(grid: Grid) -> Self {
        (0..64).map(Tile).filter(|tile| tile.0 / 8 < grid.cols && tile.0 % 8 < grid.rows).collect()
    }

    pub fn with(self, tile: Tile) -> Self {
        Self(self.0 | 1 << tile.index())
    }

    pub fn without(self, tile: Tile) -> Self {
        Self(self.0 & !(1 << tile.index()))
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub fn contains(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Tile> {
        let mut bits = self.0;
        std::iter::from_fn(move || {
            let tile = Tile::from_index(bits.trailing_zeros());
            bits &= bits.checked_sub(1)?;
            Some(tile)
        })
    }

    /// The number of the tile's point in a lemma on these tiles.
    pub fn rank(self, tile: Tile) -> u8 {
        (self.0 & ((1 << tile.index()) - 1)).count_ones() as u8
    }

    /// The number of columns up to the last one in use.
    pub fn columns(self) -> usize {
        8 - self.0.leading_zeros() as usize / 8
    }

    /// Two for each pair of tiles that share a side, and one for each that share only a corner.
    pub fn crowding(self) -> u32 {
        let (above, below) = ((self.0 & 0xfefe_fefe_fefe_fefe) >> 1, (self.0 & 0x7f7f_7f7f_7f7f_7f7f) << 1);
        let pairs = |neighbours: u64| (self.0 & neighbours).count_ones();
        2 * (pairs(self.0 >> 8) + pairs(above)) + pairs(above >> 8) + pairs(below >> 8)
    }

    /// Those that share a side or a corner with the tile.
    pub fn touching(self, tile: Tile) -> Self {
        let column = tile.above_and_below() | 1 << tile.index();
        Self(self.0 & (tile.above_and_below() | column << 8 | column >> 8))
    }

    /// The part of `crowding` that one tile brings.
    pub fn crowding_of(self, tile: Tile) -> u32 {
        let own = 1_u64 << tile.index();
        self.touching(tile).count() + (self.0 & (tile.above_and_below() | own << 8 | own >> 8)).count_ones()
    }

    fn transposed(self) -> Self {
        // Swaps the off-diagonal quarters of the whole, then of each quarter, then of each of those.
        let swaps = [(0x0000_0000_f0f0_f0f0, 28), (0x0000_cccc_0000_cccc, 14), (0x00aa_00aa_00aa_00aa, 7)];
        Self(swaps.into_iter().fold(self.0, |bits, (mask, distance)| {
            let differing = (bits ^ bits >> distance) & mask;
            bits ^ differing ^ differing << distance
        }))
    }

    fn rows_in_use(self) -> u8 {
        self.0.to_le_bytes().into_iter().fold(0, |rows, column| rows | column)
    }

    /// Shifted into the first column and the first row.
    fn cornered(self) -> Self {
        Self(self.0 >> (self.0.trailing_zeros() / 8 * 8 + self.rows_in_use().trailing_zeros()))
    }

    /// The least of the images, which names all of them.
    pub fn shape(self, grid: Grid) -> Self {
        symmetries(grid).map(|symmetry| self.turned(grid, symmetry).cornered()).fold(self, Self::min)
    }

    pub fn turned(self, grid: Grid, symmetry: u16) -> Self {
        let mut bits = if symmetry & 4 != 0 { self.transposed().0 } else { self.0 };
        if symmetry & 1 != 0 {
            bits = bits.swap_bytes() >> (64 - 8 * grid.cols);
        }
        if symmetry & 2 != 0 {
            bits = bits.swap_bytes().reverse_bits() >> (8 - grid.rows);
        }
        Self(bits)
    }

    /// Undoes `turned`.
    pub fn turned_back(self, grid: Grid, symmetry: u16) -> Self {
        self.turned(grid, symmetry & 3).turned(grid, symmetry & 4)
    }

    /// A non-empty set in each place where it fits inside the grid.
    pub fn shifts(self, grid: Grid) -> impl Iterator<Item = Self> {
        let corner = self.cornered();
        let height = 8 - corner.rows_in_use().leading_zeros();
        let across = u16::from(grid.cols) + 1 - corner.columns() as u16;
        let up = u16::from(grid.rows) + 1 - height as u16;
        (0..across * up).map(move |position| Self(corner.0 << (position / up * 8 + position % up)))
    }

    /// All images of a non-empty set inside the grid. A symmetric set has some of them twice.
    pub fn images(self, grid: Grid) -> impl Iterator<Item = Image> {
        symmetries(grid).flat_map(move |symmetry| {
            let turned = self.turned(grid, symmetry);
            let image =
                move |(tiles, position)| Image { tiles, phi: Phi(symmetry + 8 * position), shifted: tiles != turned };
            turned.shifts(grid).zip(0_u16..).map(image)
        })
    }

    /// The images under the symmetries of the grid alone.
    pub fn orbit(self, grid: Grid) -> impl Iterator<Item = Image> {
        self.images(grid).filter(|image| !image.shifted)
    }

    /// The least of the orbit.
    pub fn orbit_representative(self, grid: Grid) -> Self {
        self.orbit(grid).map(|image| image.tiles).fold(self, Self::min)
    }
}

/// Their numbers, as in a map φ.
pub fn symmetries(grid: Grid) -> std::ops::Range<u16> {
    0..if grid.cols == grid.rows { 8 } else { 4 }
}
