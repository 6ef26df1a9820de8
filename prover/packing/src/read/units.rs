//! Units of length.

use lazy_regex::regex_captures;
use rug::Rational;

use super::number::is_among;

/// The names of each unit, its symbol first, and its size in micrometres. Pixels and points have none.
const UNITS: [(&str, Option<u32>); 9] = [
    ("µm μm um micron micrometre micrometer", Some(1)),
    ("mm millimetre millimeter", Some(1_000)),
    ("cm centimetre centimeter", Some(10_000)),
    ("dm decimetre decimeter", Some(100_000)),
    ("m metre meter", Some(1_000_000)),
    ("in inch inches \" ″", Some(25_400)),
    ("ft foot feet", Some(304_800)),
    ("px pixel", None),
    ("pt", None),
];
/// Units that are too rare to convert. Each is still told from the others.
const RARE: &str = "nm km mil thou yd yard";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit {
    pub symbol: &'static str,
    size: Option<u32>,
}

impl Unit {
    pub fn named(word: &str) -> Option<Self> {
        let singular = word.strip_suffix('s').filter(|stem| stem.len() > 3).unwrap_or(word);
        let mut units = UNITS.into_iter().chain(RARE.split(' ').map(|symbol| (symbol, None)));
        let (names, size) = units.find(|(names, _)| is_among(word, names) || is_among(singular, names))?;
        Some(Self { symbol: names.split(' ').next()?, size })
    }

    /// That of a label such as `x (mm)` or `radius_in`, after the rest of it. `in` and `m` must be marked as units.
    pub fn ending(label: &str) -> Option<(&str, Self)> {
        let (_, rest, word) = regex_captures!("^(.*?)([A-Z]?[a-zµμ]+|[A-Z]+)[^A-Za-z0-9]*$", label)?;
        let is_marked = rest.ends_with(['(', '[', '_', '/']) || rest.ends_with(" in ") || word == "In";
        Some((rest, Self::named(word).filter(|_| !rest.is_empty() && (is_marked || !is_among(word, "in m")))?))
    }

    /// How many of the other unit it is.
    pub fn measured_in(self, other: Self) -> Option<Rational> {
        if self == other { Some(1.into()) } else { Some((self.size?, other.size?).into()) }
    }
}
