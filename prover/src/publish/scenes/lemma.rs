//! The picture of a lemma: the checker's own regions along its first branch, in a few snapshots.

use cert_format::{Lemma, SIDE};
use checker::Flaw;
use checker::claim::Claim;
use checker::lemma::Statement;
use figure::{Paint, Scene};

use super::page::{BLUE, Caption, Frame, GREY, INK, PALE_BLUE, PALE_GREY, PALE_RED, RED};
use super::replay::{Replay, Snapshot};

const PANELS: usize = 6;
const COLUMNS: usize = 3;
const PANEL_SIDE: f64 = 280.0;

pub fn scene(claim: &Claim, earlier: &[Statement], lemma: &Lemma, caption: Caption) -> Result<Scene, Flaw> {
    let snapshots = Replay { claim, earlier, lemma }.snapshots(PANELS)?;
    let branches = lemma.steps.iter().filter(|step| step.closes()).count();
    let which = if branches > 1 { format!(", the first of {branches} branches") } else { String::new() };
    let title = format!("Lemma {} for n = {}: {} tiles{which}", earlier.len(), claim.n, snapshots[0].case.tiles.len());
    let top = if caption == Caption::Within { 44.0 } else { 20.0 };
    let place = |column: usize, row: usize| Frame {
        left: 20.0 + column as f64 * (PANEL_SIDE + 20.0),
        top: top + row as f64 * (PANEL_SIDE + 36.0),
        side: PANEL_SIDE,
    };
    let beyond = place(snapshots.len().min(COLUMNS), snapshots.len().div_ceil(COLUMNS));
    let mut scene = Scene::new(beyond.left, beyond.top, &title);
    if caption == Caption::Within {
        scene.text([20.0, 28.0], 16.0, &title);
    }
    for (k, snapshot) in snapshots.iter().enumerate() {
        panel(&mut scene, place(k % COLUMNS, k / COLUMNS), claim, snapshot);
    }
    Ok(scene)
}

fn panel(scene: &mut Scene, frame: Frame, claim: &Claim, Snapshot { case, caption, emptied }: &Snapshot) {
    let grid = claim.tiling.grid();
    let corner = |col: i64, row: i64| [col as f64 / f64::from(grid.cols), row as f64 / f64::from(grid.rows)];
    for col in 0..grid.cols.into() {
        for row in 0..grid.rows.into() {
            let (role, fill) = match case.tiles.iter().position(|&tile| tile == [col, row]) {
                None => ("vacant", None),
                point if point == *emptied => ("emptied", Some(PALE_RED)),
                Some(_) => ("tile", Some(PALE_GREY)),
            };
            let tile = frame.rectangle(corner(col, row), corner(col + 1, row + 1));
            scene.polygon(role, &tile, Paint { fill, stroke: Some(GREY), width: 0.6 });
        }
    }
    for (point, region) in case.regions.iter().enumerate() {
        let vertices = region.vertices().map(|vertex| frame.pixel(vertex.map(|x| x as f64 / SIDE as f64)));
        let (fill, stroke) = if Some(point) == *emptied { (RED, RED) } else { (PALE_BLUE, BLUE) };
        scene.polygon("region", &vertices, Paint::both(fill, stroke, 1.2));
    }
    scene.polygon("square", &frame.outline(), Paint::outline(INK, 1.2));
    scene.text([frame.left, frame.top + frame.side + 18.0], 13.0, caption);
}
