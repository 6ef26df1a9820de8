//! The question of how many circles fit on a sheet, in the user's units.

use checker::Container;
use rug::{Integer, Rational};

/// Circles of `diameter` on a rectangle from the origin to (`width`, `height`).
///
/// It reduces to points that are at least `spacing` apart, in a box whose sides are `spans`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sheet {
    pub width: Rational,
    pub height: Rational,
    pub diameter: Rational,
    /// The least distance between two circles.
    pub gap: Rational,
    /// The least distance between a circle and an edge.
    pub margin: Rational,
}

impl Sheet {
    /// The least distance between two centres.
    pub fn spacing(&self) -> Rational {
        Rational::from(&self.diameter + &self.gap)
    }

    /// The least distance between a centre and an edge.
    pub fn inset(&self) -> Rational {
        Rational::from(&self.diameter / 2_u8) + &self.margin
    }

    /// The sides of the box of centres, which may be 0. There is none if no circle fits.
    pub fn spans(&self) -> Option<[Rational; 2]> {
        let spans = [&self.width, &self.height].map(|side| side - self.inset() * 2_u8);
        spans.iter().all(|span| *span >= 0).then_some(spans)
    }

    /// The rectangle that leaves the same box to circles as wide as the spacing, with neither gap nor margin.
    pub fn padded_sides(&self) -> Option<[Rational; 2]> {
        Some(self.spans()?.map(|span| span + self.spacing()))
    }

    /// The same sheet, with so much more gap and margin.
    pub fn with_clearance(&self, clearance: &Rational) -> Self {
        let [gap, margin] = [&self.gap, &self.margin].map(|least| Rational::from(least + clearance));
        Self { gap, margin, ..self.clone() }
    }

    /// Oler's inequality: a box of a × b spacings holds at most (2/√3)ab + a + b + 1 points.
    pub fn oler_bound(&self) -> Integer {
        let Some(spans) = self.spans() else { return Integer::ZERO };
        let [a, b] = spans.map(|span| span / self.spacing());
        let squared_inner = Rational::from(&a * &b).square() * Rational::from((4, 3));
        let (rim, unit) = (a + b + 1_u8).into_numer_denom();
        // In units in which the rim is whole, the root can be rounded down first.
        let inner = (squared_inner * &unit * &unit).floor().into_numer_denom().0.sqrt();
        (inner + rim) / unit
    }
}

/// The width and the height in `WIDTHxHEIGHT`.
pub fn parse_sides(text: &str) -> Result<[Rational; 2], String> {
    match text.contains(['x', 'X', '×']).then(|| text.parse::<Container>()).transpose()? {
        Some(Container::Rectangle { width, height }) => Ok([width, height]),
        _ => Err("expected WIDTHxHEIGHT, such as 1200x800".to_owned()),
    }
}

/// A positive length, written like a side of a container.
pub fn parse_length(text: &str) -> Result<Rational, String> {
    parse_sides(&format!("1x{text}")).map(|[_, length]| length)
}

/// A gap or a margin: a length, or zero.
pub fn parse_allowance(text: &str) -> Result<Rational, String> {
    let digits = text.trim().replacen('.', "", 1);
    if !digits.is_empty() && digits.bytes().all(|digit| digit == b'0') {
        return Ok(Rational::new());
    }
    parse_length(text).map_err(|fault| fault.replace("a positive number", "zero or a positive number"))
}
