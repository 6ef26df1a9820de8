//! Which column is which, and the centres that follow.

use super::error::{Cause, ImportError};
use super::labels::{self, Meaning};
use super::listing::{Listing, Name};
use super::number::{Cell, check_decimal_marks, is_among, is_number, starts_like_a_number};
use super::prose::Prose;
use super::statements::{Statements, common_radius, commonest};
use crate::limits::Limit;

/// Fewer consecutive integers than this can well be coordinates.
const SURELY_AN_INDEX: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Index,
    X,
    Y,
    Z,
    Radius,
    Diameter,
    Ignored,
}

impl Role {
    /// The role that a heading such as `x`, `X-coord` or `centre_x (mm)` gives its column.
    pub fn named(heading: &str) -> Self {
        let role = |word| match word {
            "x" | "cx" | "xc" | "xi" | "xs" | "xcoord" | "xpos" | "centerx" | "centrex" => Some(Self::X),
            "y" | "cy" | "yc" | "yi" | "ys" | "ycoord" | "ypos" | "centery" | "centrey" => Some(Self::Y),
            "z" => Some(Self::Z),
            "r" | "rad" | "radius" | "radii" => Some(Self::Radius),
            "diameter" => Some(Self::Diameter),
            _ => None,
        };
        match heading.to_lowercase().split(|c: char| !c.is_alphanumeric()).find_map(role) {
            Some(_) if Meaning::of(heading).is_some_and(Meaning::is_about_container) => Self::Ignored,
            Some(role) => role,
            None if is_among(heading.trim_end_matches('.'), "i id idx index no nr") => Self::Index,
            None => Self::Ignored,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Index => "index",
            Self::X => "x",
            Self::Y => "y",
            Self::Z => "z",
            Self::Radius => "radius",
            Self::Diameter => "diameter",
            Self::Ignored => "(ignored)",
        }
    }
}

/// Rows of equal length. There is at least one.
pub struct Rows<'a> {
    cells: Vec<Cell<'a>>,
    width: usize,
}

impl<'a> Rows<'a> {
    pub fn new(cells: Vec<Cell<'a>>, width: usize) -> Result<Self, ImportError> {
        let rows = cells.len().checked_div(width).filter(|&rows| rows > 0).ok_or(Cause::NoPoints)?;
        Limit::Points.check(rows)?;
        Ok(Self { cells, width })
    }

    fn count(&self) -> usize {
        self.cells.len() / self.width
    }

