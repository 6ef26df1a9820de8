//! Tiles, the maps φ, and what a case inherits through them.

use cert_format::Conclusion::{Empty, Lands, Regions};
use cert_format::Phi;
use cert_format::general::Scope;
use checker::Flaw;
use checker::case::{Case, Outcome};
use checker::map::Map;
use checker::statement::Statement;
use rand::RngExt;

use super::examples::*;
use super::layout::*;
use super::proof::*;
use crate::active_areas::plain;
use crate::support::*;

#[test]
fn tiles_have_the_vertices_and_the_numbers_of_the_specification() {
    for layout in assorted().into_iter().chain([Layout::triangle(1, 6), Layout::triangle(8, 6)]) {
        let vertices = |tile: &Polygon| Vec::from_iter(tile.iter().map(|&vertex| layout.in_lattice(vertex)));
        let expected = Vec::from_iter(layout.tiles().iter().map(|tile| supports(&vertices(tile))));
        assert_eq!(Vec::from_iter(layout.tiling().regions.iter().map(|tile| supports(tile.vertices()))), expected);
    }
}

#[test]
fn a_set_has_room_for_128_tiles() {
    let tiles = [0, 63, 64, 66, 127];
    assert_eq!(Vec::from_iter(checker::tiling::numbers(set_of(&tiles))), tiles);
}

#[test]
fn a_pattern_has_no_tile_outside_the_container() {
    for proof in [triangle(), rectangle()] {
        for tiles in [&[][..], &[1, 4], &[1, 7], &[1, 64], &[127], &[0, 1, 2, 3]] {
            let added = proof.clone().with_lemma(anywhere(tiles, Empty, &[cut_off(0, 1)], &[]));
            assert_eq!(added.verdict(), at_lemma(2, Flaw::BadPattern), "{tiles:?}");
        }
    }
}

#[test]
fn no_image_has_a_tile_outside_the_container() {
    // The three other places of the rhombus are in the mesh, and have a tile beyond the sloping wall.
    for phi in [12, 24, 36, 48, u16::MAX] {
        assert_eq!(
            triangle().with(|p| p.lemmas[0].placements[1] = Phi(phi)).verdict(),
            at_placement(0, 1, Flaw::LeavesGrid)
        );
    }
    assert_eq!(triangle().with(|p| p.lemmas[1].placements[0] = Phi(6)).verdict(), at_placement(1, 0, Flaw::LeavesGrid));
    assert_eq!(
        rectangle().with(|p| p.lemmas[0].placements[1] = Phi(20)).verdict(),
        at_placement(0, 1, Flaw::LeavesGrid)
    );
}

#[test]
fn an_up_tile_becomes_a_down_tile_only_by_a_turn_that_reverses() {
    let everywhere = || Regions(vec![[i32::MAX; 16]]);
    let remain = cert_format::Step::Remain;
    for (scope, turn) in
        [Scope::Anywhere, Scope::Confined].into_iter().flat_map(|scope| (0..12).map(move |turn| (scope, turn)))
    {
        let proof = triangle()
            .with_lemma(anywhere(&[LEFT], everywhere(), std::slice::from_ref(&remain), &[]))
            .with_lemma(confined(&[MIDDLE], everywhere(), &[dominance(2, turn, false), remain.clone()], &[]))
            .with(|p| p.lemmas[2].scope = scope);
        let expected = match (scope, turn) {
            (Scope::Anywhere, 6..) => Ok(()),
            (Scope::Anywhere, _) | (Scope::Confined, 0 | 3) => at_step(3, 0, Flaw::NotContained),
            (Scope::Confined, _) => at_step(3, 0, Flaw::ShiftedLanding),
        };
        assert_eq!(proof.verdict(), expected, "{scope:?} {turn}");
    }
}

#[test]
fn a_rectangle_is_transposed_only_if_that_keeps_what_the_lemma_rests_on() {
    let oblong_cells = rectangle().with_header(|h| h.mesh.cell[1] = (3 * U / 8).try_into().unwrap());
    assert_eq!(oblong_cells.verdict(), at_placement(0, 0, Flaw::NotAGridSymmetry));
    // The mesh is square, and transposing it leaves the diagonal and the centre where they are.
    for proof in [rectangle(), tall_rectangle(), bounds()] {
        let conclusion = proof.lemmas[1].conclusion.clone();
        let cited =
            |phi| proof.clone().with_lemma(confined(&[0, 3], conclusion.clone(), &[dominance(1, phi, true)], &[]));
        assert_eq!([cited(3).verdict(), cited(4).verdict()], [Ok(()), at_step(2, 0, Flaw::ShiftedLanding)]);
        assert_eq!(
            proof.with(|p| p.lemmas[1].placements[0] = Phi(4)).verdict(),
            at_placement(1, 0, Flaw::ShiftedLanding)
        );
    }
    assert_eq!(square().with_lemma(confined(&[0, 3], Lands, &[dominance(1, 4, true)], &[7])).verdict(), Ok(()));
}

