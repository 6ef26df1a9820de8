//! Eight or sixteen floats at once. Every implementation rounds alike, so certificates do not depend on the CPU.

use std::array::from_fn;

/// One value for each edge or vertex of a region.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Sixteen(pub [f32; 16]);

impl Sixteen {
    pub fn from_fn(value: impl Fn(usize) -> f32) -> Self {
        Self(std::array::from_fn(value))
    }

    #[inline(always)]
    pub fn at(&self, k: usize) -> f32 {
        self.0[k % 16]
    }
}

/// Lane by lane. None of these is given a NaN.
pub trait Lanes: Copy {
    fn splat(value: f32) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self × factor + term`, rounded once.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// Bit k is set if lane k is less than that of `other`.
    fn less(self, other: Self) -> u16;
    /// Lane k comes from `other` if bit k is set.
    fn replace(self, bits: u16, other: Self) -> Self;
}

/// Eight lanes, in two halves.
pub trait Narrow: Lanes {
    fn load(values: &[f32; 8]) -> Self;
    fn store(self) -> [f32; 8];
    /// `low` four times, then `high` four times.
    fn halves(low: f32, high: f32) -> Self;
    /// The values in each half.
    fn twice(values: &[f32; 4]) -> Self;
    fn sqrt(self) -> Self;
    /// Each half filled with its least value.
    fn min_of_halves(self) -> Self;
    /// Lanes 1 to 7, then lane 0 of `next`.
    fn shift_in(self, next: Self) -> Self;
}

/// Sixteen lanes, in a ring.
pub trait Wide: Lanes {
    type Narrow: Narrow;
    fn load(values: &Sixteen) -> Self;
    fn store(self) -> Sixteen;
    /// Lane k comes from lane k + 1.
    fn next(self) -> Self;
    /// Lane k comes from lane k + 8.
    fn opposite(self) -> Self;
}

/// Sixteen lanes as twice eight.
#[derive(Clone, Copy)]
pub struct Twice<V>(V, V);

macro_rules! on_both {
    ($($name:ident($($other:ident),*))*) => {
        $(#[inline(always)] fn $name(self, $($other: Self),*) -> Self {
            Self(self.0.$name($($other.0),*), self.1.$name($($other.1),*))
        })*
    };
}

impl<V: Narrow> Lanes for Twice<V> {
    on_both! { add(other) sub(other) mul(other) mul_add(factor, term) min(other) max(other) }
    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self(V::splat(value), V::splat(value))
    }
    #[inline(always)]
    fn less(self, other: Self) -> u16 {
        self.0.less(other.0) | self.1.less(other.1) << 8
    }
    #[inline(always)]
    fn replace(self, bits: u16, other: Self) -> Self {
        Self(self.0.replace(bits, other.0), self.1.replace(bits >> 8, other.1))
    }
}

impl<V: Narrow> Wide for Twice<V> {
    type Narrow = V;
    #[inline(always)]
    fn load(values: &Sixteen) -> Self {
        let halves = values.0.as_chunks().0;
        Self(V::load(&halves[0]), V::load(&halves[1]))
    }
    #[inline(always)]
    fn store(self) -> Sixteen {
        let mut values = Sixteen::default();
        values.0.as_chunks_mut().0.copy_from_slice(&[self.0.store(), self.1.store()]);
        values
    }
    #[inline(always)]
    fn next(self) -> Self {
        Self(self.0.shift_in(self.1), self.1.shift_in(self.0))
    }
    #[inline(always)]
    fn opposite(self) -> Self {
        Self(self.1, self.0)
    }
}

/// Plain Rust, for any CPU.
pub type Portable = Twice<Plain>;

#[derive(Clone, Copy)]
pub struct Plain([f32; 8]);

impl Plain {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(f32, f32) -> f32) -> Self {
        Self(from_fn(|k| operation(self.0[k], other.0[k])))
    }
}

impl Lanes for Plain {
    fn splat(value: f32) -> Self {
        Self([value; 8])
    }
    fn add(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b)
    }
    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a - b)
    }
    fn mul(self, other: Self) -> Self {
        self.zip(other, |a, b| a * b)
    }
    fn mul_add(self, factor: Self, term: Self) -> Self {
        Self(from_fn(|k| self.0[k].mul_add(factor.0[k], term.0[k])))
    }
    fn min(self, other: Self) -> Self {
        self.zip(other, |a, b| if a < b { a } else { b })
    }
    fn max(self, other: Self) -> Self {
        self.zip(other, |a, b| if a > b { a } else { b })
    }
    fn less(self, other: Self) -> u16 {
        (0..8).fold(0, |bits, k| bits | u16::from(self.0[k] < other.0[k]) << k)
    }
    fn replace(self, bits: u16, other: Self) -> Self {
        Self(from_fn(|k| if bits & 1 << k != 0 { other.0[k] } else { self.0[k] }))
    }
}

impl Narrow for Plain {
    fn load(values: &[f32; 8]) -> Self {
        Self(*values)
    }
    fn store(self) -> [f32; 8] {
        self.0
    }
    fn halves(low: f32, high: f32) -> Self {
        Self([low, low, low, low, high, high, high, high])
    }
    fn twice(&[a, b, c, d]: &[f32; 4]) -> Self {
        Self([a, b, c, d, a, b, c, d])
    }
    fn sqrt(self) -> Self {
        Self(self.0.map(f32::sqrt))
    }
    fn min_of_halves(self) -> Self {
        let pairs = self.min(Self(from_fn(|k| self.0[k ^ 1])));
        pairs.min(Self(from_fn(|k| pairs.0[k ^ 2])))
    }
    fn shift_in(self, next: Self) -> Self {
        Self(from_fn(|k| if k < 7 { self.0[k + 1] } else { next.0[0] }))
    }
}
