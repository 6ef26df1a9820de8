//! What a run is asked to prove, and the limits on that.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use cert_format::{Grid, limits};

use crate::Error;

/// Beyond this, the best packings known are too dense for the tiles of the finest grid.
pub const MAX_N: u8 = 44;
pub const DEFAULT_DIGITS: u16 = 30;
/// The most digits that may be asked for.
pub const MAX_DIGITS: u16 = 1000;
pub const MAX_SHARDS: u16 = 4096;
/// The largest tile side that is chosen, as a share of the distance. Tiles near the limit of 0.707 constrain their
/// points so little that the lemmas multiply; much smaller ones multiply the patterns.
const TILE_SHARE: f64 = 0.68;
/// The kernel works at a slightly smaller distance, and its tiles must be small enough for that too.
const DIAGONAL_SHARE: f64 = 0.9999;

/// Everything that decides the bytes of the result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub n: u8,
    pub grid: Grid,
    pub digits: u16,
    /// The BLAKE3 hash of the file given with `--packing`.
    pub packing: Option<[u8; 32]>,
    pub shard: Option<Shard>,
}

impl Settings {
    /// The first way in which `other` asks for another search, as "n = 5, not 6". The search never reads the digits.
    pub fn difference(&self, other: &Self) -> Option<String> {
        if self.n != other.n {
            Some(format!("n = {}, not {}", self.n, other.n))
        } else if self.grid != other.grid {
            Some(format!("the grid {}, not {}", grid_name(self.grid), grid_name(other.grid)))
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

pub fn default_output(n: u8, shard: Option<Shard>) -> PathBuf {
    shard.map_or(format!("n{n}.cert"), |Shard { index, count }| format!("n{n}-{index}of{count}.part")).into()
}

pub fn grid_name(grid: Grid) -> String {
    format!("{}x{}", grid.cols, grid.rows)
}

pub fn parse_grid(text: &str) -> Result<Grid, String> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=limits::GRID_SIDE).contains(side));
    let grid =
        text.split_once(['x', 'X', '×']).and_then(|(cols, rows)| Some(Grid { cols: side(cols)?, rows: side(rows)? }));
    grid.ok_or_else(|| format!("expected COLUMNSxROWS, each from 1 to {}, such as 6x7", limits::GRID_SIDE))
}

pub fn checked_n(n: usize) -> Result<u8, Error> {
    match u8::try_from(n) {
        Ok(n @ 2..=MAX_N) => Ok(n),
        Ok(0 | 1) => Err(Error::usage("n must be at least 2: a distance needs two points")),
        _ => Err(Error::usage(format!("n = {n} is beyond the limit of {MAX_N}: it would need a grid finer than 8x8"))),
    }
}

pub fn checked_digits(digits: u16) -> Result<u16, Error> {
    if digits > MAX_DIGITS {
        return Err(Error::usage(format!("{digits} digits are beyond the limit of {MAX_DIGITS}")));
    }
    Ok(digits)
}

/// The grid that was asked for, or else the best square one, if its tiles hold one point each at this distance.
pub fn checked_grid(asked: Option<Grid>, n: u8, distance: f64) -> Result<Grid, Error> {
    let side = ((1.0 / (TILE_SHARE * distance)).ceil() as u8).min(limits::GRID_SIDE);
    let grid = asked.unwrap_or(Grid { cols: side, rows: side });
    let [width, height] = [grid.cols, grid.rows].map(|count| 1.0 / f64::from(count));
    let diagonal = (width * width + height * height).sqrt();
    if diagonal >= DIAGONAL_SHARE * distance {
        let advice = if asked.is_some() { format!("; try --grid {side}x{side}") } else { String::new() };
        return Err(Error::usage(format!(
            "the tiles of a {} grid are too large for n = {n}: their diagonal, {diagonal:.4}, must be less than the \
             distance between points, {distance:.4}, so that each holds at most one{advice}",
            grid_name(grid)
        )));
    }
    Ok(grid)
}

/// What to tell the user who has asked for another grid than the default.
pub fn grid_warning(settings: &Settings, distance: f64) -> Option<String> {
    let usual = checked_grid(None, settings.n, distance).ok().filter(|&usual| usual != settings.grid)?;
    let [asked, usual] = [settings.grid, usual].map(grid_name);
    Some(format!("On the grid {asked}, the proof can take far longer than on the default, {usual}: even hours."))
}
