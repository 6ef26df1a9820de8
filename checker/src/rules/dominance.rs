//! Dominance: a lemma applies to every pattern that contains the image of its own under φ.
//!
//! φ keeps distances, so its inverse takes the points in those tiles to a good configuration on the lemma's pattern.
//! If the lemma is confined, φ is a symmetry of the container, and takes points within the walls to such points.

use cert_format::general::Scope;
use cert_format::{Conclusion, LemmaId, NORMALS, Phi};

use crate::case::{Case, Outcome, Ruling};
use crate::claim::Claim;
use crate::error::{Flaw, require};
use crate::map::Map;
use crate::plane::dot;
use crate::region::{Beyond, Removal};
use crate::statement::Statement;
use crate::tiling::Tiling;

/// Applies an earlier lemma to the case.
pub fn inherit(claim: &Claim, earlier: &[Statement], case: &mut Case, id: LemmaId, phi: Phi) -> Ruling {
    let cited = usize::try_from(id.0).ok().and_then(|number| earlier.get(number));
    let cited = cited.ok_or(Flaw::NotEarlier)?;
    let map = Map::new(&claim.tiling, cited.pattern, cited.scope, phi)?;
    let points = points_in_image(&claim.tiling, cited, &map, case)?;
    let has_walls_if_needed = cited.scope == Scope::Anywhere || case.scope == Scope::Confined;
    match &cited.conclusion {
        // This too needs the walls. `lemma.rs` accepts the outcome only in a lemma that lands, which must be confined.
        Conclusion::Lands => Ok(Outcome::Landed(None)),
        Conclusion::Empty => {
            require(has_walls_if_needed, Flaw::NeedsWalls)?;
            Ok(Outcome::Empty)
        }
        Conclusion::Regions(regions) => {
            require(has_walls_if_needed, Flaw::NeedsWalls)?;
            Ok(narrow(&claim.tiling, &map, regions, &points, case))
        }
    }
}

/// For each point of the cited lemma, the point of the case that is in the image of its tile.
fn points_in_image(tiling: &Tiling, cited: &Statement, map: &Map, case: &Case) -> Result<Vec<usize>, Flaw> {
    let mut points = Vec::new();
    for tile in tiling.tiles_of(cited.pattern) {
        let image = map.tile(tile);
        let point = case.tiles.iter().position(|&number| tiling.tiles[number] == image);
        points.push(point.ok_or(Flaw::NotContained)?);
    }
    Ok(points)
}

/// Removes the image of each half-plane that the cited lemma rules out.
fn narrow(tiling: &Tiling, map: &Map, regions: &[[i32; 16]], points: &[usize], case: &mut Case) -> Outcome {
    let origin = map.point(tiling, [0, 0]);
    for (&point, supports) in points.iter().zip(regions) {
        for (normal, &support) in NORMALS.into_iter().zip(supports) {
            // With this u, v · p = u · (φ(p) − φ(0)) for the normal v and every p.
            let u = map.turn.apply_to_normal(normal);
            let image = Beyond { normal: u, offset: i64::from(support) + dot(u, origin) };
            if case.regions[point].remove(&image) == Removal::Emptied {
                return Outcome::Empty;
            }
        }
    }
    Outcome::Open
}
