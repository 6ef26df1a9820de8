//! A packing as it is shown: a witness in floating point, with its free circles and contacts.

use checker::theorem::{Contact, Theorem};
use checker::{Container, PointBox};

use crate::publish::outline::{Outline, share};

/// Without the exact rule, a gap below this share of the side counts as a contact.
pub const NUMERICAL_GAP: f64 = 1e-13;

/// What the free circles and the contacts rest on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    Proved,
    Numerical,
    /// The theorem has the bounds alone, so neither is shown.
    BoundsAlone,
}

pub struct Arrangement<'a> {
    pub theorem: &'a Theorem,
    pub class: usize,
    /// How many arrangements the theorem has.
    pub classes: usize,
    /// Where the theorem puts the points.
    pub boxes: &'a [PointBox],
    pub outline: Outline,
    /// In the units of the outline, as the distance is.
    pub points: Vec<[f64; 2]>,
    pub distance: f64,
    pub free: Vec<usize>,
    pub contacts: Vec<Contact>,
    pub evidence: Evidence,
}

impl<'a> Arrangement<'a> {
    /// One for each class, or else one for the witness.
    pub fn all(theorem: &'a Theorem) -> Vec<Self> {
        if theorem.classes.is_empty() {
            return vec![Self::bare(theorem, 0, &theorem.witness)];
        }
        (0..theorem.classes.len()).map(|class| Self::of_class(theorem, class)).collect()
    }

    fn bare(theorem: &'a Theorem, class: usize, boxes: &'a [PointBox]) -> Self {
        let container = &theorem.container;
        Self {
            theorem,
            class,
            classes: theorem.classes.len().max(1),
            boxes,
            outline: Outline::of(container),
            points: boxes.iter().map(|point| point.witness.each_ref().map(|x| share(container, x))).collect(),
            distance: share(container, &theorem.distance.lo),
            free: Vec::new(),
            contacts: Vec::new(),
            evidence: Evidence::BoundsAlone,
        }
    }

    fn of_class(theorem: &'a Theorem, class: usize) -> Self {
        let bare = Self::bare(theorem, class, &theorem.classes[class]);
        if let Some(exact) = &theorem.exact {
            let packing = &exact.packings[class];
            let free = packing.free.clone();
            return Self { free, contacts: packing.contacts.clone(), evidence: Evidence::Proved, ..bare };
        }
        let (pinned, free): (Vec<_>, Vec<_>) = (0..theorem.n).partition(|&point| bare.boxes[point].is_pinned());
        Self { free, contacts: bare.numerical_contacts(&pinned), evidence: Evidence::Numerical, ..bare }
    }

    /// How far from the walls the points stay. Only in a rectangle are they the centres of the circles.
    pub fn margin(&self) -> f64 {
        match self.theorem.container {
            Container::Rectangle { .. } => self.distance / 2.0,
            Container::Square | Container::Triangle => 0.0,
        }
    }

    /// `stem.extension` for the only class, or else `stem-classK.extension`.
    pub fn file_name(&self, stem: &str, extension: &str) -> String {
        format!("{stem}{}.{extension}", self.suffix())
    }

    /// What tells its file from those of the other classes.
    pub fn suffix(&self) -> String {
        if self.classes == 1 { String::new() } else { format!("-class{}", self.class) }
    }

    fn numerical_contacts(&self, pinned: &[usize]) -> Vec<Contact> {
        let mut contacts = Vec::new();
        for (earlier, &point) in pinned.iter().enumerate() {
            let at = self.points[point];
            let sides = self.outline.sides.iter().filter(|side| side.room(at) < self.margin() + NUMERICAL_GAP);
            contacts.extend(sides.map(|side| Contact::Wall(point, side.wall)));
            let touches = |&&other: &&usize| apart(at, self.points[other]) < self.distance + NUMERICAL_GAP;
            contacts.extend(pinned[..earlier].iter().filter(touches).map(|&other| Contact::Points([other, point])));
        }
        contacts
    }
}

pub fn apart(p: [f64; 2], q: [f64; 2]) -> f64 {
    (p[0] - q[0]).hypot(p[1] - q[1])
}
