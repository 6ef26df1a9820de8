//! The list of the files that `formal/check` has accepted: a header line, then n, BLAKE3 digest, CPU seconds and mark.

use std::path::Path;

use super::exhibit::Exhibit;
use super::mark::Mark;
use crate::console;
use crate::error::Error;
use crate::files::input;
use crate::publish::words::joined;

pub struct Accepted<'a> {
    path: &'a Path,
    runs: Vec<Run>,
}

struct Run {
    line: usize,
    n: usize,
    blake3: String,
    mark: Mark,
}

impl Run {
    fn parse(line: usize, text: &str) -> Option<Self> {
        let (n, digest, seconds, mark) = match text.split_whitespace().collect::<Vec<_>>()[..] {
            [n, digest, seconds] => (n, digest, seconds, Mark::Enclosure),
            [n, digest, seconds, mark] => (n, digest, seconds, Mark::parse(mark)?),
            _ => return None,
        };
        seconds.parse::<f64>().ok()?;
        Some(Self { line, n: n.parse().ok()?, blake3: blake3::Hash::from_hex(digest).ok()?.to_string(), mark })
    }
}

impl<'a> Accepted<'a> {
    pub fn read(path: &'a Path) -> Result<Self, Error> {
        let text = String::from_utf8_lossy(&input::read(path)?).into_owned();
        let mut lines = (1..).zip(text.lines()).filter(|(_, text)| !text.trim().is_empty());
        if lines.next().is_none_or(|(_, header)| header.trim_start().starts_with(|c: char| c.is_ascii_digit())) {
            return Err(Error::damaged(path, "the first line must name the columns"));
        }
        let run = |(line, text)| {
            Run::parse(line, text).ok_or_else(|| {
                Error::damaged(path, format!("line {line} is not n, a BLAKE3 digest, CPU seconds and a mark"))
            })
        };
        Ok(Self { path, runs: lines.map(run).collect::<Result<_, _>>()? })
    }

    /// Marks the exhibits that are listed, and no others.
    pub fn mark(&self, exhibits: &mut [Exhibit]) -> Result<(), Error> {
        let list = self.path.display();
        let mut unused: Vec<_> = self.runs.iter().collect();
        for Exhibit { file, theorem, mark, .. } in exhibits {
            let digest = theorem.digest.to_string();
            let run = self.runs.iter().find(|run| run.blake3 == digest);
            if let Some(Run { line, n, .. }) = run.filter(|run| run.n != theorem.n) {
                let fault = format!("line {line} has n = {n} and the digest of {file}, which has n = {}", theorem.n);
                return Err(Error::damaged(self.path, fault));
            }
            if let Some(Run { line, .. }) = run.filter(|run| run.mark == Mark::WithExactRule && theorem.exact.is_none())
            {
                return Err(Error::damaged(self.path, format!("line {line} marks an exact rule, and {file} has none")));
            }
            if run.is_none() && mark.is_some() {
                console::note(format!("{file} loses its mark, since {list} does not have its digest."));
            }
            *mark = run.map(|run| run.mark);
            unused.retain(|run| run.blake3 != digest);
        }
        if !unused.is_empty() {
            let sizes = joined(unused.iter().map(|run| run.n), ", ");
            console::note(format!("No file here has the digest that {list} gives for n = {sizes}."));
        }
        Ok(())
    }
}
