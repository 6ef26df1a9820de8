//! A scene as PNG.

use tiny_skia::{Color, FillRule, LineCap, LineJoin, Paint, Pixmap, Stroke, Transform};

use crate::outline;
use crate::paint::Colour;
use crate::scene::Scene;

/// Dots to a pixel of the scene. A page of 520 pixels then has 600 to the inch in a column of 88 mm.
const SCALE: f32 = 4.0;

fn brush(Colour([red, green, blue]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

pub fn render(scene: &Scene) -> Vec<u8> {
    let [width, height] = [scene.width, scene.height].map(|length| (length as f32 * SCALE).ceil() as u32);
    let mut pixmap = Pixmap::new(width, height).expect("a page is neither empty nor huge");
    pixmap.fill(Color::WHITE);
    let transform = Transform::from_scale(SCALE, SCALE);
    for item in &scene.items {
        let Some(path) = outline::of(&item.shape) else { continue };
        if let Some(colour) = item.paint.fill {
            pixmap.fill_path(&path, &brush(colour), FillRule::Winding, transform, None);
        }
        if let Some(colour) = item.paint.stroke {
            let width = item.paint.width as f32;
            let stroke = Stroke { width, line_cap: LineCap::Round, line_join: LineJoin::Round, ..Stroke::default() };
            pixmap.stroke_path(&path, &brush(colour), &stroke, transform, None);
        }
    }
    pixmap.encode_png().expect("writing to memory does not fail")
}
