//! The picture of a capacity: the sheet, its margin, and the circles of the layout.

use checker::capacity::Layout;
use figure::{Paint, Scene};
use rug::Rational;

use super::page::{BLUE, Caption, FRAME, Frame, GREY, INK, LONGEST_SIDE, PAGE, PALE_BLUE};
use crate::console::counted;

const NUMBER_SIZE: f64 = 18.0;
/// The sheet grows beyond the usual frame until its circles have this radius, which has room for a number.
const LEGIBLE_RADIUS: f64 = 22.0;
/// Smaller circles get no number.
const NUMBERED_RADIUS: f64 = 6.0;

pub fn scene(Layout { sheet, centres }: &Layout, caption: Caption) -> Scene {
    let share = |length: &Rational| Rational::from(length / (&sheet.width).max(&sheet.height)).to_f64();
    let radius = share(&sheet.diameter) / 2.0;
    let side = (LEGIBLE_RADIUS / radius).clamp(FRAME.side, LONGEST_SIDE).round();
    let radius = radius * side;
    let [width, height] = [&sheet.width, &sheet.height].map(share);
    let least_width = if caption == Caption::Within { PAGE } else { 0.0 };
    let page_width = (width * side + 2.0 * FRAME.left).max(least_width).ceil();
    let frame = Frame::standing_on([(page_width - width * side) / 2.0, FRAME.top + height * side], side);

    let title = format!("{} of {}", counted(centres.len(), "circle"), sheet.in_words("in"));
    let mut scene = Scene::new(page_width, (height * side + 2.0 * FRAME.top).ceil(), &title);
    let outline = |inset: f64| {
        let [right, top] = [width - inset, height - inset];
        [[inset, inset], [right, inset], [right, top], [inset, top]].map(|corner| frame.pixel(corner))
    };
    let margin = share(&sheet.margin);
    if margin > 0.0 && 2.0 * margin < width.min(height) {
        scene.polygon("margin", &outline(margin), Paint::outline(GREY, 1.0));
    }
    let pen = (radius / 8.0).min(1.0);
    for (number, centre) in centres.iter().enumerate() {
        let at = frame.pixel(centre.each_ref().map(share));
        scene.circle("circle", at, radius, Paint::both(PALE_BLUE, BLUE, pen));
        if radius >= NUMBERED_RADIUS {
            scene.number(at, NUMBER_SIZE * (radius / LEGIBLE_RADIUS).min(1.0), number);
        }
    }
    scene.polygon("rectangle", &outline(0.0), Paint::outline(INK, 2.0 * pen.max(0.25)));
    if caption == Caption::Within {
        scene.caption(&title, &["The certificate states that no more fit.".to_owned()]);
    }
    scene
}