#[test]
fn phi_numbers_the_shifts_and_moves_a_confined_lemma_only_by_a_symmetry() {
    let rng = &mut seeded(32);
    let mut symmetries = 0;
    for layout in assorted().repeat(4) {
        let count = rng.random_range(1..=3);
        let (tiling, pattern) = (layout.tiling(), layout.random_tiles(rng, count));
        let point = layout.point_in(rng, &layout.tiles()[pattern[0]]);
        for turn in 0..layout.turns() {
            let decode = |scope, place: usize| {
                Map::new(&tiling, set_of(&pattern), scope, Phi(turn + layout.turns() * u16::try_from(place).unwrap()))
            };
            if !layout.has_turn(turn) {
                assert_eq!(decode(Scope::Anywhere, 0).err(), Some(Flaw::NotAGridSymmetry));
                continue;
            }
            let shifts = layout.shifts(&pattern, turn);
            assert_eq!(decode(Scope::Anywhere, shifts.len()).err(), Some(Flaw::LeavesGrid));
            for (place, Shift { cells, image }) in shifts.into_iter().enumerate() {
                let moved = plus(layout.turn(turn, point), layout.in_lattice(cells));
                let expected = image.map(|tiles| (set_of(&tiles), moved)).ok_or(Flaw::LeavesGrid);
                let found = |scope| decode(scope, place).map(|map| (map.image, map.point(&tiling, point)));
                assert_eq!(found(Scope::Anywhere), expected, "{layout:?} {pattern:?} {turn}");
                let within_walls =
                    expected.and_then(|map| layout.is_symmetry(turn, cells).then_some(map).ok_or(Flaw::ShiftedLanding));
                assert_eq!(found(Scope::Confined), within_walls, "{layout:?} {pattern:?} {turn}");
                symmetries += usize::from(within_walls.is_ok());
            }
        }
    }
    assert!(symmetries > 300, "{symmetries}");
}

/// The model pulls each point back through φ, and so has no use for the image of a normal.
#[test]
fn a_case_inherits_the_images_of_the_regions() {
    let rng = &mut seeded(33);
    let mut reversed = 0;
    for layout in assorted().repeat(12) {
        let (claim, pattern, tiles) = (layout.bare_claim(2, 6), layout.random_tiles(rng, 2), layout.tiles());
        let turn = rng.random_range(0..if layout.has_turn(4) { layout.turns() } else { 4 });
        let shifts = layout.shifts(&pattern, turn);
        let places = Vec::from_iter((0..shifts.len()).filter(|&place| shifts[place].image.is_some()));
        let Some(&place) = places.get(rng.random_range(0..places.len().max(1))) else { continue };
        let (shift, image) = (layout.in_lattice(shifts[place].cells), shifts[place].image.as_ref().unwrap());
        let points = Vec::from_iter(pattern.iter().map(|&tile| [(); 4].map(|()| layout.point_in(rng, &tiles[tile]))));
        let stated = Vec::from_iter(points.iter().map(|points| supports(points)));
        let earlier = [Statement::of(&anywhere(&pattern, Regions(stated.clone()), &[], &[]))];

        let mut case = Case::new(&claim, set_of(image), Scope::Anywhere).unwrap();
        let before = case.regions.clone();
        let step = dominance(0, turn + layout.turns() * u16::try_from(place).unwrap(), false);
        assert!(matches!(apply(&claim, &earlier, &mut case, &step), Outcome::Open));

        let undoes = |&back: &u16| layout.turn(back, layout.turn(turn, [1, 3])) == [1, 3];
        let back = (0..layout.turns()).find(undoes).unwrap();
        let source =
            |[x, y]: &plain::Point| layout.turn(back, [x.to_i64().unwrap() - shift[0], y.to_i64().unwrap() - shift[1]]);
        for (own, tile) in image.iter().enumerate() {
            let index = case.tiles.iter().position(|known| known == tile).unwrap();
            let mut expected = plain::Region::around(before[index].vertices());
            for (k, &most) in stated[own].iter().enumerate() {
                expected = expected.remove(|point| supports(&[source(point)])[k] > most).unwrap();
            }
            assert_eq!(plain::Region::around(case.regions[index].vertices()), expected, "{layout:?} {turn}");
            assert!(
                points[own].iter().all(|&point| holds(&case.regions[index], plus(layout.turn(turn, point), shift)))
            );
        }
        reversed += usize::from(layout.is_oblique() && turn >= 6);
    }
    assert!(reversed > 10, "{reversed}");
}
