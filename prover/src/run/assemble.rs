//! From a finished search and its endgame to the bytes of a certificate, with nothing in it that is not used.

use std::collections::{BTreeMap, HashSet};

use cert_format::general::{Batch, Header, Lemma, Scope, TileSet, Writer};
use cert_format::{Conclusion, Exact, Phase, Phi};

use crate::endgame::Endgame;
use crate::problem::images::{Image, Maps};
use crate::problem::tiles::Tiles;
use crate::search::state::State;

/// Enough to keep the checker's threads busy, and far from the limit on frames.
const STEPS_PER_BATCH: usize = 16_384;

/// The lemmas of the search that the cover uses.
#[derive(Default)]
pub struct Selection {
    pub lemmas: BTreeMap<Phase, Vec<Lemma>>,
    pub survivors: Vec<TileSet>,
    survivor_placements: Vec<Vec<Phi>>,
}

impl Selection {
    pub fn of(state: &State, maps: &Maps) -> Self {
        let mut wanted: HashSet<Tiles> = state.used.iter().copied().collect();
        let mut claim = |image: Image| wanted.remove(&image.tiles).then_some(image.phi);
        let mut selection = Self::default();
        for learned in &state.learned {
            let images: Vec<Image> = maps.images(learned.core.tiles).collect();
            let placements: Vec<_> = images.iter().copied().filter_map(&mut claim).collect();
            if !placements.is_empty() || images.iter().any(|image| !maps.board.crosses(image.tiles)) {
                selection.lemmas.entry(learned.phase).or_default().push(Lemma {
                    pattern: learned.core.tiles.into(),
                    scope: Scope::Anywhere,
                    conclusion: Conclusion::Empty,
                    steps: learned.core.steps.clone(),
                    placements,
                });
            }
        }
        for &survivor in &state.survivors {
            let placements: Vec<_> = maps.orbit(survivor).filter_map(&mut claim).collect();
            if !placements.is_empty() {
                selection.survivors.push(survivor.into());
                selection.survivor_placements.push(placements);
            }
        }
        selection
    }

    /// The endgame goes first, since its lemmas cite each other by number.
    pub fn into_certificate(self, mut endgame: Endgame, exact: Option<&Exact>) -> Vec<u8> {
        let mut numbered: Vec<_> = endgame.batches.iter_mut().flat_map(|batch| &mut batch.lemmas).collect();
        for (id, placements) in endgame.settled_by.iter().zip(self.survivor_placements) {
            numbered[id.0 as usize].placements = placements;
        }
        let batches = self.lemmas.into_iter().flat_map(|(phase, lemmas)| batches(phase, lemmas));
        encode(endgame.header, exact, endgame.batches.into_iter().chain(batches))
    }
}

/// A file in the oldest format that can state it.
pub fn encode(header: Header, exact: Option<&Exact>, batches: impl IntoIterator<Item = Batch>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let written = Writer::create(&mut bytes, header, exact).and_then(|mut writer| {
        batches.into_iter().try_for_each(|batch| writer.write_batch(batch))?;
        writer.finish()
    });
    written.expect("writing to memory does not fail");
    bytes
}

fn batches(phase: Phase, lemmas: Vec<Lemma>) -> Vec<Batch> {
    let (mut batches, mut steps) = (Vec::new(), STEPS_PER_BATCH);
    for lemma in lemmas {
        if steps >= STEPS_PER_BATCH {
            batches.push(Batch { phase, lemmas: Vec::new() });
            steps = 0;
        }
        steps += lemma.steps.len();
        batches.last_mut().expect("one has been pushed").lemmas.push(lemma);
    }
    batches
}
