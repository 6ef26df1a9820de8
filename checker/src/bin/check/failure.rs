//! Why there is no theorem, and the exit status for that.

use std::process::ExitCode;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// The proof is wrong, or proves less than was asked.
    Proof,
    Io,
    /// The file is malformed, damaged or over a limit.
    Format,
}

impl Cause {
    pub fn exit_code(self) -> ExitCode {
        ExitCode::from(match self {
            Self::Proof => 1,
            Self::Io => 2,
            Self::Format => 3,
        })
    }

    pub fn because(self, reason: impl ToString) -> Failure {
        Failure { cause: self, reason: reason.to_string() }
    }
}

pub struct Failure {
    pub cause: Cause,
    pub reason: String,
}
