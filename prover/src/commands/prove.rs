//! `prove`.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use cert_format::Grid;
use cert_format::limits::GRID_SIDE;
use checker::Theorem;

use crate::console;
use crate::files::checkpoint::{Checkpoint, Resumption};
use crate::files::saved::{self, Saved};
use crate::judge::own::OwnPacking;
use crate::kernel::Kernel;
use crate::problem::settings::{self, Settings, Shard, grid_name};
use crate::run::output::Output;
use crate::search::Search;
use crate::search::state::{Stage, State};
use crate::{Error, witness};

/// What the user asks for, before any of it is checked.
pub struct Request {
    pub n: Option<usize>,
    pub output: Option<PathBuf>,
    pub grid: Option<Grid>,
    pub digits: u16,
    pub packing: Option<PathBuf>,
    pub resumption: Resumption,
    pub shard: Option<Shard>,
    pub lemmas: Vec<PathBuf>,
    /// Files of lemmas that are passed over if they cannot be used.
    pub try_lemmas: Vec<PathBuf>,
    pub kernel: Kernel,
}

/// The file given with `--packing`.
struct PackingFile {
    own: OwnPacking,
    hash: [u8; 32],
}

pub fn run(request: &Request) -> Result<(), Error> {
    let digits = settings::checked_digits(request.digits)?;
    request.n.map(settings::checked_n).transpose()?;
    let given = request.packing.as_deref().map(|path| read_packing(path, request.n)).transpose()?;
    let own = given.as_ref().map(|given| &given.own);
    let n = request.n.or(own.map(|own| own.polished.points.len()));
    let n = settings::checked_n(n.ok_or_else(|| Error::usage("give --n or --packing"))?)?;
    let name = request.output.clone().unwrap_or_else(|| settings::default_output(n, request.shard));
    let mut output = Output::reserve(&name, request.shard, request.resumption)?;
    let loaded = output.checkpoint.load()?;

    let start = Instant::now();
    let mut best = witness::search(n.into());
    let witness_seconds = start.elapsed().as_secs_f64();
    if let Some(own) = own.filter(|own| own.polished.distance() > best.distance()) {
        best = own.polished.clone();
    }
    let grid = settings::checked_grid(request.grid, n, best.distance())?;
    let settings = Settings { n, grid, digits, packing: given.as_ref().map(|given| given.hash), shard: request.shard };

    let judge = |theorem: Theorem| own.map_or(Ok(()), |own| console::print(own.verdict(&theorem)));
    if request.resumption.resume && loaded.is_none() {
        if settings.shard.is_some() {
            if output.keep_finished_part(&settings)? {
                return Ok(());
            }
        } else if let Some(theorem) = output.keep_finished_certificate(&settings)? {
            return judge(theorem);
        }
    }
    let inputs = request.packing.iter().chain(&request.lemmas).chain(&request.try_lemmas);
    output.spare(&inputs.map(PathBuf::as_path).collect::<Vec<_>>(), &settings)?;

    let search = match output.checkpoint.adopt(loaded, &settings)? {
        // Lemmas cannot help a search that is over.
        Some(state) if state.stage == Stage::Done => Search::resume(&settings, request.kernel, state),
        Some(mut state) => {
            let earlier = new_lemmas(request, &settings, &mut output.checkpoint)?;
            if !earlier.is_empty() {
                state.absorb(earlier, grid);
                console::note(format!("With the earlier lemmas there are {}.", state.learned.len()));
            }
            Search::resume(&settings, request.kernel, state)
        }
        None => {
            let mut known = State::blank(best);
            let earlier = new_lemmas(request, &settings, &mut output.checkpoint)?;
            if !earlier.is_empty() {
                known.absorb(earlier, grid);
                console::note(format!("Starting from {} earlier lemmas.", known.learned.len()));
            }
            Search::start(&settings, request.kernel, known)
        }
    };
    output.checkpoint.hold_signals();
    announce(&settings, request.kernel, search.state().best.distance());
    match settings.shard {
        Some(shard) => output.deliver_part(search, &settings, shard),
        None => judge(output.deliver_certificate(search, &settings, Some(witness_seconds))?),
    }
}

fn read_packing(path: &Path, n: Option<usize>) -> Result<PackingFile, Error> {
    let bytes = fs::read(path).map_err(|error| Error::io("read", path, error))?;
    let imported = packing::read(&bytes, n).map_err(|error| Error::damaged(path, error))?;
    let count = imported.centres.len();
    settings::checked_n(count).map_err(|error| {
        let error = if count > usize::from(GRID_SIDE).pow(2) { Error::damaged(path, error) } else { error };
        error.with_advice("`certtool judge` answers for any n")
    })?;
    let own = OwnPacking::new(imported).map_err(|error| Error::damaged(path, error))?;
    console::note(own.description());
    Ok(PackingFile { own, hash: blake3::hash(&bytes).into() })
}

/// What the request's files of lemmas hold, but for those files that the search has taken in before.
fn new_lemmas(request: &Request, settings: &Settings, checkpoint: &mut Checkpoint) -> Result<Vec<State>, Error> {
    let (mut files, mut faults) = (Vec::new(), Vec::new());
    for path in &request.lemmas {
        match read_lemmas(path, settings) {
            Ok(file) => files.push(file),
            Err(fault) => faults.push(fault),
        }
    }
    Error::all("these lemmas cannot be used", faults)?;
    for path in &request.try_lemmas {
        match read_lemmas(path, settings) {
            Ok(file) => files.push(file),
            Err(fault) => console::note(format!("Passing over a file of lemmas: {fault}.")),
        }
    }
    Ok(files.into_iter().filter_map(|file| (!checkpoint.knows(&file)).then(|| checkpoint.take_in(file))).collect())
}

fn read_lemmas(path: &Path, settings: &Settings) -> Result<Saved, Error> {
    let file = saved::read(path).map_err(|fault| fault.of_file(path))?;
    match file.settings.difference(&Settings { n: settings.n, grid: settings.grid, ..file.settings }) {
        Some(difference) => Err(Error::usage(format!("the lemmas in {} are for {difference}", path.display()))),
        None => Ok(file),
    }
}

fn announce(settings: &Settings, kernel: Kernel, distance: f64) {
    let (n, grid, threads) = (settings.n, grid_name(settings.grid), rayon::current_num_threads());
    console::note(format!(
        "n = {n}, grid {grid}, best distance {distance:.12}, kernel {}, threads {threads}",
        kernel.name()
    ));
    if let Some(warning) = settings::grid_warning(settings, distance) {
        console::note(warning);
    }
}
