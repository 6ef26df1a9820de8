//! Straight, staggered, mixed and compressed rows.
//!
//! The points stand in columns. Even rows take the even columns, and odd rows the odd ones. The first row is even,
//! and may be repeated straight above itself before the rows begin to alternate.

use packing::geometry::Point;
use rug::Rational;

use super::strip::{Pattern, Strip, whole};

/// Only the rows with the most columns gain by being repeated.
const FULLEST: usize = 3;
/// The count is linear in the repeats but for rounding, so the best is among this many from either end.
const REPEATS_TRIED: usize = 300;

#[derive(Clone, Copy)]
struct Numbers {
    columns: usize,
    repeats: usize,
    /// Steps from an even row to an odd one, or back.
    staggers: usize,
}

impl Numbers {
    fn count(self) -> usize {
        (self.columns * (self.staggers + 1)).div_ceil(2) + self.repeats * self.columns.div_ceil(2)
    }
}

/// The places of the columns.
struct Columns {
    first: Rational,
    /// Between neighbours in a row.
    pitch: Rational,
    /// From an even column to the next odd one. It is at most half the pitch.
    offset: Rational,
}

impl Columns {
    fn new(length: &Rational, columns: usize) -> Self {
        if columns == 1 {
            return Self { first: Rational::from(length / 2_u8), pitch: 1.into(), offset: 0.into() };
        }
        let even_share = Rational::from(length / (columns - 1));
        if even_share >= Rational::from((1, 2)) {
            return Self { first: 0.into(), pitch: Rational::from(&even_share * 2_u8), offset: even_share };
        }
        // Full rows, of which every other one is pushed to the far end.
        Self { first: 0.into(), pitch: 1.into(), offset: Rational::from(length - (columns / 2 - 1)) }
    }

    fn place(&self, column: usize) -> Rational {
        let even = Rational::from(&self.pitch * (column / 2)) + &self.first;
        if column.is_multiple_of(2) { even } else { even + &self.offset }
    }

    /// A row must clear the next one, and the one after that, which is straight above it.
    fn squared_rise(&self) -> Rational {
        (1_u8 - self.offset.clone().square()).max(Rational::from((1, 4)))
    }
}

pub struct Rows {
    strip: Strip,
    numbers: Numbers,
}

impl Rows {
    /// The rows with the most points. Of equal ones, the straightest.
    pub fn fullest(strip: &Strip) -> Self {
        let most_columns = 2 * whole(&strip.length) + 2;
        let most_repeats = whole(&strip.breadth);
        let mut best = Numbers { columns: most_columns - 1, repeats: most_repeats, staggers: 0 };
        // Compressed rows are compressed rows in the other direction too, and that has fewer to try.
        let tried = if strip.length <= strip.breadth { most_columns } else { FULLEST };
        for (rank, columns) in (1..=most_columns).rev().take(tried).enumerate() {
            let squared_rise = Columns::new(&strip.length, columns).squared_rise();
            let all_repeats = 0..=if rank < FULLEST { most_repeats } else { 0 };
            for repeats in all_repeats.clone().take(REPEATS_TRIED).chain(all_repeats.rev().take(REPEATS_TRIED)) {
                let staggers = whole(&(Rational::from(&strip.breadth - repeats).square() / &squared_rise)).isqrt();
                let numbers = Numbers { columns, repeats, staggers };
                if numbers.count() > best.count() {
                    best = numbers;
                }
            }
        }
        Self { strip: strip.clone(), numbers: best }
    }

    /// The rows reach from wall to wall, so no root is ever taken, and ties are exact.
    fn height(&self, row: usize) -> Rational {
        let (breadth, Numbers { repeats, staggers, .. }) = (&self.strip.breadth, self.numbers);
        match (repeats, staggers) {
            (0, 0) => Rational::from(breadth / 2_u8),
            (_, 0) => Rational::from(breadth * row) / repeats,
            _ if row <= repeats => row.into(),
            _ => Rational::from(breadth - repeats) * (row - repeats) / staggers + repeats,
        }
    }
}

impl Pattern for Rows {
    fn count(&self) -> usize {
        self.numbers.count()
    }

    fn points(&self) -> Box<dyn Iterator<Item = Point> + '_> {
        let Numbers { columns, repeats, staggers } = self.numbers;
        // With no odd row, the even columns take the whole length.
        let columns = if staggers == 0 { 2 * columns.div_ceil(2) - 1 } else { columns };
        Box::new((0..=repeats + staggers).flat_map(move |row| {
            let (places, height) = (Columns::new(&self.strip.length, columns), self.height(row));
            let first = row.saturating_sub(repeats) % 2;
            (first..columns).step_by(2).map(move |column| [places.place(column), height.clone()])
        }))
    }
}
