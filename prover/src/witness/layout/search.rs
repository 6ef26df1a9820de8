//! From the fullest regular pattern, one more circle at a time.

use super::exact::Layout;
use super::frame::Frame;
use super::regular;
use super::walks::Walks;
use crate::problem::shape::Shape;
use crate::problem::sheet::Sheet;
use crate::witness::points::Packing;
use crate::witness::search::search;

/// With more circles, regular patterns are all that is tried.
pub const MOST_SEARCHED: usize = 600;
/// With more circles, regular patterns are not given up for a little more clearance.
const MOST_REARRANGED: usize = 60;
/// With more circles, `witness::search` takes too long.
const MOST_THOROUGH: usize = 50;
/// Walks that miss by less than this share of the spacing may have found a packing that fits.
const NEAR_MISS: f64 = 2e-3;

/// The layout with the most circles that a search finds, spread out. The default `effort` is 1.
///
/// # Panics
///
/// If billions of circles fit.
pub fn best(sheet: &Sheet, effort: u32) -> Layout {
    let Some(frame) = Frame::of(sheet) else { return Layout::default() };
    let mut layout = regular::layout(sheet, regular::count(sheet)).expect("the pattern holds its own count");
    let mut walks = Walks::new(effort);
    let most = sheet.oler_bound().min(MOST_SEARCHED.into());
    while layout.count() < most {
        let more = walks.one_more(frame, &rough(&layout));
        let Some(more) = exact(sheet, frame, &more) else { break };
        layout = more;
    }
    spread(sheet, layout, effort)
}

fn exact(sheet: &Sheet, frame: Frame, packing: &Packing) -> Option<Layout> {
    if packing.distance() < frame.diameter * (1.0 - NEAR_MISS) {
        return None;
    }
    // Close relatives of a packing differ by less than soft discs can tell.
    let n = packing.points.len();
    let shape = if sheet.width == sheet.height { Shape::Square } else { frame.shape };
    let thorough = || if n <= MOST_THOROUGH { Layout::near(sheet, &search(shape, n).points) } else { None };
    Layout::near(sheet, &packing.points).or_else(thorough)
}

/// The same number of circles, with more clearance if a short search finds that.
pub fn spread(sheet: &Sheet, layout: Layout, effort: u32) -> Layout {
    if !(2..=MOST_REARRANGED).contains(&layout.count()) {
        return layout;
    }
    let rival = layout.clearance(sheet).and_then(|clearance| {
        let frame = Frame::of(&sheet.with_clearance(&clearance))?;
        Layout::near(sheet, &Walks::brief(effort).roomiest(frame, &rough(&layout)).points)
    });
    match rival {
        Some(rival) => layout.or_roomier(rival, sheet),
        None => layout,
    }
}

/// From the first centre, since a wide margin would swamp the differences.
pub fn rough(layout: &Layout) -> Vec<[f64; 2]> {
    let first = layout.centres().next().unwrap_or_default();
    layout.centres().map(|[x, y]| [x - &first[0], y - &first[1]].map(|offset| offset.to_f64())).collect()
}
