//! Results whose certificates are too large for the folder. Nothing here can verify them: they are taken on record.

use std::path::Path;

use checker::Container;
use packing::parse_number;

use super::line::{Line, NOTHING};
use super::{manifest, markup};
use crate::error::Error;
use crate::files::input;

/// A line of the manifest that has a command, and is well formed.
#[derive(Clone)]
pub struct Unarchived {
    pub container: Container,
    pub n: usize,
    pub line: Line,
}

impl Unarchived {
    /// Those among the lines of a manifest, or of a list with its columns.
    pub fn among(path: &Path, lines: &[Line]) -> Result<Vec<Self>, Error> {
        let of =
            |line: &Line| Self::of(line).map_err(|fault| Error::damaged(path, format!("for {}, {fault}", line.file)));
        lines.iter().filter(|line| line.is_unarchived()).map(of).collect()
    }

    pub fn read(list: &Path) -> Result<Vec<Self>, Error> {
        let lines = manifest::parse(list, &input::read(list)?)?;
        if !lines.is_empty() && !lines.iter().any(Line::is_unarchived) {
            return Err(Error::damaged(list, "no line has a `command`, which marks a result that is not archived"));
        }
        Self::among(list, &lines)
    }

    fn of(line: &Line) -> Result<Self, &'static str> {
        let container = if line.container == NOTHING { Ok(Container::Square) } else { line.container.parse() };
        let container = container.map_err(|_| "`container` must be square, triangle or WIDTHxHEIGHT")?;
        let n = line.n.parse().ok().filter(|&n| n >= 2).ok_or("`n` must be a whole number, at least 2")?;
        let digest = blake3::Hash::from_hex(&line.blake3).map_err(|_| "`blake3` must be a digest")?;
        let ends = parse_number(&line.lower).ok().zip(parse_number(&line.upper).ok());
        ends.filter(|(lower, upper)| lower.is_positive() && lower <= upper)
            .ok_or("`lower` and `upper` must be positive numbers, in that order")?;
        if line.commit.len() < 7 || !line.commit.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Err("`commit` must be the hash of a commit");
        }
        if line.cells().iter().any(|cell| cell.is_empty() || cell.contains(char::is_control)) {
            return Err("no cell may be empty or hold a control character");
        }
        let line = Line {
            container: container.to_string(),
            blake3: digest.to_string(),
            file: markup::cell(&line.file),
            ..line.clone()
        };
        Ok(Self { container, n, line })
    }
}
