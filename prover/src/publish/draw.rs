//! `certtool draw`.

use std::path::{Path, PathBuf};

use crate::Error;
use crate::console;
use crate::files::content::Content;
use crate::files::destination::Destination;
use cert_format::{Damage, ReadError, Reader};
use checker::lemma::Statement;
use packing::{Circles, Overrides};

use crate::files::certificate::{Stream, read_bytes};
use crate::publish::arrangement::Arrangement;
pub use crate::publish::figure::Caption;
use crate::publish::figure::{self, Format, Scene};

pub struct Request {
    /// A certificate or a packing.
    pub file: PathBuf,
    pub output: Option<PathBuf>,
    pub lemma: Option<u32>,
    pub caption: Caption,
    /// For a packing.
    pub overrides: Overrides,
}

struct Sheet {
    name: PathBuf,
    scene: Scene,
}

pub fn run(request: &Request) -> Result<(), Error> {
    let format = request.output.as_deref().map_or(Ok(Format::Svg), Format::of)?;
    let (path, bytes) = (&request.file, read_bytes(&request.file)?);
    let sheets = if may_be_packing(&bytes) {
        vec![request.packing(&bytes)?]
    } else {
        let stream = Stream::over(path, &bytes)?;
        if !matches!(request.overrides, Overrides { n: None, radius: None, side: None }) {
            let path = path.display();
            return Err(Error::usage(format!(
                "{path} is a certificate, and --n, --radius and --side are for packings"
            )));
        }
        match request.lemma {
            Some(id) => vec![request.lemma(stream, id)?],
            None => request.classes(stream, format)?,
        }
    };
    // If one name is refused, nothing is written.
    let claim = |sheet: &Sheet| {
        let destination = Destination::claim(&sheet.name)?;
        destination.spare([path])?;
        destination.admit(Content::Other).map(|()| destination)
    };
    sheets.iter().try_for_each(|sheet| claim(sheet).map(drop))?;
    sheets.iter().try_for_each(|sheet| {
        claim(sheet)?.write(&format.render(&sheet.scene))?;
        console::print(format!("Wrote {}", sheet.name.display()))
    })
}

/// Of all else, the certificate's reader has something more helpful to say.
fn may_be_packing(bytes: &[u8]) -> bool {
    match Reader::open(bytes) {
        Err(ReadError::Damaged { damage: Damage::NotACertificate, .. }) => true,
        // The reader goes by the first word, with which a title may begin too.
        Err(ReadError::Damaged { damage: Damage::LfsPointer, .. }) => !bytes.starts_with(b"version http"),
        _ => false,
    }
}

impl Request {
    fn name(&self, default_stem: &str) -> PathBuf {
        self.output.clone().unwrap_or_else(|| format!("{default_stem}.svg").into())
    }

    fn classes(&self, mut stream: Stream, format: Format) -> Result<Vec<Sheet>, Error> {
        let claim = stream.claim()?;
        // Reading to the end costs little, and keeps a damaged file from looking whole.
        while stream.next_batch()?.is_some() {}
        let exact = stream.exact(&claim)?;
        if exact.is_some() {
            console::note("The figure takes the certificate's lemmas on trust; `check` verifies them.");
        }
        let output = self.name(&format!("n{}", claim.n));
        let stem = output.file_stem().unwrap_or_default().to_string_lossy();
        let sheet = |arrangement: &Arrangement| Sheet {
            name: match arrangement.classes {
                1 => output.clone(),
                _ => output.with_file_name(arrangement.file_name(&stem, format.extension())),
            },
            scene: figure::class::figure(arrangement, self.caption),
        };
        Ok(Arrangement::all(&claim, exact.as_ref()).iter().map(sheet).collect())
    }

    fn lemma(&self, mut stream: Stream, id: u32) -> Result<Sheet, Error> {
        let (claim, path, mut earlier) = (stream.claim()?, self.file.display(), Vec::new());
        while let Some(batch) = stream.next_batch()? {
            for lemma in &batch.lemmas {
                if earlier.len() == id as usize {
                    let scene = figure::lemma::figure(&claim, &earlier, lemma, self.caption);
                    let scene = scene.map_err(|flaw| Error::proof(format!("{path}: lemma {id}: {flaw}")))?;
                    return Ok(Sheet { name: self.name(&format!("n{}-lemma{id}", claim.n)), scene });
                }
                earlier.push(Statement::of(lemma));
            }
        }
        Err(Error::usage(format!("there is no lemma {id}: {path} has {}, counted from 0", earlier.len())))
    }

    fn packing(&self, bytes: &[u8]) -> Result<Sheet, Error> {
        let circles = Circles::read(bytes, &self.overrides)
            .map_err(|error| Error::damaged(&self.file, format!("not a certificate, and as a packing: {error}")))?;
        if self.lemma.is_some() {
            return Err(Error::usage(format!("{} is a packing, which has no lemmas", self.file.display())));
        }
        console::note(format!("{}\n{}", circles.description, figure::packing::findings(&circles)));
        let stem = self.file.file_stem().filter(|_| self.file != Path::new("-")).unwrap_or("packing".as_ref());
        Ok(Sheet { name: self.name(&stem.to_string_lossy()), scene: figure::packing::figure(&circles, self.caption) })
    }
}
