//! The containers, as people name them.

use std::fmt;
use std::str::FromStr;

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::enclosure::with_point;

/// The most characters in a length. With that many, it still fits in a file.
const LENGTH_CHARACTERS: usize = 40;

/// What holds the circles.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Container {
    /// The unit square.
    Square,
    /// The equilateral triangle of side 1, with the vertices (0, 0), (1, 0) and (1/2, √3/2).
    Triangle,
    /// The rectangle from the origin to (`width`, `height`), in the user's units.
    #[allow(missing_docs, reason = "the variant explains its fields")]
    Rectangle { width: Rational, height: Rational },
}

impl Container {
    /// `square`, `triangle` or `rectangle`.
    pub fn shape(&self) -> &'static str {
        match self {
            Self::Square => "square",
            Self::Triangle => "triangle",
            Self::Rectangle { .. } => "rectangle",
        }
    }

    /// The width and the height of a rectangle, exactly: as decimals if those end soon, and otherwise as fractions.
    pub fn lengths(&self) -> Option<[String; 2]> {
        let Self::Rectangle { width, height } = self else { return None };
        Some([width, height].map(length_as_text))
    }

    /// As a noun: "a square", "an equilateral triangle" or "a rectangle of 2 x 1".
    pub fn in_words(&self) -> String {
        match self.lengths() {
            Some([width, height]) => format!("a rectangle of {width} x {height}"),
            None if *self == Self::Square => "a square".to_owned(),
            None => "an equilateral triangle".to_owned(),
        }
    }

    /// How many of the turns, from the first, are symmetries of the container.
    #[doc(hidden)]
    pub fn symmetries(&self) -> u8 {
        match self {
            Self::Triangle => 6,
            Self::Rectangle { width, height } if width != height => 4,
            Self::Square | Self::Rectangle { .. } => 8,
        }
    }
}

/// Exactly: as a decimal if that ends, and otherwise as a fraction. The length is not negative.
pub fn length_as_text(length: &Rational) -> String {
    // A decimal that ends has no more places than its denominator has bits.
    for places in 0..=length.denom().significant_bits() {
        let scaled = Rational::from(length * &Integer::from(10).pow(places));
        let decimal = with_point(scaled.numer(), usize::try_from(places).expect("it counts bits in memory"));
        if scaled.is_integer() && decimal.len() <= LENGTH_CHARACTERS {
            return decimal;
        }
    }
    length.to_string()
}

/// As on a command line: `square`, `triangle` or `1200x800`.
impl fmt::Display for Container {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.lengths() {
            Some([width, height]) => write!(f, "{width}x{height}"),
            None => f.write_str(self.shape()),
        }
    }
}

impl FromStr for Container {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim().to_lowercase();
        match (text.as_str(), text.split_once(['x', '×'])) {
            ("square", _) => Ok(Self::Square),
            ("triangle", _) => Ok(Self::Triangle),
            (_, Some((width, height))) => {
                Ok(Self::Rectangle { width: parse_length(width)?, height: parse_length(height)? })
            }
            (_, None) => Err("expected square, triangle, or WIDTHxHEIGHT such as 1200x800".to_owned()),
        }
    }
}

/// A positive whole number, decimal or fraction.
fn parse_length(text: &str) -> Result<Rational, String> {
    let text = text.trim();
    if text.len() > LENGTH_CHARACTERS {
        return Err(format!("a length has at most {LENGTH_CHARACTERS} characters"));
    }
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    match (parse_decimal(numerator), parse_decimal(denominator)) {
        (Some(numerator), Some(denominator)) if numerator > 0 && denominator > 0 => Ok(numerator / denominator),
        _ => Err(format!("the length '{text}' must be a positive number, such as 12, 8.5 or 17/2")),
    }
}

fn parse_decimal(text: &str) -> Option<Rational> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits = format!("{whole}{fraction}");
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let unit = Integer::from(10).pow(u32::try_from(fraction.len()).ok()?);
    Some(Rational::from((digits.parse::<Integer>().ok()?, unit)))
}
