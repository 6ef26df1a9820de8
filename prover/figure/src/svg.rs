//! A scene as SVG, in which circles stay circles and text stays text, for those who edit it.

use crate::font;
use crate::paint::Colour;
use crate::scene::{Item, Scene, Shape};

fn colour(colour: Option<Colour>) -> String {
    colour.map_or("none".to_owned(), |Colour([red, green, blue])| format!("#{red:02x}{green:02x}{blue:02x}"))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

/// To a thousandth of a pixel, which a million circles need.
fn length(pixels: f64) -> f64 {
    (pixels * 1e3).round() / 1e3
}

fn element(Item { role, shape, paint }: &Item) -> String {
    let mut style = format!(r#"fill="{}""#, colour(paint.fill));
    if paint.stroke.is_some() {
        style += &format!(r#" stroke="{}" stroke-width="{}""#, colour(paint.stroke), length(paint.width));
    }
    match shape {
        Shape::Circle { centre: [x, y], radius } => {
            let [x, y, radius] = [*x, *y, *radius].map(length);
            format!(r#"<circle class="{role}" cx="{x}" cy="{y}" r="{radius}" {style}/>"#)
        }
        Shape::Polygon(corners) => {
            let points: Vec<_> = corners.iter().map(|&[x, y]| format!("{},{}", length(x), length(y))).collect();
            format!(r#"<polygon class="{role}" points="{}" {style}/>"#, points.join(" "))
        }
        Shape::Text { at: [x, y], size, is_centred, text } => {
            let ([x, y, size], text) = ([*x, *y, *size].map(length), escaped(text));
            let anchor = if *is_centred { r#" text-anchor="middle""# } else { "" };
            format!(r#"<text class="{role}" x="{x}" y="{y}" font-size="{size}"{anchor} {style}>{text}</text>"#)
        }
    }
}

pub fn render(Scene { width, height, title, items }: &Scene) -> String {
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{}, sans-serif" stroke-linejoin="round">
<title>{}</title>
<rect width="{width}" height="{height}" fill="white"/>
"#,
        font::FAMILY,
        escaped(title)
    );
    svg.extend(items.iter().map(|item| element(item) + "\n"));
    svg + "</svg>\n"
}
