//! What a file holds, going by its first bytes, and what may replace it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub const WORK_MAGIC: [u8; 8] = *b"PACKWORK";
/// Enough to get past what an editor puts before the root of an SVG file.
const OPENING_LENGTH: u64 = 4096;

/// What a command writes. Any kind may take the place of an empty file.
#[derive(Clone, Copy)]
pub enum Kind {
    /// Replaces anything but saved work.
    Certificate,
    /// A checkpoint or a part. Replaces anything but a certificate.
    Work,
    /// Replaces anything but a certificate or saved work.
    Packing,
    /// Replaces only SVG, PDF, PNG or DXF. Almost any other text could be somebody's packing.
    Picture,
    /// A page or a table. Replaces only an earlier edition, which `is_edition` knows by its first 4096 bytes.
    Page { is_edition: fn(&str) -> bool },
}

impl Kind {
    /// What the file holds, in words, if this kind may not replace it.
    pub(super) fn would_destroy(self, path: &Path) -> io::Result<Option<&'static str>> {
        let opening = opening(path)?;
        Ok(match (Content::opening_with(&opening), self) {
            (Content::Nothing, _) => None,
            (Content::Certificate, Self::Certificate) | (Content::Work, Self::Work) => None,
            (Content::Certificate, _) => Some("a certificate"),
            (Content::Work, _) => Some("a part or a checkpoint"),
            (Content::Other, Self::Certificate | Self::Work | Self::Packing) => None,
            (Content::Other, Self::Picture) if is_picture(&opening) => None,
            (Content::Other, Self::Picture) => Some("something other than a picture"),
            (Content::Other, Self::Page { is_edition }) if is_edition(&String::from_utf8_lossy(&opening)) => None,
            (Content::Other, Self::Page { .. }) => Some("something that was not written by this command"),
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// The file is absent or empty.
    Nothing,
    Certificate,
    /// A checkpoint or a part.
    Work,
    Other,
}

impl Content {
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        Ok(Self::opening_with(&opening(path)?))
    }

    fn opening_with(opening: &[u8]) -> Self {
        match opening {
            [] => Self::Nothing,
            _ if opening.starts_with(&cert_format::MAGIC) => Self::Certificate,
            _ if opening.starts_with(&WORK_MAGIC) => Self::Work,
            _ => Self::Other,
        }
    }
}

fn opening(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => 0,
        file => file?.take(OPENING_LENGTH).read_to_end(&mut bytes)?,
    };
    Ok(bytes)
}

fn is_picture(opening: &[u8]) -> bool {
    let text = String::from_utf8_lossy(opening);
    let is_svg = text.trim_start_matches('\u{feff}').trim_start().starts_with('<') && text.contains("<svg");
    is_svg || is_dxf(&text) || opening.starts_with(b"%PDF-") || opening.starts_with(b"\x89PNG")
}

/// Its lines are pairs of a code and a value. After any comments, which have the code 999, a section begins.
fn is_dxf(text: &str) -> bool {
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    lines.chunks(2).find(|pair| pair[0] != "999").is_some_and(|pair| pair == ["0", "SECTION"])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pictures_are_told_from_packings() {
        let pictures: [&[u8]; 6] = [
            b"<svg xmlns=",
            b"<?xml version=\"1.0\"?>\n<!-- edited -->\n<svg",
            b"%PDF-1.7",
            b"\x89PNG\r\n",
            b"  0\r\nSECTION\r\n  2\r\nHEADER",
            b"999\na comment\n0\nSECTION\n",
        ];
        assert!(pictures.into_iter().all(is_picture));
        let packings: [&[u8]; 5] = [b"0 0\n1 1\n", b"999\n0 0\n", b"0\n", b"# from <svg>\n0,0\n", b"<0, 0>\n<1, 1>"];
        assert!(!packings.into_iter().any(is_picture));
    }
}
