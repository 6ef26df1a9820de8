//! A rectangle whose shorter side alone limits the diameter.

use std::time::Duration;

use cert_format::general::{Assertion, Header};
use checker::Container;
use rug::{Integer, Rational};

use super::scale::{least_side, stated_rectangle};
use super::task::Endgame;
use crate::numeric::convert::natural;
use crate::problem::mesh::SINGLE_TILE;

/// With at least this many lattice units in a diameter, the single tile holds one point.
const LEAST_DIAMETER: u32 = 1 << 10;

/// The whole proof, if circles as wide as the shorter side fit in a row with room to spare.
///
/// No wider circle has a place, and one tile has no pattern of n. So it needs no lemma.
pub fn without_search(n: u8, container: &Container) -> Option<Endgame> {
    let Container::Rectangle { width, height } = container else { return None };
    let aspect = Rational::from(width.max(height) / width.min(height));
    if aspect <= n {
        return None;
    }
    let side = least_side(width, height) * LEAST_DIAMETER;
    let diameter = Integer::from(&side / aspect.numer()) * aspect.denom();
    let radius = Integer::from(&diameter / 2);
    let centre = |index: u8| {
        let along = natural(&(Integer::from(&diameter * index) + &radius));
        let across = natural(&radius);
        if width > height { [along, across] } else { [across, along] }
    };
    let header = Header {
        n,
        container: stated_rectangle(width, height, &side),
        mesh: SINGLE_TILE,
        precision: 0,
        lower: natural(&diameter),
        // The checker lowers U to the shorter side, which is L.
        assertion: Assertion::Bound { witness: (0..n).map(centre).collect(), upper: natural(&(diameter.clone() + 2)) },
    };
    Some(Endgame {
        header,
        batches: Vec::new(),
        settled_by: Vec::new(),
        refine: Duration::ZERO,
        enclose: Duration::ZERO,
        left_after_refine: 0,
        without_classes: Some("the shorter side alone limits the radius, so the circles can slide".to_owned()),
    })
}
