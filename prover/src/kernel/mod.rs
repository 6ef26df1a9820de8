//! Active areas in single precision: vectorised where the CPU allows, with the same result everywhere.

mod areas;
#[cfg(target_arch = "x86_64")]
mod avx2;
mod lanes;
mod polygon;

pub use areas::{Areas, Geometry, Propagation};

/// The instructions that the kernel runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
}

impl Kernel {
    /// The fastest that this CPU has.
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = avx2::Avx2::detect() {
            return Self::Avx2(avx2);
        }
        Self::Portable
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "AVX2",
        }
    }

    /// Removes shadows until a region is empty or nothing notable changes.
    pub fn propagate(self, areas: &mut Areas, geometry: &Geometry) -> Propagation {
        match self {
            Self::Portable => areas.propagate::<lanes::Portable>(geometry),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.propagate(areas, geometry),
        }
    }
}
