//! What a run is asked to prove, and the limits on that.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use cert_format::general::Mesh;
use cert_format::{Grid, limits};
use checker::Container;

use super::board::Board;
use super::images::Maps;
pub use super::mesh::grid_name;
use super::question::{Arena, Question};
use super::sheet::Sheet;
use crate::Error;

/// Beyond this, the best packings known in the square are too dense for the tiles of the finest grid.
pub const MAX_N: u8 = 80;
pub const DEFAULT_DIGITS: u16 = 30;
/// The most digits that may be asked for.
pub const MAX_DIGITS: u16 = 1000;
pub const MAX_SHARDS: u16 = 4096;
/// The start of a default file name, where a sheet is asked about.
pub const SHEET_STEM: &str = "sheet";

/// Everything that decides the bytes of the result.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub n: u8,
    pub container: Container,
    pub mesh: Mesh,
    pub digits: u16,
    /// The BLAKE3 hash of the file given with `--packing`.
    pub packing: Option<[u8; 32]>,
    pub shard: Option<Shard>,
    /// If a sheet is asked about. The container is then its arena, and n is to be refuted.
    pub question: Option<Question>,
}

impl Settings {
    /// For refuting one more circle than the question has.
    pub fn for_sheet(question: Question, grid: Option<Grid>, shard: Option<Shard>) -> Result<Self, Error> {
        let (Arena { container, mesh }, n) = if question.is_full_as_a_row() {
            (Arena::of_one_circle(), 2)
        } else {
            (Arena::of(&question.sheet, grid)?, question.centres.len() + 1)
        };
        let n = checked_n(&container, n)?;
        Ok(Self { n, container, mesh, digits: DEFAULT_DIGITS, packing: None, shard, question: Some(question) })
    }

    /// Whether there is any pattern of n tiles.
    pub fn needs_search(&self) -> bool {
        u32::from(self.n) <= u32::from(self.mesh.grid.cols) * u32::from(self.mesh.grid.rows)
    }

    /// Takes over how far saved work on the same sheet has come.
    pub fn follow(&mut self, saved: &Self) {
        if saved.difference(self).is_none() {
            self.n = saved.n;
            self.question.clone_from(&saved.question);
        }
    }

    pub fn default_output(&self) -> PathBuf {
        let stem = if self.question.is_some() { SHEET_STEM.to_owned() } else { stem(&self.container, self.n) };
        default_output(&stem, self.shard)
    }

    pub fn board(&self) -> Board {
        Board::new(&self.container, self.mesh)
    }

    pub fn maps(&self) -> Maps {
        Maps::new(self.board())
    }

    /// The first way in which `other` asks for another search, as "n = 5, not 6". The search never reads the digits.
    /// On a sheet, n is only how far it has come.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let [own, others] = [self, other].map(|settings| settings.question.as_ref().map(|question| &question.sheet));
        if own != others {
            let words = |sheet: &Sheet| checker::capacity::Sheet::from(sheet).in_words("in");
            let name = |sheet: Option<&Sheet>| sheet.map_or("the question of an optimum".to_owned(), words);
            Some(format!("{}, not {}", name(own), name(others)))
        } else if self.container != other.container {
            Some(format!("the container {}, not {}", self.container, other.container))
        } else if self.n != other.n && own.is_none() {
            Some(format!("n = {}, not {}", self.n, other.n))
        } else if self.mesh.grid != other.mesh.grid {
            Some(format!("the grid {}, not {}", grid_name(self.mesh.grid), grid_name(other.mesh.grid)))
        } else if self.mesh != other.mesh {
            Some("tiles of another size".to_owned())
        } else if self.shard != other.shard {
            let name = |shard: Option<Shard>| shard.map_or("no shard".to_owned(), |shard| format!("shard {shard}"));
            Some(format!("{}, not {}", name(self.shard), name(other.shard)))
        } else {
            (self.packing != other.packing).then(|| "another choice of --packing".to_owned())
        }
    }
}

/// Share `index` of `count`, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub index: u16,
    pub count: u16,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.split_once('/').and_then(|(index, count)| Some((index.parse().ok()?, count.parse().ok()?)));
        match parts {
            Some((index, count)) if (1..=count).contains(&index) && count <= MAX_SHARDS => Ok(Self { index, count }),
            _ => Err(format!("expected I/K with 1 <= I <= K <= {MAX_SHARDS}, such as 3/16")),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// The start of a default file name: `n28` for the square, `t20` for the triangle, `r17` for a rectangle.
pub fn stem(container: &Container, n: impl fmt::Display) -> String {
    let letter = match container {
        Container::Square => 'n',
        Container::Triangle => 't',
        Container::Rectangle { .. } => 'r',
    };
    format!("{letter}{n}")
}

pub fn default_output(stem: &str, shard: Option<Shard>) -> PathBuf {
    shard.map_or(format!("{stem}.cert"), |Shard { index, count }| format!("{stem}-{index}of{count}.part")).into()
}

/// Within these limits, the mesh decides whether a problem has too many tiles.
pub fn checked_n(container: &Container, n: usize) -> Result<u8, Error> {
    let most = if *container == Container::Square { MAX_N } else { limits::TILES as u8 };
    match u8::try_from(n) {
        Ok(0 | 1) => Err(Error::usage("n must be at least 2: a distance needs two points")),
        Ok(n) if n <= most => Ok(n),
        _ => Err(Error::usage(format!(
            "n = {n} is beyond the limit of {most}: it would need more than {} tiles",
            limits::TILES
        ))),
    }
}

pub fn checked_digits(digits: u16) -> Result<u16, Error> {
    if digits > MAX_DIGITS {
        return Err(Error::usage(format!("{digits} digits are beyond the limit of {MAX_DIGITS}")));
    }
    Ok(digits)
}
