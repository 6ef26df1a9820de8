//! Packomania's `.pck` layout: the radius, the authors, then centres in the square of side 1 around the origin.

use super::lines::{self, Line, Separator, numbers};
use super::table;
use crate::read::error::Result;
use crate::read::labels::axis;
use crate::read::number::{Cell, is_among};
use crate::read::records::{Records, Remark};
use crate::read::text;

/// Marks the second line as the authors, whatever else it could be taken for.
pub const AUTHOR_LABEL: &str = "Author: ";

/// Reads a file whose authors have their label, and searches that line for nothing. `None` for any other file.
pub(super) fn read_labelled(text: &str, n: Option<usize>) -> Result<Option<Records<'_>>> {
    let mut texts = text::lines(text);
    let radius = texts.next().map(|first| Cell { text: first.text.trim(), ..first }).filter(is_radius);
    let authors = texts.next().filter(|second| second.text.starts_with(AUTHOR_LABEL));
    let Some((radius, authors)) = radius.zip(authors) else { return Ok(None) };
    let (separator, lines) = lines::split(texts, &lines::SEPARATORS)?;
    Ok(Some(with_head(table::read(lines, separator, n)?, radius, authors.text.trim_end())))
}

/// Reads the lines as a table, below a radius and authors if they have these.
pub(super) fn read_or_table(mut lines: Vec<Line>, separator: Separator, n: Option<usize>) -> Result<Records> {
    let Some([radius, authors]) = head(&lines) else { return table::read(lines, separator, n) };
    lines.retain(|line| !(radius.line..=authors.line).contains(&line.whole.line));
    let mut records = table::read(lines, separator, n)?;
    records.remarks.push(Remark::Text(authors));
    Ok(with_head(records, radius, authors.text))
}

/// The radius and the authors.
fn head<'a>(lines: &[Line<'a>]) -> Option<[Cell<'a>; 2]> {
    let start = lines.iter().position(|line| !line.is_comment && numbers(&line.cells) > 0)?;
    let (first, Line { whole, cells, .. }) = (&lines[start].cells, lines.get(start + 1)?);
    let radius = Some(first[0]).filter(|cell| first.len() == 1 && is_radius(cell))?;
    if numbers(cells) == cells.len() {
        // The line for the authors may be blank, but without it the radius could be a damaged row.
        return (whole.line > radius.line + 1).then_some([radius, Cell { text: "", ..radius }]);
    }
    let is_heading =
        |text: &str| !text.contains(['.', ' ']) && axis(text).is_some() || is_among(text, "i id index r radius");
    let is_header = cells.len() >= 2 && cells.iter().all(|cell| is_heading(cell.text));
    (!is_header).then(|| [radius, Cell { text: whole.text.trim_matches([' ', '\t', ',', ';', '"']), ..*whole }])
}

fn is_radius(cell: &Cell) -> bool {
    cell.number().is_ok_and(|radius| radius > 0 && radius <= 0.5)
}

fn with_head<'a>(mut records: Records<'a>, radius: Cell<'a>, authors: &'a str) -> Records<'a> {
    let implied = [("radius", radius.text), ("side", "1"), ("container centre", "0")];
    records.remarks.extend(implied.map(|(label, text)| Remark::Numbers(label.into(), vec![Cell { text, ..radius }])));
    Records { author: Some(authors).filter(|it| !it.is_empty()), kind: Some("Packomania's .pck layout"), ..records }
}
