//! The header: the witnesses prove the lower bound, and every configuration that reaches D is on a pattern of n tiles.
//!
//! The second holds because the tiles cover every place that a point can have, and none can hold two points.

use cert_format::general::{Assertion, Cutting, Header};
use cert_format::{Class, ClassCoordinate};
use rug::Integer;

use crate::capacity::{Layout, Refuted};
use crate::error::{Flaw, require};
use crate::interval::Interval;
use crate::number::integer;
use crate::plane::{FinePoint, Metric, fine_minus, minus};
use crate::rules::active_areas::neighbours::Neighbours;
use crate::tiling::Tiling;
use crate::walls::Walls;

/// F is at most this, so that nothing overflows. A smaller F only makes fewer points conflict.
const LARGEST_THRESHOLD: i64 = 1 << 57;

/// What the lemmas have to show of the configurations of n points that reach D.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Each lies in a class. The good distance is L.
    Locate,
    /// There are none. The good distance is U, or L for a capacity.
    Refute,
}

/// The ranges of x and y for each point of a class.
pub type ClassBox = Vec<[Interval; 2]>;

/// A header that has been checked.
pub struct Claim {
    /// The number of points.
    pub n: u8,
    /// The container.
    pub walls: Walls,
    /// The tiles.
    pub tiling: Tiling,
    /// A lattice unit is `2^precision` fine units.
    pub precision: u32,
    /// Where the origin of the lattice is, in fine units. Mesh and container have the same centre.
    pub origin: FinePoint,
    /// L in fine units.
    pub lower: Integer,
    /// What is to be shown.
    pub goal: Goal,
    /// D in fine units. A configuration is *good* if all its distances are at least this.
    pub good_distance: Integer,
    /// F: D² in lattice units, rounded down. Two points *conflict* if their squared distance is less.
    pub threshold: i64,
    /// Which tiles are near enough for a conflict.
    pub neighbours: Neighbours,
    /// The boxes of the classes. There are none if the goal is to refute.
    pub classes: Vec<ClassBox>,
    /// Configurations that reach L: one in each class, or a single one for the bounds alone.
    pub witnesses: Vec<Vec<FinePoint>>,
    /// For a capacity, in place of classes and witnesses.
    pub layout: Option<Layout>,
}

impl Claim {
    /// Checks everything that the header says.
    pub fn verify(header: &Header) -> Result<Self, Flaw> {
        require(header.n >= 2, Flaw::TooFewPoints)?;
        require(header.assertion != Assertion::Classes(Vec::new()), Flaw::NoClass)?;
        let mut claim = Self::without_witnesses(header)?;
        match &header.assertion {
            Assertion::Classes(classes) => {
                for class in classes {
                    claim.add_class(class)?;
                }
            }
            Assertion::Bound { witness, .. } => {
                require(claim.walls.has_margin(), Flaw::BoundOutsideRectangle)?;
                claim.add_witness(witness.iter().map(|point| point.each_ref().map(integer)).collect())?;
            }
            Assertion::Capacity(cutting) => {
                require(claim.walls.has_margin(), Flaw::BoundOutsideRectangle)?;
                claim.add_layout(cutting)?;
            }
        }
        require(claim.tiles_cover_the_interior(), Flaw::MeshTooSmall)?;
        require(claim.tiles_hold_one_point(), Flaw::TilesTooLarge)?;
        Ok(claim)
    }

