use cert_format::Conclusion::{Empty, Lands, Regions};
use cert_format::{Grid, LemmaId, NORMALS, Phi, Step, general};
use checker::case::Outcome;
use checker::{Error, Flaw, Place, lemma, placement};
use rand::RngExt;

use crate::active_areas::plain;
use crate::examples::*;
use crate::grid::images;
use crate::support::*;

#[test]
fn accepted_and_rejected() {
    let anywhere = || Regions(vec![square(0, S); 2]);
    let table = [
        (COLUMN, Empty, dominance(0, 0, true), None),
        (&[[0, 1], [1, 1]], Empty, dominance(0, 12, true), None),
        (ANTIDIAGONAL, Lands, dominance(1, 2, true), None),
        (COLUMN, Empty, dominance(0, 0, false), Some(Flaw::ClosesUnannounced)),
        (COLUMN, Empty, dominance(0, 8, true), Some(Flaw::NotContained)),
        (DIAGONAL, Empty, dominance(0, 0, true), Some(Flaw::NotContained)),
        (&[[0, 0]], Empty, dominance(0, 0, true), Some(Flaw::NotContained)),
        (COLUMN, Empty, dominance(0, 16, true), Some(Flaw::LeavesGrid)),
        (COLUMN, Empty, dominance(0, u16::MAX, true), Some(Flaw::LeavesGrid)),
        (DIAGONAL, Empty, dominance(2, 0, true), Some(Flaw::NotEarlier)),
        (DIAGONAL, Empty, dominance(u32::MAX, 0, true), Some(Flaw::NotEarlier)),
        (DIAGONAL, Empty, dominance(1, 0, true), Some(Flaw::WrongConclusion)),
        (DIAGONAL, anywhere(), dominance(1, 0, true), Some(Flaw::WrongConclusion)),
    ];
    for (row, (tiles, conclusion, step, flaw)) in table.into_iter().enumerate() {
        assert_eq!(third_lemma(tiles, conclusion, &[step]), flaw.map_or(Ok(()), |f| at_step(2, 0, f)), "row {row}");
    }
}

#[test]
fn two_lemmas_of_one_batch_cannot_prove_each_other() {
    let circle = [3, 2].map(|other| lemma(DIAGONAL, Empty, &[dominance(other, 0, true)], &[0]));
    assert_eq!(worked().with(|p| p.lemmas.extend(circle)).verdict(), at_step(2, 0, Flaw::NotEarlier));
}

#[test]
fn citing_a_malformed_lemma_of_the_same_batch_is_harmless() {
    let claim = bare_claim(2, [2, 2], L);
    for tiles in [&[][..], &[[7, 7]], &[[0, 0], [0, 2]]] {
        let earlier = [statement(&claim.tiling, tiles, Empty)];
        let mut case = case_on(&claim, DIAGONAL);
        assert_eq!(
            lemma::apply(&claim, &earlier, &Empty, &mut case, &dominance(0, 0, true)).err(),
            Some(Flaw::BadPattern)
        );
    }
}

#[test]
fn wrong_placements_are_rejected() {
    let at = |lemma, placement, flaw| Err((Place::Placement { lemma: LemmaId(lemma), placement }, flaw));
    assert_eq!(worked().with(|p| p.lemmas[0].placements[2] = Phi(20)).verdict(), at(0, 2, Flaw::LeavesGrid));
    assert_eq!(every_step().with(|p| p.lemmas[1].placements = vec![Phi(0)]).verdict(), at(1, 0, Flaw::PlacedRegions));
    let oblong = worked().with(|p| p.header.grid = Grid { cols: 3, rows: 2 });
    assert_eq!(oblong.verdict(), at(0, 2, Flaw::NotAGridSymmetry));
}

