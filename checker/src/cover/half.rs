//! Halves, and their unions.

/// A set of tiles of one side: bit k stands for the side's tile k.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Half(pub u32);

impl Half {
    /// No tiles.
    pub const EMPTY: Self = Self(0);

    /// The first tiles of a side.
    pub fn first(tiles: u32) -> Self {
        Self(!u32::MAX.unbounded_shl(tiles))
    }

    /// The number of its tiles.
    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// The tiles that both have.
    pub fn within(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Whether it has every tile of the other.
    pub fn contains(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }
}

/// A set of tiles of both sides: the left half in the lower 32 bits, and the right half in the upper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Union(pub u64);

impl Union {
    /// The tiles of both halves.
    pub fn of(left: Half, right: Half) -> Self {
        Self(u64::from(left.0) | (u64::from(right.0) << 32))
    }

    /// Its left half.
    pub fn left(self) -> Half {
        Half(u32::try_from(self.0 % (1 << 32)).expect("it has 32 bits"))
    }

    /// Its right half.
    pub fn right(self) -> Half {
        Half(u32::try_from(self.0 >> 32).expect("it has 32 bits"))
    }

    /// The number of its tiles.
    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// Whether it has every tile of the other.
    pub fn contains(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    /// Its tiles that the other lacks.
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether it has tiles on both sides.
    pub fn crosses(self) -> bool {
        self.left() != Half::EMPTY && self.right() != Half::EMPTY
    }
}

/// Entry t marks the positions in a word whose number has bit t clear: 0101…, 0011…, and so on.
pub(super) const BIT_IS_CLEAR: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];
