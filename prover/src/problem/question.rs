//! How many circles fit: the most that are known to, and the problem of refuting one more.

use std::cmp::Reverse;

use cert_format::general::Mesh;
use cert_format::{Grid, limits};
use checker::Container;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::mesh::{Ground, SINGLE_TILE, grid_name};
use super::shape::Shape;
use super::sheet::Sheet;
use crate::Error;

/// The rectangle of the lemmas is rounded up to this many places, since the file limits the digits of its sides.
const PLACES: u32 = 50;

/// The largest squared diagonal of a tile that is chosen, in spacings. Its limit is 1.
const LARGEST_SQUARED: f64 = 0.98;

/// A sheet, and the centres of circles that fit it exactly.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub sheet: Sheet,
    pub centres: Vec<[Rational; 2]>,
}

/// Where the lemmas refute circles of diameter 1.
pub struct Arena {
    pub container: Container,
    pub mesh: Mesh,
}

impl Question {
    /// Whether the checker's row rule refutes one more, so that no lemma is needed.
    pub fn is_full_as_a_row(&self) -> bool {
        checker::capacity::Sheet::from(&self.sheet).is_full_as_a_row(self.centres.len())
    }
}

impl Arena {
    /// The sheet in spacings, with the gap and the margin taken into its sides. Some circle must fit.
    pub fn of(sheet: &Sheet, grid: Option<Grid>) -> Result<Self, Error> {
        let unit = Integer::from(10).pow(PLACES);
        let side = |span: Rational| (span / sheet.spacing() * &unit).ceil() / &unit + 1_u8;
        let [width, height] = sheet.spans().expect("a circle fits").map(side);
        let container = Container::Rectangle { width, height };
        let ground = ground_of(&container);
        let usual = default_grid(&container).unwrap_or_else(|| ground.default_grid());
        if ground.mesh(Some(usual), 2).is_err() {
            return Err(Error::usage(format!(
                "a proof for this sheet needs more than {} tiles, each too small to hold two centres; \
                 `certtool fit` gives a layout and a bound for any sheet",
                limits::TILES
            )));
        }
        let mesh = ground.mesh(grid.or(Some(usual)), 2).map_err(|_| {
            let usual = grid_name(usual);
            Error::usage(format!("the tiles of that grid could each hold two centres; try --grid {usual}"))
        })?;
        Ok(Self { container, mesh })
    }

    /// For the row rule. It has one tile, so two circles are refuted without a lemma.
    pub fn of_one_circle() -> Self {
        Self { container: Container::Rectangle { width: 1.into(), height: 1.into() }, mesh: SINGLE_TILE }
    }
}

/// The grid whose tiles have the longest shorter side, so that they are both few and plump. Of those, one that has all
/// the symmetries of a square sheet, or else the one with the fewest tiles.
fn default_grid(container: &Container) -> Option<Grid> {
    let Container::Rectangle { width, height } = container else { return None };
    // A single row of tiles holds its points so loosely that the lemmas multiply.
    let counts = |most: usize| (2..=most).map(|count| count as u8);
    let columns = |cols: u8| counts(limits::TILES / usize::from(cols)).map(move |rows| Grid { cols, rows });
    let sides =
        |grid: Grid| [(width, grid.cols), (height, grid.rows)].map(|(side, count)| (side.clone() - 1_u8) / count);
    let is_small = |grid: &Grid| sides(*grid).map(Rational::square).into_iter().sum::<Rational>() <= LARGEST_SQUARED;
    counts(limits::TILES).flat_map(columns).filter(is_small).max_by_key(|&grid| {
        let is_symmetric = width == height && grid.cols == grid.rows;
        (sides(grid).into_iter().min(), is_symmetric, Reverse(grid.cols * grid.rows))
    })
}

/// The diameter 1, in the units of the container's `Shape`.
pub fn diameter_in(container: &Container) -> f64 {
    let Container::Rectangle { width, height } = container else { unreachable!("a sheet is a rectangle") };
    width.max(height).clone().recip().to_f64()
}

/// What the mesh of an arena has to cover.
pub fn ground_of(container: &Container) -> Ground {
    Ground { shape: Shape::of(container), distance: diameter_in(container) }
}

/// Whether the sheet is so narrow that a zigzag is its best layout, and the row rule proves that.
pub fn is_single_row(sheet: &Sheet) -> bool {
    sheet.spans().is_none_or(|[a, b]| a.min(b).square() * 4_u8 <= sheet.spacing().square() * 3_u8)
}

impl From<&Sheet> for checker::capacity::Sheet {
    fn from(sheet: &Sheet) -> Self {
        let Sheet { width, height, diameter, gap, margin } = sheet.clone();
        Self { width, height, diameter, gap, margin }
    }
}
