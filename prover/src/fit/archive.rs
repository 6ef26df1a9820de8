//! What the archive's certificates say of a sheet.

use packing::standard::Problem;

use crate::judge::bound::Bound;
use crate::judge::optima::Optimum;
use crate::problem::sheet::Sheet;
use crate::witness::layout::Layout;

/// The optimum of the fewest circles that are too many for a container around the sheet.
pub fn too_many<'a>(sheet: &Sheet, optima: &'a [Optimum]) -> Option<&'a Optimum> {
    let problem = Problem::Rectangle(sheet.padded_sides()?);
    let is_cramped = |optimum: &&Optimum| {
        Bound::by(optimum, &problem, optimum.n).is_some_and(|bound| bound.best.hi < sheet.spacing())
    };
    optima.iter().filter(is_cramped).min_by_key(|optimum| optimum.n)
}

/// An optimal packing of `n` points in a square.
pub fn points(n: usize, optima: &[Optimum]) -> Option<&[[f64; 2]]> {
    let optimum = optima.iter().find(|optimum| optimum.n == n && optimum.problem == Problem::Square)?;
    Some(&optimum.classes.first()?.points)
}

/// The same on a sheet, if that is square and large enough.
pub fn layout(sheet: &Sheet, n: usize, optima: &[Optimum]) -> Option<Layout> {
    Layout::near(sheet, points(n, optima).filter(|_| sheet.width == sheet.height)?)
}
