//! What `certtool gallery` writes beside a folder's certificates.

pub mod accepted;
pub mod exhibit;
pub mod manifest;
mod markup;
pub mod page;
pub mod recall;
pub mod seals;
