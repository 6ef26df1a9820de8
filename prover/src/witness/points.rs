//! A packing, in floating point and in fine units.

use rug::Integer;

use crate::problem::shape::Shape;

/// Points in a container, in floating point.
#[derive(Clone, Debug, PartialEq)]
pub struct Packing {
    pub shape: Shape,
    pub points: Vec<[f64; 2]>,
}

impl Packing {
    /// The minimum distance. In a container of circles, the largest diameter that the walls allow too.
    pub fn distance(&self) -> f64 {
        let Self { shape, points } = self;
        let squares = pairs(points.len()).map(|[i, j]| shape.squared_distance(points[i], points[j]));
        let between = squares.fold(f64::INFINITY, f64::min).sqrt();
        if !shape.holds_circles() {
            return between;
        }
        let rooms = points.iter().flat_map(|&point| shape.walls().iter().map(move |&wall| shape.room(wall, point)));
        rooms.map(|room| 2.0 * room).fold(between, f64::min)
    }
}

/// Points in fine units, exactly inside their container.
#[derive(Clone, Debug, PartialEq)]
pub struct ExactPacking {
    pub points: Vec<[Integer; 2]>,
    /// As `Packing::distance`, rounded down.
    pub distance: Integer,
}

/// Each pair of labels below `count`, the lower label first.
pub fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..count).flat_map(|j| (0..j).map(move |i| [i, j]))
}
