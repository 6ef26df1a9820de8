//! The picture of a user's packing, with all that keeps it from fitting in red.

use std::f64::consts::{FRAC_PI_2, PI};

use figure::{Paint, Pixel, Scene};
use packing::Circles;
use packing::region::{Shape, Wall};
use rug::Rational;

use super::page::{BLUE, Caption, FRAME, INK, PAGE, PALE_BLUE, PALE_RED, RED};
use super::view::{Span, View};
use crate::console::counted;

/// More numbers than this could not be read.
const MOST_NUMBERS: usize = 2500;
/// The overlaps, and the circles outside, that get bars. More could not be told apart, and would only fill the memory.
const MOST_BARRED: usize = 100_000;
const LARGEST_NUMBER_SIZE: f64 = 18.0;
/// In pixels. A smaller circle is drawn as a dot of this radius, if there is room, so that it can be seen.
const DOT: f64 = 2.0;
/// A number of less than this size goes beside its circle, if the circles are far apart.
const READABLE_SIZE: f64 = 9.0;

/// The extent, along an axis, of the container and all circles.
fn span(Circles { centres, radius, region, outside, .. }: &Circles, axis: usize) -> Span {
    let mut ends: Vec<_> = region.vertices().into_iter().map(|vertex| vertex[axis].clone()).collect();
    ends.sort();
    let (mut low, mut high) = (ends[0].clone(), ends[ends.len() - 1].clone());
    let beyond = outside.iter().map(|&circle| &centres[circle][axis]);
    if let Some(least) = beyond.clone().min() {
        low = low.min((least - radius).into());
    }
    if let Some(greatest) = beyond.max() {
        high = high.max((greatest + radius).into());
    }
    Span { low, high }
}

pub fn scene(circles: &Circles, caption: Caption) -> Scene {
    let n = circles.centres.len();
    let view = View::around([span(circles, 0), span(circles, 1)]);
    let centres: Vec<_> = circles.centres.iter().map(|centre| view.pixel(centre)).collect();
    let true_radius = view.length(&circles.radius);
    let dot = DOT.min(room(n) / 2.0);
    let radius = true_radius.max(dot);
    let mut is_misfit = vec![false; n];
    circles.overlaps.iter().flatten().chain(&circles.outside).for_each(|&circle| is_misfit[circle] = true);
    let misfits: Vec<_> = (0..n).filter(|&circle| is_misfit[circle]).collect();

    let title = format!("n = {n}");
    let mut scene = Scene::new(PAGE, PAGE, &title);
    let pen = (radius / 8.0).min(1.0);
    for (&centre, &is_misfit) in centres.iter().zip(&is_misfit) {
        let (role, paint) = match (is_misfit, true_radius < dot) {
            (true, false) => ("misfit", Paint::solid(PALE_RED)),
            (true, true) => ("misfit", Paint::solid(RED)),
            (false, false) => ("circle", Paint::both(PALE_BLUE, BLUE, pen)),
            (false, true) => ("circle", Paint::solid(BLUE)),
        };
        scene.circle(role, centre, radius, paint);
    }
    // After all the fills, so that no circle hides how far another reaches.
    misfits.iter().for_each(|&circle| scene.circle("rim", centres[circle], radius, Paint::outline(RED, pen)));
    let (shape, vertices) = (circles.region.shape, circles.region.vertices());
    let vertices: Vec<_> = vertices.iter().map(|vertex| view.pixel(vertex)).collect();
    scene.polygon(shape.name(), &vertices, Paint::outline(INK, 2.0 * pen.max(0.25)));

    // The smallest overlap gets as clear a mark as the largest.
    let mark = Paint::outline(RED, (radius / 4.0).clamp(1.0, 6.0));
    for pair in circles.overlaps.iter().take(MOST_BARRED) {
        let [p, q] = pair.map(|circle| centres[circle]);
        let middle = [0, 1].map(|axis| (p[axis] + q[axis]) / 2.0);
        scene.polygon("overlap", &bar(middle, (q[1] - p[1]).atan2(q[0] - p[0]), radius), mark);
    }
    for &circle in circles.outside.iter().take(MOST_BARRED) {
        let walls = shape.walls().iter().zip(&circles.crossing);
        for (&wall, _) in walls.filter(|(_, crossing)| crossing.binary_search(&circle).is_ok()) {
            scene.polygon("outside", &bar_across(ends(wall, &vertices), centres[circle], radius), mark);
        }
    }

    let numbered = if n <= MOST_NUMBERS { (0..n).collect() } else { misfits };
    let has_numbers = numbered.len() <= MOST_NUMBERS;
    if has_numbers {
        number(&mut scene, circles, &centres, radius, &numbered);
    }
    if caption == Caption::Within {
        let mut notes = vec![findings(circles)];
        if n > MOST_NUMBERS && has_numbers && !numbered.is_empty() {
            notes.push("Only the red circles are numbered.".to_owned());
        }
        let share = Rational::from(&circles.radius / circles.region.side()).to_f64();
        let share = if share < 1e3 { format!("{share:.12}") } else { format!("{share:.3e}") };
        let side = if shape == Shape::Rectangle { "longer side" } else { "side" };
        scene.caption(&format!("{title}, radius / {side} ≈ {share}"), &notes);
    }
    scene
}

