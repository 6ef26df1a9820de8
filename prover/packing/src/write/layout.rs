//! The layouts in which a packing is written.

use std::path::Path;

use rug::Rational;

use super::target::Target;
use crate::decimals::exactly;
use crate::geometry::Point;
use crate::read::pck::AUTHOR_LABEL;
use crate::read::{Imported, read};
use crate::region::{Region, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Csv,
    Json,
    /// The same on one line.
    JsonLine,
    /// As Packomania publishes packings.
    Table,
    /// As Packomania takes submissions.
    Pck,
}

/// What a file says of all its circles, other than their radius.
struct Field {
    key: &'static str,
    value: String,
    is_word: bool,
}

impl Layout {
    pub fn named(path: &Path) -> Option<Self> {
        Self::with_extension(path.extension().unwrap_or_default().to_str()?)
    }

    pub fn with_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "csv" => Some(Self::Csv),
            "json" => Some(Self::Json),
            "jsonl" | "ndjson" => Some(Self::JsonLine),
            "txt" | "dat" | "" => Some(Self::Table),
            "pck" => Some(Self::Pck),
            _ => None,
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Json => "json",
            Self::JsonLine => "jsonl",
            Self::Table => "txt",
            Self::Pck => "pck",
        }
    }

    /// About the bytes that the rows of `n` circles take, and no fewer in a container of side 1.
    pub fn size(self, n: usize, digits: u16) -> usize {
        let (numbers, padding) = match self {
            Self::Csv => (3, 3),
            Self::Json => (2, 10),
            Self::JsonLine => (2, 6),
            Self::Table => (3, 14),
            Self::Pck => (2, 2),
        };
        n * (numbers * ("-0.".len() + usize::from(digits)) + padding)
    }

    /// Where it has a square or a triangle of side 1.
    pub fn unit_region(self, shape: Shape) -> Region {
        let size = [1.into(), 1.into()];
        match (self, shape) {
            (Self::Table | Self::Pck, Shape::Square) => Region::around(shape, &Point::default(), size),
            _ => Region::at_origin(shape, size),
        }
    }

    /// Whether the target is just the square that readers of this layout expect.
    pub fn implies(self, target: &Target) -> bool {
        let Target { region, gap, margin, unit, .. } = target;
        *region == self.unit_region(Shape::Square) && gap.is_zero() && margin.is_zero() && unit.is_none()
    }

    pub(super) fn text(
        self,
        target: &Target,
        radius: &str,
        centres: impl ExactSizeIterator<Item = [String; 2]>,
        author: &str,
    ) -> String {
        let (n, width) = (centres.len(), usize::from(target.places) + 3);
        let fields = if self.implies(target) { Vec::new() } else { fields(target) };
        let each = |form: &dyn Fn(&Field) -> String| fields.iter().map(form).collect::<String>();
        let cells = each(&|field| format!(",{}", field.value));
        let mut rows = String::with_capacity(self.size(n, target.places));
        for (k, [x, y]) in (1..).zip(centres) {
            rows += &match self {
                Self::Csv => format!("{x},{y},{radius}{cells}\n"),
                Self::Json => format!("    [{x}, {y}]{}\n", if k < n { "," } else { "" }),
                Self::JsonLine => format!("[{x}, {y}]{}", if k < n { ", " } else { "" }),
                Self::Table => format!("{k:4}  {x:>width$}  {y:>width$}  {radius}\n"),
                Self::Pck => format!("{x:>width$} {y:>width$}\n"),
            };
        }
        let members = |between: &str| {
            let member = |Field { key, value, is_word }: &Field| {
                let quote = if *is_word { "\"" } else { "" };
                format!("\"{key}\": {quote}{value}{quote},{between}")
            };
            let container = if fields.is_empty() { format!("\"side\": 1,{between}") } else { each(&member) };
            format!("\"n\": {n},{between}{container}\"radius\": {radius},{between}\"centers\": [")
        };
        match self {
            Self::Csv => ["x,y,radius", &each(&|field| format!(",{}", field.key)), "\n", &rows].concat(),
            Self::Json => ["{\n  ", &members("\n  "), "\n", &rows, "  ]\n}\n"].concat(),
            Self::JsonLine => ["{", &members(" "), &rows, "]}\n"].concat(),
            Self::Table => {
                let title = if fields.is_empty() { " in a square of side 1 around the origin" } else { "" };
                let remarks = each(&|field| format!("# {}: {}\n", field.key, field.value));
                [format!("# {n} circles{title}\n{remarks}# index x y radius\n"), rows].concat()
            }
            Self::Pck => pck_text(radius, author, &rows, n),
        }
    }
}

fn fields(Target { region, gap, margin, unit, .. }: &Target) -> Vec<Field> {
    let word = |key, value: &str| Field { key, value: value.to_owned(), is_word: true };
    let length = |key, value: &Rational| Field { key, value: exactly(value), is_word: false };
    let mut fields = vec![word("container", region.shape.name())];
    match region.shape {
        Shape::Rectangle => fields.extend([length("width", &region.size[0]), length("height", &region.size[1])]),
        Shape::Square | Shape::Triangle(_) => fields.push(length("side", region.side())),
    }
    if region.corner != Point::default() {
        fields.extend([length("xmin", &region.corner[0]), length("ymin", &region.corner[1])]);
    }
    fields.extend(gap.is_positive().then(|| length("gap", gap)));
    fields.extend(margin.is_positive().then(|| length("margin", margin)));
    fields.extend(unit.as_deref().map(|symbol| word("unit", symbol)));
    fields
}

/// The layout has no quotes. So a name that would be read as data, such as `2024` or `r=0.4`, gets a label.
fn pck_text(radius: &str, author: &str, rows: &str, n: usize) -> String {
    let words = author.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    let author = words.collect::<Vec<_>>().join(" ");
    let text = |label: &str| [radius, "\n", label, &author, "\n", rows].concat();
    let only_head_states = |imported: Imported| {
        imported.centres.len() == n
            && imported.names[0].line == 3
            && imported.radius.is_some_and(|radius| radius.line == 1)
            && imported.container.is_some_and(|square| {
                square.side().is_some_and(|side| side.line == 1) && square.corner == Some(pck_corner())
            })
            && imported.stated_distances.is_empty()
            && imported.gap.or(imported.margin).is_none()
            && imported.unit.is_none()
            && !imported.has_notes
    };
    let is_plain = read(text("").into_bytes(), None).is_ok_and(only_head_states);
    text(if is_plain { "" } else { AUTHOR_LABEL })
}

fn pck_corner() -> Point {
    Layout::Pck.unit_region(Shape::Square).corner
}
