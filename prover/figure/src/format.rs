//! The formats in which a scene is written.

use crate::scene::Scene;
use crate::{pdf, png, svg};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Pdf,
    Png,
}

impl Format {
    pub const ALL: [Self; 3] = [Self::Svg, Self::Pdf, Self::Png];

    /// In lower case, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Png => "png",
        }
    }

    /// The bytes of the file.
    pub fn render(self, scene: &Scene) -> Vec<u8> {
        match self {
            Self::Svg => svg::render(scene).into_bytes(),
            Self::Pdf => pdf::render(scene),
            Self::Png => png::render(scene),
        }
    }
}
