//! Lemmas that speak only of points within the walls.

use cert_format::Conclusion::{Empty, Regions};
use cert_format::Step;
use cert_format::general::Scope;
use checker::Flaw;
use checker::case::Case;
use rand::RngExt;

use super::examples::*;
use super::layout::*;
use super::proof::*;
use crate::examples::unit_stress;
use crate::support::*;

#[test]
fn what_holds_within_the_walls_does_not_hold_anywhere() {
    assert_eq!(bounds().with(|p| p.lemmas[1].scope = Scope::Anywhere).verdict(), at_step(1, 0, Flaw::DoesNotClose));
    for proof in [rectangle(), triangle()] {
        assert_eq!(proof.with(|p| p.lemmas[1].scope = Scope::Anywhere).verdict(), at_lemma(1, Flaw::UnconfinedLanding));
    }
}

#[test]
fn only_a_confined_lemma_cites_a_confined_one() {
    let everywhere = || Regions(vec![[i32::MAX; 16]; 2]);
    let with_regions = || rectangle().with_lemma(confined(&[0, 3], everywhere(), &[Step::Remain], &[]));
    let table = [
        (bounds(), Empty, vec![dominance(1, 0, true)], Flaw::NeedsWalls),
        (with_regions(), everywhere(), vec![dominance(2, 0, false), Step::Remain], Flaw::NeedsWalls),
    ];
    for (proof, conclusion, steps, flaw) in table {
        let id = proof.lemmas.len().try_into().unwrap();
        assert_eq!(proof.clone().with_lemma(confined(&[0, 3], conclusion.clone(), &steps, &[])).verdict(), Ok(()));
        assert_eq!(proof.with_lemma(anywhere(&[0, 3], conclusion, &steps, &[])).verdict(), at_step(id, 0, flaw));
    }
    let from_landing = rectangle().with_lemma(anywhere(&[0, 3], Empty, &[dominance(1, 0, true)], &[]));
    assert_eq!(from_landing.verdict(), at_step(2, 0, Flaw::WrongConclusion));
    assert_eq!(rectangle().with_lemma(confined(&[0, 1], Empty, &[dominance(0, 0, true)], &[])).verdict(), Ok(()));
}

#[test]
fn a_confined_lemma_is_placed_only_where_it_is_listed() {
    // The two columns lie within the sides. The rows are transposed, which only a lemma that holds anywhere may be.
    let row = confined(&[0, 2], Empty, &[cut_off(0, 1)], &[0, 10]);
    let column = |placements| confined(&[0, 1], Empty, &[cut_off(0, 1)], placements);
    let with_columns = |placements| rectangle().with(|p| p.lemmas[0] = row.clone()).with_lemma(column(placements));
    assert_eq!(with_columns(&[0]).verdict(), Ok(()));
    assert_eq!(with_columns(&[]).verdict(), uncovered(&[0, 1]));
    assert_eq!(with_columns(&[0, 8]).verdict(), at_placement(2, 1, Flaw::ShiftedLanding));
    assert_eq!(with_columns(&[0, 4]).verdict(), at_placement(2, 1, Flaw::ShiftedLanding));
}

#[test]
fn a_confined_lemma_needs_a_place_for_a_centre_in_each_tile() {
    let trivial = |tile| confined(&[tile], Regions(vec![[i32::MAX; 16]]), &[Step::Remain], &[]);
    let on = |layout: Layout, tile| {
        let header = layout.header(2, 2 * U, bound(&[[U, U], [3 * U, U]], 2 * U));
        AnyProof { header, exact: None, lemmas: vec![trivial(tile)] }.verdict()
    };
    // The interior of 5 × 2 is a segment of length 3, along the middle row. It reaches the second column at one point.
    let layout = Layout { precision: 3, ..Layout::new(Shape::Rectangle([5 * U, 2 * U]), [7, 3], [U / 8, U / 8]) };
    for tile in 0..21 {
        let is_met = tile % 3 == 1 && (1..=5).contains(&(tile / 3));
        assert_eq!(on(layout, tile) == at_lemma(0, Flaw::TileOutsideWalls), !is_met, "{tile}");
    }
    assert_eq!(low_rectangle().with_lemma(trivial(0)).verdict(), at_lemma(0, Flaw::TileOutsideWalls));
    // With no height to spare, the mesh need not reach the other walls, however far away they are.
    let long = Layout::new(Shape::Rectangle([(5 * U) << 20, 2 * U]), [1, 1], [6, 6]);
    let header = long.header(2, 2 * U, bound(&[[U, U], [3 * U, U]], 2 * U + 2));
    assert_eq!(
        AnyProof { header, exact: None, lemmas: vec![trivial(0)] }.verdict(),
        at_lemma(0, Flaw::TileOutsideWalls)
    );
}

