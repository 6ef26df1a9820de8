//! Builders of certificates for any container.

use cert_format::general::{Assertion, Batch, Header, Lemma, Reader, Scope, TileSet, Writer};
use cert_format::{Class, Conclusion, Exact, LemmaId, Phase, Phi, Step};
use checker::claim::Claim;
use checker::theorem::Theorem;
use checker::{Flaw, Place};

use crate::support::*;

/// A certificate in memory. Writing it gives valid hashes, so only the mathematics can reject it.
#[derive(Clone)]
pub struct AnyProof {
    pub header: Header,
    pub exact: Option<Exact>,
    pub lemmas: Vec<Lemma>,
}

impl AnyProof {
    pub fn read(bytes: &[u8]) -> Self {
        let (mut reader, header) = Reader::open(bytes).unwrap();
        let lemmas = std::iter::from_fn(|| reader.next_batch().unwrap()).flat_map(|batch| batch.lemmas).collect();
        Self { header, exact: reader.exact().cloned(), lemmas }
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut writer = Writer::create(&mut bytes, self.header.clone(), self.exact.as_ref()).unwrap();
        writer.write_batch(Batch { phase: Phase::Join, lemmas: self.lemmas.clone() }).unwrap();
        writer.finish().unwrap();
        save_example(&bytes);
        bytes
    }

    pub fn with(mut self, edit: impl FnOnce(&mut Self)) -> Self {
        edit(&mut self);
        self
    }

    pub fn with_header(self, edit: impl FnOnce(&mut Header)) -> Self {
        self.with(|proof| edit(&mut proof.header))
    }

    pub fn with_exact(self, edit: impl FnOnce(&mut Exact)) -> Self {
        self.with(|proof| edit(proof.exact.as_mut().unwrap()))
    }

    pub fn with_lemma(self, lemma: Lemma) -> Self {
        self.with(|proof| proof.lemmas.push(lemma))
    }

    pub fn without_exact(self) -> Self {
        Self { exact: None, ..self }
    }

    pub fn claim(&self) -> Claim {
        Claim::verify(&self.header).unwrap()
    }

    pub fn theorem(&self) -> Theorem {
        checker::check_any(self.bytes().as_slice(), &|_| {}).unwrap()
    }

    pub fn verdict(&self) -> Verdict {
        verdict(&self.bytes())
    }
}

pub fn classes(header: &mut Header) -> &mut Vec<Class> {
    let Assertion::Classes(classes) = &mut header.assertion else { panic!("the header has no classes") };
    classes
}

pub fn set_of(tiles: &[usize]) -> TileSet {
    TileSet(tiles.iter().fold(0, |bits, tile| bits | 1 << tile))
}

/// Undoes `set_of`.
pub fn members(TileSet(bits): TileSet) -> Vec<usize> {
    (0..128).filter(|tile| bits >> tile & 1 == 1).collect()
}

pub fn anywhere(tiles: &[usize], conclusion: Conclusion, steps: &[Step], placements: &[u16]) -> Lemma {
    let placements = placements.iter().copied().map(Phi).collect();
    Lemma { pattern: set_of(tiles), scope: Scope::Anywhere, conclusion, steps: steps.to_vec(), placements }
}

pub fn confined(tiles: &[usize], conclusion: Conclusion, steps: &[Step], placements: &[u16]) -> Lemma {
    Lemma { scope: Scope::Confined, ..anywhere(tiles, conclusion, steps, placements) }
}

pub fn at_placement(lemma: u32, placement: usize, flaw: Flaw) -> Verdict {
    Err((Place::Placement { lemma: LemmaId(lemma), placement }, flaw))
}

pub fn uncovered(tiles: &[usize]) -> Verdict {
    Err((Place::Cover, Flaw::UncoveredTiles(tiles.to_vec())))
}
