//! What the archived certificates for the square say of a sheet.

use rug::Rational;

use crate::judge::optima::Optimum;
use crate::problem::sheet::Sheet;
use crate::witness::layout::Layout;

/// The optimum of the fewest points that do not fit into a square around the box of centres.
pub fn too_many<'a>(sheet: &Sheet, optima: &'a [Optimum]) -> Option<&'a Optimum> {
    let side = sheet.spans()?.into_iter().max()?;
    let cramped = optima.iter().filter(|optimum| Rational::from(&optimum.distance.hi * &side) < sheet.spacing());
    cramped.min_by_key(|optimum| optimum.n)
}

/// The optimal packing of `n` points, on a sheet that is square and large enough.
pub fn layout(sheet: &Sheet, n: usize, optima: &[Optimum]) -> Option<Layout> {
    let optimum = optima.iter().find(|optimum| optimum.n == n && sheet.width == sheet.height)?;
    Layout::near(sheet, &optimum.classes.first()?.points)
}
