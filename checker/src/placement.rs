//! The placed patterns. By the proof of dominance, each settles every pattern that contains it.

use std::collections::HashSet;

use cert_format::general::{Lemma, Scope, TileSet};
use cert_format::{Conclusion, LemmaId, Phi, Symmetry};
use rayon::prelude::*;

use crate::error::{Error, Flaw, Place, require};
use crate::map::{Map, Turned};
use crate::statement::Statement;
use crate::symmetry::Turn;
use crate::tiling::Tiling;

/// The images that a lemma lists.
pub fn listed(tiling: &Tiling, id: LemmaId, lemma: &Lemma) -> Result<Vec<TileSet>, Error> {
    let mut images = Vec::new();
    for (placement, &phi) in lemma.placements.iter().enumerate() {
        let place = Place::Placement { lemma: id, placement };
        images.push(listed_image(tiling, lemma, phi).map_err(|flaw| flaw.at(place))?);
    }
    Ok(images)
}

fn listed_image(tiling: &Tiling, lemma: &Lemma, phi: Phi) -> Result<TileSet, Flaw> {
    require(!matches!(lemma.conclusion, Conclusion::Regions(_)), Flaw::PlacedRegions)?;
    Ok(Map::new(tiling, lemma.pattern, lemma.scope, phi)?.image)
}

/// The images that lie within one side, of the lemmas that are empty anywhere. They count without being listed.
pub fn within_sides(tiling: &Tiling, statements: &[Statement]) -> HashSet<TileSet> {
    let counts = |lemma: &&Statement| lemma.conclusion == Conclusion::Empty && lemma.scope == Scope::Anywhere;
    let add = |mut images: HashSet<TileSet>, lemma: &Statement| {
        add_images_within_sides(tiling, lemma.pattern, &mut images);
        images
    };
    statements.par_iter().filter(counts).fold(HashSet::new, add).flatten_iter().collect()
}

fn add_images_within_sides(tiling: &Tiling, pattern: TileSet, images: &mut HashSet<TileSet>) {
    let left_side = (1_u128 << tiling.mesh.seam) - 1;
    for symmetry in (0..Turn::count(tiling.metric)).map(Symmetry) {
        let Ok(turned) = Turned::new(tiling, pattern, symmetry) else { continue };
        for place in 0..turned.place_count() {
            let Ok(Map { image, .. }) = turned.shifted_to(place) else { continue };
            if image.0 & left_side == 0 || image.0 & !left_side == 0 {
                images.insert(image);
            }
        }
    }
}
