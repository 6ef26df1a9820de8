//! The brackets of a text as a tree, whether it is JSON, Python, MATLAB, Mathematica, Julia, C or Rust.
//!
//! A parser for one of them would refuse the others, round the numbers, and forget their lines.

use std::ops::Range;

use crate::limits::{Limit, MAX_POINTS};
use crate::read::error::{Cause, ImportError};
use crate::read::lines::starts_with_error_value;
use crate::read::number::{Cell, is_numeric};
use crate::read::size::check_line;

const MAX_DEPTH: usize = 64;
/// Enough for a list with no inner brackets, and four numbers to a point.
const MAX_ITEMS: usize = 4 * MAX_POINTS + 1000;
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
    pub line: usize,
    /// Its bytes in the file, with any function name before its bracket.
    pub span: Range<usize>,
    /// The same bytes, but without the quotes of a string.
    pub text: &'a str,
    /// `None` unless it is in brackets.
    pub inner: Option<Box<[Item<'a>]>>,
}

pub struct Tree<'a> {
    /// The whole file, as if it were in brackets.
    pub root: Item<'a>,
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

    pub fn cell(&self) -> Cell<'a> {
        Cell { line: self.line, text: self.text }
    }

    /// Whether a function's name stands before its bracket.
    pub fn is_call(&self) -> bool {
        self.is_group() && !self.text.starts_with(['(', '[', '{'])
    }

    /// A word or a string, or a conversion such as `float64(0.5)`.
    pub fn is_scalar(&self) -> bool {
        !self.is_group() || self.is_call() && is_numeric(self.text)
    }

    pub fn has_number(&self) -> bool {
        if self.is_group() { self.items().iter().any(Self::has_number) } else { is_numeric(self.text) }
    }

    /// What is inside brackets that only wrap other brackets, as in `array([…], dtype=float)`.
    pub fn peeled(&self) -> &Self {
        let mut content = self.items().iter().filter(|item| item.key != Some("dtype"));
        match (content.next(), content.next()) {
            (Some(only), None) if !only.is_scalar() && only.key.is_none() => only.peeled(),
            _ => self,
        }
    }

    pub fn holds(&self, other: &Self) -> bool {
        self.span.start <= other.span.start && other.span.end <= self.span.end
    }
}

/// `None` if there are too many words for a list of points, so that it is a table if it is anything.
pub fn parse(text: &str) -> Result<Option<Tree<'_>>, ImportError> {
    let mut parser = Parser { text, at: 0, line: 1, values: 0, comments: Vec::new(), fault: None, gave_up: false };
    let inner = Some(parser.items(None, 0)?);
    let root = Item { key: None, gap: Gap::default(), line: 1, span: 0..text.len(), text, inner };
    Ok((!parser.gave_up).then_some(Tree { root, comments: parser.comments, fault: parser.fault }))
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    /// How many items and comments it holds, at any depth.
    values: usize,
    comments: Vec<Item<'a>>,
    fault: Option<ImportError>,
    gave_up: bool,
}

impl<'a> Parser<'a> {
    /// Reads on to the partner of the bracket `opening`, or to the end.
    fn items(&mut self, opening: Option<u8>, depth: usize) -> Result<Box<[Item<'a>]>, ImportError> {
        if depth > MAX_DEPTH {
            return Err(Cause::NestedTooDeeply.at(self.line));
        }
        let (first_line, mut items) = (self.line, Vec::<Item>::new());
        let (mut gap, mut key, mut is_blank) = (Gap::default(), None, false);
        loop {
            let rest = &self.text[self.at..];
            let Some(&byte) = rest.as_bytes().first() else {
                if let Some(opening) =
                    opening.filter(|_| items.first().is_none_or(|it| it.key.is_some() || it.has_number()))
                {
                    self.fault = Some(Cause::Unmatched(opening.into()).at(first_line));
                }
                break;
            };
            Limit::Values.check(self.values)?;
            if let Some(length) = self.comment_length() {
                let comment = self.take(length);
                self.comments.push(comment);
            } else if let Some(sign) = SIGNS.iter().find(|sign| rest.starts_with(**sign)) {
                self.at += sign.len();
                if !gap.separates() && key.is_none() {
                    (key, gap) = self.take_key(&mut items);
                    check_line(self.line, key.unwrap_or_default())?;
                }
            } else if b")]}".contains(&byte) {
                self.at += 1;
                // Outside all brackets it is text, as in `1)`.
                let Some(opening) = opening else { continue };
                if ![b"()", b"[]", b"{}"].contains(&&[opening, byte]) {
                    self.fault.get_or_insert(Cause::Unmatched(byte.into()).at(self.line));
                }
                break;
            } else if b" \t\n,;".contains(&byte) {
                is_blank |= byte == b',' && gap.comma && !gap.newline;
                gap.comma |= byte == b',';
                gap.semicolon |= byte == b';';
                gap.newline |= byte == b'\n';
                self.line += usize::from(byte == b'\n');
                self.at += 1;
            } else {
                // Two commas between words have lost a value. Elsewhere they are a spreadsheet's padding.
                if is_blank && !gap.newline && items.last().is_some_and(|last| !last.is_group()) {
                    items.push(Item { gap, ..self.take(0) });
                }
                let item = self.item(depth)?;
                items.push(Item { key: key.take(), gap: std::mem::take(&mut gap), ..item });
                is_blank = false;
                if items.len() > MAX_POINTS + 1 && depth > 0 && items[..2].iter().all(Item::is_group) {
                    return Err(Limit::Points.into());
                }
                if items.len() > MAX_ITEMS {
                    (self.gave_up, self.at) = (true, self.text.len());
                }
            }
        }
        if opening.is_some() {
            self.check_keys(&items);
        }
        Ok(items.into())
    }

