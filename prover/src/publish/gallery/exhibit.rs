//! A verified certificate, as the gallery shows it.

use std::collections::HashSet;

use cert_format::Grid;
use checker::Decimals;
use checker::theorem::Theorem;

use super::mark::Mark;
use crate::publish::arrangement::Arrangement;
use crate::publish::polynomial::Polynomial;

pub const FIGURES_FOLDER: &str = "figures";

pub struct Exhibit {
    /// Its name within the folder.
    pub file: String,
    pub bytes: usize,
    pub grid: Grid,
    pub theorem: Theorem,
    /// What `formal/check` has accepted of the file.
    pub mark: Option<Mark>,
}

/// The figure of one class.
pub struct Picture<'a> {
    /// From the gallery's folder.
    pub path: String,
    pub arrangement: Arrangement<'a>,
}

impl Exhibit {
    /// L and U.
    pub fn bounds(&self) -> Decimals {
        self.theorem.distance.decimals(self.theorem.places())
    }

    /// The largest D with U − L ≤ 10^-D.
    pub fn digits(&self) -> u16 {
        self.theorem.distance.digits().unwrap_or(0)
    }

    pub fn polynomial(&self) -> Option<Polynomial<'_>> {
        self.theorem.exact.as_ref()?.polynomial.as_deref().map(Polynomial)
    }
}

/// The figures of all classes, in order. One whose name is taken gets `-2`, or the next number that is free.
pub fn pictures(exhibits: &[Exhibit]) -> Vec<Picture<'_>> {
    let mut taken = HashSet::new();
    let mut pictures = Vec::new();
    for exhibit in exhibits {
        let stem = exhibit.file.strip_suffix(".cert").unwrap_or(&exhibit.file);
        for arrangement in Arrangement::all(&exhibit.theorem) {
            let wanted = format!("{FIGURES_FOLDER}/{stem}{}", arrangement.suffix());
            let mut name = wanted.clone();
            let mut number = 1;
            // The folder may be copied to a file system that ignores case.
            while !taken.insert(name.to_lowercase()) {
                number += 1;
                name = format!("{wanted}-{number}");
            }
            pictures.push(Picture { path: format!("{name}.svg"), arrangement });
        }
    }
    pictures
}
