//! Eight floats at once. Every implementation rounds alike, so certificates do not depend on the CPU.

use std::array::from_fn;

/// The operations of the kernel. None is fused, and none is given a NaN.
pub trait Lanes: Copy {
    fn load(values: &[f32; 8]) -> Self;
    fn store(self) -> [f32; 8];
    fn splat(value: f32) -> Self;
    /// `low` four times, then `high` four times.
    fn halves(low: f32, high: f32) -> Self;
    /// Both pairs, then both again.
    fn quad(first: &[f32; 2], second: &[f32; 2]) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn sqrt(self) -> Self;
    /// Bit k is set if lane k is less than that of `other`.
    fn less(self, other: Self) -> u16;
    /// Lane k comes from `other` if bit k is set.
    fn replace(self, bits: u16, other: Self) -> Self;
    /// Each half filled with its least value.
    fn min_of_halves(self) -> Self;
    fn swap_halves(self) -> Self;
    /// Lanes 1 to 7, then lane 0 of `next`.
    fn shift_in(self, next: Self) -> Self;
}

/// Plain Rust, for any CPU.
#[derive(Clone, Copy)]
pub struct Portable([f32; 8]);

impl Portable {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(f32, f32) -> f32) -> Self {
        Self(from_fn(|k| operation(self.0[k], other.0[k])))
    }
}

impl Lanes for Portable {
    fn load(values: &[f32; 8]) -> Self {
        Self(*values)
    }
    fn store(self) -> [f32; 8] {
        self.0
    }
    fn splat(value: f32) -> Self {
        Self([value; 8])
    }
    fn halves(low: f32, high: f32) -> Self {
        Self([low, low, low, low, high, high, high, high])
    }
    fn quad(&[a, b]: &[f32; 2], &[c, d]: &[f32; 2]) -> Self {
        Self([a, b, c, d, a, b, c, d])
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
    fn min(self, other: Self) -> Self {
        self.zip(other, |a, b| if a < b { a } else { b })
    }
    fn max(self, other: Self) -> Self {
        self.zip(other, |a, b| if a > b { a } else { b })
    }
    fn sqrt(self) -> Self {
        Self(self.0.map(f32::sqrt))
    }
    fn less(self, other: Self) -> u16 {
        (0..8).fold(0, |bits, k| bits | u16::from(self.0[k] < other.0[k]) << k)
    }
    fn replace(self, bits: u16, other: Self) -> Self {
        Self(from_fn(|k| if bits & 1 << k != 0 { other.0[k] } else { self.0[k] }))
    }
    fn min_of_halves(self) -> Self {
        let pairs = self.min(Self(from_fn(|k| self.0[k ^ 1])));
        pairs.min(Self(from_fn(|k| pairs.0[k ^ 2])))
    }
    fn swap_halves(self) -> Self {
        Self(from_fn(|k| self.0[k ^ 4]))
    }
    fn shift_in(self, next: Self) -> Self {
        Self(from_fn(|k| if k < 7 { self.0[k + 1] } else { next.0[0] }))
    }
}
