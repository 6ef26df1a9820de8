//! Small random changes to a list or a number.

use cert_format::Natural;
use rand::RngExt;
use rand_chacha::ChaCha8Rng as Rng;
use rug::Integer;

use crate::file::{integer, natural};

pub fn pick<'a, T>(rng: &mut Rng, items: &'a mut [T]) -> Option<&'a mut T> {
    items.get_mut(rng.random_range(0..items.len().max(1)))
}

/// Drops, repeats or moves an item.
pub fn rearrange<T: Clone>(rng: &mut Rng, items: &mut Vec<T>) {
    if items.is_empty() {
        return;
    }
    let [from, to] = [(); 2].map(|()| rng.random_range(0..items.len()));
    match rng.random_range(0..4) {
        0 | 1 => drop(items.remove(from)),
        2 => items.insert(to, items[from].clone()),
        _ => items.swap(from, to),
    }
}

/// Moves a number by 1 or by a power of two below 2^bits, unless it would leave its type.
pub fn nudge<T: Copy + Into<i128> + TryFrom<i128>>(rng: &mut Rng, number: &mut T, bits: u32) {
    let size = 1_i128 << if rng.random() { 0 } else { rng.random_range(0..bits) };
    *number = T::try_from((*number).into() + if rng.random() { size } else { -size }).unwrap_or(*number);
}

pub fn nudge_natural(rng: &mut Rng, number: &mut Natural) {
    let value = integer(number);
    let size = Integer::from(1) << if rng.random() { 0 } else { rng.random_range(0..=value.significant_bits()) };
    *number = natural(&if rng.random() { value + size } else { value - size });
}
