//! The hidden files and folders in which an output grows until it is whole.

use std::fs::{self, DirEntry};
use std::io;
use std::path::Path;
use std::time::Duration;

use crate::files::content::Content;
use crate::files::temporary;

const PREFIX: &str = ".unfinished-";
/// A draft lives for seconds. Its age tells more than a lock could, which on a cluster may be seen by one node only.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// How the drafts of the output with this tag begin.
pub fn prefix(tag: &str) -> String {
    format!("{PREFIX}{tag}-")
}

/// Removes what killed runs have left: all drafts with this tag, whose lock the caller holds, and old ones with any.
/// A draft that stays does no harm, so nothing here is an error.
pub fn sweep(folder: &Path, tag: &str) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let Some(rest) = name.to_str().and_then(|name| name.strip_prefix(PREFIX)) else { continue };
        if rest.starts_with(tag) {
            temporary::remove(&entry.path());
        } else if is_abandoned(&entry).unwrap_or(false) {
            let _ = fs::remove_file(entry.path()).or_else(|_| fs::remove_dir(entry.path()));
        }
    }
}

/// A user's file may have such a name too, so its content must be ours. A folder goes only if it is empty.
fn is_abandoned(entry: &DirEntry) -> io::Result<bool> {
    let found = entry.metadata()?;
    let is_old = found.modified()?.elapsed().is_ok_and(|age| age > ABANDONED_AFTER);
    Ok(is_old && (found.is_dir() || found.is_file() && Content::of(&entry.path())? != Content::Other))
}
