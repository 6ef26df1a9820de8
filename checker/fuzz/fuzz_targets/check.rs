//! No file may crash the checker, or make it accept a wrong optimum, structure, polynomial or capacity.

#![no_main]

use checker::capacity::{Capacity, Sheet};
use checker::theorem::Theorem;
use checker::{Container, Proved};
use rug::{Integer, Rational};

/// What is known of one optimum.
struct Known {
    /// m_n in billionths of the side, or of a rectangle's shorter side, rounded down.
    billionths: u64,
    /// The free circles and the contacts of each optimal packing, in order. Either list is empty if it is not given.
    packings: &'static [[usize; 2]],
    minimal_polynomial: &'static [i32],
}

const fn known(billionths: u64, packings: &'static [[usize; 2]], minimal_polynomial: &'static [i32]) -> Known {
    Known { billionths, packings, minimal_polynomial }
}

/// For n from 2, as in the next two.
const SQUARE: &[Known] = &[
    known(1_414_213_562, &[[0, 5]], &[1, 0, -2]),
    known(1_035_276_180, &[[0, 7]], &[1, 0, -16, 0, 16]),
    known(1_000_000_000, &[[0, 12]], &[1, -1]),
    known(707_106_781, &[[0, 12]], &[2, 0, -1]),
    known(600_925_212, &[[0, 13]], &[36, 0, -13]),
    known(535_898_384, &[[1, 14]], &[1, -8, 4]),
    known(517_638_090, &[[0, 20]], &[1, 0, -4, 0, 1]),
    known(500_000_000, &[[0, 24]], &[2, -1]),
];

const TRIANGLE: &[Known] = &[
    known(1_000_000_000, &[[0, 5]], &[1, -1]),
    known(1_000_000_000, &[[0, 9]], &[1, -1]),
    known(577_350_269, &[[0, 9]], &[3, 0, -1]),
    known(500_000_000, &[], &[2, -1]),
    known(500_000_000, &[[0, 18]], &[2, -1]),
    known(366_025_403, &[[0, 16], [1, 13]], &[2, 2, -1]),
];

/// Rectangles with one side twice the other.
const TWO_BY_ONE: &[Known] = &[
    known(1_000_000_000, &[], &[]),
    known(708_497_377, &[[0, 7]], &[]),
    known(607_695_154, &[[0, 9]], &[]),
    known(564_404_225, &[[0, 11]], &[]),
    known(542_486_889, &[[0, 13]], &[]),
    known(508_666_190, &[[0, 17]], &[]),
    known(500_000_000, &[], &[]),
    known(442_614_617, &[[0, 20], [1, 17]], &[]),
];

impl Known {
    fn confirm(&self, theorem: Theorem, unit: &Rational) {
        let [below, above] = [0, 1].map(|excess| Rational::from((self.billionths + excess, 1_000_000_000)) * unit);
        assert!(theorem.distance.lo < above && below <= theorem.distance.hi, "{:?}", theorem.distance);
        let Some(exact) = theorem.exact else { return };
        let mut packings = Vec::from_iter(exact.packings.iter().map(|own| [own.free.len(), own.contacts.len()]));
        packings.sort_unstable();
        assert!(self.packings.is_empty() || packings == self.packings, "{exact:?}");
        if let (Some(polynomial), [_, ..]) = (exact.polynomial, self.minimal_polynomial) {
            assert!(is_multiple(polynomial, self.minimal_polynomial));
        }
    }
}

/// By long division, scaled so that it stays in the integers.
fn is_multiple(mut polynomial: Vec<Integer>, divisor: &[i32]) -> bool {
    while polynomial.len() >= divisor.len() {
        let first = polynomial.remove(0);
        polynomial.iter_mut().for_each(|c| *c *= divisor[0]);
        polynomial.iter_mut().zip(&divisor[1..]).for_each(|(c, &d)| *c -= first.clone() * d);
    }
    polynomial.iter().all(|c| *c == 0)
}

/// Two circles are best in opposite corners, unless the shorter side limits them.
fn confirm_two_circles(theorem: &Theorem, short: &Rational, long: &Rational) {
    let spare = |diameter: &Rational| {
        let [across, up] = [long, short].map(|side| Rational::from(side - diameter));
        across.square() + up.square() - diameter.clone().square()
    };
    let (lower, upper) = (&theorem.distance.lo, &theorem.distance.hi);
    assert!(lower <= short && spare(lower) >= 0, "{theorem:?}");
    assert!(upper >= short || spare(upper) <= 0, "{theorem:?}");
}

fn confirm(theorem: Theorem) {
    assert!(theorem.distance.lo <= theorem.distance.hi);
    let (table, unit) = match &theorem.container {
        Container::Square => (SQUARE, Rational::from(1)),
        Container::Triangle => (TRIANGLE, Rational::from(1)),
        Container::Rectangle { width, height } => {
            let (short, long) = (width.min(height), width.max(height));
            if theorem.n == 2 {
                confirm_two_circles(&theorem, short, long);
            }
            (if *long == Rational::from(short * 2) { TWO_BY_ONE } else { &[] }, short.clone())
        }
    };
    if let Some(known) = table.get(theorem.n - 2) {
        known.confirm(theorem, &unit);
    }
}

/// The circles fit, and neither straight rows nor two opposite corners hold more.
fn confirm_capacity(capacity: &Capacity) {
    let Capacity { sheet: Sheet { width, height, diameter, gap, margin }, centres, .. } = capacity;
    let (spacing, inset) = (diameter.clone() + gap, diameter.clone() / 2_u8 + margin);
    let are_apart = |[x, y]: [Rational; 2]| x.square() + y.square() >= spacing.clone().square();
    let spans = [width, height].map(|side| side - inset.clone() * 2_u8);
    for (i, centre) in centres.iter().enumerate() {
        assert!(centre.iter().zip(&spans).all(|(at, span)| inset <= *at && at.clone() - &inset <= *span));
        assert!(centres[..i].iter().all(|other| are_apart([0, 1].map(|axis| centre[axis].clone() - &other[axis]))));
    }
    if spans.iter().all(|span| *span >= 0) {
        let [across, up] = spans.clone().map(|span| (span / &spacing).floor() + 1_u8);
        assert!(across * up <= centres.len() && (centres.len() > 1 || !are_apart(spans)), "{capacity:?}");
    }
}

/// Without this, nearly every mutation would stop at the first hash.
fn repair_hashes(file: &mut [u8]) -> Option<()> {
    let mut start = 12;
    loop {
        let length = u32::from_le_bytes(*file.get(start..)?.first_chunk()?);
        let (before, after) = file.split_at_mut_checked(start + 4 + usize::try_from(length).ok()?)?;
        *after.first_chunk_mut()? = *blake3::hash(before).as_bytes();
        start = before.len() + 32;
    }
}

libfuzzer_sys::fuzz_target!(
    init: rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap(),
    |input: &[u8]| {
        let mut file = input.to_vec();
        repair_hashes(&mut file);
        match checker::verify(file.as_slice(), &|_| {}) {
            Ok(Proved::Optimum(theorem)) => confirm(theorem),
            Ok(Proved::Capacity(capacity)) => confirm_capacity(&capacity),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
);
