//! Searches titles, comments and code for a radius, a container, and numbers that could be a point.

use super::error::{Cause, ImportError};
use super::labels::{self, Meaning};
use super::number::{Cell, is_among, is_number, parse_number};
use super::size::check_line;
use super::statements::Statements;
use crate::geometry::Point;

const OTHER_SHAPES: &str = "circle circular disk disc round triangle triangular hexagon hexagonal pentagon polygon \
                            ellipse semicircle quadrant sphere cube torus";
const COUNTED: &str = "circles points disks discs equal unit";
const OPERATORS: [char; 6] = ['*', '/', '+', '-', '^', '%'];

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    /// Whether a bracket opens between it and the word before.
    after_bracket: bool,
    /// Whether `=` or `:` stands there.
    after_sign: bool,
}

/// One line of text.
pub struct Prose<'a> {
    line: usize,
    words: Vec<Word<'a>>,
}

/// Numbers that stand together, and the words before them.
struct Run<'a, 'b> {
    label: &'b [Word<'a>],
    numbers: Vec<Word<'a>>,
    /// Whether `x` or `by` stands among them.
    is_product: bool,
    next: Option<&'a str>,
}

impl<'a> Prose<'a> {
    /// Where commas separate, none of them marks decimals.
    pub fn new(line: usize, text: &'a str, commas_separate: bool) -> Result<Self, ImportError> {
        check_line(line, text)?;
        let (mut words, mut start, mut gap) = (Vec::new(), 0, 0);
        for (at, character) in text.char_indices().chain([(text.len(), ' ')]) {
            let is_digit = |c: char| c.is_ascii_digit();
            let among_digits = || text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
            let separates = match character {
                ':' => !among_digits(),
                ',' => commas_separate || !among_digits() || text[start..at].contains(['.', ',']),
                'x' => among_digits() && is_number(&text[start..at]),
                '>' => text[..at].ends_with(['-', '=']),
                '-' => text[at + 1..].starts_with('>'),
                _ => character.is_whitespace() || "=≈×;|&$#\"'()[]{}".contains(character),
            };
            if !separates {
                continue;
            }
            if start < at {
                let (word, before) = (&text[start..at], &text[gap..start]);
                let (after_bracket, after_sign) = (before.contains(['(', '[', '{']), before.contains(['=', ':']));
                let word = if is_number(word) { word } else { word.strip_suffix('.').unwrap_or(word) };
                words.push(Word { text: word, after_bracket, after_sign });
                gap = at;
            }
            if character == 'x' || character == '×' {
                words.push(Word { text: "x", after_bracket: false, after_sign: false });
            }
            start = at + character.len_utf8();
        }
        Ok(Self { line, words })
    }

    /// Takes all that the line states, and returns the other pairs of numbers in it.
    pub fn scan(&self, statements: &mut Statements) -> Result<Vec<Point>, ImportError> {
        self.scan_shapes(statements)?;
        let mut pairs = Vec::new();
        for run in self.runs() {
            if !run.state(self.line, statements)? {
                pairs.extend(pairs_among(&run.numbers));
            }
        }
        Ok(pairs)
    }

    /// Whether two numbers stand together, whatever they mean.
    pub fn has_pair(&self) -> bool {
        self.runs().iter().any(|run| pairs_among(&run.numbers).next().is_some())
    }

    /// Finds phrases such as `in a circle`, `container: triangle` and `in the unit square`.
    pub fn scan_shapes(&self, statements: &mut Statements) -> Result<(), ImportError> {
        let words: Vec<String> = self.words.iter().flat_map(|word| labels::words(word.text)).collect();
        for (k, word) in words.iter().enumerate() {
            let skipped = "is a an the type shape kind unit larger equilateral regular";
            let before = words[..k].iter().rev().take(4).find(|word| !is_among(word, skipped));
            let is_container = before.is_some_and(|word| is_among(word, "container domain"))
                || before.is_some_and(|word| is_among(word, "in into inside") && *word != words[k - 1])
                || words.get(k + 1).is_some_and(|word| word == "container");
            match word.as_str() {
                _ if !is_container => {}
                // As in `in the circle packing contest`.
                _ if words
                    .get(k + 1)
                    .is_some_and(|next| next.starts_with("pack") || k > 0 && words[k - 1] == "the") => {}
                "square" if k > 0 && words[k - 1] == "unit" => statements.take_unit_square(self.line),
                "rectangle" | "rectangular" => statements.take_rectangle(self.line),
                _ if is_among(word, OTHER_SHAPES) => return Err(Cause::NotASquare(word.clone()).at(self.line)),
                _ => {}
            }
        }
        Ok(())
    }

