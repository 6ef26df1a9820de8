//! A line of the manifest. Scripts read its columns by position, so new ones go last, and no cell is empty.

use serde::Deserialize;

use super::mark::Mark;

pub const COLUMNS: [&str; 16] = [
    "n",
    "file",
    "blake3",
    "bytes",
    "lower",
    "upper",
    "digits",
    "classes",
    "optima",
    "contacts",
    "free",
    "degree",
    "formal",
    "container",
    "commit",
    "command",
];
pub const NOTHING: &str = "-";

/// Of a file that is in the folder, only the name, the digest and the mark are read back. Its figures are derived anew.
#[derive(Clone, Deserialize)]
pub struct Line {
    #[serde(default = "nothing")]
    pub n: String,
    pub file: String,
    pub blake3: String,
    #[serde(default = "nothing")]
    pub bytes: String,
    #[serde(default = "nothing")]
    pub lower: String,
    #[serde(default = "nothing")]
    pub upper: String,
    #[serde(default = "nothing")]
    pub digits: String,
    #[serde(default = "nothing")]
    pub classes: String,
    #[serde(default = "nothing")]
    pub optima: String,
    #[serde(default = "nothing")]
    pub contacts: String,
    #[serde(default = "nothing")]
    pub free: String,
    #[serde(default = "nothing")]
    pub degree: String,
    #[serde(default = "nothing")]
    pub formal: String,
    #[serde(default = "nothing")]
    pub container: String,
    #[serde(default = "nothing")]
    pub commit: String,
    #[serde(default = "nothing")]
    pub command: String,
}

fn nothing() -> String {
    NOTHING.to_owned()
}

impl Line {
    pub fn cells(&self) -> [&str; COLUMNS.len()] {
        [
            &self.n,
            &self.file,
            &self.blake3,
            &self.bytes,
            &self.lower,
            &self.upper,
            &self.digits,
            &self.classes,
            &self.optima,
            &self.contacts,
            &self.free,
            &self.degree,
            &self.formal,
            &self.container,
            &self.commit,
            &self.command,
        ]
        .map(String::as_str)
    }

    pub fn mark(&self) -> Option<Mark> {
        Mark::parse(&self.formal)
    }

    pub fn is_unarchived(&self) -> bool {
        self.command != NOTHING
    }
}
