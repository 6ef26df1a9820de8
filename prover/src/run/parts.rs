//! Finds out whether some files are all the parts of one run.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::Error;
use crate::files::saved::{self, Saved};
use crate::problem::settings::{Settings, Shard};

struct Part<'a> {
    path: &'a Path,
    shard: Shard,
    file: Saved,
}

/// What the parts of one run have in common.
struct Origin<'a> {
    /// One of its parts.
    path: &'a Path,
    settings: Settings,
    count: u16,
}

impl<'a> Part<'a> {
    fn read(path: &'a Path) -> Result<Self, Error> {
        let file = saved::read(path).map_err(|fault| fault.of_file(path))?;
        let shard = file.part().ok_or_else(|| {
            Error::usage(format!("{} is a checkpoint, not a part; finish it with `prove --resume`", path.display()))
        })?;
        Ok(Self { path, shard, file })
    }

    fn origin(&self) -> Origin<'a> {
        Origin {
            path: self.path,
            settings: Settings { shard: None, ..self.file.settings.clone() },
            count: self.shard.count,
        }
    }

    fn difference(&self, origin: &Origin) -> Option<String> {
        let Origin { settings, count, .. } = self.origin();
        let other_count = || (count != origin.count).then(|| format!("{count} shards, not {}", origin.count));
        settings.difference(&origin.settings).or_else(other_count)
    }
}

/// All parts of one run, in their order. Names every file that is bad, and every part that is missing or doubled.
pub fn gather(paths: &[PathBuf]) -> Result<Vec<Saved>, Error> {
    let (mut readable, mut faults) = (Vec::new(), Vec::new());
    for path in paths {
        match Part::read(path) {
            Ok(part) => readable.push(part),
            Err(fault) => faults.push(fault),
        }
    }
    // The run is that of most parts, so that one stray does not put the blame on all others.
    let members = |origin: &Origin| readable.iter().filter(|part| part.difference(origin).is_none()).count();
    let mut parts = BTreeMap::new();
    if let Some(run) = readable.iter().rev().map(Part::origin).max_by_key(members) {
        for part in readable {
            let (name, shard) = (part.path.display(), part.shard);
            if let Some(difference) = part.difference(&run) {
                let stray = format!("{name} is from another run than {}: it has {difference}", run.path.display());
                faults.push(Error::usage(stray));
            } else if let Some(twin) = parts.insert(shard.index, part) {
                faults.push(Error::usage(format!("part {shard} is doubled: {} and {name}", twin.path.display())));
            }
        }
        let missing = (1..=run.count).filter(|index| !parts.contains_key(index));
        faults.extend(missing.map(|index| Error::usage(format!("part {index}/{} is missing", run.count))));
    }
    Error::all("these parts do not make one run", faults)?;
    Ok(parts.into_values().map(|part| part.file).collect())
}
