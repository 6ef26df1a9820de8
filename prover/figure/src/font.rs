//! DejaVu Sans, which is built in, so that a figure does not depend on the fonts of the machine.

use std::sync::LazyLock;

use tiny_skia::PathBuilder;
use ttf_parser::{Face, GlyphId, OutlineBuilder};

pub const FAMILY: &str = "DejaVu Sans";
/// At size 1.
pub const DIGIT_HEIGHT: f64 = 0.73;

static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the built-in font is whole"));

fn glyphs(text: &str) -> impl Iterator<Item = GlyphId> {
    text.chars().map(|character| FACE.glyph_index(character).unwrap_or_default())
}

fn advance(glyph: GlyphId) -> f64 {
    f64::from(FACE.glyph_hor_advance(glyph).unwrap_or(0)) / f64::from(FACE.units_per_em())
}

/// At size 1.
pub fn width(text: &str) -> f64 {
    glyphs(text).map(advance).sum()
}

/// Adds the outlines of the letters, from `start` on the baseline.
pub fn trace(path: &mut PathBuilder, start: [f64; 2], size: f64, text: &str) {
    let mut pen = Pen { path, origin: start.map(|x| x as f32), scale: size as f32 / f32::from(FACE.units_per_em()) };
    for glyph in glyphs(text) {
        FACE.outline_glyph(glyph, &mut pen);
        pen.origin[0] += (advance(glyph) * size) as f32;
    }
}

/// Takes the font's units, in which y goes upwards, to the page.
struct Pen<'a> {
    path: &'a mut PathBuilder,
    origin: [f32; 2],
    scale: f32,
}

impl Pen<'_> {
    fn place(&self, x: f32, y: f32) -> [f32; 2] {
        [self.origin[0] + x * self.scale, self.origin[1] - y * self.scale]
    }
}

impl OutlineBuilder for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        let [x, y] = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let [x, y] = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ([x1, y1], [x, y]) = (self.place(x1, y1), self.place(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ([x1, y1], [x2, y2], [x, y]) = (self.place(x1, y1), self.place(x2, y2), self.place(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
