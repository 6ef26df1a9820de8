//! Splits text into lines of cells, with the separator that fits the file best.

use super::error::ImportError;
use super::number::{Cell, in_brackets, is_interval, is_numeric};
use super::size::check_line;
use crate::limits::Limit;

const BRACKETS: [char; 6] = ['(', ')', '[', ']', '{', '}'];
const COMMENT_MARKS: [&str; 3] = ["#", "%", "//"];

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Semicolon,
    Tab,
    Comma,
    Bar,
    Space,
}

impl Mark {
    /// The likeliest to be meant comes last.
    pub const ALL: [Self; 5] = [Self::Space, Self::Bar, Self::Comma, Self::Tab, Self::Semicolon];

    fn bytes(self) -> &'static [u8] {
        match self {
            Self::Semicolon => b";",
            Self::Tab => b"\t",
            Self::Comma => b",",
            Self::Bar => b"|",
            Self::Space => b" \t",
        }
    }
}

/// What parts the cells of a file.
#[derive(Clone, Copy)]
pub struct Separator {
    mark: Mark,
    /// Whether `[lo, hi]` is one cell.
    has_intervals: bool,
}

/// A line that is not blank.
pub struct Line<'a> {
    pub number: usize,
    /// All of it.
    pub text: &'a str,
    pub is_comment: bool,
    /// Never empty. A comment's cells come without its mark.
    pub cells: Vec<Cell<'a>>,
}

impl Separator {
    pub fn name(self) -> &'static str {
        match self.mark {
            Mark::Semicolon => "a table with semicolons",
            Mark::Tab => "a table with tabs",
            Mark::Comma => "a table with commas",
            Mark::Bar => "a table with bars",
            Mark::Space => "a table with spaces",
        }
    }

    pub fn is_space(self) -> bool {
        self.mark == Mark::Space
    }

    pub fn is_comma(self) -> bool {
        self.mark == Mark::Comma
    }

    /// The cells of a text in which nothing is a comment.
    pub fn cells(self, line: usize, text: &str) -> Vec<Cell<'_>> {
        let (mut cells, mut rest) = (Vec::new(), Some(text));
        while let Some(text) = rest {
            let end = self.field_length(text);
            rest = text.get(end + 1..);
            let text = self.bare(&text[..end]);
            // Among spaces, marks such as AMPL's `:=` are no column.
            if self.mark != Mark::Space || !text.bytes().all(|byte| b":=".contains(&byte)) {
                cells.push(Cell { line, text });
            }
        }
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        // A spreadsheet may pad every row with a great many blank cells.
        cells.shrink_to(4);
        cells
    }

    fn field_length(self, text: &str) -> usize {
        let marks = self.mark.bytes();
        let body = if self.mark == Mark::Space { text } else { text.trim_start_matches(' ') };
        let enclosed = match body.as_bytes().first() {
            Some(b'"') => quoted_length(body),
            Some(b'[') if self.has_intervals => body.find(']'),
            _ => None,
        };
        let start = text.len() - body.len() + enclosed.unwrap_or(0);
        text.bytes().skip(start).position(|byte| marks.contains(&byte)).map_or(text.len(), |length| start + length)
    }

    /// A field without its quotes and the brackets around its row. Brackets around the field alone may be a sign.
    fn bare(self, field: &str) -> &str {
        let trim = |text| match self.mark {
            Mark::Space => str::trim_end_matches(text, [',', ';', ':']),
            _ => str::trim(text),
        };
        let field = trim(field).trim_matches(['"', '\'']).trim();
        let is_whole = in_brackets(field).is_some()
            || field.ends_with(')') && is_numeric(field)
            || self.has_intervals && field.starts_with('[');
        if is_whole { field } else { trim(field.trim_matches(BRACKETS)) }
    }

    fn line(self, number: usize, text: &str) -> Option<Line<'_>> {
        let comment = comment(text);
        let cells = self.cells(number, comment.unwrap_or_else(|| self.without_trailing_comment(text)));
        (!cells.is_empty()).then_some(Line { number, text, is_comment: comment.is_some(), cells })
    }

    /// A `#` that coordinates follow, as in `circle #1`, is part of a label.
    fn without_trailing_comment(self, line: &str) -> &str {
        let opens_comment = |&at: &usize| {
            let (before, after) = line.split_at(at);
            if !before.ends_with([' ', '\t']) || before.matches('"').count() % 2 == 1 || starts_with_error_value(after)
            {
                return false;
            }
            let [earlier, later] = [before, after].map(|text| self.cells(0, text));
            let [numbers_before, numbers_after] = [&earlier, &later].map(|cells| numeric_cells(cells));
            let follows_number = earlier.last().is_some_and(Cell::is_numeric);
            numbers_after == 0
                || numbers_before + numbers_after < 2
                || numbers_before >= 2 && (follows_number || self.mark == Mark::Space)
                || follows_number && !after[1..].starts_with(|c: char| c.is_ascii_digit())
        };
        // No label has more marks than this, and each trial costs the whole line.
        &line[..line.match_indices('#').map(|(at, _)| at).take(8).find(opens_comment).unwrap_or(line.len())]
    }
}

