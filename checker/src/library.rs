//! The lemmas so far, without their proofs.
//!
//! A lemma sees only the statements before it. If all hold on that footing, all are true by induction. So the order in
//! which they are checked does not matter, and those of a batch are checked side by side.

use cert_format::LemmaId;
use cert_format::general::{Lemma, TileSet};
use rayon::prelude::*;
use rug::Integer;

use crate::claim::{Claim, Goal};
use crate::error::{Error, Flaw, Place};
use crate::statement::Statement;
use crate::tiling::Tiling;
use crate::{lemma, placement};

/// What the lemmas so far have shown.
#[derive(Default)]
pub struct Library {
    /// By the number of the lemma.
    pub statements: Vec<Statement>,
    /// The placements that the lemmas list.
    pub listed: Vec<TileSet>,
    /// T*: the largest bound with which a case has landed.
    pub largest_bound: Option<Integer>,
}

/// What one lemma adds to the library, beside its statement.
struct Yield {
    largest_bound: Option<Integer>,
    listed: Vec<TileSet>,
}

impl Library {
    /// Checks the next lemmas. The error is that of the first one that is wrong.
    pub fn verify_and_add(&mut self, claim: &Claim, lemmas: &[Lemma]) -> Result<(), Error> {
        let first = self.statements.len();
        self.statements.extend(lemmas.iter().map(Statement::of));
        let verify = |(index, lemma)| verify_one(claim, &self.statements[..first + index], lemma);
        let results: Vec<_> = lemmas.par_iter().enumerate().map(verify).collect();
        for result in results {
            let Yield { largest_bound, listed } = result?;
            self.largest_bound = self.largest_bound.take().max(largest_bound);
            self.listed.extend(listed);
        }
        Ok(())
    }

    /// U² in fine units. It is an upper bound once the cover holds.
    pub fn upper_squared(&self, claim: &Claim) -> Result<Integer, Error> {
        match claim.goal {
            Goal::Locate => self.largest_bound.clone().ok_or(Flaw::NothingLands.at(Place::Cover)),
            Goal::Refute => Ok(claim.good_squared()),
        }
    }

    /// All placed patterns: those that are listed, and those within a side.
    pub fn into_placements(mut self, tiling: &Tiling) -> Vec<TileSet> {
        self.listed.extend(placement::within_sides(tiling, &self.statements));
        self.listed
    }
}

fn verify_one(claim: &Claim, earlier: &[Statement], lemma: &Lemma) -> Result<Yield, Error> {
    let number = u32::try_from(earlier.len()).map_err(|_| Flaw::TooManyLemmas.at(Place::Cover))?;
    let largest_bound = lemma::verify(claim, earlier, LemmaId(number), lemma)?;
    let listed = placement::listed(&claim.tiling, LemmaId(number), lemma)?;
    Ok(Yield { largest_bound, listed })
}
