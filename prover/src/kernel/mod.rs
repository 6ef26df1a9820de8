//! Active areas in single precision: vectorised where the CPU allows, with the same result everywhere.

mod areas;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod geometry;
mod lanes;
mod normals;
mod polygon;
mod runs;
mod sieve;

use crate::problem::cover::{Decided, Kept, Union};
pub use areas::{Areas, Propagation};
pub use geometry::{Care, Geometry};
pub use sieve::Packed;

/// The instructions that the kernel runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512),
}

impl Kernel {
    /// The fastest that this CPU has.
    pub fn detect() -> Self {
        Self::available().pop().unwrap_or(Self::Portable)
    }

    /// All that this CPU has, the fastest last.
    pub fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let vectors = [avx2::Avx2::detect().map(Self::Avx2), avx512::Avx512::detect().map(Self::Avx512)];
        #[cfg(not(target_arch = "x86_64"))]
        let vectors: [Option<Self>; 0] = [];
        [Self::Portable].into_iter().chain(vectors.into_iter().flatten()).collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "AVX2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "AVX-512",
        }
    }

    /// Removes shadows until a region is empty or nothing notable changes.
    pub fn propagate(self, areas: &mut Areas, geometry: &Geometry) -> Propagation {
        match self {
            Self::Portable => areas.propagate::<lanes::Portable>(geometry),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.propagate(areas, geometry),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(avx512) => avx512.propagate(areas, geometry),
        }
    }

    /// Whether `whole` contains one of the sets.
    pub fn any_contained<S: Packed>(self, sets: &[S], whole: S) -> bool {
        match self {
            Self::Portable => sieve::any_contained(sets, whole),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.any_contained(sets, whole),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(avx512) => avx512.any_contained(sets, whole),
        }
    }

    /// Appends the sets that `whole` contains, in their order.
    pub fn find_contained<S: Packed>(self, lists: &[&[S]], whole: S, found: &mut Vec<S>) {
        match self {
            Self::Portable => sieve::find_contained(lists, whole, found),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.find_contained(lists, whole, found),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(avx512) => avx512.find_contained(lists, whole, found),
        }
    }

    /// As `Decided::sort_out`.
    pub fn sort_out(self, decided: Decided, placed: &[Union], kept: &mut Kept) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(avx512) => avx512.sort_out(decided, placed, kept),
            _ => decided.sort_out(placed, kept),
        }
    }
}
