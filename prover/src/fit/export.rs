//! The files in which a layout is written.

use std::path::Path;

use figure::{Plan, Unit};
use rug::{Float, Rational};

use super::answer::Answer;
use super::json;
use super::text::exact;
use crate::error::Error;
use crate::files::content::Kind;
use crate::publish::scenes;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Dxf,
    Svg,
    Pdf,
    Png,
    Csv,
    Json,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub unit: Unit,
    pub has_labels: bool,
}

impl Format {
    pub fn of(name: &Path) -> Result<Self, Error> {
        match name.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "dxf" => Ok(Self::Dxf),
            "svg" => Ok(Self::Svg),
            "pdf" => Ok(Self::Pdf),
            "png" => Ok(Self::Png),
            "csv" => Ok(Self::Csv),
            "json" => Ok(Self::Json),
            _ => Err(Error::usage(format!(
                "cannot write {}: give a name that ends in .dxf, .svg, .pdf, .png, .csv or .json",
                name.display()
            ))),
        }
    }

    pub fn kind(self) -> Kind {
        match self {
            Self::Dxf | Self::Svg | Self::Pdf | Self::Png => Kind::Picture,
            Self::Csv | Self::Json => Kind::Packing,
        }
    }

    /// Refuses circles that the format would distort.
    pub fn admit(self, diameter: &Rational) -> Result<(), Error> {
        if self == Self::Dxf && *diameter < Rational::from((1, 1_000_000)) {
            return Err(Error::usage(
                "DXF has 12 decimal places, which is too few for this diameter; use a smaller unit",
            ));
        }
        Ok(())
    }

    pub fn render(self, answer: &Answer, style: Style) -> Vec<u8> {
        match self {
            Self::Dxf => plan(answer, style).dxf(),
            Self::Svg => plan(answer, style).svg(),
            Self::Pdf => plan(answer, style).pdf(),
            Self::Png => figure::Format::Png.render(&scenes::plan::scene(&plan(answer, style))),
            Self::Csv => csv(answer).into_bytes(),
            Self::Json => (json::text(answer, style.unit) + "\n").into_bytes(),
        }
    }
}

fn csv(Answer { sheet, layout, .. }: &Answer) -> String {
    let diameter = exact(&sheet.diameter);
    let mut table = "x,y,diameter\n".to_owned();
    table.extend(layout.centres().map(|[x, y]| format!("{},{},{diameter}\n", exact(&x), exact(&y))));
    table
}

fn plan(Answer { sheet, layout, .. }: &Answer, Style { unit, has_labels }: Style) -> Plan {
    // The nearest double prints as the same decimal, and the one that `Rational::to_f64` gives does not.
    let nearest = |length: &Rational| Float::with_val(f64::MANTISSA_DIGITS, length).to_f64();
    Plan {
        unit,
        width: nearest(&sheet.width),
        height: nearest(&sheet.height),
        radius: nearest(&sheet.diameter) / 2.0,
        centres: layout.centres().map(|centre| centre.each_ref().map(nearest)).collect(),
        has_labels,
    }
}
