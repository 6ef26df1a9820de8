//! The radius and the square that a packing is held to.

use rug::Rational;

use crate::decimals::shown;
use crate::geometry::{Extent, Point, Square, root};
use crate::read::Imported;
use crate::stated::{Length, Overrides};

#[derive(Clone)]
pub struct Setting {
    pub radius: Option<Radius>,
    /// Present if there is a radius or a side.
    pub frame: Option<Frame>,
}

#[derive(Clone)]
pub struct Radius {
    pub value: Rational,
    /// How far printing may have changed it.
    pub rounding: Rational,
    /// `None` if the user gave it.
    pub line: Option<usize>,
}

#[derive(Clone)]
pub struct Frame {
    pub square: Square,
    /// How far printing may have changed its side.
    pub rounding: Rational,
    pub source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The file states the side on this line, and perhaps the place.
    Stated { line: usize, has_place: bool },
    /// The user gave the side.
    Given,
    /// Nothing states a square, and the circles nearly fill the unit square.
    Unit,
    /// Nothing states a square, and this is the smallest around the circles.
    Smallest,
}

impl Frame {
    /// Where it lies, and why.
    pub fn description(&self) -> String {
        let Self { square, source, .. } = self;
        let [x, y] =
            square.corner.each_ref().map(|low| format!("[{}, {}]", shown(low), shown(&(square.side.clone() + low))));
        let (place, side) = (if x == y { format!("{x}^2") } else { format!("{x} x {y}") }, shown(&square.side));
        match source {
            Source::Stated { line, has_place: true } => format!("{place}, of side {side}, as line {line} says."),
            Source::Stated { line, .. } => {
                format!("{place}. Line {line} states its side, {side}; the points suggest its place.")
            }
            Source::Given => format!("{place}. --side gives its side, {side}; the points suggest its place."),
            Source::Unit => format!("{place}. The file states none; took the unit square, which the circles suggest."),
            Source::Smallest => {
                format!("{place}. The file states none; took the smallest around the circles, of side {side}.")
            }
        }
    }

    pub fn is_assumed(&self) -> bool {
        matches!(self.source, Source::Unit | Source::Smallest)
    }
}

impl Setting {
    pub fn of(imported: &Imported, overrides: &Overrides) -> Self {
        let stated = |length: &Length| Radius {
            value: length.value.clone(),
            rounding: length.rounding(),
            line: Some(length.line),
        };
        let given = overrides.radius.clone().map(|value| Radius { value, rounding: Rational::new(), line: None });
        let radius = given.or(imported.radius.as_ref().map(stated));
        let exact = |square, source| Frame { square, rounding: Rational::new(), source };
        let frame = match (&overrides.side, &imported.container, &radius) {
            (Some(side), ..) => Some(exact(placed(side, &imported.extent), Source::Given)),
            (_, Some(container), _) if container.side().is_some() => {
                let (side, corner) = (container.side().expect("it has one"), container.corner.clone());
                let source = Source::Stated { line: side.line, has_place: corner.is_some() };
                let square = corner.map(|corner| Square { corner, side: side.value.clone() });
                let square = square.unwrap_or_else(|| placed(&side.value, &imported.extent));
                Some(Frame { square, rounding: side.rounding(), source })
            }
            (.., Some(radius)) => Some(match filled_unit_square(imported, &radius.value) {
                Some(square) => exact(square, Source::Unit),
                None => {
                    let side = imported.extent.side() + radius.value.clone() * 2_u8;
                    exact(Square::around(&imported.extent.centre(), side), Source::Smallest)
                }
            }),
            _ => None,
        };
        Self { radius, frame }
    }

    /// How the file was read, and which square it is held to.
    pub fn reading(&self, imported: &Imported) -> String {
        match &self.frame {
            Some(frame) => format!("{} The square is {}", imported.description, frame.description()),
            None => imported.description.clone(),
        }
    }
}

/// Of the squares with a corner and with the centre at the origin, the one that leaves the points more room.
fn usual(side: &Rational, extent: &Extent) -> Square {
    let squares = [Square::around(&Point::default(), side.clone()), Square::at_origin(side.clone())];
    squares.into_iter().max_by_key(|square| extent.clearance(square)).expect("there are two")
}

/// A square in a usual place, unless the points are plainly elsewhere.
fn placed(side: &Rational, extent: &Extent) -> Square {
    let square = usual(side, extent);
    let is_meant = extent.clearance(&square) >= 0 || square.clearance(&extent.centre()) * 4_u8 >= *side;
    if is_meant { square } else { Square::around(&extent.centre(), side.clone()) }
}

/// The unit square, if the circles come within a quarter of their radius of its sides, as stated or at their largest.
/// A smallest square would grow with circles that stick out, and so let a false record pass.
pub(crate) fn filled_unit_square(imported: &Imported, radius: &Rational) -> Option<Square> {
    let square = usual(&1.into(), &imported.extent);
    let fills = |radius: &Rational| {
        let spare: Rational = 1 - imported.extent.side() - radius.clone() * 2_u8;
        spare.abs() * 2_u8 <= *radius && imported.extent.clearance(&square) * 4_u8 >= radius.clone() * 3_u8
    };
    (fills(radius) || fills(&(root(&imported.closest.squared_distance).lo / 2_u8))).then_some(square)
}
