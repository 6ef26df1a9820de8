//! Shapes as Bézier paths, for the formats that have neither circles nor fonts of their own.

use std::f64::consts::SQRT_2;

use tiny_skia::{Path, PathBuilder};

use crate::font;
use crate::scene::Shape;

/// How far the controls lie from the ends, for a cubic that follows a quarter of the unit circle.
const ARC_CONTROL: f64 = 4.0 * (SQRT_2 - 1.0) / 3.0;

/// `None` if there is nothing to paint.
pub fn of(shape: &Shape) -> Option<Path> {
    let mut path = PathBuilder::new();
    match *shape {
        Shape::Circle { centre: [x, y], radius } => {
            path.move_to((x + radius) as f32, y as f32);
            for [cos, sin] in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
                let turned = |[a, b]: [f64; 2]| {
                    [x + radius * (a * cos - b * sin), y + radius * (a * sin + b * cos)].map(|x| x as f32)
                };
                let [[x1, y1], [x2, y2], [x, y]] = [[1.0, ARC_CONTROL], [ARC_CONTROL, 1.0], [0.0, 1.0]].map(turned);
                path.cubic_to(x1, y1, x2, y2, x, y);
            }
            path.close();
        }
        Shape::Polygon(ref corners) => {
            let ([x, y], others) = corners.split_first()?;
            path.move_to(*x as f32, *y as f32);
            others.iter().for_each(|&[x, y]| path.line_to(x as f32, y as f32));
            path.close();
        }
        Shape::Text { at: [x, y], size, is_centred, ref text } => {
            let start = if is_centred { x - size * font::width(text) / 2.0 } else { x };
            font::trace(&mut path, [start, y], size, text);
        }
    }
    path.finish()
}
