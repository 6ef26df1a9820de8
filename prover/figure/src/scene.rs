//! A figure as a list of shapes. Coordinates are in pixels, with y downwards.

use std::f64::consts::PI;

use crate::font;
use crate::paint::{Colour, Paint};

/// A place on the page.
pub type Pixel = [f64; 2];

/// Around a caption, in pixels.
const MARGIN: f64 = 10.0;

pub enum Shape {
    Circle {
        centre: Pixel,
        radius: f64,
    },
    /// With two corners, a line.
    Polygon(Vec<Pixel>),
    /// `at` is on the baseline, at the start of the text or at its middle.
    Text {
        at: Pixel,
        size: f64,
        is_centred: bool,
        text: String,
    },
}

pub struct Item {
    /// Its class in SVG, by which a user can restyle or remove all of a kind.
    pub role: &'static str,
    pub shape: Shape,
    pub paint: Paint,
}

/// Shapes are painted in order, on white. The `role` of each becomes its class in SVG.
pub struct Scene {
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) title: String,
    pub(crate) items: Vec<Item>,
}

impl Scene {
    pub fn new(width: f64, height: f64, title: &str) -> Self {
        Self { width, height, title: title.to_owned(), items: Vec::new() }
    }

    pub fn circle(&mut self, role: &'static str, centre: Pixel, radius: f64, paint: Paint) {
        self.items.push(Item { role, shape: Shape::Circle { centre, radius }, paint });
    }

    /// With two corners, a line.
    pub fn polygon(&mut self, role: &'static str, corners: &[Pixel], paint: Paint) {
        self.items.push(Item { role, shape: Shape::Polygon(corners.to_vec()), paint });
    }

    /// A line of text that starts at this place on its baseline.
    pub fn text(&mut self, at: Pixel, size: f64, text: &str) {
        let shape = Shape::Text { at, size, is_centred: false, text: text.to_owned() };
        self.items.push(Item { role: "caption", shape, paint: Paint::solid(Colour::INK) });
    }

    /// A number, with its middle at the given place.
    pub fn number(&mut self, [x, y]: Pixel, size: f64, number: usize) {
        let at = [x, y + size * font::DIGIT_HEIGHT / 2.0];
        let shape = Shape::Text { at, size, is_centred: true, text: number.to_string() };
        self.items.push(Item { role: "number", shape, paint: Paint::solid(Colour::INK) });
    }

    /// The area of all filled circles, in pages.
    pub fn layers_of_circles(&self) -> f64 {
        let area = |item: &Item| match item.shape {
            Shape::Circle { radius, .. } if item.paint.fill.is_some() => PI * radius * radius,
            _ => 0.0,
        };
        self.items.iter().map(area).sum::<f64>() / (self.width * self.height)
    }

    /// Lengthens the page by a heading and some notes.
    pub fn caption(&mut self, heading: &str, notes: &[String]) {
        self.paragraph(15.0, heading);
        notes.iter().for_each(|note| self.paragraph(12.0, note));
        self.height += MARGIN;
    }

    fn paragraph(&mut self, size: f64, text: &str) {
        let mut lines = Vec::<String>::new();
        for word in text.split(' ') {
            match lines.last_mut() {
                Some(line) if font::width(&format!("{line} {word}")) * size <= self.width - 2.0 * MARGIN => {
                    *line += &format!(" {word}");
                }
                _ => lines.push(word.to_owned()),
            }
        }
        for line in lines {
            self.height += size + 5.0;
            self.text([MARGIN, self.height - 3.0], size, &line);
        }
    }
}
