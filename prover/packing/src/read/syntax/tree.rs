//! The brackets of a text as a tree, whether it is JSON, Python, MATLAB, Mathematica, Julia, C or Rust.
//!
//! A parser for one of them would refuse the others, round the numbers, and forget their lines.

use std::ops::Range;

use itertools::Itertools;
use lazy_regex::regex_find;

use super::lines;
use crate::limits::{Limit, MAX_POINTS};
use crate::read::error::{Cause, ImportError, Result};
use crate::read::number::Cell;
use crate::read::text::check_line;

const MAX_DEPTH: usize = 64;
/// Enough for a list with no inner brackets, and four numbers to a point. With more, it is a table if it is anything.
pub const MAX_ITEMS: usize = 4 * MAX_POINTS + 1000;
const SIGNS: [&str; 6] = [":=", "=>", "->", "<-", "=", ":"];

/// What stands between an item and the one before it.
#[derive(Clone, Copy, Default)]
pub struct Gap {
    pub comma: bool,
    pub semicolon: bool,
    pub newline: bool,
}

/// A word, a string, or brackets with all that they hold.
pub struct Item<'a> {
    /// What stands before `=` or `:`.
    pub key: Option<&'a str>,
    pub gap: Gap,
    /// Its bytes in the file, with any function name before its bracket.
    pub span: Range<usize>,
    /// The same bytes, but without the quotes of a string.
    pub cell: Cell<'a>,
    /// `None` unless it is in brackets.
    inner: Option<Box<[Item<'a>]>>,
}

#[derive(Default)]
pub struct Parser<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    /// How many items and comments it holds, at any depth.
    values: usize,
    pub comments: Vec<Item<'a>>,
    /// The first bracket without a partner, or key that is given twice. Neither matters in a table's title.
    pub fault: Option<ImportError>,
}

impl Gap {
    pub fn separates(self) -> bool {
        self.comma || self.semicolon
    }
}

impl<'a> Item<'a> {
    pub fn items(&self) -> &[Item<'a>] {
        self.inner.as_deref().unwrap_or_default()
    }

    pub fn is_group(&self) -> bool {
        self.inner.is_some()
    }

    /// A word, or the name of the function that stands before its bracket.
    pub fn name(&self) -> &'a str {
        self.cell.text.split(['(', '[', '{']).next().unwrap_or_default()
    }

    /// A word or a string, or a conversion such as `float64(0.5)`.
    pub fn is_scalar(&self) -> bool {
        !self.is_group() || !self.name().is_empty() && self.cell.is_numeric()
    }

    pub fn has_number(&self) -> bool {
        if self.is_group() { self.items().iter().any(Self::has_number) } else { self.cell.is_numeric() }
    }

    pub fn has_keys(&self) -> bool {
        self.items().iter().any(|item| item.key.is_some())
    }

    /// What is inside brackets that only wrap other brackets, as in `array([…])`.
    pub fn peeled(&self) -> &Self {
        match self.items() {
            [only] if !only.is_scalar() && only.key.is_none() => only.peeled(),
            _ => self,
        }
    }

    pub fn holds(&self, other: &Self) -> bool {
        self.span.start <= other.span.start && other.span.end <= self.span.end
    }
}

impl<'a> Parser<'a> {
    /// Returns the whole text as if it were in brackets, and the parser with what it noticed.
    pub fn parse(cell @ Cell { line, text }: Cell<'a>) -> Result<(Item<'a>, Self)> {
        let mut parser = Self { text, line, ..Self::default() };
        let inner = Some(parser.items(None, 0)?);
        Ok((Item { key: None, gap: Gap::default(), span: 0..text.len(), cell, inner }, parser))
    }

