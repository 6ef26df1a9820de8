//! The theorem for a square. A program that calls these functions never gets a theorem about another container.

use std::io::Read;

use cert_format::{Axis, Digest};
use rug::Integer;

use crate::argument::check_any;
use crate::container::Container;
use crate::enclosure::{Enclosure, PointBox};
use crate::error::{Error, Flaw, Place};
use crate::progress::Progress;
use crate::theorem::{self, Wall};

/// Checks a certificate for a square on the current rayon thread pool, and returns the theorem that it proves.
pub fn check(source: impl Read) -> Result<Theorem, Error> {
    check_with_progress(source, &|_| {})
}

/// As [`check`], and calls `report` from time to time, from any thread.
pub fn check_with_progress(source: impl Read, report: &(dyn Fn(Progress) + Sync)) -> Result<Theorem, Error> {
    let theorem::Theorem { container, n, distance, radius, classes, digest, exact, .. } = check_any(source, report)?;
    if container != Container::Square {
        return Err(Flaw::NotASquare.at(Place::Header));
    }
    Ok(Theorem { n, distance, radius, classes, digest, exact: exact.map(in_square) })
}

fn in_square(exact: theorem::ExactTheorem) -> ExactTheorem {
    let contact = |contact| match contact {
        theorem::Contact::Points(pair) => Contact::Points(pair),
        theorem::Contact::Wall(point, Wall::Left | Wall::Right) => Contact::Wall(point, Axis::X),
        theorem::Contact::Wall(point, Wall::Bottom | Wall::Top) => Contact::Wall(point, Axis::Y),
    };
    let packing = |theorem::OptimalPacking { rigid, free, contacts }| {
        let contacts = contacts.into_iter().map(contact).collect();
        OptimalPacking { rigid, free, contacts }
    };
    ExactTheorem { packings: exact.packings.into_iter().map(packing).collect(), polynomial: exact.polynomial }
}

/// What touches in a packing. Points are numbered as in their class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    /// These two points, the lower number first, are exactly m_n apart.
    Points([usize; 2]),
    /// This coordinate of this point is exactly 0 or 1.
    Wall(usize, Axis),
}

/// The optimal configurations of one class.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptimalPacking {
    /// The points that have the same place in all of them.
    pub rigid: Vec<usize>,
    /// The others. With all of them at their witness, the configuration is optimal and each can move.
    pub free: Vec<usize>,
    /// The contacts that all of them have.
    pub contacts: Vec<Contact>,
}

/// What the exact rule adds to the theorem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExactTheorem {
    /// One for each class. Up to symmetry, every optimal configuration has the rigid points of exactly one.
    pub packings: Vec<OptimalPacking>,
    /// A primitive polynomial with the root m_n, from its positive leading coefficient down. It may be reducible.
    pub polynomial: Option<Vec<Integer>>,
}

/// The theorem. In the stable API, only a successful check makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theorem {
    /// The number of points.
    pub n: usize,
    /// [L, U], which holds m_n: the largest minimum distance of n points in the unit square.
    pub distance: Enclosure,
    /// Holds the largest radius of n equal circles in the unit square.
    pub radius: Enclosure,
    /// Every configuration with minimum distance at least L lies in one of these boxes, after a
    /// symmetry of the square and a relabelling. Each box holds such a configuration: its witness.
    pub classes: Vec<Vec<PointBox>>,
    /// The BLAKE3 hash of the file.
    pub digest: Digest,
    /// Present if the file has the exact rule.
    pub exact: Option<ExactTheorem>,
}

impl Theorem {
    /// Enough decimal places to show where L and U differ, and at least 20.
    pub fn places(&self) -> u16 {
        self.distance.places()
    }
}
