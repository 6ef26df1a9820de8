//! Where the container of a packing lies, and why it is taken to lie there.

use rug::Rational;

use crate::decimals::shown;
use crate::geometry::Point;
use crate::hull::Hull;
use crate::region::{Region, Shape};
use crate::surd::Surd;

#[derive(Clone)]
pub struct Frame {
    pub region: Region,
    /// How far printing may have changed its sides.
    pub rounding: Rational,
    pub source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The file states the size on this line, and perhaps the place.
    Stated { line: usize, has_place: bool },
    /// The user gave the size, with this option.
    Given(&'static str),
    /// Nothing states a size, and the circles nearly fill the container of side 1.
    Unit,
    /// Nothing states a size, and this is the smallest around the circles.
    Smallest,
    /// A rectangle holds bare points, some on its walls. This one is larger by their distance, and holds their circles.
    Widened,
}

impl Frame {
    pub fn exact(region: Region, source: Source) -> Self {
        Self { region, rounding: Rational::new(), source }
    }

    /// Where it lies, and why.
    pub fn description(&self) -> String {
        let (place, shape) = (place(&self.region), self.region.shape.name());
        let (measure, size) = match self.region.shape {
            Shape::Rectangle => ("size", self.region.size.each_ref().map(shown).join(" x ")),
            Shape::Square | Shape::Triangle(_) => ("side", shown(self.region.side())),
        };
        match self.source {
            Source::Stated { line, has_place: true } => format!("{place}, of {measure} {size}, as line {line} says."),
            Source::Stated { line, .. } => {
                format!("{place}. Line {line} states its {measure}, {size}; the points suggest its place.")
            }
            Source::Given(option) => {
                format!("{place}. {option} gives its {measure}, {size}; the points suggest its place.")
            }
            Source::Unit if self.region.shape.is_triangle() => {
                format!("{place}. The file states no side; took 1, which the circles suggest.")
            }
            Source::Unit => format!("{place}. The file states none; took the unit {shape}, which the circles suggest."),
            Source::Smallest => {
                let none = if self.region.shape.is_triangle() { "no side" } else { "none" };
                format!("{place}. The file states {none}; took the smallest around the circles, of side {size}.")
            }
            Source::Widened => format!(
                "{place}. With no radius, and points on its walls, the given rectangle holds the points; this one is \
                 larger by their distance, and holds their circles."
            ),
        }
    }

    pub fn is_assumed(&self) -> bool {
        matches!(self.source, Source::Unit | Source::Smallest)
    }
}

fn place(region: &Region) -> String {
    if region.shape.is_triangle() {
        let vertices = region.vertices().into_iter().map(|[x, y]| format!("({}, {})", shown(&x), shown(&y)));
        return vertices.collect::<Vec<_>>().join(", ");
    }
    let [x, y] = [0, 1].map(|axis| {
        let low = &region.corner[axis];
        format!("[{}, {}]", shown(low), shown(&(region.size[axis].clone() + low)))
    });
    if x == y { format!("{x}^2") } else { format!("{x} x {y}") }
}

/// Of the places that people give a container, the one that leaves the points most room.
pub fn usual(size: &[Rational; 2], hull: &Hull) -> Region {
    let [across, up] = hull.shape.centre(size);
    let mut origins = vec![[across.clone(), up.clone()]];
    if hull.shape.is_triangle() {
        // The apex, the middle of the height, the middle of the base, and two corners of the rectangle around it.
        let height = up * 3_u8;
        origins.extend([height.clone(), height.clone() / 2_u8, 0.into()].map(|y| [across.clone(), y]));
        origins.extend([[0.into(), height.clone()], [size[0].clone(), height], [size[0].clone(), 0.into()]]);
    }
    origins.push(Point::default());
    let region = |origin: Point| Region { shape: hull.shape, corner: origin.map(|x| -x), size: size.clone() };
    origins.into_iter().map(region).max_by_key(|region| hull.clearance(region)).expect("there are some")
}

/// A container in a usual place, unless the points are plainly elsewhere.
pub fn placed(size: &[Rational; 2], hull: &Hull) -> Region {
    let (region, centre) = (usual(size, hull), hull.centre());
    let is_meant = hull.clearance(&region).sign().is_ge()
        || region.clearance(&centre) * &Rational::from(2) >= region.clearance(&region.centre());
    if is_meant { region } else { Region::around(hull.shape, &centre, size.clone()) }
}

/// The square or triangle of side 1, if circles that need one of these `rooms` come within a quarter of it of its sides.
/// The smallest container would grow with circles that stick out, and so let a false record pass.
pub fn filled_unit(hull: &Hull, rooms: [&Rational; 2]) -> Option<Region> {
    let region = usual(&[1.into(), 1.into()], hull);
    let fills = |room: &Rational| {
        let spare: Rational = 1 - hull.smallest(room).side().clone();
        let inset = (hull.shape.inset() * room).enclosure().lo;
        spare.abs() * 2_u8 <= inset && hull.clearance(&region) >= Surd::from(room.clone() * 3_u8 / 4_u8)
    };
    rooms.into_iter().any(fills).then_some(region)
}
