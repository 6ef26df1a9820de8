//! The picture of a lemma: the checker's own regions along its first branch, in a few snapshots.

use cert_format::general::Lemma;
use checker::Flaw;
use checker::claim::Claim;
use checker::plane::{Metric, Point};
use checker::region::Region;
use checker::statement::Statement;
use figure::{Paint, Pixel, Scene};
use rug::{Integer, Rational};

use super::page::{BLUE, Caption, Frame, GREY, INK, LONGEST_SIDE, PALE_BLUE, PALE_GREY, PALE_RED, RED};
use super::replay::{Replay, Snapshot};
use crate::publish::outline::{Outline, TRIANGLE_HEIGHT};
use crate::publish::words::problem;

const PANELS: usize = 6;
/// The least length of a container's longer side, and the least width of a panel, which has room for its caption.
const PANEL_SIDE: f64 = 280.0;
/// A long container grows until a cell of the mesh is this large.
const LEGIBLE_CELL: f64 = 30.0;
const GAP: f64 = 20.0;
/// Under each panel.
const CAPTION_HEIGHT: f64 = 36.0;

pub fn scene(claim: &Claim, earlier: &[Statement], lemma: &Lemma, caption: Caption) -> Result<Scene, Flaw> {
    let snapshots = Replay { claim, earlier, lemma }.snapshots(PANELS)?;
    let branches = lemma.steps.iter().filter(|step| step.closes()).count();
    let which = if branches > 1 { format!(", the first of {branches} branches") } else { String::new() };
    let problem = problem(&claim.walls.container, claim.n.into());
    let title = format!("Lemma {} for {problem}: {} tiles{which}", earlier.len(), snapshots[0].case.tiles.len());

    let panel = Panel::new(claim);
    let columns = panel.columns();
    let top = if caption == Caption::Within { 44.0 } else { GAP };
    let place = |column: usize, row: usize| {
        [GAP + column as f64 * (panel.size[0] + GAP), top + row as f64 * (panel.size[1] + CAPTION_HEIGHT)]
    };
    let [width, height] = place(snapshots.len().min(columns), snapshots.len().div_ceil(columns));
    let mut scene = Scene::new(width, height, &title);
    if caption == Caption::Within {
        scene.text([GAP, 28.0], 16.0, &title);
    }
    for (k, snapshot) in snapshots.iter().enumerate() {
        panel.draw(&mut scene, place(k % columns, k / columns), snapshot);
    }
    Ok(scene)
}

/// What all panels share. It shows the container, and the mesh even where that is larger.
struct Panel<'a> {
    claim: &'a Claim,
    outline: Outline,
    /// The origin of the lattice, and its unit, as shares of the container's longer side.
    origin: [f64; 2],
    unit: f64,
    /// How far the mesh reaches beyond each end of the container, as such a share.
    overhang: [f64; 2],
    /// The longer side, in pixels.
    side: f64,
    /// In pixels.
    size: [f64; 2],
}

impl<'a> Panel<'a> {
    fn new(claim: &'a Claim) -> Self {
        let share = |fine: &Integer| Rational::from((fine, claim.walls.longer_side())).to_f64();
        let outline = Outline::of(&claim.walls.container);
        let origin = claim.origin.each_ref().map(share);
        let overhang = origin.map(|start| (-start).max(0.0));
        let [width, height] = [0, 1].map(|axis| outline.size[axis] + 2.0 * overhang[axis]);
        let [across, up] = claim.tiling.cells();
        let length = (LEGIBLE_CELL * across.max(up) as f64).clamp(PANEL_SIDE, LONGEST_SIDE);
        let side = length / width.max(height);
        let unit = share(&(Integer::from(1) << claim.precision));
        let size = [(width * side).max(PANEL_SIDE).round(), (height * side).round()];
        Self { claim, outline, origin, unit, overhang, side, size }
    }

    /// Wide panels go under each other, and tall ones side by side.
    fn columns(&self) -> usize {
        match self.size.map(|extent| extent / PANEL_SIDE) {
            [width, _] if width > 2.0 => 1,
            [width, _] if width > 1.25 => 2,
            [_, height] if height > 2.0 => PANELS,
            _ => 3,
        }
    }

    /// A point of the lattice, in the units of the outline.
    fn cartesian(&self, point: Point) -> [f64; 2] {
        let [x, y] = [0, 1].map(|axis| self.origin[axis] + point[axis] as f64 * self.unit);
        match self.claim.metric() {
            Metric::Right => [x, y],
            Metric::Oblique => [x + y / 2.0, y * TRIANGLE_HEIGHT],
        }
    }

    fn draw(&self, scene: &mut Scene, [left, top]: Pixel, Snapshot { case, caption, emptied }: &Snapshot) {
        let bottom = top + self.size[1];
        let origin = [left + self.overhang[0] * self.side, bottom - self.overhang[1] * self.side];
        let frame = Frame::standing_on(origin, self.side);
        let pixels = |points: &[Point]| points.iter().map(|&at| frame.pixel(self.cartesian(at))).collect::<Vec<_>>();
        for (number, tile) in self.claim.tiling.regions.iter().enumerate() {
            let (role, fill) = match case.tiles.iter().position(|&tile| tile == number) {
                None => ("vacant", None),
                point if point == *emptied => ("emptied", Some(PALE_RED)),
                Some(_) => ("tile", Some(PALE_GREY)),
            };
            scene.polygon(role, &pixels(&corners(tile)), Paint { fill, stroke: Some(GREY), width: 0.6 });
        }
        for (point, region) in case.regions.iter().enumerate() {
            let (fill, stroke) = if Some(point) == *emptied { (RED, RED) } else { (PALE_BLUE, BLUE) };
            scene.polygon("region", &pixels(region.vertices()), Paint::both(fill, stroke, 1.2));
        }
        let walls: Vec<_> = self.outline.corners.iter().map(|&corner| frame.pixel(corner)).collect();
        scene.polygon(self.claim.walls.container.shape(), &walls, Paint::outline(INK, 1.2));
        scene.text([left, bottom + 18.0], 13.0, caption);
    }
}

/// The distinct vertices of a tile, from the first of the lowest.
fn corners(tile: &Region) -> Vec<Point> {
    let mut corners = tile.vertices().to_vec();
    let first = (0..corners.len()).min_by_key(|&k| [corners[k][1], corners[k][0]]).expect("there are 16");
    corners.rotate_left(first);
    corners.dedup();
    if corners.last() == corners.first() {
        corners.pop();
    }
    corners
}
