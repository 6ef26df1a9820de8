//! The one way in which any command reads a certificate, or writes a file or a folder.

pub mod certificate;
pub mod check_meter;
pub mod checkpoint;
pub mod content;
pub mod destination;
pub mod drafts;
pub mod interrupt;
mod lock;
pub mod saved;
