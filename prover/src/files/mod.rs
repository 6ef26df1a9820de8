//! Reads certificates and saved work, and is the one way in which any command writes a file or a folder.
//!
//! | to write | use |
//! |---|---|
//! | one file | [`destination::Destination::reserve`] before the work, and `write` after it |
//! | several files, or none if one name is refused | [`destination::write_all`] |
//! | a folder that does not exist yet | [`folder::NewFolder::reserve`] before the work, and `write` after it |
//! | input for another program | [`temporary::scratch_file`] |
//!
//! The caller names the [`content::Kind`] of what it writes, and that decides what it may replace. Links are followed.
//! An output appears whole or not at all, is on the disk before it has its name, and keeps the mode of the file that it
//! replaces. Temporary files go on any error and, since both programs call [`interrupt::watch`], on a signal.

pub mod certificate;
pub mod check_meter;
pub mod checked;
pub mod checkpoint;
pub mod content;
pub mod destination;
mod drafts;
pub mod folder;
pub mod input;
pub mod interrupt;
mod lock;
mod place;
pub mod saved;
pub mod temporary;
