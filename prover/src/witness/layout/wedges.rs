//! Hexagonal rows, cut into triangles that stand on the two long walls in turn. This is Molnár's pattern for strips.
//!
//! The triangles that hang from the far wall are raised by what is left of the breadth, δ. So each triangle can come
//! nearer to the one before, from 1 to √(1 − δ²) along the rows.

use packing::geometry::Point;
use rug::Rational;

use super::strip::{Pattern, Strip, whole};

/// Roots are rounded up to this many bits after the point.
const ROOT_BITS: u32 = 60;

pub struct Wedges {
    length: Rational,
    /// The side of a triangle, which has one row more.
    side: usize,
    rise: Rational,
    lift: Rational,
    /// From the start of one triangle to that of the next.
    advance: Rational,
}

impl Wedges {
    pub fn new(strip: &Strip) -> Self {
        let rise = root_above(Rational::from((3, 4)));
        let side = whole(&Rational::from(&strip.breadth / &rise));
        let lift = &strip.breadth - Rational::from(&rise * side);
        let advance = Rational::from((side, 2)) + root_above(1_u8 - lift.clone().square());
        Self { length: strip.length.clone(), side, rise, lift, advance }
    }

    /// How many rows a row of a triangle is from its base.
    fn depth(&self, triangle: usize, row: usize) -> usize {
        if triangle.is_multiple_of(2) { row } else { self.side - row }
    }

    fn start(&self, triangle: usize, row: usize) -> Rational {
        Rational::from(&self.advance * triangle) + Rational::from((self.depth(triangle, row), 2))
    }

    /// The points in a row of a triangle, as far as the strip goes.
    fn in_row(&self, triangle: usize, row: usize) -> usize {
        let room = &self.length - self.start(triangle, row);
        if room < 0 { 0 } else { whole(&room).min(self.side - self.depth(triangle, row)) + 1 }
    }

    fn triangles(&self) -> usize {
        whole(&Rational::from(&self.length / &self.advance)) + 1
    }
}

impl Pattern for Wedges {
    fn count(&self) -> usize {
        // The end of the strip cuts no more than the last two.
        let uncut = self.triangles().saturating_sub(2);
        let cut = (uncut..self.triangles()).flat_map(|triangle| (0..=self.side).map(move |row| (triangle, row)));
        uncut * (self.side + 1) * (self.side + 2) / 2
            + cut.map(|(triangle, row)| self.in_row(triangle, row)).sum::<usize>()
    }

    fn points(&self) -> Box<dyn Iterator<Item = Point> + '_> {
        let runs = (0..=self.side).flat_map(|row| (0..self.triangles()).map(move |triangle| (triangle, row)));
        Box::new(runs.flat_map(|(triangle, row)| {
            let start = self.start(triangle, row);
            let height = Rational::from(&self.rise * row) + Rational::from(&self.lift * (triangle % 2));
            (0..self.in_row(triangle, row)).map(move |step| [Rational::from(&start + step), height.clone()])
        }))
    }
}

fn root_above(square: Rational) -> Rational {
    let units = (square << (2 * ROOT_BITS)).ceil().into_numer_denom().0.sqrt() + 1_u8;
    Rational::from(units) >> ROOT_BITS
}
