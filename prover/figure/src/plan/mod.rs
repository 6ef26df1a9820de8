//! A plan to cut from: equal circles on a rectangular sheet, at true scale.

mod dxf;
mod pdf;
mod sheet;
mod svg;

pub use sheet::{Plan, Unit};

impl Plan {
    /// AutoCAD 2000, with the layers OUTLINE, CIRCLES and LABELS. Numbers have at most 12 places.
    pub fn dxf(&self) -> Vec<u8> {
        dxf::render(self)
    }

    pub fn svg(&self) -> Vec<u8> {
        svg::render(self).into_bytes()
    }

    pub fn pdf(&self) -> Vec<u8> {
        pdf::render(self)
    }
}
