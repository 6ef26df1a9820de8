//! A scene of shapes and labels, and its SVG, PDF and PNG. A plan to cut from, and its DXF, SVG and PDF.
//!
//! This crate serves `prover`, and is not a stable API.
//!
//! ```
//! use figure::{Colour, Format, Paint, Scene};
//!
//! let mut scene = Scene::new(100.0, 100.0, "A dot");
//! scene.circle("dot", [50.0, 50.0], 10.0, Paint::solid(Colour::INK));
//! let svg = String::from_utf8(Format::Svg.render(&scene)).unwrap();
//! assert!(svg.contains(r#"<circle class="dot" cx="50" cy="50" r="10""#));
//! ```

mod font;
mod format;
mod outline;
mod paint;
mod pdf;
mod plan;
mod png;
mod scene;
mod svg;

pub use format::Format;
pub use paint::{Colour, Paint};
pub use plan::{Plan, Unit};
pub use scene::{Pixel, Scene};
