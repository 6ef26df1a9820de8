//! What all figures share: their colours, and the way from the unit square to the page.

use figure::{Colour, Pixel};

pub const INK: Colour = Colour::INK;
pub const BLUE: Colour = Colour([0x2f, 0x6f, 0xb0]);
pub const PALE_BLUE: Colour = Colour([0xcf, 0xe2, 0xf5]);
pub const ORANGE: Colour = Colour([0xc2, 0x5a, 0x00]);
pub const PALE_ORANGE: Colour = Colour([0xff, 0xdf, 0xae]);
pub const RED: Colour = Colour([0xc0, 0x26, 0x2d]);
pub const PALE_RED: Colour = Colour([0xf9, 0xd4, 0xd4]);
pub const GREY: Colour = Colour([0xb8, 0xc0, 0xc8]);
pub const PALE_GREY: Colour = Colour([0xec, 0xef, 0xf2]);

/// The page of a packing, above its caption.
pub const PAGE: f64 = 520.0;
/// What a packing may take of that page.
pub const FRAME: Frame = Frame { left: 10.0, top: 10.0, side: 500.0 };
/// No container is drawn longer than this, however small its circles then are.
pub const LONGEST_SIDE: f64 = 4000.0;

/// Whether a figure explains itself, or leaves that to the document that includes it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Caption {
    Within,
    Without,
}

/// A square on the page that shows the unit square, with y upwards.
#[derive(Clone, Copy)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub side: f64,
}

impl Frame {
    /// The frame that has its origin at this pixel.
    pub fn standing_on([left, bottom]: Pixel, side: f64) -> Self {
        Self { left, top: bottom - side, side }
    }

    pub fn pixel(self, [x, y]: [f64; 2]) -> Pixel {
        [self.left + x * self.side, self.top + (1.0 - y) * self.side]
    }

    /// Undoes `pixel`.
    pub fn point(self, [x, y]: Pixel) -> [f64; 2] {
        [(x - self.left) / self.side, 1.0 - (y - self.top) / self.side]
    }
}
