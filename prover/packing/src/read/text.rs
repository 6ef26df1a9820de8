//! From bytes to text, whatever program saved them. A text that is too large is refused before any of it is stored.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use lazy_regex::{regex, regex_is_match};

use super::error::{Cause, Result};
use super::number::{Cell, MAX_EXPONENT};
use crate::limits::Limit;

const SIGNATURES: [(&[u8], &str); 9] = [
    (b"PACKCERT", "a certificate"),
    (b"\x1f\x8b", "a gzip file"),
    (b"PK\x03\x04", "a zip archive, such as .npz or a spreadsheet workbook"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet workbook"),
    (b"%PDF", "a PDF file"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\xff\xfe\0\0", "UTF-32"),
    (b"version https://git-lfs", "a Git LFS pointer"),
];

/// The text with `\n` for every line end, plain signs and quotes, and no invisible characters.
pub fn decode(bytes: Cow<[u8]>) -> Result<String> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(Cause::NotText(kind).into());
    }
    // A byte-order mark overrides the guess.
    let (text, ..) = guess_encoding(&bytes).decode(&bytes);
    Limit::Bytes.check(text.len())?;
    let mut text = regex!(r"\r\r?\n").replace_all(text.trim_end_matches(['\0', '\x1a']), "\n").into_owned();
    if text.contains('\0') {
        return Err(Cause::NotText("a binary file").into());
    } else if regex_is_match!("<svg[ >\n]|^%!PS", &text) {
        return Err(Cause::NotText("a picture").into());
    } else if regex_is_match!(r"[^\t\n -~]", &text) {
        // A log that was meant for a terminal has its colours.
        text = regex!(r"\x1b\[[0-9;]*[mK]").replace_all(&text, "").chars().filter_map(plain).collect();
    }
    Limit::Lines.check(text.lines().count())?;
    if text.contains('"') {
        text = text.lines().map(without_quotes).collect::<Option<String>>().unwrap_or(text);
    }
    // A text that has grown may hold as much again in reserve.
    text.shrink_to_fit();
    Ok(text)
}

/// A spreadsheet that held each line in one cell quotes the lines that have commas or quotes.
fn without_quotes(line: &str) -> Option<String> {
    let Some(rest) = line.strip_prefix('"') else { return (!line.contains('"')).then(|| format!("{line}\n")) };
    let inner = rest.trim_end_matches([',', ';', '\t']).strip_suffix('"')?;
    (!inner.replace("\"\"", "").contains('"')).then(|| inner.replace("\"\"", "\"") + "\n")
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let mostly_zero =
        |offset| 4 * bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > bytes.len();
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        // Numbers are ASCII in every code page, so a wrong guess can garble only titles.
        WINDOWS_1252
    }
}

fn plain(character: char) -> Option<char> {
    match character {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => None,
        '\r' | '\u{85}' | '\u{2028}' => Some('\n'),
        '\u{2212}' | '\u{2013}' => Some('-'),
        '\u{201c}' | '\u{201d}' => Some('"'),
        '\u{2300}' => Some('ø'),
        // The full-width forms of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(character) - 0xfee0),
        '\n' | '\t' => Some(character),
        _ if character.is_whitespace() => Some(' '),
        _ => Some(character),
    }
}

pub fn lines(text: &str) -> impl Iterator<Item = Cell<'_>> + Clone {
    (1..).zip(text.lines()).map(|(line, text)| Cell { line, text })
}

/// For a line that is about to be split into words or cells.
pub fn check_line(Cell { line, text }: Cell) -> Result<()> {
    Limit::LineLength.check(text.len()).map_err(|limit| Cause::TooLarge(limit).at(line))
}

/// The most digits in a row, if the numbers are within the limits as exact fractions.
pub fn longest_number<'a>(lines: impl Iterator<Item = Cell<'a>>) -> Result<usize> {
    let (mut longest, mut exponents) = (0, 0);
    for Cell { line, text } in lines {
        let runs = text.as_bytes().split(|byte| !byte.is_ascii_digit());
        longest = runs.map(<[u8]>::len).fold(longest, usize::max);
        Limit::Digits.check(longest).map_err(|limit| Cause::TooLarge(limit).at(line))?;
        for found in regex!(r"[0-9.`]([eEdD]|\*\^)[-+]?[0-9]+").find_iter(text) {
            let digits = found.as_str().rsplit(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
            exponents += digits.parse().ok().filter(|&size| size <= MAX_EXPONENT).unwrap_or(0) as usize;
        }
        Limit::Exponents.check(exponents)?;
    }
    Ok(longest)
}
