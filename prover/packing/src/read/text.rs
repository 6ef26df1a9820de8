//! From bytes to text, whatever program saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Cause, ImportError};
use crate::limits::Limit;

const SIGNATURES: [(&[u8], &str); 8] = [
    (b"PACKCERT", "a certificate"),
    (b"\x1f\x8b", "a gzip file"),
    (b"PK\x03\x04", "a zip archive or a spreadsheet workbook"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet workbook"),
    (b"%PDF", "a PDF file"),
    (b"\x93NUMPY", "a NumPy array"),
    (b"\xff\xfe\0\0", "UTF-32"),
    (b"version https://git-lfs", "a Git LFS pointer"),
];

/// The text with `\n` for every line end, plain signs and quotes, and no invisible characters.
pub fn decode(bytes: &[u8]) -> Result<String, ImportError> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(Cause::NotText(kind).into());
    }
    Limit::Bytes.check(bytes.len())?;
    // A byte-order mark overrides the guess.
    let (mut text, ..) = guess_encoding(bytes).decode(bytes);
    Limit::Bytes.check(text.len())?;
    text = compact(text.trim_end_matches(['\0', '\x1a']).replace("\r\r\n", "\n"));
    text = compact(text.replace("\r\n", "\n"));
    if text.contains('\0') {
        return Err(Cause::NotText("a binary file").into());
    }
    if !text.is_ascii() || text.contains(['\r', '\x0b', '\x0c']) {
        text = compact(text.chars().filter_map(plain).collect());
    }
    if text.contains('\x1b') {
        text = compact(without_colours(&text));
    }
    Ok(without_line_quotes(&text).map_or(text, compact).into_owned())
}

/// A text that has grown may hold as much again in reserve.
fn compact<'a>(mut text: String) -> Cow<'a, str> {
    text.shrink_to_fit();
    text.into()
}

/// A log that was meant for a terminal has its escape codes.
fn without_colours(text: &str) -> String {
    let after_code =
        |piece| str::trim_start_matches(piece, |c: char| c.is_ascii_digit() || c == ';').strip_prefix(['m', 'K']);
    let mut pieces = text.split("\x1b[");
    pieces.next().into_iter().chain(pieces.map(|piece| after_code(piece).unwrap_or(piece))).collect()
}

/// A spreadsheet that held each line in one cell quotes the lines that have commas or quotes.
fn without_line_quotes(text: &str) -> Option<String> {
    if !text.contains('"') {
        return None;
    }
    let unquoted = |line: &str| {
        let Some(rest) = line.strip_prefix('"') else { return (!line.contains('"')).then(|| format!("{line}\n")) };
        let inner = rest.trim_end_matches([',', ';', '\t']).strip_suffix('"')?;
        (!inner.replace("\"\"", "").contains('"')).then(|| inner.replace("\"\"", "\"") + "\n")
    };
    text.lines().map(unquoted).collect()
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
        // The full-width forms of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(character) - 0xfee0),
        '\n' | '\t' => Some(character),
        _ if character.is_whitespace() => Some(' '),
        _ => Some(character),
    }
}