    fn column(&self, k: usize) -> Vec<Cell<'a>> {
        self.cells.iter().skip(k).step_by(self.width).copied().collect()
    }

    fn fault(&self, cause: Cause) -> ImportError {
        cause.at(self.cells[0].line)
    }

    /// Roles for columns without a header.
    pub fn infer(&self) -> Result<Vec<Role>, ImportError> {
        let is_figure = |cell: &Cell| cell.is_numeric() || starts_like_a_number(cell.text);
        let numeric: Vec<usize> = (0..self.width).filter(|&k| self.column(k).iter().any(is_figure)).collect();
        // A bad value is a better thing to report than the doubt that it causes.
        let values = self.cells.chunks(self.width).flat_map(|row| numeric.iter().map(|&k| &row[k]));
        values.filter(|cell| !is_number(cell.text)).try_for_each(|cell| cell.number().map(drop))?;

        use Role::{Index, Radius, X, Y};
        let layouts: [&[Role]; 6] =
            [&[X, Y], &[Index, X, Y], &[X, Y, Radius], &[Radius, X, Y], &[Index, X, Y, Radius], &[Index, Radius, X, Y]];
        let fitting = |fits: fn(Role, &[Cell]) -> bool| -> Vec<&[Role]> {
            let all_fit = |layout: &&[Role]| layout.iter().zip(&numeric).all(|(&role, &k)| fits(role, &self.column(k)));
            layouts.into_iter().filter(|layout| layout.len() == numeric.len()).filter(all_fit).collect()
        };
        // A layout that only nearly fits is chosen so that reading it names the line at fault.
        let exact = fitting(fits_exactly);
        let [layout] = if exact.is_empty() { fitting(fits_nearly) } else { exact }[..] else {
            return Err(self.fault(Cause::AmbiguousColumns { columns: numeric.len() }));
        };
        let mut roles = vec![Role::Ignored; self.width];
        numeric.iter().zip(layout).for_each(|(&k, &role)| roles[k] = role);
        let [x, y] = self.axes(&roles)?.map(|k| self.column(k));
        if !roles.contains(&Index) && (passes_for_index(&x, &y) || passes_for_index(&y, &x) && counts_up(&y)) {
            return Err(self.fault(Cause::IndexAsCoordinate));
        }
        Ok(roles)
    }

    fn axes(&self, roles: &[Role]) -> Result<[usize; 2], ImportError> {
        let with_role = |role| (0..roles.len()).filter(|&k| roles[k] == role).collect::<Vec<_>>();
        match (&with_role(Role::X)[..], &with_role(Role::Y)[..]) {
            (&[x], &[y]) => Ok([x, y]),
            _ => Err(self.fault(Cause::AmbiguousColumns { columns: roles.len() })),
        }
    }

    /// As [`Self::read`], with a heading for each column.
    pub fn read_headed(&self, roles: &[Role], headings: &[&str], source: String) -> Result<Listing, ImportError> {
        // A header that leaves out the index and adds a remark lines up with the rows, but wrongly.
        let has_spare_numbers =
            roles.last() == Some(&Role::Ignored) && starts_like_a_number(self.cells[self.width - 1].text);
        let first = self.column(0);
        let starts_with_index = first.len() >= 3 && counts_up(&first)
            || first.len() >= SURELY_AN_INDEX && fits_exactly(Role::Index, &first);
        if matches!(roles[0], Role::X | Role::Y) && has_spare_numbers && starts_with_index {
            return Err(self.fault(Cause::IndexAsCoordinate));
        }
        let mut listing = self.read(roles, source)?;
        for (k, heading) in headings.iter().enumerate().filter(|&(k, _)| roles[k] == Role::Ignored) {
            // A plain `size` is as likely that of the circle.
            let meaning = Meaning::of(heading).filter(|&it| it.is_about_container() && it != Meaning::Size);
            let mut cells = self.column(k);
            cells.retain(|cell| !cell.text.is_empty());
            cells.dedup_by_key(|cell| cell.text);
            for cell in cells.iter().filter(|_| meaning.is_some() || labels::names_container(heading)) {
                match meaning.filter(|_| starts_like_a_number(cell.text)) {
                    Some(meaning) => listing.statements.take(meaning, heading, &[*cell])?,
                    None => Prose::new(cell.line, &format!("container {}", cell.text), false)?
                        .scan_shapes(&mut listing.statements)?,
                }
            }
        }
        Ok(listing)
    }

    /// Takes a role for each column.
    pub fn read(&self, roles: &[Role], source: String) -> Result<Listing, ImportError> {
        let [x, y] = self.axes(roles)?;
        let rows = self.cells.chunks(self.width);
        let centres = rows.clone().map(|row| Ok([row[x].number()?, row[y].number()?]));
        let centres = centres.collect::<Result<_, ImportError>>()?;
        let coordinates = rows.clone().flat_map(|row| [row[x], row[y]]);
        check_decimal_marks(coordinates.clone())?;
        let mut names: Vec<Name> = (1..).zip(rows).map(|(number, row)| Name { number, line: row[x].line }).collect();

        let mut statements = Statements::new(self.count());
        for (k, role) in roles.iter().enumerate() {
            match role {
                Role::Radius => statements.take(Meaning::Radius, role.name(), &self.column(k))?,
                Role::Diameter => statements.take(Meaning::Diameter, role.name(), &self.column(k))?,
                Role::Index if resembles_index(&self.column(k)) => {
                    check_numbering(&self.column(k))?;
                    let numbers = self.column(k).into_iter().filter_map(|cell| cell.natural());
                    names.iter_mut().zip(numbers).for_each(|(name, number)| name.number = number);
                }
                Role::Z => check_flat(&self.column(k))?,
                Role::Index | Role::X | Role::Y | Role::Ignored => {}
            }
        }
        let has_intervals = coordinates.clone().any(|cell| cell.text.starts_with('['));
        let notes =
            Vec::from_iter(has_intervals.then(|| "The coordinates are intervals; took their midpoints.".into()));
        // Programs print a fixed number of places or of digits, and may drop zeros. The longest number shows which.
        let printed = coordinates.filter_map(|cell| cell.printed()).max();
        Ok(Listing { centres, names, printed, statements, author: None, source, notes })
    }
}

