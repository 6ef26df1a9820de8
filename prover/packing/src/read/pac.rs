//! André Müller's `.pac` layout: sections `#CONTAINER` and `#CONTENT`, each with a shape, a count and rows.

use super::columns::{Role, Rows};
use super::error::{Cause, ImportError};
use super::labels::Meaning;
use super::lines::Line;
use super::listing::Listing;

/// `None` if the file is in another layout.
pub fn read(lines: &[Line]) -> Result<Option<Listing>, ImportError> {
    let (Some(container), Some(content)) = (Section::find(lines, "CONTAINER"), Section::find(lines, "CONTENT")) else {
        return Ok(None);
    };
    container.expect_shape(&["SquareAA", "Square"], "a square container (`SquareAA`)")?;
    content.expect_shape(&["Circle"], "`Circle` as the content")?;
    let missing_count = Cause::PacExpects("the number of circles");
    let Some((count, rows)) = content.lines[1..].split_first() else { return Err(missing_count.at(content.mark)) };
    let stated = count.cells[0].natural().filter(|_| count.cells.len() == 1).ok_or(missing_count.at(count.number))?;
    // The count tells if this passes over more than remarks.
    let rows: Vec<&Line> = rows.iter().copied().filter(|row| row.numeric_cells() > 0).collect();
    if stated != rows.len() {
        return Err(Cause::WrongCount { stated, found: rows.len() }.at(count.number));
    }
    if let Some(row) = rows.iter().find(|row| row.cells.len() != 3) {
        return Err(Cause::PacExpects("`radius x y`").at(row.number));
    }
    let rows = Rows::new(rows.iter().flat_map(|row| row.cells.iter().copied()).collect(), 3)?;
    let mut listing = rows.read(&[Role::Radius, Role::X, Role::Y], "the #CONTENT section of a .pac file".into())?;

    let square = container.lines.get(2).filter(|_| container.lines[1].cells[0].natural() == Some(1));
    let Some([half_side, x, y, turn @ ..]) = square.map(|line| &line.cells[..]) else {
        return Err(Cause::PacExpects("one container, as `half-side x y`,").at(container.mark));
    };
    if turn.iter().any(|angle| angle.natural() != Some(0)) {
        return Err(Cause::PacExpects("a square that is not turned").at(half_side.line));
    }
    listing.statements.take(Meaning::HalfSide, "half side", &[*half_side])?;
    listing.statements.take_centre([x.number()?, y.number()?]);
    Ok(Some(listing))
}

struct Section<'a> {
    /// The line that names the section.
    mark: usize,
    /// The rest of the file, without comments.
    lines: Vec<&'a Line<'a>>,
}

impl<'a> Section<'a> {
    fn find(lines: &'a [Line], name: &str) -> Option<Self> {
        let start = lines.iter().position(|line| line.is_comment && line.words().eq_ignore_ascii_case(name))?;
        Some(Self { mark: lines[start].number, lines: lines[start..].iter().filter(|line| !line.is_comment).collect() })
    }

    fn expect_shape(&self, names: &[&str], description: &'static str) -> Result<(), ImportError> {
        match self.lines.first() {
            Some(line) if names.iter().any(|name| line.words().eq_ignore_ascii_case(name)) => Ok(()),
            other => Err(Cause::PacExpects(description).at(other.map_or(self.mark, |line| line.number))),
        }
    }
}
