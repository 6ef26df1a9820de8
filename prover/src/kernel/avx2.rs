//! The kernel on AVX2.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::areas::{Areas, Propagation};
use super::geometry::Geometry;
use super::lanes::{Lanes, Narrow, Twice};
use super::sieve::{Packed, outside_words, whole_sets};

/// How many lists ahead their memory is asked for.
const FORESIGHT: usize = 12;

/// Proof that the CPU has the features that the functions here are compiled for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx2(());

macro_rules! with_features {
    ($features:literal $(pub fn $name:ident $(<$set:ident>)? ($($parameter:ident: $type:ty),*) $(-> $result:ty)? $body:block)*) => {
        $(pub fn $name $(<$set: Packed>)? (self, $($parameter: $type),*) $(-> $result)? {
            #[target_feature(enable = $features)]
            fn compiled $(<$set: Packed>)? ($($parameter: $type),*) $(-> $result)? $body
            // SAFETY: `self` exists only if all these features were detected.
            unsafe { compiled($($parameter),*) }
        })*
    };
}
pub(super) use with_features;

impl Avx2 {
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("fma"))
            .then_some(Self(()))
    }

    with_features! {
        "avx2,bmi1,fma"

        pub fn propagate(areas: &mut Areas, geometry: &Geometry) -> Propagation {
            areas.propagate::<Twice<Register>>(geometry)
        }

        pub fn any_contained<S>(sets: &[S], whole: S) -> bool {
            super::sieve::any_contained(sets, whole)
        }

        pub fn find_contained<S>(lists: &[&[S]], whole: S, found: &mut Vec<S>) {
            let at_once = 8 / S::WORDS;
            for (index, list) in lists.iter().enumerate() {
                fetch_ahead(lists, index);
                let lines = list.chunks_exact(at_once);
                let rest = lines.remainder();
                for line in lines {
                    append(found, contained(line, whole), line);
                }
                match list.rchunks_exact(at_once).next() {
                    Some(last) => append(found, contained(last, whole) >> (8 - S::WORDS * rest.len()), rest),
                    None => found.extend(rest.iter().filter(|&&set| whole.has(set))),
                }
            }
        }
    }
}

/// Asks for the memory of a later list, since the lists lie far apart.
#[inline]
#[target_feature(enable = "sse")]
pub(super) fn fetch_ahead<S: Packed>(lists: &[&[S]], index: usize) {
    for line in lists.get(index + FORESIGHT).into_iter().flat_map(|later| later.chunks(8 / S::WORDS).take(12)) {
        _mm_prefetch::<_MM_HINT_T0>(line.as_ptr().cast());
    }
}

/// For sets of eight words in all: bit k is set if word k is the first of a set that `whole` contains.
#[inline]
#[target_feature(enable = "avx2")]
fn contained<S: Packed>(sets: &[S], whole: S) -> u32 {
    assert!(size_of_val(sets) == 64);
    // SAFETY: these are 64 bytes of plain integers.
    let [low, high] = unsafe { sets.as_ptr().cast::<[__m256i; 2]>().read_unaligned() };
    let [even, odd] = outside_words(whole);
    let bits = |four| {
        let outside = _mm256_and_si256(_mm256_set_epi64x(odd, even, odd, even), four);
        _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(outside, _mm256_setzero_si256()))) as u8
    };
    let first_words = if S::WORDS == 1 { 0xff } else { 0x55 };
    (whole_sets::<S>(bits(low) | bits(high) << 4) & first_words).into()
}

#[inline(always)]
fn append<S: Packed>(list: &mut Vec<S>, mut chosen: u32, values: &[S]) {
    while chosen != 0 {
        list.push(values[chosen.trailing_zeros() as usize / S::WORDS]);
        chosen &= chosen - 1;
    }
}

#[derive(Clone, Copy)]
pub(super) struct Register(pub __m256);

/// SAFETY: registers are used only inside functions that are compiled for the features which they need, and called
/// once those are detected. No intrinsic takes a pointer.
macro_rules! intrinsics {
    ($(fn $name:ident($($parameters:tt)*) -> $result:ty $body:block)*) => {
        $(#[inline(always)] fn $name($($parameters)*) -> $result { unsafe { $body } })*
    };
}
pub(super) use intrinsics;

impl Lanes for Register {
    intrinsics! {
        fn splat(value: f32) -> Self { Self(_mm256_set1_ps(value)) }
        fn add(self, other: Self) -> Self { Self(_mm256_add_ps(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm256_sub_ps(self.0, other.0)) }
        fn mul(self, other: Self) -> Self { Self(_mm256_mul_ps(self.0, other.0)) }
        fn mul_add(self, factor: Self, term: Self) -> Self { Self(_mm256_fmadd_ps(self.0, factor.0, term.0)) }
        fn min(self, other: Self) -> Self { Self(_mm256_min_ps(self.0, other.0)) }
        fn max(self, other: Self) -> Self { Self(_mm256_max_ps(self.0, other.0)) }
        fn less(self, other: Self) -> u16 { _mm256_movemask_ps(_mm256_cmp_ps::<_CMP_LT_OQ>(self.0, other.0)) as u16 }
        fn replace(self, bits: u16, other: Self) -> Self {
            let signs = _mm256_sllv_epi32(_mm256_set1_epi32(bits.into()), _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24));
            Self(_mm256_blendv_ps(self.0, other.0, _mm256_castsi256_ps(signs)))
        }
    }
}

impl Narrow for Register {
    intrinsics! {
        fn load(values: &[f32; 8]) -> Self { Self(transmute::<[f32; 8], __m256>(*values)) }
        fn store(self) -> [f32; 8] { transmute::<__m256, [f32; 8]>(self.0) }
        fn halves(low: f32, high: f32) -> Self {
            Self(_mm256_blend_ps::<0xf0>(_mm256_set1_ps(low), _mm256_set1_ps(high)))
        }
        fn twice(values: &[f32; 4]) -> Self {
            let half = transmute::<[f32; 4], __m128>(*values);
            Self(_mm256_set_m128(half, half))
        }
        fn sqrt(self) -> Self { Self(_mm256_sqrt_ps(self.0)) }
        fn min_of_halves(self) -> Self {
            let pairs = _mm256_min_ps(self.0, _mm256_permute_ps::<0b10_11_00_01>(self.0));
            Self(_mm256_min_ps(pairs, _mm256_permute_ps::<0b01_00_11_10>(pairs)))
        }
        fn shift_in(self, next: Self) -> Self {
            let middle = _mm256_castps_si256(_mm256_permute2f128_ps::<0x21>(self.0, next.0));
            Self(_mm256_castsi256_ps(_mm256_alignr_epi8::<4>(middle, _mm256_castps_si256(self.0))))
        }
    }
}
