//! The gallery's record of what it has verified.
//!
//! Anyone can compute a file's digest and put it in the manifest. So the manifest's word counts only with a seal,
//! which stands for one digest and its mark, or for the whole line of a result that is not archived.
//! The seals have no secret: they expose an edit, and not a forger, who
//! could as well edit the page.

use std::collections::HashSet;

use super::exhibit::Exhibit;
use super::mark::Mark;
use super::unarchived::Unarchived;

pub const FILE: &str = "seals.txt";
const FIRST_LINE: &str = "# Written by `certtool gallery`: a seal for each file that it has verified.";

const CONTEXT: &str = "certtool gallery has verified this certificate";
const UNARCHIVED_CONTEXT: &str = "certtool gallery was given this result";

pub struct Seals(HashSet<String>);

impl Seals {
    pub fn parse(text: &[u8]) -> Self {
        Self(String::from_utf8_lossy(text).lines().map(str::to_owned).collect())
    }

    pub fn vouch_for(&self, digest: &str, mark: Option<Mark>) -> bool {
        self.0.contains(&seal(digest, mark))
    }

    pub fn know(&self, result: &Unarchived) -> bool {
        self.0.contains(&line_seal(result))
    }
}

/// Whether a file that begins so was written by this module.
pub fn is_edition(opening: &str) -> bool {
    opening.starts_with(FIRST_LINE)
}

fn seal(digest: &str, mark: Option<Mark>) -> String {
    // Seals that are in use rest on these words.
    let word = match mark {
        None => "false",
        Some(Mark::Enclosure) => "true",
        Some(Mark::WithExactRule) => "exact",
    };
    blake3::Hash::from(blake3::derive_key(CONTEXT, format!("{digest} {word}").as_bytes())).to_string()
}

fn line_seal(result: &Unarchived) -> String {
    blake3::Hash::from(blake3::derive_key(UNARCHIVED_CONTEXT, result.line.cells().join("\t").as_bytes())).to_string()
}

pub fn render(exhibits: &[Exhibit], unarchived: &[Unarchived]) -> String {
    let verified = exhibits.iter().map(|exhibit| seal(&exhibit.theorem.digest.to_string(), exhibit.mark));
    let lines = [FIRST_LINE.to_owned()].into_iter().chain(verified).chain(unarchived.iter().map(line_seal));
    lines.map(|line| line + "\n").collect()
}