#[test]
fn a_lemma_that_lands_may_be_turned_but_not_shifted() {
    let claim = bare_claim(2, [3, 3], L);
    let earlier = [statement(&claim.tiling, DIAGONAL, Lands)];
    let placed = |own| {
        let own = general::Lemma::from_square(own, claim.tiling.mesh.grid);
        lemma::verify(&claim, &earlier, LemmaId(1), &own).and(placement::listed(&claim.tiling, LemmaId(1), &own))
    };
    let verify = |tiles, step, placements| match placed(lemma(tiles, Lands, &[step], placements)) {
        Ok(placed) => Ok(placed),
        Err(Error::Rejected { flaw, .. }) => Err(flaw),
        Err(error) => panic!("{error}"),
    };
    let opposite: &[_] = &[[1, 1], [2, 2]];
    assert_eq!(verify(opposite, dominance(0, 3 + 8 * 3, true), &[3]), Ok(vec![tile_set(&claim.tiling, DIAGONAL)]));
    assert_eq!(verify(opposite, dominance(0, 8 * 3, true), &[]), Err(Flaw::ShiftedLanding));
    assert_eq!(verify(DIAGONAL, dominance(0, 0, true), &[8]), Err(Flaw::ShiftedLanding));
    assert_eq!(verify(DIAGONAL, dominance(0, 0, true), &[16]), Err(Flaw::ShiftedLanding));
}

#[test]
fn inherited_regions_close_a_case_only_if_they_miss_it() {
    let ending = |step: Step| {
        let steps = [split(1, 0, 3 * S / 4 - 2), step, active_areas(1, false), Step::Remain];
        let added = lemma(DIAGONAL, Regions(vec![square(0, S); 2]), &steps, &[]);
        every_step().with(|p| p.lemmas.push(added)).verdict()
    };
    assert_eq!(ending(dominance(1, 0, true)), Ok(()));
    assert_eq!(ending(dominance(1, 0, false)), at_step(5, 1, Flaw::ClosesUnannounced));
    let refuted = every_step().with(|p| p.lemmas.push(lemma(DIAGONAL, Empty, &[dominance(1, 0, true)], &[])));
    assert_eq!(refuted.verdict(), at_step(5, 0, Flaw::DoesNotClose));
}

#[test]
fn a_case_inherits_the_images_of_the_regions() {
    let rng = &mut seeded(7);
    for (grid, symmetries) in [([4, 4], 8), ([3, 5], 4)].repeat(40) {
        let (claim, own) = (bare_claim(3, grid, S), random_tiles(rng, grid, 2));
        let points: Vec<_> = own.iter().map(|&tile| [(); 4].map(|()| point_in(rng, &claim.tiling, tile))).collect();
        let stated: Vec<_> = points.iter().map(|points| supports(points)).collect();
        let earlier = [statement(&claim.tiling, &own, Regions(stated.clone()))];
        let symmetry = rng.random_range(0..symmetries);
        let images = images(&own, grid, symmetry);
        let position = rng.random_range(0..images.len());
        let (shift, image) = &images[position];
        let moved = |point| [0, 1].map(|a| turned(symmetry, point, [S, S])[a] + shift[a] * S / i64::from(grid[a]));
        let mut case = case_on(&claim, &[&image[..], &[[1, 1]]].concat());
        let mut expected: Vec<_> = case.regions.iter().map(|region| plain::Region::around(region.vertices())).collect();
        let step = dominance(0, symmetry + 8 * u16::try_from(position).unwrap(), false);
        assert!(matches!(apply(&claim, &earlier, &mut case, &step), Outcome::Open));
        for (tile, points) in image.iter().zip(points) {
            let index = tiles_in(&claim, &case).iter().position(|own| own == tile).unwrap();
            assert!(points.iter().all(|&point| holds(&case.regions[index], moved(point))));
            for [a, b] in NORMALS.map(|normal| turned(symmetry, normal, [0, 0])) {
                let most = points.map(moved).map(|[x, y]| a * x + b * y).into_iter().max().unwrap();
                expected[index] = expected[index].remove(|[x, y]| x.clone() * a + y.clone() * b > most).unwrap();
            }
        }
        assert!(case.regions.iter().map(|region| plain::Region::around(region.vertices())).eq(expected));
    }
}
