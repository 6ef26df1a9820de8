//! The picture of a plan to cut from.

use figure::{Paint, Plan, Scene};

use super::page::{BLUE, FRAME, Frame, INK, PALE_BLUE};

/// In pixels. Smaller labels could not be read.
const SMALLEST_LABEL: f64 = 1.5;

pub fn scene(plan: &Plan) -> Scene {
    let scale = FRAME.side / plan.width.max(plan.height);
    let [width, height] = [plan.width, plan.height].map(|length| length * scale);
    let frame = Frame::standing_on([FRAME.left, FRAME.top + height], scale);
    let mut scene = Scene::new(width + 2.0 * FRAME.left, height + 2.0 * FRAME.top, "");
    let radius = plan.radius * scale;
    let paint = if radius < 1.0 { Paint::solid(BLUE) } else { Paint::both(PALE_BLUE, BLUE, (radius / 8.0).min(1.0)) };
    plan.centres.iter().for_each(|&centre| scene.circle("circle", frame.pixel(centre), radius, paint));
    scene.polygon("outline", &plan.corners().map(|corner| frame.pixel(corner)), Paint::outline(INK, 1.0));
    let size = plan.label_size() * scale;
    if size >= SMALLEST_LABEL {
        plan.labels().for_each(|(number, middle)| scene.number(frame.pixel(middle), size, number));
    }
    scene
}
