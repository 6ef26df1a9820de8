//! Why a command fails.

use std::path::Path;
use std::{fmt, io};

/// Why there is no certificate. Its message is for people.
#[derive(Debug)]
pub struct Error {
    status: u8,
    message: String,
}

#[doc(hidden)]
impl Error {
    /// No proof was found, or a proof is wrong.
    pub fn proof(message: impl fmt::Display) -> Self {
        Self { status: 1, message: message.to_string() }
    }

    pub fn usage(message: impl fmt::Display) -> Self {
        Self { status: 2, message: message.to_string() }
    }

    pub fn io(action: &str, path: &Path, error: io::Error) -> Self {
        Self::usage(format!("cannot {action} {}: {error}", path.display()))
    }

    pub fn damaged(path: &Path, damage: impl fmt::Display) -> Self {
        Self { status: 3, message: format!("{}: {damage}", path.display()) }
    }

    /// Fails if there are faults, with a line for each and the status of the first.
    pub fn all(heading: &str, faults: Vec<Self>) -> Result<(), Self> {
        let Some(first) = faults.first() else { return Ok(()) };
        let lines: String = faults.iter().map(|fault| format!("\n  {fault}")).collect();
        Err(Self { status: first.status, message: format!("{heading}:{lines}") })
    }

    pub fn with_advice(self, advice: impl fmt::Display) -> Self {
        Self { message: format!("{}; {advice}", self.message), ..self }
    }

    pub fn status(&self) -> u8 {
        self.status
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