    fn runs(&self) -> Vec<Run<'a, '_>> {
        let (mut runs, mut rest) = (Vec::new(), &self.words[..]);
        while let Some(start) = rest.iter().position(|word| is_number(word.text)) {
            let (label, mut end) = (&rest[..start], start);
            let (mut numbers, mut is_product) = (Vec::new(), false);
            while let Some(&word) = rest.get(end) {
                let number_follows = rest.get(end + 1).is_some_and(|next| is_number(next.text));
                // In `side 1, 26 circles`, the count is no part of the run.
                let counts = rest.get(end + 1).is_some_and(|next| is_among(next.text, COUNTED));
                if is_number(word.text) && !(counts && end > start) {
                    numbers.push(word);
                } else if number_follows && is_among(word.text.trim_end_matches(char::is_numeric), "x y by") {
                    is_product |= !word.text.starts_with(['y', 'Y']);
                    end += 1;
                    numbers.push(Word { after_sign: false, ..rest[end] });
                } else {
                    break;
                }
                end += 1;
            }
            rest = &rest[end..];
            runs.push(Run { label, numbers, is_product, next: rest.first().map(|word| word.text) });
        }
        runs
    }
}

impl Run<'_, '_> {
    /// Takes what the run states, and returns whether that explains all its numbers.
    fn state(&self, line: usize, statements: &mut Statements) -> Result<bool, ImportError> {
        let tail = &self.label[self.label.len().saturating_sub(6)..];
        let label = tail.iter().map(|word| word.text).collect::<Vec<_>>().join(" ");
        let cells: Vec<Cell> = self.numbers.iter().map(|word| Cell { line, text: word.text }).collect();
        let is_bracketed = self.numbers[0].after_bracket;
        let is_squared = matches!(self.next, Some("^2" | "²"));
        let meaning = match Meaning::of(&label) {
            _ if is_bracketed && (is_squared && cells.len() == 2 || self.is_product && cells.len() == 4) => {
                Meaning::Bounds
            }
            Some(meaning) => meaning,
            None if labels::names_container(&label) && (self.is_product || is_bracketed && cells.len() > 1) => {
                Meaning::Container
            }
            None if self.is_product && self.next.is_some_and(labels::names_container) => Meaning::Container,
            None => return Ok(false),
        };
        let is_list = is_bracketed
            || self.is_product && meaning.is_about_container()
            || matches!(meaning, Meaning::Container | Meaning::Bounds | Meaning::Range(_) | Meaning::Other);
        let values = if is_list { &cells[..] } else { &cells[..1] };
        let is_operator = |word: &str| word.chars().all(|c| OPERATORS.contains(&c));
        let in_formula = self.next.is_some_and(is_operator) && values.len() == cells.len()
            || tail.iter().rev().take(2).any(|word| word.text.contains(['*', '/']) && !word.text.starts_with("//"));
        let is_count = cells.len() == 1 && self.next.is_some_and(|next| is_among(next, COUNTED));
        let is_no_length = !matches!(meaning, Meaning::Limit { .. })
            && values.len() == 1
            && (matches!(meaning, Meaning::Bounds | Meaning::Range(_))
                || values[0].number().is_ok_and(|value| value <= 0));
        if is_count || is_no_length || meaning == Meaning::Distance && cells.len() > 1 {
            return Ok(false);
        }
        if !in_formula {
            statements.take(meaning, &label, values)?;
        } else if meaning != Meaning::Other {
            statements.pass_over(&label, &values[0]);
        }
        Ok(values.len() == cells.len())
    }
}

fn pairs_among(numbers: &[Word]) -> impl Iterator<Item = Point> {
    let together = numbers.windows(2).filter(|pair| !pair[1].after_bracket && !pair[1].after_sign);
    together.filter_map(|pair| Some([parse_number(pair[0].text).ok()?, parse_number(pair[1].text).ok()?]))
}
