//! Splits text into lines of cells, with the separator that fits the file best.

use itertools::Itertools;
use lazy_regex::{regex_find, regex_is_match};

use crate::limits::Limit;
use crate::read::error::{Cause, Result};
use crate::read::number::{Cell, is_number, parse_number};
use crate::read::text::check_line;

pub const SPACES: Separator = Separator::new(b" \t", "a table with spaces");
pub const COMMAS: Separator = Separator::new(b",", "a table with commas");
pub const TABS: Separator = Separator::new(b"\t", "a table with tabs");
/// The likeliest to be meant comes last.
pub const SEPARATORS: [Separator; 5] =
    [SPACES, Separator::new(b"|", "a table with bars"), COMMAS, TABS, Separator::new(b";", "a table with semicolons")];

/// What parts the cells of a file.
#[derive(Clone, Copy)]
pub struct Separator {
    marks: &'static [u8],
    pub name: &'static str,
    /// Whether `[lo, hi]` is one cell.
    has_intervals: bool,
}

/// A line that is not blank.
pub struct Line<'a> {
    pub whole: Cell<'a>,
    /// Its place among the others. LaTeX may have several on one line of the file.
    pub place: usize,
    pub is_comment: bool,
    /// Never empty. A comment's cells come without its mark.
    pub cells: Vec<Cell<'a>>,
    /// What follows the cells.
    pub aside: &'a str,
}

impl Separator {
    const fn new(marks: &'static [u8], name: &'static str) -> Self {
        Self { marks, name, has_intervals: false }
    }

    pub fn is(self, other: Self) -> bool {
        self.marks == other.marks
    }

    /// The cells of a text in which nothing is a comment.
    pub fn cells(self, Cell { line, text }: Cell<'_>) -> Vec<Cell<'_>> {
        let (mut cells, mut rest) = (Vec::new(), Some(text));
        while let Some(text) = rest {
            let end = self.field_length(text);
            rest = text.get(end + 1..);
            let cell = self.bare(Cell { line, text: &text[..end] });
            // Among spaces, marks such as AMPL's `:=` are no column.
            cells.extend((!self.is(SPACES) || !cell.text.bytes().all(|byte| b":=".contains(&byte))).then_some(cell));
        }
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        // A spreadsheet may pad every row with a great many blank cells.
        cells.shrink_to(4);
        cells
    }

    fn field_length(self, text: &str) -> usize {
        let body = if self.is(SPACES) { text } else { text.trim_start_matches(' ') };
        let enclosed = match body.as_bytes().first() {
            Some(b'"') => regex_find!(r#"^"([^"]|"")*""#, body).map(str::len),
            Some(b'[') if self.has_intervals => body.find(']'),
            _ => None,
        };
        let start = text.len() - body.len() + enclosed.unwrap_or(0);
        start + text.bytes().skip(start).take_while(|byte| !self.marks.contains(byte)).count()
    }

    /// A field without its quotes and the brackets around its row. Brackets around the field alone may be a sign.
    fn bare<'a>(self, field: Cell<'a>) -> Cell<'a> {
        let trim = |text: &'a str| if self.is(SPACES) { text.trim_end_matches([',', ';', ':']) } else { text.trim() };
        let text = trim(field.text).trim_matches(['"', '\'']).trim();
        let is_whole = text.ends_with(')') && (text.starts_with('(') || Cell { text, ..field }.is_numeric())
            || self.has_intervals && text.starts_with('[');
        Cell { text: if is_whole { text } else { trim(text.trim_matches(['(', ')', '[', ']', '{', '}'])) }, ..field }
    }

