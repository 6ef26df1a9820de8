//! The picture of a class: its witness as numbered circles, their contacts, and where the free ones can go.

use std::f64::consts::TAU;

use checker::Container;
use checker::theorem::Contact;
use figure::{Paint, Pixel, Scene};

use super::page::{BLUE, Caption, FRAME, Frame, INK, LONGEST_SIDE, ORANGE, PAGE, PALE_BLUE, PALE_ORANGE};
use crate::console::counted;
use crate::publish::arrangement::{Arrangement, Evidence, apart};
use crate::publish::words::problem;

const RAYS: u32 = 96;
const NUMBER_SIZE: f64 = 18.0;
/// The radius of the patch that keeps the lines out of a number.
const CLEARING: f64 = 14.0;
/// The container grows beyond the usual frame until its circles have this radius, which has room for a number.
const LEGIBLE_RADIUS: f64 = 22.0;

/// Where an arrangement goes on its page. All is in pixels.
pub struct Layout {
    /// The width and the height, without the caption.
    pub page: [f64; 2],
    container: Frame,
    /// Takes the points to the centres of their circles.
    points: Frame,
    radius: f64,
}

impl Layout {
    pub fn of(arrangement: &Arrangement, caption: Caption) -> Self {
        // The centre of a circle in the first corner, in radii from where its point is.
        let inset = match arrangement.theorem.container {
            Container::Square => [1.0, 1.0],
            Container::Triangle => [3.0_f64.sqrt(), 1.0],
            Container::Rectangle { .. } => [0.0, 0.0],
        };
        let radius = arrangement.distance / (2.0 * (1.0 + inset[0] * arrangement.distance));
        let side = (LEGIBLE_RADIUS / radius).clamp(FRAME.side, LONGEST_SIDE).round();
        let radius = radius * side;

        let [width, height] = arrangement.outline.size.map(|extent| extent * side);
        let least_width = if caption == Caption::Within { PAGE } else { 0.0 };
        let page = [(width + 2.0 * FRAME.left).max(least_width).ceil(), (height + 2.0 * FRAME.top).ceil()];
        let container = Frame::standing_on([(page[0] - width) / 2.0, FRAME.top + height], side);
        let [left, bottom] = container.pixel([0.0; 2]);
        let first_centre = [left + inset[0] * radius, bottom - inset[1] * radius];
        let points = Frame::standing_on(first_centre, side - 2.0 * inset[0] * radius);
        Self { page, container, points, radius }
    }

    /// The ends of the line that shows a contact.
    fn ends(&self, arrangement: &Arrangement, contact: Contact) -> [Pixel; 2] {
        let centre = |point: usize| self.points.pixel(arrangement.points[point]);
        match contact {
            Contact::Points(pair) => pair.map(centre),
            Contact::Wall(point, wall) => {
                let foot = arrangement.outline.side(wall).foot(self.container.point(centre(point)));
                [centre(point), self.container.pixel(foot)]
            }
        }
    }
}

pub fn scene(arrangement: &Arrangement, caption: Caption) -> Scene {
    let Arrangement { theorem, class, classes, ref free, .. } = *arrangement;
    let which = if classes > 1 { format!(", class {class} (of 0 to {})", classes - 1) } else { String::new() };
    let title = format!("{}{which}", problem(&theorem.container, theorem.n));
    let layout = Layout::of(arrangement, caption);
    let mut scene = Scene::new(layout.page[0], layout.page[1], &title);
    for (point, &at) in arrangement.points.iter().enumerate() {
        let (role, fill, stroke) = match arrangement.evidence {
            Evidence::BoundsAlone => ("circle", PALE_BLUE, BLUE),
            _ if free.contains(&point) => ("free", PALE_ORANGE, ORANGE),
            _ => ("pinned", PALE_BLUE, BLUE),
        };
        scene.circle(role, layout.points.pixel(at), layout.radius, Paint::both(fill, stroke, 1.0));
    }
    for &contact in &arrangement.contacts {
        scene.polygon("contact", &layout.ends(arrangement, contact), Paint::outline(INK, 1.2));
    }
    for point in 0..theorem.n {
        label(&mut scene, &layout, arrangement, point);
    }
    let corners: Vec<_> = arrangement.outline.corners.iter().map(|&corner| layout.container.pixel(corner)).collect();
    scene.polygon(theorem.container.shape(), &corners, Paint::outline(INK, 2.0));
    if caption == Caption::Within {
        scene.caption(&format!("{title}, {}", measure(arrangement)), &legend(arrangement));
    }
    scene
}

/// The number of a circle, and the range of one that is free.
fn label(scene: &mut Scene, layout: &Layout, arrangement: &Arrangement, point: usize) {
    let [x, y] = layout.points.pixel(arrangement.points[point]);
    let scale = (layout.radius / LEGIBLE_RADIUS).min(1.0);
    let clearing = scale * CLEARING;
    if arrangement.free.contains(&point) {
        let patch: Vec<_> = play(arrangement, point).map(|at| layout.points.pixel(at)).collect();
        scene.polygon("range", &patch, Paint::both(ORANGE, ORANGE, 1.5));
        let top = patch.iter().map(|corner| corner[1]).fold(y, f64::min);
        scene.number([x, (top - clearing).max(y - layout.radius + clearing)], scale * NUMBER_SIZE, point);
    } else {
        scene.circle("centre", [x, y], clearing, Paint::solid(PALE_BLUE));
        scene.number([x, y], scale * NUMBER_SIZE, point);
    }
}

/// The size of the packing, in the theorem's terms.
fn measure(Arrangement { theorem, distance, .. }: &Arrangement) -> String {
    let radius = theorem.radius.lo.to_f64();
    match theorem.container {
        Container::Square | Container::Triangle => format!("m ≈ {distance:.12}"),
        Container::Rectangle { .. } if (1e-3..1e3).contains(&radius) => format!("r ≈ {radius:.12}"),
        Container::Rectangle { .. } => format!("r ≈ {radius:.12e}"),
    }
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
        Evidence::BoundsAlone => {
            return vec!["This packing gives the lower bound. Which packings are optimal is not proved.".to_owned()];
        }
    };
    [lines].into_iter().chain((!free.is_empty()).then(|| orange.to_owned())).collect()
}

/// How far a point can go in each direction while the others stand still.
fn play(arrangement: &Arrangement, point: usize) -> impl Iterator<Item = [f64; 2]> {
    let Arrangement { points, distance, outline, .. } = arrangement;
    let from = points[point];
    let margin = arrangement.margin();
    (0..RAYS).map(move |ray| {
        let (sin, cos) = (TAU * (f64::from(ray) + 0.5) / f64::from(RAYS)).sin_cos();
        let approached = outline.sides.iter().filter(|side| side.gain([cos, sin]) < 0.0);
        let walls = approached.map(|side| (margin - side.room(from)) / side.gain([cos, sin]));
        let circles = points.iter().enumerate().filter(|&(other, _)| other != point).filter_map(|(_, &at)| {
            let ahead = (at[0] - from[0]) * cos + (at[1] - from[1]) * sin;
            let half_chord_squared = distance.powi(2) - apart(at, from).powi(2) + ahead * ahead;
            (ahead > 0.0 && half_chord_squared > 0.0).then(|| ahead - half_chord_squared.sqrt())
        });
        let reach = walls.chain(circles).fold(f64::INFINITY, f64::min).max(0.0);
        [from[0] + reach * cos, from[1] + reach * sin]
    })
}
