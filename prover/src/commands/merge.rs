//! `certtool merge`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::Error;
use crate::console;
use crate::files::checkpoint::Resumption;
use crate::files::saved::{self, Saved};
use crate::kernel::Kernel;
use crate::problem::settings::{self, Settings, Shard};
use crate::run::output::Output;
use crate::search::Search;

/// What the user asks for, before any of it is checked.
pub struct Request {
    pub parts: Vec<PathBuf>,
    pub output: Option<PathBuf>,
    pub digits: Option<u16>,
    pub resumption: Resumption,
}

struct Part<'a> {
    path: &'a Path,
    shard: Shard,
    file: Saved,
}

/// What the parts of one run have in common.
#[derive(Clone, Copy)]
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
        Origin { path: self.path, settings: Settings { shard: None, ..self.file.settings }, count: self.shard.count }
    }

    fn difference(&self, origin: &Origin) -> Option<String> {
        let Origin { settings, count, .. } = self.origin();
        let other_count = || (count != origin.count).then(|| format!("{count} shards, not {}", origin.count));
        settings.difference(&origin.settings).or_else(other_count)
    }
}

/// All parts of one run, in their order. Names every file that is bad, and every part that is missing or doubled.
fn gather(paths: &[PathBuf]) -> Result<Vec<Saved>, Error> {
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

pub fn run(request: &Request) -> Result<(), Error> {
    let asked = request.digits.map(settings::checked_digits).transpose()?;
    let parts = gather(&request.parts)?;
    let most_digits = parts.iter().map(|part| part.settings).max_by_key(|settings| settings.digits);
    let theirs = most_digits.ok_or_else(|| Error::usage("give the parts to merge"))?;
    let settings = Settings { digits: asked.unwrap_or(theirs.digits), shard: None, ..theirs };
    let name = request.output.clone().unwrap_or_else(|| settings::default_output(settings.n, None));
    let mut output = Output::reserve(&name, None, request.resumption)?;
    output.spare(&request.parts.iter().map(PathBuf::as_path).collect::<Vec<_>>(), &settings)?;
    let loaded = output.checkpoint.load()?;
    if request.resumption.resume && loaded.is_none() && output.keep_finished_certificate(&settings)?.is_some() {
        return Ok(());
    }

    let checkpoint = &mut output.checkpoint;
    let search = match checkpoint.adopt(loaded, &settings)? {
        Some(state) if parts.iter().all(|part| checkpoint.knows(part)) => {
            drop(parts);
            Search::resume(&settings, Kernel::detect(), state)
        }
        other_work => {
            if other_work.is_some() {
                console::note("That checkpoint was not made from these parts, so its lemmas join theirs.");
            }
            let parts: Vec<_> = parts.into_iter().map(|part| checkpoint.take_in(part)).collect();
            let search = Search::after_shards(&settings, Kernel::detect(), parts, other_work);
            console::note(format!("Merging {} lemmas.", search.state().learned.len()));
            search
        }
    };
    output.deliver_certificate(search, &settings, None).map(drop)
}
