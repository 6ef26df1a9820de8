//! The picture of a class: its witness as numbered circles, their contacts, and where the free ones can go.

use std::f64::consts::TAU;

use cert_format::Axis;
use checker::Contact;
use figure::{Paint, Scene};

use super::page::{BLUE, Caption, FRAME, Frame, INK, ORANGE, PAGE, PALE_BLUE, PALE_ORANGE};
use crate::console::counted;
use crate::publish::arrangement::{Arrangement, Evidence, apart};

const RAYS: u32 = 96;
const NUMBER_SIZE: f64 = 18.0;
/// The radius of the patch that keeps the lines out of a number.
const CLEARING: f64 = 14.0;

pub fn scene(arrangement: &Arrangement, caption: Caption) -> Scene {
    let Arrangement { class, classes, ref points, distance, ref free, ref contacts, .. } = *arrangement;
    let which = if classes > 1 { format!(", class {class} (of 0 to {})", classes - 1) } else { String::new() };
    let title = format!("n = {}{which}", points.len());
    let mut scene = Scene::new(PAGE, PAGE, &title);
    // Centres fill the square less a margin of one radius.
    let radius = FRAME.side * distance / (2.0 * (1.0 + distance));
    let frame = Frame { left: FRAME.left + radius, top: FRAME.top + radius, side: FRAME.side - 2.0 * radius };
    let centres: Vec<_> = points.iter().map(|&point| frame.pixel(point)).collect();
    for (point, &centre) in centres.iter().enumerate() {
        let (role, fill, stroke) =
            if free.contains(&point) { ("free", PALE_ORANGE, ORANGE) } else { ("pinned", PALE_BLUE, BLUE) };
        scene.circle(role, centre, radius, Paint::both(fill, stroke, 1.0));
    }
    for contact in contacts {
        let ends = match *contact {
            Contact::Points(pair) => pair.map(|point| centres[point]),
            Contact::Wall(point, axis) => {
                let ([x, y], wall) = (centres[point], FRAME.pixel([arrangement.is_far_wall(point, axis).into(); 2]));
                [[x, y], if axis == Axis::X { [wall[0], y] } else { [x, wall[1]] }]
            }
        };
        scene.polygon("contact", &ends, Paint::outline(INK, 1.2));
    }
    for (point, &[x, y]) in centres.iter().enumerate() {
        if free.contains(&point) {
            let patch: Vec<_> = play(arrangement, point).map(|at| frame.pixel(at)).collect();
            scene.polygon("range", &patch, Paint::both(ORANGE, ORANGE, 1.5));
            let top = patch.iter().map(|corner| corner[1]).fold(y, f64::min);
            scene.number([x, (top - CLEARING).max(y - radius + CLEARING)], NUMBER_SIZE, point);
        } else {
            scene.circle("centre", [x, y], CLEARING, Paint::solid(PALE_BLUE));
            scene.number([x, y], NUMBER_SIZE, point);
        }
    }
    scene.polygon("square", &FRAME.outline(), Paint::outline(INK, 2.0));
    if caption == Caption::Within {
        scene.caption(&format!("{title}, m ≈ {distance:.12}"), &legend(arrangement));
    }
    scene
}

/// Sentences that explain the figure.
pub fn legend(Arrangement { free, contacts, evidence, .. }: &Arrangement) -> Vec<String> {
    let (lines, orange) = match evidence {
        Evidence::Proved => (
            format!("Lines are the {}.", counted(contacts.len(), "proved contact")),
            "Orange circles are proved free. Only the dark patch, where a centre can move while the others stand \
             still, is numerical.",
        ),
        Evidence::Numerical => (
            "Lines are contacts, found numerically.".to_owned(),
            "Orange circles are numerically free: the dark patch is where the centre can move.",
        ),
    };
    [lines].into_iter().chain((!free.is_empty()).then(|| orange.to_owned())).collect()
}

/// How far a point can go in each direction while the others stand still.
fn play(Arrangement { points, distance, .. }: &Arrangement, point: usize) -> impl Iterator<Item = [f64; 2]> {
    let from = points[point];
    (0..RAYS).map(move |ray| {
        let (sin, cos) = (TAU * (f64::from(ray) + 0.5) / f64::from(RAYS)).sin_cos();
        let along = [cos, sin];
        let walls =
            (0..2).map(|axis| if along[axis] > 0.0 { 1.0 - from[axis] } else { from[axis] } / along[axis].abs());
        let circles = points.iter().enumerate().filter(|&(other, _)| other != point).filter_map(|(_, &at)| {
            let ahead = (at[0] - from[0]) * cos + (at[1] - from[1]) * sin;
            let half_chord_squared = distance.powi(2) - apart(at, from).powi(2) + ahead * ahead;
            (ahead > 0.0 && half_chord_squared > 0.0).then(|| ahead - half_chord_squared.sqrt())
        });
        let reach = walls.chain(circles).fold(f64::INFINITY, f64::min).max(0.0);
        [from[0] + reach * cos, from[1] + reach * sin]
    })
}