/// A short line through a point, at an angle.
fn bar([x, y]: Pixel, angle: f64, radius: f64) -> [Pixel; 2] {
    let (sin, cos) = angle.sin_cos();
    [-1.0, 1.0].map(|sign| sign * (radius / 4.0).clamp(1.0, 9.0)).map(|reach| [x + reach * cos, y + reach * sin])
}

/// The vertices go round from the corner, along the bottom first.
fn ends(wall: Wall, vertices: &[Pixel]) -> [Pixel; 2] {
    let first = match wall {
        Wall::Bottom => 0,
        Wall::Right | Wall::RightSlope => 1,
        Wall::Top | Wall::LeftSlope => 2,
        Wall::Left => 3,
    };
    [vertices[first], vertices[(first + 1) % vertices.len()]]
}

/// A bar across the line through two points, where it is nearest to a centre.
fn bar_across([p, q]: [Pixel; 2], centre: Pixel, radius: f64) -> [Pixel; 2] {
    let angle = ((q[1] - p[1]).atan2(q[0] - p[0]) + FRAC_PI_2).rem_euclid(PI);
    let (sin, cos) = angle.sin_cos();
    let away = (p[0] - centre[0]) * cos + (p[1] - centre[1]) * sin;
    bar([centre[0] + away * cos, centre[1] + away * sin], angle, radius)
}

/// About the largest radius that so many circles could have, in pixels.
fn room(n: usize) -> f64 {
    FRAME.side / (n as f64).sqrt() / 2.0
}

fn number(scene: &mut Scene, circles: &Circles, centres: &[Pixel], radius: f64, numbered: &[usize]) {
    let digits = circles.numbers.iter().max().map_or(1, |largest| largest.to_string().len());
    let fitting = |radius: f64| (2.4 * radius / (digits as f64 + 0.5)).min(LARGEST_NUMBER_SIZE);
    let room = room(centres.len());
    let goes_beside = fitting(radius) < READABLE_SIZE && room > 4.0 * radius;
    let size = if goes_beside { fitting(room / 2.0).min(12.0) } else { fitting(radius) };
    for &circle in numbered {
        // Towards the middle of the page, so that it stays on it.
        let (centre, middle) = (centres[circle], PAGE / 2.0);
        let shift = if goes_beside { radius + size * (0.35 * digits as f64 + 0.4) } else { 0.0 };
        let (sin, cos) = (middle - centre[1]).atan2(middle - centre[0]).sin_cos();
        scene.number([centre[0] + shift * cos, centre[1] + shift * sin], size, circles.numbers[circle]);
    }
}

/// What the marks show, in a sentence.
pub fn findings(Circles { radius, region, has_clearances, overlaps, outside, .. }: &Circles) -> String {
    let shape = region.shape.name();
    let at_least = if overlaps.len() == Circles::MAX_OVERLAPS { "at least " } else { "" };
    let (pairs, beyond, none) = if *has_clearances {
        (
            format!("{at_least}{} too close", counted(overlaps.len(), "pair")),
            format!("{} too near a wall", counted(outside.len(), "circle")),
            format!("All circles lie in the {shape}, and keep any gap and margin."),
        )
    } else {
        (
            format!("{at_least}{}", counted(overlaps.len(), "overlapping pair")),
            format!("{} leaving the {shape}", counted(outside.len(), "circle")),
            format!("No circles overlap, and none leaves the {shape}."),
        )
    };
    let faults = match (overlaps.is_empty(), outside.is_empty()) {
        (true, true) if radius.is_zero() => return "No circles of positive radius fit on these centres.".to_owned(),
        (true, true) => return none,
        (false, true) => pairs,
        (true, false) => beyond,
        (false, false) => format!("{pairs} and {beyond}"),
    };
    format!("In red, with no tolerance: {faults}.")
}