    fn without_witnesses(header: &Header) -> Result<Self, Flaw> {
        let precision = u32::from(header.precision);
        let walls = Walls::new(&header.container, header.mesh, precision)?;
        let tiling = Tiling::new(&walls.container, header.mesh)?;
        let centre_of_mesh = tiling.centre().map(|value| Integer::from(value) << precision);
        let origin = fine_minus(&walls.centre(), &centre_of_mesh);

        let lower = integer(&header.lower);
        let (goal, good_distance) = match &header.assertion {
            Assertion::Classes(_) => (Goal::Locate, lower.clone()),
            Assertion::Bound { upper, .. } => (Goal::Refute, integer(upper)),
            Assertion::Capacity(_) => (Goal::Refute, lower.clone()),
        };
        let margins_are_whole = lower.is_even() && good_distance.is_even();
        require(margins_are_whole || !walls.has_margin(), Flaw::BadLength)?;
        let threshold = (good_distance.clone().square() >> (2 * precision)).min(LARGEST_THRESHOLD.into());
        let threshold = threshold.to_i64().expect("it has been limited");

        Ok(Self {
            n: header.n,
            neighbours: Neighbours::new(&tiling, threshold),
            walls,
            tiling,
            precision,
            origin,
            lower,
            goal,
            good_distance,
            threshold,
            classes: Vec::new(),
            witnesses: Vec::new(),
            layout: None,
        })
    }

    /// How distances are measured.
    pub fn metric(&self) -> Metric {
        self.tiling.metric
    }

    /// D² in fine units.
    pub fn good_squared(&self) -> Integer {
        self.good_distance.clone().square()
    }

    /// The ranges of x and y that the points of a good configuration have within the walls.
    pub fn interior(&self) -> [Interval; 2] {
        self.walls.interior(&self.good_distance)
    }

    fn add_class(&mut self, stated: &Class) -> Result<(), Flaw> {
        let class = self.classes.len();
        require(stated.points.len() == usize::from(self.n), Flaw::ClassSize { class })?;
        let range = |stated: &ClassCoordinate| Interval { lo: integer(&stated.lo), hi: integer(&stated.hi) };
        let mut boxes = Vec::new();
        let mut witness = Vec::new();
        for point in &stated.points {
            let ranges = point.each_ref().map(range);
            let place = point.each_ref().map(|stated| integer(&stated.witness));
            for axis in 0..2 {
                require(ranges[axis].hi <= self.walls.size[axis], Flaw::ClassOutsideSquare { class })?;
                require(ranges[axis].holds(&place[axis]), Flaw::WitnessOutsideClass { class })?;
            }
            boxes.push(ranges);
            witness.push(place);
        }
        self.classes.push(boxes);
        self.add_witness(witness)
    }

    /// A witness has n points within the walls, all at least L apart.
    fn add_witness(&mut self, points: Vec<FinePoint>) -> Result<(), Flaw> {
        let class = self.witnesses.len();
        require(points.len() == usize::from(self.n), Flaw::ClassSize { class })?;
        let lines = self.walls.lines();
        let margin = self.walls.margin(&self.lower);
        let lower_squared = self.lower.clone().square();
        for (i, point) in points.iter().enumerate() {
            for line in &lines {
                require(line.room(point) >= margin, Flaw::WitnessOutsideWalls { class })?;
            }
            for other in &points[..i] {
                let squared = self.metric().squared_distance(point, other);
                require(squared >= lower_squared, Flaw::WitnessTooClose { class })?;
            }
        }
        self.witnesses.push(points);
        Ok(())
    }

    fn add_layout(&mut self, stated: &Cutting) -> Result<(), Flaw> {
        let layout = Layout::read(stated)?;
        let room = self.interior().map(|range| range.hi - range.lo);
        layout.verify(&Refuted { n: self.n, room, distance: &self.good_distance })?;
        self.layout = Some(layout);
        Ok(())
    }

    /// The mesh is centred, so it covers the interior if it starts no later. Anything covers an empty one.
    fn tiles_cover_the_interior(&self) -> bool {
        let [x, y] = self.interior();
        let is_empty = x.lo > x.hi || y.lo > y.hi;
        is_empty || (self.origin[0] <= x.lo && self.origin[1] <= y.lo)
    }

    /// All tiles are congruent, and any two vertices of the first conflict.
    fn tiles_hold_one_point(&self) -> bool {
        let vertices = self.tiling.regions[0].vertices();
        let conflict = |p, q| self.metric().squared_length(minus(p, q)) < self.threshold;
        vertices.iter().all(|&p| vertices.iter().all(|&q| conflict(p, q)))
    }
}
