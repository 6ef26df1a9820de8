//! What `certtool gallery` writes beside a folder's certificates.

pub mod accepted;
pub mod earlier_run;
pub mod exhibit;
pub mod line;
pub mod manifest;
pub mod mark;
mod markup;
pub mod page;
mod recall;
pub mod seals;
pub mod unarchived;
