//! Sets of small numbers, as the bits of a word.

/// The positions of the bits that are set, from the lowest.
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if bits == 0 {
            return None;
        }
        let lowest = bits.trailing_zeros();
        bits &= bits - 1;
        Some(usize::try_from(lowest).expect("it is below 64"))
    })
}