    fn item(&mut self, depth: usize) -> Result<Item<'a>, ImportError> {
        let (start, line, rest) = (self.at, self.line, &self.text[self.at..]);
        if let Some(length) = self.string_length() {
            return Ok(Item { text: rest[1..length - 1].trim(), ..self.take(length) });
        }
        let length = word_length(rest);
        let opening = rest.as_bytes().get(length).filter(|byte| b"([{".contains(byte));
        let Some(&opening) = opening.filter(|_| length == 0 || rest.starts_with(char::is_alphabetic)) else {
            return Ok(self.take(length.max(1)));
        };
        self.at += length + 1;
        self.values += 1;
        let inner = Some(self.items(Some(opening), depth + 1)?);
        Ok(Item { key: None, gap: Gap::default(), line, span: start..self.at, text: &self.text[start..self.at], inner })
    }

    fn take(&mut self, length: usize) -> Item<'a> {
        let (span, line) = (self.at..self.at + length, self.line);
        let text = &self.text[span.clone()];
        self.at = span.end;
        self.values += 1;
        self.line += text.matches('\n').count();
        Item { key: None, gap: Gap::default(), line, span, text, inner: None }
    }

    /// Takes back the name before a sign, with its subscripts or its type, and the gap before it.
    fn take_key(&mut self, items: &mut Vec<Item<'a>>) -> (Option<&'a str>, Gap) {
        while let Some(last) = items.pop() {
            self.values -= 1;
            let is_subscript = last.is_group() && items.last().is_some_and(|name| name.span.end == last.span.start);
            if !is_subscript || last.key.is_some() {
                return (last.key.or(Some(last.text)), last.gap);
            }
        }
        (None, Gap::default())
    }

    fn check_keys(&mut self, items: &[Item]) {
        let mut keys: Vec<(&str, usize)> = items.iter().filter_map(|item| Some((item.key?, item.line))).collect();
        keys.sort_unstable();
        if let Some(&[_, (key, line)]) = keys.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            self.fault.get_or_insert(Cause::KeyTwice(key.into()).at(line));
        }
    }

    /// Of the comment that starts here, if one does.
    fn comment_length(&self) -> Option<usize> {
        let (before, rest) = self.text.split_at(self.at);
        let line = || rest.find('\n').unwrap_or(rest.len());
        let through = |end: &str| rest[2..].find(end).map_or(rest.len(), |at| at + 2 + end.len());
        match rest.as_bytes() {
            [b'#', ..] if starts_with_error_value(rest) => None,
            [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => Some(line()),
            [b'/', b'*', ..] => Some(through("*/")),
            [b'(', b'*', b' ', ..] => Some(through("*)")),
            // MATLAB continues a line so. Alone on a line, the dots stand for points that NumPy left out.
            [b'.', b'.', b'.', ..] if rest[3..].trim_start_matches(' ').starts_with('\n') => {
                (!before.trim_end_matches([' ', '\t']).ends_with('\n')).then(|| line() + 1)
            }
            [b'\\', b'\n', ..] => Some(2),
            _ => None,
        }
    }

    /// Of the string that starts here and ends on this line, with its quotes.
    fn string_length(&self) -> Option<usize> {
        let (before, rest) = self.text.split_at(self.at);
        // After a bracket, MATLAB's quote transposes.
        let quote =
            rest.bytes().next().filter(|&byte| byte == b'"' || byte == b'\'' && !before.ends_with([']', ')']))?;
        let mut escaped = false;
        let closes = |byte| {
            let closes = byte == quote && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        };
        rest.bytes().skip(1).take_while(|&byte| byte != b'\n').position(closes).map(|inner| inner + 2)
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
