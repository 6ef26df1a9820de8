//! The part of the plane that the picture of a packing shows.
//!
//! A file's numbers may be of any size, so f64 will not do. But one long number can make the exact corner and side
//! long, and with them the work for every circle. So they are rounded, once, far more finely than a pixel.

use figure::Pixel;
use rug::{Float, Rational};

use super::page::FRAME;

/// The bits that are kept of a share of the side.
const BITS: u32 = 96;

/// A square that fills the frame.
pub struct View {
    corner: [Float; 2],
    side: Float,
}

/// The ends of an interval on an axis.
pub struct Span {
    pub low: Rational,
    pub high: Rational,
}

impl View {
    /// The smallest with this rectangle in its middle. The rectangle is more than a point.
    pub fn around(spans: [Span; 2]) -> Self {
        let [width, height] = spans.each_ref().map(|span| Rational::from(&span.high - &span.low));
        let side = width.max(height);
        let corner = spans.map(|span| (span.low + span.high - &side) / 2_u8);
        let side = Float::with_val(BITS, side);
        let rounded = |x: Rational| {
            let sides_from_origin = Float::with_val(BITS, &x) / &side;
            let leading_bits = sides_from_origin.get_exp().unwrap_or(0).max(0).unsigned_abs();
            Float::with_val(leading_bits + BITS, x)
        };
        Self { corner: corner.map(rounded), side }
    }

    pub fn length(&self, length: &Rational) -> f64 {
        (Float::with_val(BITS, length) / &self.side).to_f64() * FRAME.side
    }

    pub fn pixel(&self, point: &[Rational; 2]) -> Pixel {
        let share = |axis: usize| Float::with_val(BITS, &point[axis] - &self.corner[axis]) / &self.side;
        FRAME.pixel([share(0).to_f64(), share(1).to_f64()])
    }
}