    /// Reads on to the partner of the bracket `opening`, or to the end.
    fn items(&mut self, opening: Option<u8>, depth: usize) -> Result<Box<[Item<'a>]>> {
        if depth > MAX_DEPTH {
            return Err(Cause::NestedTooDeeply.at(self.line));
        }
        let (first_line, mut items, mut closing) = (self.line, Vec::<Item>::new(), None);
        let (mut gap, mut key, mut is_blank) = (Gap::default(), None, false);
        while closing.is_none() && items.len() <= MAX_ITEMS {
            let Some(&byte) = self.text.as_bytes().get(self.at) else { break };
            Limit::Values.check(self.values)?;
            if b" \t\n,;)]}".contains(&byte) {
                is_blank |= byte == b',' && gap.comma && !gap.newline;
                gap.comma |= byte == b',';
                gap.semicolon |= byte == b';';
                gap.newline |= byte == b'\n';
                // Outside all brackets a closing one is text, as in `1)`.
                closing = opening.and(b")]}".contains(&byte).then_some(byte));
                (self.line, self.at) = (self.line + usize::from(byte == b'\n'), self.at + 1);
            } else if let Some(comment) = self.comment().map(|text| self.take(text.len())) {
                self.comments.push(comment);
            } else if let Some(sign) = SIGNS.iter().find(|sign| self.text[self.at..].starts_with(**sign)) {
                self.at += sign.len();
                if !gap.separates() && key.is_none() {
                    (key, gap) = self.take_key(&mut items).unwrap_or_default();
                    check_line(Cell { line: self.line, text: key.unwrap_or_default() })?;
                }
            } else {
                // Two commas between words have lost a value. Elsewhere they are a spreadsheet's padding.
                if std::mem::take(&mut is_blank) && !gap.newline && items.last().is_some_and(|last| !last.is_group()) {
                    items.push(Item { gap, ..self.take(0) });
                }
                let item = Item { key: key.take(), gap: std::mem::take(&mut gap), ..self.item(depth)? };
                items.extend((item.key != Some("dtype")).then_some(item));
                if items.len() > MAX_POINTS + 1 && depth > 0 && items[..2].iter().all(Item::is_group) {
                    return Err(Limit::Points.into());
                }
            }
        }
        let Some(opening) = opening else { return Ok(items.into()) };
        let keys = items.iter().filter_map(|item| Some((item.key?, item.cell.line))).sorted_unstable();
        let twice = keys.tuple_windows().find(|(first, second)| first.0 == second.0).map(|(_, second)| second);
        let is_data = || items.first().is_none_or(|first| first.key.is_some() || first.has_number());
        let fault = match closing.map(|closing| [opening, closing]).as_ref() {
            Some(b"()" | b"[]" | b"{}") => twice.map(|(key, line)| Cause::KeyTwice(key.into()).at(line)),
            Some(&[_, other]) => Some(Cause::Unmatched(other.into()).at(self.line)),
            None => is_data().then(|| Cause::Unmatched(opening.into()).at(first_line)),
        };
        self.fault = self.fault.take().or(fault);
        Ok(items.into())
    }

    fn item(&mut self, depth: usize) -> Result<Item<'a>> {
        let (before, rest) = self.text.split_at(self.at);
        // After a bracket, MATLAB's quote transposes.
        let is_quoted = rest.starts_with('"') || rest.starts_with('\'') && !before.ends_with([']', ')']);
        if is_quoted && let Some(string) = regex_find!(r#"^("([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*')"#, rest) {
            let cell = Cell { line: self.line, text: string[1..string.len() - 1].trim() };
            return Ok(Item { cell, ..self.take(string.len()) });
        }
        let length = word_length(rest);
        let opening = rest.as_bytes().get(length).filter(|byte| b"([{".contains(byte));
        let Some(&opening) = opening.filter(|_| length == 0 || rest.starts_with(char::is_alphabetic)) else {
            return Ok(self.take(length.max(1)));
        };
        let head = self.take(length + 1);
        let (inner, span) = (Some(self.items(Some(opening), depth + 1)?), before.len()..self.at);
        Ok(Item { cell: Cell { text: &self.text[span.clone()], ..head.cell }, span, inner, ..head })
    }

    fn take(&mut self, length: usize) -> Item<'a> {
        let span = self.at..self.at + length;
        let cell = Cell { line: self.line, text: &self.text[span.clone()] };
        (self.at, self.values, self.line) = (span.end, self.values + 1, self.line + cell.text.matches('\n').count());
        Item { key: None, gap: Gap::default(), span, cell, inner: None }
    }

    /// Takes back the name before a sign, with its subscripts or its type, and the gap before it.
    fn take_key(&mut self, items: &mut Vec<Item<'a>>) -> Option<(Option<&'a str>, Gap)> {
        loop {
            let last = items.pop()?;
            self.values -= 1;
            let is_subscript = last.is_group() && items.last().is_some_and(|name| name.span.end == last.span.start);
            if !is_subscript || last.key.is_some() {
                return Some((last.key.or(Some(last.cell.text)), last.gap));
            }
        }
    }

    /// The comment that starts here, if one does.
    fn comment(&self) -> Option<&'a str> {
        let (before, rest) = self.text.split_at(self.at);
        match rest.as_bytes() {
            [b'#' | b'%', ..] | [b'/', b'/', ..] => lines::comment(rest).and(rest.lines().next()),
            [b'/' | b'(', b'*', ..] => regex_find!(r"(?s)^(/\*.*?(\*/|$)|\(\* .*?(\*\)|$))", rest),
            [b'`' | b'\\', ..] => regex_find!(r"^(```.*|\\\n)", rest),
            // MATLAB continues a line so. Alone on a line, the dots stand for points that NumPy left out.
            [b'.', b'.', ..] if before.trim_end_matches([' ', '\t']).ends_with('\n') => None,
            [b'.', b'.', ..] => regex_find!(r"^\.\.\. *\n", rest),
            _ => None,
        }
    }
}

fn word_length(text: &str) -> usize {
    let ends_here = |at: &usize| match text.as_bytes()[*at..] {
        [b':', b':', ..] => false,
        [b':', ..] => !text[..*at].ends_with(':'),
        [b'-', b'>', ..] | [b'<', b'-', ..] | [b'/', b'*', ..] => true,
        [b'/', b'/', next, ..] => !next.is_ascii_digit(),
        [byte, ..] => b" \t\n,;=\"()[]{}%".contains(&byte),
        [] => true,
    };
    (0..text.len()).find(ends_here).unwrap_or(text.len())
}
