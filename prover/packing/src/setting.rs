//! The radius, the clearances and the container that a packing is held to.

use rug::Rational;

use crate::frame::{Frame, Source, filled_unit, placed};
use crate::geometry::{Point, root};
use crate::hull::Hull;
use crate::read::Imported;
use crate::region::{Apex, Region, Shape};
use crate::stated::{Dimensions, Length, Overrides};

#[derive(Clone)]
pub struct Setting {
    /// It has the container's shape, also where there is no frame.
    pub hull: Hull,
    pub radius: Option<Amount>,
    pub gap: Option<Amount>,
    pub margin: Option<Amount>,
    /// Present if there is a radius or a size, and so for every rectangle.
    pub frame: Option<Frame>,
}

/// A length that the packing is held to.
#[derive(Clone, Default)]
pub struct Amount {
    pub value: Rational,
    /// How far printing may have changed it.
    pub rounding: Rational,
    /// `None` if the user gave it.
    pub line: Option<usize>,
}

impl Amount {
    fn of(given: Option<&Rational>, stated: Option<&Length>) -> Option<Self> {
        let given = given.map(|value| Self { value: value.clone(), ..Self::default() });
        given.or(stated.map(|it| Self { value: it.value.clone(), rounding: it.rounding(), line: Some(it.line) }))
    }
}

/// What the file and the user say of the container.
struct Brief {
    is_triangle: bool,
    size: Option<[Amount; 2]>,
    corner: Option<Point>,
}

impl Brief {
    fn of(imported: &Imported, overrides: &Overrides) -> Self {
        let stated = imported.container.as_ref();
        let states_triangle = stated.is_some_and(|it| matches!(it.dimensions, Dimensions::Triangle(_)));
        let is_triangle =
            overrides.container.as_ref().map_or(states_triangle, |it| matches!(it, Dimensions::Triangle(_)));
        let given = match &overrides.container {
            Some(Dimensions::Rectangle([width, height])) => Some([width, height]),
            _ => overrides.side.as_ref().map(|side| [side, side]),
        };
        let lengths = stated.and_then(|container| match &container.dimensions {
            // A shape that the user names takes the file's side, but no rectangle's.
            Dimensions::Rectangle([width, height]) => {
                (overrides.container.is_none() || width.value == height.value).then_some([width, height])
            }
            Dimensions::Square(side) | Dimensions::Triangle(side) => side.as_ref().map(|side| [side, side]),
        });
        let [width, height] = [0, 1].map(|axis| Amount::of(given.map(|it| it[axis]), lengths.map(|it| it[axis])));
        let corner = stated.and_then(|it| it.corner.clone()).filter(|_| given.is_none() && lengths.is_some());
        Self { is_triangle, size: width.zip(height).map(Into::into), corner }
    }

    /// A centre needs `room` from each wall.
    fn hull(&self, Imported { centres, extent, .. }: &Imported, room: &Rational) -> Hull {
        let shape = match &self.size {
            _ if self.is_triangle && self.corner.is_some() => Shape::Triangle(Apex::Up),
            size if self.is_triangle => {
                return Hull::of_triangle(centres, extent, size.as_ref().map(|it| &it[0].value), room);
            }
            Some([width, height]) if width.value != height.value => Shape::Rectangle,
            _ => Shape::Square,
        };
        Hull::of(shape, centres, extent)
    }

    fn frame(self, hull: &Hull, overrides: &Overrides) -> Option<Frame> {
        let [width, height] = self.size?;
        let source = match width.line {
            Some(line) => Source::Stated { line, has_place: self.corner.is_some() },
            None => Source::Given(if overrides.side.is_some() { "--side" } else { "--container" }),
        };
        let size = [width.value, height.value];
        let region = match self.corner {
            Some(corner) => Region { shape: hull.shape, corner, size },
            None => placed(&size, hull),
        };
        Some(Frame { region, rounding: width.rounding.max(height.rounding), source })
    }
}

impl Setting {
    pub fn of(imported: &Imported, overrides: &Overrides) -> Self {
        let brief = Brief::of(imported, overrides);
        let clearance = |given: &Option<_>, stated: &Option<_>| {
            Amount::of(given.as_ref(), stated.as_ref()).filter(|amount| amount.value.is_positive())
        };
        let radius = Amount::of(overrides.radius.as_ref(), imported.radius.as_ref());
        let (gap, margin) = (clearance(&overrides.gap, &imported.gap), clearance(&overrides.margin, &imported.margin));
        let hull = brief.hull(imported, &radius.iter().chain(&margin).map(|amount| &amount.value).sum());
        let mut setting = Self { frame: brief.frame(&hull, overrides), hull, radius, gap, margin };
        setting.frame = match (&setting.frame, &setting.radius) {
            (None, Some(radius)) => Some(setting.suggested(imported, &radius.value)),
            (Some(frame), None) => Some(setting.widened(imported, frame).unwrap_or_else(|| frame.clone())),
            _ => setting.frame,
        };
        setting
    }

    pub fn shape(&self) -> Shape {
        self.hull.shape
    }

    /// It is 0 if there is none.
    pub fn gap(&self) -> Rational {
        self.gap.clone().unwrap_or_default().value
    }

    /// It is 0 if there is none.
    pub fn margin(&self) -> Rational {
        self.margin.clone().unwrap_or_default().value
    }

    pub fn has_clearances(&self) -> bool {
        self.gap.is_some() || self.margin.is_some()
    }

    /// A square or a triangle for circles of this radius, where nothing states its side.
    pub fn suggested(&self, imported: &Imported, radius: &Rational) -> Frame {
        let largest = (root(&imported.closest.squared_distance).lo - self.gap()) / 2_u8;
        let [room, largest_room] = [radius.clone(), largest].map(|radius| radius + self.margin());
        match filled_unit(&self.hull, [&room, &largest_room]) {
            Some(region) => Frame::exact(region, Source::Unit),
            None => Frame::exact(self.hull.smallest(&room), Source::Smallest),
        }
    }

    /// Theorems about rectangles speak of circles, so one that is meant for points must grow.
    fn widened(&self, imported: &Imported, frame: &Frame) -> Option<Frame> {
        let clearance = self.hull.clearance(&frame.region).rational;
        let touches = !clearance.is_negative() && clearance <= Rational::from(&imported.rounding + &frame.rounding);
        (self.shape() == Shape::Rectangle && !self.has_clearances() && touches).then(|| {
            let distance = root(&imported.closest.squared_distance).lo;
            let size = frame.region.size.clone().map(|side| side + &distance);
            Frame::exact(Region::around(self.shape(), &frame.region.centre(), size), Source::Widened)
        })
    }

    /// How the file was read, and which container it is held to.
    pub fn reading(&self, imported: &Imported) -> String {
        match &self.frame {
            Some(frame) => format!("{} The {} is {}", imported.description, self.shape().name(), frame.description()),
            None => imported.description.clone(),
        }
    }
}
