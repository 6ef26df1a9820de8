//! `certtool gallery`.

use std::fs;
use std::path::{Path, PathBuf};

use figure::Format;

use crate::console;
use crate::error::Error;
use crate::files::content::Kind;
use crate::files::destination::{self, Destination, NewFile};
use crate::files::folder;
use crate::publish::gallery::accepted::Accepted;
use crate::publish::gallery::earlier_run::EarlierRun;
use crate::publish::gallery::exhibit::{self, Exhibit, FIGURES_FOLDER};
use crate::publish::gallery::unarchived::Unarchived;
use crate::publish::gallery::{manifest, page, seals};
use crate::publish::scenes::{self, Caption};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  certtool gallery certificates")]
pub struct Arguments {
    /// The folder. Certificates that an earlier run has verified, listed and sealed are not verified again
    folder: PathBuf,
    /// Mark the files that formal/check has accepted, by its list of them [default: unchanged files keep their marks]
    #[arg(long, value_name = "LIST")]
    formal: Option<PathBuf>,
    /// List these results too, whose files are too large for the folder. LIST has the manifest's columns [default: as before]
    #[arg(long, value_name = "LIST")]
    unarchived: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Result<(), Error> {
        let folder = &self.folder;
        let names = certificate_names(folder)?;
        let reserve = |name, is_edition| Destination::reserve(&folder.join(name), Kind::Page { is_edition });
        let mut page_file = reserve(page::FILE, page::is_edition)?;
        let mut manifest_file = reserve(manifest::FILE, manifest::is_edition)?;
        let mut seals_file = reserve(seals::FILE, seals::is_edition)?;
        let earlier = EarlierRun::read(folder)?;
        let accepted = self.formal.as_deref().map(Accepted::read).transpose()?;
        let unarchived = self.unarchived.as_deref().map_or_else(|| earlier.unarchived(), Unarchived::read)?;

        let mut exhibits = Vec::new();
        for name in &names {
            exhibits.push(earlier.exhibit(name)?);
        }
        exhibits.sort_by_key(|exhibit| (exhibit.theorem.container.to_string(), exhibit.theorem.n));
        if let Some(accepted) = accepted {
            accepted.mark(&mut exhibits)?;
        }

        write_figures(folder, &exhibits)?;
        seals_file.write(seals::render(&exhibits, &unarchived).as_bytes())?;
        let lines = exhibits.iter().map(manifest::line).chain(unarchived.iter().map(|result| result.line.clone()));
        manifest_file.write(&manifest::render(&lines.collect::<Vec<_>>()))?;
        page_file.write(page::render(&exhibits, &unarchived).as_bytes())?;
        let page = page_file.name().display();
        console::print(format!("Wrote {page}, its figures and its manifest; certificates: {}", exhibits.len()))
    }
}

/// The names that end in `.cert`, in order. There is at least one.
fn certificate_names(folder: &Path) -> Result<Vec<String>, Error> {
    let unreadable = |error| Error::io("read", folder, error);
    let mut names = Vec::new();
    for found in fs::read_dir(folder).map_err(unreadable)? {
        let found = found.map_err(unreadable)?;
        let path = found.path();
        if path.extension().is_none_or(|extension| extension != "cert") {
            continue;
        }
        // A pipe or a device could be read for ever.
        if path.exists() && !path.is_file() {
            return Err(Error::usage(format!("{} is not a regular file", path.display())));
        }
        match found.file_name().into_string() {
            Ok(name) if !name.contains(char::is_control) => names.push(name),
            _ => return Err(Error::usage(format!("the name {path:?} cannot stand in the manifest; rename the file"))),
        }
    }
    if names.is_empty() {
        return Err(Error::usage(format!("{} holds no .cert file", folder.display())));
    }
    names.sort();
    Ok(names)
}

fn write_figures(gallery: &Path, exhibits: &[Exhibit]) -> Result<(), Error> {
    let mut figures = Vec::new();
    for picture in exhibit::pictures(exhibits) {
        let bytes = Format::Svg.render(&scenes::class::scene(&picture.arrangement, Caption::Within));
        figures.push(NewFile { name: gallery.join(picture.path), kind: Kind::Picture, bytes });
    }
    folder::ensure(&gallery.join(FIGURES_FOLDER))?;
    destination::write_all(&figures, &[])
}