#[test]
fn the_bounds_alone_refute_every_pattern() {
    assert_eq!(
        bounds().with_header(|h| h.assertion = bound(&CENTRES, 5 * U)).verdict(),
        at_step(1, 0, Flaw::DoesNotClose)
    );
    assert_eq!(bounds().with(|p| p.lemmas[1].placements.clear()).verdict(), uncovered(&[0, 3]));
    let landing = rectangle().without_exact().with_header(|h| h.assertion = bound(&CENTRES, 5 * U));
    assert_eq!(landing.lemmas[1].steps[0], unit_stress());
    assert_eq!(landing.verdict(), at_step(1, 1, Flaw::NoSuchClass));
    assert_eq!(AnyProof { exact: rectangle().exact, ..bounds() }.verdict(), in_exact(Flaw::FrameworkCount));
    let no_frameworks = AnyProof { exact: rectangle().exact, ..bounds() }.with_exact(|exact| exact.frameworks.clear());
    assert_eq!(no_frameworks.verdict(), in_exact(Flaw::FrameworkCount));
}

/// The lattice is coarse, so the margin often falls between its lines.
#[test]
fn regions_stop_just_outside_the_interior_and_the_box_at_the_margin() {
    let rng = &mut seeded(31);
    let mut outcomes = [0; 2];
    for _ in 0..300 {
        let (cells, precision) = ([(); 2].map(|()| rng.random_range(1..5)), rng.random_range(0..4));
        let margin = rng.random_range(1..100);
        let size = cells.map(|count: i64| 2 * (margin + rng.random_range(0..=(3 * count) << precision)));
        let layout = Layout { precision, ..Layout::new(Shape::Rectangle(size), cells, [6, 6]) };
        let (claim, tile) = (layout.bare_claim(2, 2 * margin), layout.random_tiles(rng, 1)[0]);
        let corner = layout.in_lattice(*layout.tiles()[tile].first().unwrap());
        let fine = |axis: usize, at: i64| layout.origin()[axis] + (at << precision);
        let kept = [0, 1].map(|axis| {
            let is_near = |at: i64| fine(axis, at + 1) > margin && fine(axis, at - 1) < size[axis] - margin;
            Vec::from_iter((corner[axis]..=corner[axis] + 6).filter(|&at| is_near(at)))
        });
        let is_outside = kept.iter().any(Vec::is_empty);
        outcomes[usize::from(is_outside)] += 1;
        let case = Case::new(&claim, set_of(&[tile]), Scope::Confined);
        if is_outside {
            assert_eq!(case.err(), Some(Flaw::TileOutsideWalls), "{layout:?}");
            continue;
        }
        // A removal keeps the last lattice point that it excludes.
        let ends = |axis: usize| {
            let lines = &kept[axis];
            [(lines[0] - 1).max(corner[axis]), (lines[lines.len() - 1] + 1).min(corner[axis] + 6)]
        };
        let (mut case, [x, y]) = (case.unwrap(), [0, 1].map(ends));
        let corners = [[x[0], y[0]], [x[0], y[1]], [x[1], y[0]], [x[1], y[1]]];
        assert_eq!(supports(case.regions[0].vertices()), supports(&corners), "{layout:?}");
        let clamped = [0, 1].map(|axis| [x, y][axis].map(|at| fine(axis, at).clamp(margin, size[axis] - margin)));
        assert_eq!(*case.bounds(&claim), intervals(&[clamped]), "{layout:?}");
        let whole = [0, 1].map(|axis| [0, 6].map(|end| fine(axis, corner[axis] + end)));
        assert_eq!(*Case::new(&claim, set_of(&[tile]), Scope::Anywhere).unwrap().bounds(&claim), intervals(&[whole]));
    }
    assert!(outcomes.iter().all(|&count| count > 50), "{outcomes:?}");
}
