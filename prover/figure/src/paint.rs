//! How a shape is coloured.

/// Red, green and blue.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    /// The colour of the page.
    pub const WHITE: Self = Self([0xff, 0xff, 0xff]);
    /// The colour of text.
    pub const INK: Self = Self([0x1d, 0x27, 0x33]);
}

#[derive(Clone, Copy)]
pub struct Paint {
    pub fill: Option<Colour>,
    pub stroke: Option<Colour>,
    /// Of the stroke, in pixels.
    pub width: f64,
}

impl Paint {
    pub const fn both(fill: Colour, stroke: Colour, width: f64) -> Self {
        Self { fill: Some(fill), stroke: Some(stroke), width }
    }

    pub const fn outline(stroke: Colour, width: f64) -> Self {
        Self { fill: None, stroke: Some(stroke), width }
    }

    pub const fn solid(fill: Colour) -> Self {
        Self { fill: Some(fill), stroke: None, width: 0.0 }
    }
}