/// Whether the column numbers the rows from 0 or 1, perhaps with a few faults.
pub fn resembles_index(cells: &[Cell]) -> bool {
    let Some(mut values) = cells.iter().map(Cell::natural).collect::<Option<Vec<_>>>() else { return false };
    values.sort_unstable();
    values.dedup();
    4 * values.len() > 3 * cells.len() && values.iter().all(|&value| value <= 2 * cells.len())
}

/// Whether each cell is 1 more than the last.
fn counts_up(cells: &[Cell]) -> bool {
    cells[0]
        .natural()
        .is_some_and(|first| cells.iter().zip(0..).all(|(cell, k)| cell.natural() == first.checked_add(k)))
}

/// Whether a coordinate is more likely an index, given the other one.
fn passes_for_index(cells: &[Cell], other: &[Cell]) -> bool {
    let is_fraction = |cell: &Cell| cell.number().is_ok_and(|value| value.abs() <= 1);
    let is_flat = || other.iter().all(is_fraction) && other.iter().any(|cell| cell.printed().is_some());
    match cells.len() {
        SURELY_AN_INDEX.. if fits_exactly(Role::Index, cells) || counts_up(cells) => true,
        3.. => resembles_index(cells) && cells.is_sorted_by_key(Cell::natural) && is_flat(),
        _ => false,
    }
}

fn fits_exactly(role: Role, cells: &[Cell]) -> bool {
    match role {
        Role::Index => resembles_index(cells) && check_numbering(cells).is_ok(),
        Role::Radius => common_radius(cells).is_ok(),
        _ => true,
    }
}

fn fits_nearly(role: Role, cells: &[Cell]) -> bool {
    match role {
        Role::Index => resembles_index(cells),
        Role::Radius => {
            let usual = commonest(cells);
            2 * cells.iter().filter(|cell| cell.text == usual.text).count() > cells.len()
        }
        _ => true,
    }
}

/// The rows may be in any order, but a gap in their numbers means that one was lost.
fn check_numbering(cells: &[Cell]) -> Result<(), ImportError> {
    let mut sorted = cells.to_vec();
    sorted.sort_by_cached_key(Cell::natural);
    let first = usize::from(sorted[0].natural() != Some(0));
    match (first..).zip(sorted).find(|(index, cell)| cell.natural() != Some(*index)) {
        Some((index, cell)) if cell.natural() > Some(index) => Err(Cause::MissingIndex(index).at(cell.line)),
        Some((index, cell)) => Err(Cause::RepeatedIndex(index - 1).at(cell.line)),
        None => Ok(()),
    }
}

fn check_flat(heights: &[Cell]) -> Result<(), ImportError> {
    let level = heights[0].number().ok();
    heights
        .iter()
        .find(|cell| cell.number().ok() != level)
        .map_or(Ok(()), |cell| Err(Cause::ThirdDimension.at(cell.line)))
}
