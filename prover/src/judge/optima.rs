//! The table of proved optima, which `certtool optima` builds from the archived certificates.

use checker::theorem::Theorem;
use checker::{Container, PointBox};
use packing::geometry::{Enclosure, ROOT_BITS};
use packing::parse_number;
use serde::{Deserialize, Serialize};

// A packing's distance is enclosed more finely than any certificate can state the optimum.
const _: () = assert!(ROOT_BITS >= cert_format::limits::PRECISION as u32 + 64);

const TABLE: &str = include_str!("optima.jsonl");

/// What one certificate proves.
pub struct Optimum {
    pub n: usize,
    pub distance: Enclosure,
    pub classes: Vec<Class>,
    /// The certificate's file name, and its digest.
    pub file: String,
    pub blake3: String,
}

/// An optimal packing, numbered as in its certificate.
#[derive(Serialize, Deserialize)]
pub struct Class {
    /// The points that can move. For a certificate of format 1, those that it does not pin.
    pub free: Vec<usize>,
    pub points: Vec<[f64; 2]>,
}

/// A line of the table. Its bounds have as many places as in the archive's manifest.
#[derive(Serialize, Deserialize)]
pub struct Entry {
    pub n: usize,
    pub file: String,
    pub blake3: String,
    pub lower: String,
    pub upper: String,
    pub classes: Vec<Class>,
}

impl Optimum {
    /// `None` unless the theorem is about the square. It has no file name.
    pub fn of(theorem: &Theorem) -> Option<Self> {
        let class = |(k, points): (usize, &Vec<PointBox>)| Class {
            free: match &theorem.exact {
                Some(exact) => exact.packings[k].free.clone(),
                None => (0..points.len()).filter(|&point| !points[point].is_pinned()).collect(),
            },
            points: points.iter().map(|point| point.witness.each_ref().map(rug::Rational::to_f64)).collect(),
        };
        (theorem.container == Container::Square).then(|| Self {
            n: theorem.n,
            distance: Enclosure { lo: theorem.distance.lo.clone(), hi: theorem.distance.hi.clone() },
            classes: theorem.classes.iter().enumerate().map(class).collect(),
            file: String::new(),
            blake3: theorem.digest.to_string(),
        })
    }
}

pub fn archived() -> Vec<Optimum> {
    let optimum = |line| {
        let Entry { n, file, blake3, lower, upper, classes } = serde_json::from_str(line).ok()?;
        let distance = Enclosure { lo: parse_number(&lower).ok()?, hi: parse_number(&upper).ok()? };
        Some(Optimum { n, distance, classes, file, blake3 })
    };
    TABLE.lines().map(|line| optimum(line).expect("a test holds the table to the archive")).collect()
}
