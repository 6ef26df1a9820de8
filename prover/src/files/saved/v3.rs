//! Format 3: the problem, then the work. The order of the fields here and in `search.rs` is their order in the file.

use blake3::Hash;
use cert_format::general::Mesh;
use checker::Container;
use checker::tiling::Tiling;
use rug::Rational;
use serde::{Deserialize, Serialize};

use super::envelope::{self, Envelope};
use super::fault::Fault;
use super::search;
use super::work::Saved;
use crate::files::checked::Checked;
use crate::problem::question::Question;
use crate::problem::settings::{self, Settings};
use crate::problem::sheet::Sheet;
use crate::search::state::State;

pub const VERSION: u32 = 3;

#[derive(Serialize, Deserialize)]
struct Problem {
    n: u8,
    container: SavedContainer,
    mesh: Mesh,
    question: Option<SavedQuestion>,
}

/// The numbers are fractions.
#[derive(Serialize, Deserialize)]
struct SavedQuestion {
    /// The width, the height, the diameter, the gap and the margin.
    sheet: [String; 5],
    centres: Vec<[String; 2]>,
}

impl SavedQuestion {
    fn of(Question { sheet, centres }: &Question) -> Self {
        let Sheet { width, height, diameter, gap, margin } = sheet;
        Self {
            sheet: [width, height, diameter, gap, margin].map(ToString::to_string),
            centres: centres.iter().map(|centre| centre.each_ref().map(ToString::to_string)).collect(),
        }
    }

    fn into_live(self) -> Result<Question, Fault> {
        let [width, height, diameter, gap, margin] = self.sheet.map(number);
        let sheet = Sheet { width: width?, height: height?, diameter: diameter?, gap: gap?, margin: margin? };
        let centres = self.centres.into_iter().map(|[x, y]| Ok([number(x)?, number(y)?]));
        Ok(Question { sheet, centres: centres.collect::<Result<_, _>>()? })
    }
}

fn number(text: String) -> Result<Rational, Fault> {
    text.parse().map_err(|_| Fault::Undecodable)
}

#[derive(Serialize, Deserialize)]
enum SavedContainer {
    Square,
    Triangle,
    /// The width and the height, as fractions.
    Rectangle([String; 2]),
}

#[derive(Serialize, Deserialize)]
pub struct Work<'a> {
    digits: u16,
    packing: Option<[u8; 32]>,
    shard: Option<Shard>,
    sources: Vec<[u8; 32]>,
    pub state: search::State<'a>,
    pub checked: Option<search::Checked>,
}

#[derive(Serialize, Deserialize)]
struct Shard {
    index: u16,
    count: u16,
}

pub fn encode(settings: &Settings, sources: &[Hash], state: &State, checked: Option<&Checked>) -> Vec<u8> {
    let container = match &settings.container {
        Container::Square => SavedContainer::Square,
        Container::Triangle => SavedContainer::Triangle,
        Container::Rectangle { width, height } => SavedContainer::Rectangle([width, height].map(ToString::to_string)),
    };
    let work = Work {
        digits: settings.digits,
        packing: settings.packing,
        shard: settings.shard.map(|settings::Shard { index, count }| Shard { index, count }),
        sources: sources.iter().map(|&source| source.into()).collect(),
        state: search::State::of(state),
        checked: checked.map(Into::into),
    };
    let question = settings.question.as_ref().map(SavedQuestion::of);
    envelope::seal(VERSION, &(Problem { n: settings.n, container, mesh: settings.mesh, question }, work))
}

pub fn read(mut envelope: Envelope) -> Result<Saved, Fault> {
    let Problem { n, container, mesh, question } = envelope.take()?;
    let container = match container {
        SavedContainer::Square => Container::Square,
        SavedContainer::Triangle => Container::Triangle,
        SavedContainer::Rectangle(lengths) => {
            let [width, height] = lengths.map(number);
            Container::Rectangle { width: width?, height: height? }
        }
    };
    let mut saved = envelope.take::<Work>()?.into_saved(n, container, mesh, envelope)?;
    saved.settings.question = question.map(SavedQuestion::into_live).transpose()?;
    Ok(saved)
}

impl Work<'_> {
    /// The work is the last thing in its envelope.
    pub fn into_saved(self, n: u8, container: Container, mesh: Mesh, envelope: Envelope) -> Result<Saved, Fault> {
        if !envelope.is_empty() || Tiling::new(&container, mesh).is_err() {
            return Err(Fault::Undecodable);
        }
        let shard = self.shard.map(|Shard { index, count }| settings::Shard { index, count });
        let settings =
            Settings { n, container, mesh, digits: self.digits, packing: self.packing, shard, question: None };
        Ok(Saved {
            sources: self.sources.into_iter().map(Hash::from).collect(),
            state: self.state.into_live(&settings.board()),
            checked: self.checked.map(Into::into),
            hash: envelope.hash,
            settings,
        })
    }
}
