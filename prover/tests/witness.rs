//! Finding, optimising and polishing packings, against optima known from the literature.

use cert_format::SIDE;
use prover::problem::shape::{ExactShape, Shape};
use prover::witness::{ExactPacking, Packing, optimise, polish, search};
use rug::{Float, Integer};

/// m_n for n = 2, 3, …, from E. Specht's Packomania tables, cut after 15 decimals.
#[rustfmt::skip]
const BEST_KNOWN: [f64; 19] = [
    std::f64::consts::SQRT_2, 1.035276180410083, 1.0, std::f64::consts::FRAC_1_SQRT_2, 0.600925212577331,
    0.535898384862245, 0.517638090205041, 0.5, 0.421279543983903, 0.398207310236844, 0.388730126323020,
    0.366096007696425, 0.348915260374018, 0.341081377402108, 0.333333333333333, 0.306153985300332,
    0.300462606288665, 0.289541991994981, 0.286611652351681,
];
const BEST_KNOWN_28: f64 = 0.230535493642667;

fn assert_distance(packing: &Packing, expected: f64) {
    let (n, found) = (packing.points.len(), packing.distance());
    assert!((found - expected).abs() < 2e-15, "n={n}: {found} instead of {expected}");
    assert!(packing.points.as_flattened().iter().all(|x| (0.0..=1.0).contains(x)));
}

/// Checks that the packing is valid, and that its distance is the floor of the true one.
fn assert_exact(packing: &ExactPacking, precision: u16) {
    let side = Integer::from(SIDE) << u32::from(precision);
    assert!(packing.points.as_flattened().iter().all(|x| *x >= 0 && *x <= side));
    let pairs = packing.points.iter().enumerate().flat_map(|(i, p)| packing.points[..i].iter().map(move |q| (p, q)));
    let squares = pairs.map(|(p, q)| Integer::from(&p[0] - &q[0]).square() + Integer::from(&p[1] - &q[1]).square());
    assert_eq!(squares.min().unwrap().sqrt(), packing.distance);
}

fn assert_precisions_agree(packing: &Packing) {
    let (coarse, fine) = (polish(packing, &ExactShape::square(128)), polish(packing, &ExactShape::square(400)));
    assert_exact(&coarse, 128);
    assert_exact(&fine, 400);
    let difference = (fine.distance >> (400 - 128_u32)) - coarse.distance;
    assert!(difference.clone().abs() <= 4, "n={}: {difference} fine units apart", packing.points.len());
}

fn in_unit_square(packing: &ExactPacking, precision: u16) -> Packing {
    let scale = |x: &Integer| (Float::with_val(64, x) >> u32::from(precision)).to_f64() / SIDE as f64;
    Packing { shape: Shape::Square, points: packing.points.iter().map(|p| p.each_ref().map(scale)).collect() }
}

fn free_circles(packing: &Packing) -> usize {
    let clear = packing.distance() + 1e-7;
    let is_free = |p: &&[f64; 2]| packing.points.iter().all(|q| q == *p || (p[0] - q[0]).hypot(p[1] - q[1]) > clear);
    packing.points.iter().filter(is_free).count()
}

#[test]
fn small_optima_are_found_and_polished() {
    for (n, expected) in (2..).zip(BEST_KNOWN) {
        let packing = search(Shape::Square, n);
        assert_eq!(packing.points.len(), n);
        assert_distance(&packing, expected);
        assert_precisions_agree(&packing);
    }
}

#[test]
fn the_near_miss_of_28_does_not_disturb_polishing() {
    let packing = search(Shape::Square, 28);
    assert_distance(&packing, BEST_KNOWN_28);
    assert_precisions_agree(&packing);
    let polished = in_unit_square(&polish(&packing, &ExactShape::square(128)), 128);
    assert_eq!(free_circles(&polished), 1);
    let moves = polished.points.as_flattened().iter().zip(packing.points.as_flattened()).map(|(a, b)| (a - b).abs());
    assert!(moves.clone().all(|moved| moved < 2e-7));
    assert!(moves.filter(|&moved| moved > 1e-12).count() <= 2);
}

#[test]
fn the_thread_count_changes_no_bit() {
    let on_threads = |count| {
        rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(|| search(Shape::Square, 17))
    };
    assert_eq!(on_threads(1), on_threads(3));
}

#[test]
fn optimising_leaves_coincident_points_and_saddles() {
    assert_distance(&optimise(&Packing { shape: Shape::Square, points: vec![[0.5, 0.5]; 2] }), BEST_KNOWN[0]);
    assert_distance(&optimise(&Packing { shape: Shape::Square, points: vec![[0.0, 0.5], [1.0, 0.5]] }), BEST_KNOWN[0]);
    assert_distance(
        &optimise(&Packing { shape: Shape::Square, points: vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]] }),
        BEST_KNOWN[1],
    );
    assert!(optimise(&Packing { shape: Shape::Square, points: vec![[1.0, 1.0]; 9] }).distance() > 0.4);
}

#[test]
fn optimising_a_rough_copy_returns_to_the_same_optimum() {
    let optimum = search(Shape::Square, 10);
    let rough = Packing {
        shape: Shape::Square,
        points: optimum.points.iter().map(|p| p.map(|x| (x * 50.0).round() / 50.0)).collect(),
    };
    let again = optimise(&rough);
    assert_distance(&again, BEST_KNOWN[8]);
    assert!(again.points.as_flattened().iter().zip(optimum.points.as_flattened()).all(|(a, b)| (a - b).abs() < 1e-12));
}

#[test]
fn polishing_reaches_a_closed_form_at_both_ends_of_the_precision() {
    let packing = search(Shape::Square, 7);
    for precision in [0, cert_format::limits::PRECISION] {
        // m_7 = 4 − 2√3.
        let side = Integer::from(SIDE) << u32::from(precision);
        let expected = Integer::from(4 * &side) - (side.square() * 12_u32).sqrt();
        let polished = polish(&packing, &ExactShape::square(precision));
        assert_exact(&polished, precision);
        assert!((expected - polished.distance).abs() <= 4);
    }
}

#[test]
fn polishing_a_rough_lattice_gives_the_exact_one() {
    let points = (0..16).map(|k| [k / 4, k % 4].map(|line| f64::from(line) * 0.33)).collect();
    assert_eq!(
        polish(&Packing { shape: Shape::Square, points }, &ExactShape::square(200)).distance,
        Integer::from(SIDE / 3) << 200_u32
    );
}
