//! `certtool gallery`.

mod accepted;
mod manifest;
mod page;

use std::fs;
use std::path::Path;

use crate::Error;
use crate::console;
use crate::files::destination::Destination;
use cert_format::Grid;
use checker::ExactTheorem;

use crate::files::certificate::{Stream, read_bytes, verify};
use crate::publish::arrangement::Arrangement;
use crate::publish::figure::{self, Caption, Format};
use accepted::Accepted;
use manifest::Entry;

const MANIFEST: &str = "manifest.tsv";

struct Exhibit {
    entry: Entry,
    grid: Grid,
    exact: Option<ExactTheorem>,
    arrangements: Vec<Arrangement>,
}

impl Exhibit {
    fn of(path: &Path, listed: &[Entry]) -> Result<Self, Error> {
        let bytes = read_bytes(path)?;
        let (file, blake3) =
            (path.file_name().unwrap_or_default().to_string_lossy().into_owned(), blake3::hash(&bytes).to_string());
        let entry = match listed.iter().find(|entry| entry.blake3 == blake3) {
            Some(entry) => Entry { file, ..entry.clone() },
            None => {
                let theorem = verify(path, &bytes)?;
                console::note(format!("Verified {}", path.display()));
                Entry::of(&theorem, file, bytes.len())
            }
        };
        let stream = Stream::over(path, &bytes)?;
        let claim = stream.claim()?;
        let exact = stream.exact(&claim)?;
        Ok(Self { entry, grid: stream.header.grid, arrangements: Arrangement::all(&claim, exact.as_ref()), exact })
    }

    fn figure_name(&self, arrangement: &Arrangement) -> String {
        arrangement.file_name(&format!("figures/{}", self.entry.file.trim_end_matches(".cert")), "svg")
    }
}

/// With a list of what `formal/check` has accepted, exactly those files are marked.
pub fn run(folder: &Path, formal: Option<&Path>) -> Result<(), Error> {
    let page = folder.join("README.md");
    if fs::read(&page).is_ok_and(|text| !text.starts_with(page::FIRST_LINE.as_bytes())) {
        return Err(Error::usage(format!("{} was not written by this command; move it first", page.display())));
    }
    let accepted = formal.map(Accepted::read).transpose()?;
    let listed = manifest::read(&folder.join(MANIFEST))?;
    let mut exhibits = Vec::new();
    for found in fs::read_dir(folder).map_err(|error| Error::io("read", folder, error))? {
        let path = found.map_err(|error| Error::io("read", folder, error))?.path();
        if path.extension().is_some_and(|extension| extension == "cert") {
            exhibits.push(Exhibit::of(&path, &listed)?);
        }
    }
    if exhibits.is_empty() {
        return Err(Error::usage(format!("{} holds no .cert file", folder.display())));
    }
    exhibits.sort_by_key(|exhibit| (exhibit.entry.n, exhibit.entry.file.clone()));
    if let Some(accepted) = accepted {
        accepted.mark(exhibits.iter_mut().map(|exhibit| &mut exhibit.entry))?;
    }

    let write = |name: &str, content: &[u8]| Destination::claim(&folder.join(name))?.write(content);
    fs::create_dir_all(folder.join("figures")).map_err(|error| Error::io("write", folder, error))?;
    for exhibit in &exhibits {
        for arrangement in &exhibit.arrangements {
            let scene = figure::class::figure(arrangement, Caption::Within);
            write(&exhibit.figure_name(arrangement), &Format::Svg.render(&scene))?;
        }
    }
    write(MANIFEST, &manifest::render(&exhibits))?;
    write("README.md", page::render(&exhibits).as_bytes())?;
    console::print(format!("Wrote {}, its figures and its manifest; certificates: {}", page.display(), exhibits.len()))
}
