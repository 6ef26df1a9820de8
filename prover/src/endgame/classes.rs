//! Sorts the enclosed cases into classes: one for each optimum, up to symmetry and the places of free points.

use cert_format::general::{Assertion, Header, Lemma, Scope, TileSet};
use cert_format::{Class, ClassCoordinate, Conclusion, Landing, Step, Symmetry, limits};
use checker::claim::ClassBox;
use checker::interval::Interval;
use rug::Integer;

use super::FinishError;
use super::branch::{Leaf, Proof};
use super::error::Halt;
use super::goal::{Aim, Goal};
use super::optimum::Optimum;
use super::units::point_id;
use crate::numeric::convert::natural;
use crate::witness::ExactPacking;

/// Points that are not free and are this near, squared, are the same.
const SAME_PLACE: f64 = 1e-20;

pub struct Classes<'a> {
    goal: &'a Goal,
    found: Vec<Found>,
}

struct Found {
    optimum: Optimum,
    witness: ExactPacking,
    /// The hull of the witness and of all that has landed here.
    bounds: ClassBox,
}

/// One way in which an optimum is a copy of another.
struct Likeness {
    symmetry: Symmetry,
    labels: Vec<usize>,
    /// The sum of squared distances between the free points and their partners.
    drift: f64,
}

impl<'a> Classes<'a> {
    pub fn new(goal: &'a Goal) -> Self {
        Self { goal, found: Vec::new() }
    }

    /// Completes the proof with its landings.
    pub fn land(&mut self, pattern: TileSet, Proof { mut steps, leaves }: Proof) -> Result<Lemma, Halt> {
        for (earlier, leaf) in leaves.iter().enumerate() {
            steps.insert(leaf.position + earlier, Step::Land(Box::new(self.admit(leaf)?)));
        }
        let (scope, conclusion) = if leaves.is_empty() {
            (self.goal.scope(), Conclusion::Empty)
        } else {
            (Scope::Confined, Conclusion::Lands)
        };
        Ok(Lemma { pattern, scope, conclusion, steps, placements: Vec::new() })
    }

    fn admit(&mut self, leaf: &Leaf) -> Result<Landing, Halt> {
        let symmetries = self.goal.claim.tiling.container.symmetries();
        let mut known = self.found.iter().enumerate();
        let (class, Likeness { symmetry, labels, .. }) = match known
            .find_map(|(class, found)| Some((class, closest_likeness(&leaf.optimum, &found.optimum, symmetries)?)))
        {
            Some(known) => known,
            None => {
                self.found.push(Found::new(self.goal, &leaf.optimum)?);
                let labels = (0..leaf.bounds.len()).collect();
                (self.found.len() - 1, Likeness { symmetry: Symmetry(0), labels, drift: 0.0 })
            }
        };
        let turn = self.goal.claim.walls.symmetry(symmetry)?;
        let centre = self.goal.claim.walls.centre();
        for (point, &label) in leaf.bounds.iter().zip(&labels) {
            let image = turn.apply_to_ranges(point, &centre);
            for (hull, Interval { lo, hi }) in self.found[class].bounds[label].iter_mut().zip(image) {
                *hull = Interval { lo: lo.min(hull.lo.clone()), hi: hi.max(hull.hi.clone()) };
            }
        }
        Ok(Landing { class: class as u16, symmetry, labels: labels.into_iter().map(point_id).collect() })
    }

    pub fn into_header(self) -> Result<Header, FinishError> {
        match self.found.len() {
            0 if self.goal.aim == Aim::Bounds => Ok(self.goal.header.clone()),
            0 => Err(FinishError::NothingLands),
            count if count > limits::CLASSES => Err(FinishError::TooLarge),
            _ => {
                let assertion = Assertion::Classes(self.found.iter().map(Found::class).collect());
                Ok(Header { assertion, ..self.goal.header.clone() })
            }
        }
    }
}

impl Found {
    fn new(goal: &Goal, optimum: &Optimum) -> Result<Self, Halt> {
        let witness = optimum.polished(goal)?;
        if witness.distance < goal.claim.lower {
            return Err(FinishError::NearTie.into());
        }
        let exactly = |x: &Integer| Interval { lo: x.clone(), hi: x.clone() };
        let bounds = witness.points.iter().map(|point| point.each_ref().map(exactly)).collect();
        Ok(Self { optimum: optimum.clone(), witness, bounds })
    }

    fn class(&self) -> Class {
        let points = self.bounds.iter().zip(&self.witness.points).map(|(ranges, at)| {
            [0, 1].map(|axis| ClassCoordinate {
                lo: natural(&ranges[axis].lo),
                witness: natural(&at[axis]),
                hi: natural(&ranges[axis].hi),
            })
        });
        Class { points: points.collect() }
    }
}

/// If the rigid part is symmetric there are several, and the one that moves the free points least keeps the class small.
fn closest_likeness(copy: &Optimum, original: &Optimum, symmetries: u8) -> Option<Likeness> {
    (0..symmetries)
        .filter_map(|number| likeness(copy, original, Symmetry(number)))
        .min_by(|a, b| a.drift.total_cmp(&b.drift))
}

fn likeness(copy: &Optimum, original: &Optimum, symmetry: Symmetry) -> Option<Likeness> {
    let shape = copy.packing.shape;
    let mut likeness = Likeness { symmetry, labels: Vec::new(), drift: 0.0 };
    for (point, &free) in copy.packing.points.iter().zip(&copy.free) {
        let image = shape.turned(symmetry.0, *point);
        let squared = |label: usize| shape.squared_distance(image, original.packing.points[label]);
        let partners =
            (0..original.free.len()).filter(|label| original.free[*label] == free && !likeness.labels.contains(label));
        let label = partners.min_by(|&a, &b| squared(a).total_cmp(&squared(b)))?;
        if !free && squared(label) > SAME_PLACE {
            return None;
        }
        likeness.drift += squared(label);
        likeness.labels.push(label);
    }
    Some(likeness)
}
