//! André Müller's `.pac` layout: sections `#CONTAINER` and `#CONTENT`, each with a shape, a count and rows.

use super::lines::{Line, numbers};
use crate::read::error::{Cause, Result};
use crate::read::records::{Records, Remark, Table};

/// `None` if the file is in another layout.
pub fn read<'a>(lines: &[Line<'a>]) -> Result<Option<Records<'a>>> {
    let Some((container, content)) = section(lines, "CONTAINER").zip(section(lines, "CONTENT")) else {
        return Ok(None);
    };
    let lacks = |what, section: &[&Line]| Cause::PacExpects(what).at(section[1.min(section.len() - 1)].whole.line);
    let shape = |section: &[&Line]| section.get(1).map(|line| line.words().to_lowercase()).unwrap_or_default();
    let count = |section: &[&Line]| section.get(2).filter(|line| line.cells.len() == 1)?.cells[0].natural();
    let labels: &[&str] = match &*shape(&container) {
        "squareaa" | "square" => &["half side", "middle x", "middle y", "container angle"],
        "rectangleaa" | "rectangle" => &["half width", "half height", "middle x", "middle y", "container angle"],
        _ => return Err(lacks("`SquareAA` or `RectangleAA` as the container", &container)),
    };
    let frame = container.get(3).filter(|line| count(&container) == Some(1) && line.cells.len() + 1 >= labels.len());
    let frame = &frame.ok_or(lacks("one container, as its half-lengths and its centre,", &container))?.cells;
    let remarks = labels.iter().zip(frame).map(|(&label, &value)| Remark::Numbers(label.into(), vec![value])).collect();

    let stated =
        count(&content).filter(|_| shape(&content) == "circle").ok_or(lacks("`Circle` and a count", &content))?;
    // The count tells if this passes over more than remarks.
    let rows: Vec<&Line> = content[3..].iter().copied().filter(|row| numbers(&row.cells) > 0).collect();
    if stated != rows.len() {
        return Err(Cause::WrongCount { stated, found: rows.len() }.at(content[2].whole.line));
    } else if let Some(row) = rows.iter().find(|row| row.cells.len() != 3) {
        return Err(Cause::PacExpects("`radius x y`").at(row.whole.line));
    }
    let table = Table::new(vec!["radius", "x", "y"], rows.iter().flat_map(|row| &row.cells).copied().collect(), 3)?;
    Ok(Some(Records { table, remarks, place: "the #CONTENT section of a .pac file".into(), ..Records::default() }))
}

/// The line that names the section, and the rest of the file without comments.
fn section<'t, 'a>(lines: &'t [Line<'a>], name: &str) -> Option<Vec<&'t Line<'a>>> {
    let start = lines.iter().position(|line| line.is_comment && line.words().eq_ignore_ascii_case(name))?;
    Some(lines[start..=start].iter().chain(lines[start..].iter().filter(|line| !line.is_comment)).collect())
}
