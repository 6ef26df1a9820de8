//! What a plan shows.

use crate::font;

/// In millimetres.
const HAIRLINE: f64 = 0.1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Millimetre,
    Inch,
}

impl Unit {
    /// As SVG writes it.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Millimetre => "mm",
            Self::Inch => "in",
        }
    }

    pub(super) fn millimetres(self) -> f64 {
        match self {
            Self::Millimetre => 1.0,
            Self::Inch => 25.4,
        }
    }
}

/// The origin is the sheet's lower left corner, and y goes upwards.
pub struct Plan {
    pub unit: Unit,
    pub width: f64,
    pub height: f64,
    pub radius: f64,
    pub centres: Vec<[f64; 2]>,
    /// Whether the circles are numbered, from 1.
    pub has_labels: bool,
}

impl Plan {
    /// Each with its middle.
    pub fn labels(&self) -> impl Iterator<Item = (usize, [f64; 2])> + '_ {
        (1..).zip(self.centres.iter().copied()).take_while(|_| self.has_labels)
    }

    /// The size of the font at which the longest label fits into a circle.
    pub fn label_size(&self) -> f64 {
        self.radius * (1.4 / font::width(&self.centres.len().to_string())).min(0.8)
    }

    pub(super) fn pen(&self) -> f64 {
        (HAIRLINE / self.unit.millimetres()).min(self.radius / 20.0)
    }

    pub fn corners(&self) -> [[f64; 2]; 4] {
        [[0.0, 0.0], [self.width, 0.0], [self.width, self.height], [0.0, self.height]]
    }
}
