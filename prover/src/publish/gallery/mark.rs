//! How much of a file `formal/check` has accepted.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// L, U and the boxes. It says nothing of the exact rule.
    Enclosure,
    WithExactRule,
}

impl Mark {
    /// The word of the manifest and of the list of accepted files.
    pub fn word(self) -> &'static str {
        match self {
            Self::Enclosure => "accepted",
            Self::WithExactRule => "accepted+exact",
        }
    }

    pub fn parse(word: &str) -> Option<Self> {
        [Self::Enclosure, Self::WithExactRule].into_iter().find(|mark| mark.word() == word)
    }
}