impl Line<'_> {
    pub fn numeric_cells(&self) -> usize {
        numeric_cells(&self.cells)
    }

    /// The cells, with spaces between them.
    pub fn words(&self) -> String {
        self.cells.iter().map(|cell| cell.text).collect::<Vec<_>>().join(" ")
    }
}

fn numeric_cells(cells: &[Cell]) -> usize {
    cells.iter().filter(|cell| cell.is_numeric()).count()
}

/// How well a separator suits some lines. The fields are in their order of importance.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// The rows that are no sentences.
    plain_rows: usize,
    /// The lines with two numbers or more.
    rows: usize,
    numbers: usize,
}

impl Score {
    fn of<'a>(separator: Separator, texts: impl Iterator<Item = &'a str>) -> Self {
        let mut score = Self::default();
        let parted = texts.filter(|text| text.bytes().any(|byte| separator.mark.bytes().contains(&byte)));
        for line in parted.filter_map(|text| separator.line(0, text)) {
            let numbers = line.cells.iter().filter(|cell| is_figure(cell)).count();
            if numbers < 2 || separator.is_comma() && has_decimal_commas(&line) {
                continue;
            }
            // Spaces part the lines of a log too.
            let is_sentence = separator.is_space() && 2 * numbers <= line.cells.len();
            score.plain_rows += usize::from(!is_sentence);
            score.rows += 1;
            score.numbers += numbers;
            // If this separator is chosen, the file is refused in any case.
            if score.numbers > Limit::Values.most() {
                break;
            }
        }
        score
    }
}

/// Grouped digits count too, so that such a file is split properly and its numbers are refused by name.
fn is_figure(cell: &Cell) -> bool {
    cell.is_numeric() || !cell.text.is_empty() && cell.text.chars().all(|c| c.is_ascii_digit() || "+-.,".contains(c))
}

/// `0,5;0,5` has two numbers between commas too, but also a cell that the semicolon would part.
fn has_decimal_commas(line: &Line) -> bool {
    let is_unparted = |cell: &Cell| !cell.is_numeric() && cell.text.split([' ', '\t', ';', '|']).all(is_numeric);
    !line.text.contains('.') && line.cells.iter().any(is_unparted)
}

/// Takes numbered lines. Of the marks, the last with the best score is chosen. All lines count for that, since any
/// amount of text may stand before the points.
pub fn split<'a>(
    texts: impl Iterator<Item = (usize, &'a str)> + Clone,
    marks: &[Mark],
) -> Result<(Separator, Vec<Line<'a>>), ImportError> {
    let texts = texts.filter(|(_, text)| !text.trim().is_empty());
    let count = texts.clone().count();
    Limit::TableLines.check(count)?;
    texts.clone().try_for_each(|(number, text)| check_line(number, text))?;

    let may_be_row = |text: &&str| comment(text).is_none_or(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let content: Vec<&str> = texts.clone().map(|(_, text)| text).filter(may_be_row).collect();
    let has_intervals = has_intervals(content.iter().copied());
    let separators = marks.iter().map(|&mark| Separator { mark, has_intervals });
    let score = |separator: &Separator| Score::of(*separator, content.iter().copied());
    let separator = separators.max_by_key(score).expect("there are separators");

    let mut lines = Vec::with_capacity(count);
    let mut cells = 0;
    for line in texts.filter_map(|(number, text)| separator.line(number, text)) {
        cells += line.cells.len();
        Limit::Values.check(cells)?;
        lines.push(line);
    }
    Ok((separator, lines))
}

/// Whether the lines with square brackets hold an interval for x and one for y, rather than points.
pub fn has_intervals<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let (mut rows, mut others) = (0, 0);
    for line in lines.filter(|line| line.contains('[')) {
        let groups = line.match_indices('[').take(4).map(|(at, _)| line[at..].split_inclusive(']').next());
        match groups.flatten().map(is_interval).collect::<Vec<_>>()[..] {
            [true, true] | [true, true, true] => rows += 1,
            _ => others += 1,
        }
    }
    rows >= 2 && rows > others
}

/// The position of the quote that closes the one at the start.
fn quoted_length(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += text[at..].find('"')?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        at += 2;
    }
}

/// What follows the mark, if the line is a comment.
pub fn comment(line: &str) -> Option<&str> {
    // Spreadsheets quote a comment that holds their separator.
    let line = line.trim_start().trim_start_matches('"');
    COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark)).filter(|_| !starts_with_error_value(line))
}

/// A spreadsheet's `#N/A` must not pass for a comment, or a point would vanish.
pub fn starts_with_error_value(text: &str) -> bool {
    text.split([' ', '\t', '\n', ',', ';', '|', '"', ']', ')']).next().is_some_and(is_numeric)
}
