//! A class as it is shown: its witness in floating point, with its free circles and contacts.

use cert_format::Axis;
use checker::claim::{Claim, Interval};
use checker::{Contact, Enclosure, ExactTheorem, PointBox};
use rug::{Integer, Rational};

/// Without the exact rule, a gap below this counts as a contact.
pub const NUMERICAL_GAP: f64 = 1e-13;

/// What the free circles and the contacts rest on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    Proved,
    Numerical,
}

pub struct Arrangement {
    pub class: usize,
    /// How many classes the certificate has.
    pub classes: usize,
    /// On the unit square of points.
    pub points: Vec<[f64; 2]>,
    pub distance: f64,
    pub free: Vec<usize>,
    pub contacts: Vec<Contact>,
    pub evidence: Evidence,
}

impl Arrangement {
    /// One for each class.
    pub fn all(claim: &Claim, exact: Option<&ExactTheorem>) -> Vec<Self> {
        let unit = |fine: &Integer| Rational::from((fine, &claim.side));
        let is_wide = |range: &Interval| {
            Enclosure { lo: unit(&range.lo), hi: unit(&range.hi) }.digits() < Some(PointBox::PINNED_DIGITS)
        };
        let classes = claim.classes.len();
        let distance = unit(&claim.lower).to_f64();
        let arrangement = |class: usize| {
            let points: Vec<_> =
                claim.witnesses[class].iter().map(|point| point.each_ref().map(|x| unit(x).to_f64())).collect();
            let (free, contacts, evidence) = match exact.map(|exact| &exact.packings[class]) {
                Some(packing) => (packing.free.clone(), packing.contacts.clone(), Evidence::Proved),
                None => {
                    let free: Vec<_> =
                        (0..points.len()).filter(|&point| claim.classes[class][point].iter().any(is_wide)).collect();
                    let contacts = numerical_contacts(&points, &free, distance);
                    (free, contacts, Evidence::Numerical)
                }
            };
            Self { class, classes, points, distance, free, contacts, evidence }
        };
        (0..classes).map(arrangement).collect()
    }

    /// `stem.extension` for the only class, or else `stem-classK.extension`.
    pub fn file_name(&self, stem: &str, extension: &str) -> String {
        format!("{stem}{}.{extension}", self.suffix())
    }

    /// What tells its file from those of the other classes.
    pub fn suffix(&self) -> String {
        if self.classes == 1 { String::new() } else { format!("-class{}", self.class) }
    }

    /// Whether the wall that a point touches is at 1, and not at 0.
    pub fn is_far_wall(&self, point: usize, axis: Axis) -> bool {
        self.points[point][usize::from(axis == Axis::Y)] > 0.5
    }
}

fn numerical_contacts(points: &[[f64; 2]], free: &[usize], distance: f64) -> Vec<Contact> {
    let mut contacts = Vec::new();
    let pinned = |below: usize| (0..below).filter(|point| !free.contains(point));
    for point in pinned(points.len()) {
        let walls = points[point].into_iter().zip([Axis::X, Axis::Y]).filter(|(x, _)| x.min(1.0 - x) < NUMERICAL_GAP);
        contacts.extend(walls.map(|(_, axis)| Contact::Wall(point, axis)));
        let near = pinned(point).filter(|&other| apart(points[point], points[other]) < distance + NUMERICAL_GAP);
        contacts.extend(near.map(|other| Contact::Points([other, point])));
    }
    contacts
}

pub fn apart(p: [f64; 2], q: [f64; 2]) -> f64 {
    (p[0] - q[0]).hypot(p[1] - q[1])
}