    fn line(self, whole: Cell<'_>) -> Option<Line<'_>> {
        // No label has more marks than this, and each trial costs the whole line.
        let mut marks = whole.text.match_indices('#').take(8).map(|(at, _)| whole.text.split_at(at));
        let (row, aside) = marks.find(|(row, rest)| self.opens_comment(row, rest)).unwrap_or((whole.text, ""));
        let comment = comment(whole.text);
        let cells = self.cells(Cell { text: comment.unwrap_or(row), ..whole });
        (!cells.is_empty()).then_some(Line { whole, place: 0, is_comment: comment.is_some(), cells, aside })
    }

    /// A `#` that coordinates follow, as in `circle #1`, is part of a label.
    fn opens_comment(self, before: &str, after: &str) -> bool {
        let [earlier, later] = [before, after].map(|text| numbers(&self.cells(Cell { line: 0, text })));
        let follows_number = before.trim_end().ends_with(char::is_numeric);
        let is_label = later > 0 && earlier + later >= 2 && (earlier < 2 || !follows_number && !self.is(SPACES));
        let is_free = before.ends_with([' ', '\t']) && before.matches('"').count().is_multiple_of(2);
        is_free && comment(after).is_some() && (!is_label || follows_number && !regex_is_match!("^#[0-9]", after))
    }

    /// How many lines are rows and no sentences, how many have two numbers or more, and how many numbers these have.
    fn score<'a>(self, texts: impl Iterator<Item = Cell<'a>>) -> [usize; 3] {
        let [mut plain_rows, mut rows, mut all_numbers] = [0; 3];
        let parted = texts.filter(|line| line.text.bytes().any(|byte| self.marks.contains(&byte)));
        for Line { whole, cells, .. } in parted.filter_map(|line| self.line(line)) {
            // Grouped digits count too, so that such a file is split properly and its numbers are refused by name.
            let is_grouped = |text: &str| !text.is_empty() && text.bytes().all(|it| b"0123456789+-.,".contains(&it));
            let numbers = cells.iter().filter(|cell| is_grouped(cell.text) || cell.is_numeric()).count();
            // `0,5;0,5` has two numbers between commas too, but also a cell that the semicolon would part.
            let is_unparted = |it: &Cell| !it.is_numeric() && it.text.split([' ', '\t', ';', '|']).all(is_number);
            if numbers >= 2 && !(self.is(COMMAS) && !whole.text.contains('.') && cells.iter().any(is_unparted)) {
                // Spaces part the lines of a log too.
                plain_rows += usize::from(!self.is(SPACES) || 2 * numbers > cells.len());
                (rows, all_numbers) = (rows + 1, all_numbers + numbers);
            }
            // If this separator is chosen, the file is refused in any case.
            if all_numbers > Limit::Values.most() {
                break;
            }
        }
        [plain_rows, rows, all_numbers]
    }
}

impl Line<'_> {
    /// The cells, with spaces between them.
    pub fn words(&self) -> String {
        self.cells.iter().map(|cell| cell.text).join(" ")
    }
}

pub fn numbers(cells: &[Cell]) -> usize {
    cells.iter().filter(|cell| cell.is_numeric()).count()
}

/// The last separator with the best score is chosen. All lines count, since any amount of text may precede the points.
pub fn split<'a>(
    texts: impl Iterator<Item = Cell<'a>> + Clone,
    all: &[Separator],
) -> Result<(Separator, Vec<Line<'a>>)> {
    let texts = texts.filter(|line| !line.text.trim().is_empty());
    let count = texts.clone().count();
    Limit::TableLines.check(count)?;
    texts.clone().try_for_each(check_line)?;
    // MATLAB leaves out rows so. Among spaces, such a line would have no cell and vanish.
    if let Some(colons) = texts.clone().find(|line| regex_is_match!("^[ \t]*:([ \t]+:)+[ \t]*$", line.text)) {
        return Err(Cause::CutShort.at(colons.line));
    }
    let may_be_row = |line: &Cell| comment(line.text).is_none_or(|rest| rest.starts_with(char::is_numeric));
    let content = texts.clone().filter(may_be_row).collect_vec();
    let has_intervals = has_intervals(content.iter().map(|line| line.text));
    let separators = all.iter().map(|&separator| Separator { has_intervals, ..separator });
    let separator = separators.max_by_key(|it| it.score(content.iter().copied())).expect("there are separators");

    let (mut lines, mut cells) = (Vec::with_capacity(count), 0);
    for line in texts.filter_map(|line| separator.line(line)) {
        cells += line.cells.len();
        Limit::Values.check(cells)?;
        lines.push(Line { place: lines.len() + 1, ..line });
    }
    Ok((separator, lines))
}

/// Whether the lines with square brackets hold an interval for x and one for y, rather than points.
pub fn has_intervals<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let is_row = |line: &str| {
        let groups = line.match_indices('[').take(4).filter_map(|(at, _)| line[at..].split_inclusive(']').next());
        matches!(groups.map(|group| parse_number(group).is_ok()).collect_vec()[..], [true, true] | [true, true, true])
    };
    let (rows, others): (Vec<&str>, Vec<&str>) = lines.filter(|line| line.contains('[')).partition(|line| is_row(line));
    rows.len() > others.len().max(1)
}

/// What follows the mark, if the line is a comment. A spreadsheet's `#N/A` is none, or a point would vanish.
pub fn comment(line: &str) -> Option<&str> {
    // Spreadsheets quote a comment that holds their separator.
    let line = line.trim_start().trim_start_matches('"');
    let rest = line.strip_prefix(['#', '%']).or(line.strip_prefix("//"))?;
    let first = line.split([' ', '\t', '\n', ',', ';', '|', '"', ']', ')']).next()?;
    (!Cell { line: 0, text: first }.is_numeric()).then_some(rest)
}
