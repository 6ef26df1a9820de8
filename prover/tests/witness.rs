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
/// m_n in the triangle, from Graham and Lubachevsky (1995), cut after 10 decimals. 18 has a near tie.
#[rustfmt::skip]
const BEST_KNOWN_IN_TRIANGLE: [(usize, f64); 8] = [
    (2, 1.0), (4, 0.5773502691), (8, 0.3430703308), (13, 0.2518132366), (16, 0.2162272693), (18, 0.2034652405),
    (19, 0.2003214589), (23, 0.1751533091),
];
/// The radius in 1 × 0.5, from Packomania, cut after 8 decimals.
const BEST_KNOWN_IN_2X1: [(usize, f64); 6] =
    [(2, 0.25), (3, 0.17712434), (7, 0.12716654), (11, 0.10023351), (17, 0.08465238), (22, 0.07315100)];
/// Enough for 1000 digits.
const MANY_BITS: u32 = 3400;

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

fn triangle(side: u32, bits: u32) -> ExactShape {
    ExactShape::Triangle { side: Integer::from(side) << bits }
}

fn rectangle([width, height]: [u32; 2], bits: u32) -> ExactShape {
    ExactShape::Rectangle { width: Integer::from(width) << bits, height: Integer::from(height) << bits }
}

/// Polishes, and checks that the result fits and that its distance is the floor of the true one.
fn polished_in(shape: &ExactShape, packing: &Packing) -> ExactPacking {
    let polished = polish(packing, shape);
    let mut squares = Vec::new();
    for (i, [x, y]) in polished.points.iter().enumerate() {
        assert!(*x >= 0 && *y >= 0);
        match shape {
            ExactShape::Square { side } => assert!(x <= side && y <= side),
            ExactShape::Triangle { side } => assert!(x.clone() + y <= *side),
            ExactShape::Rectangle { width, height } => {
                assert!(x <= width && y <= height);
                let rooms = [x.clone(), y.clone(), width.clone() - x, height.clone() - y];
                squares.extend(rooms.map(|room| room.square() * 4_u8));
            }
        }
        squares.extend(polished.points[..i].iter().map(|other| shape.squared_distance(other, &polished.points[i])));
    }
    assert_eq!(squares.into_iter().min().unwrap().sqrt(), polished.distance);
    polished
}

fn best_in(shape: &ExactShape, n: usize) -> ExactPacking {
    polished_in(shape, &search(shape.rough(), n))
}

#[test]
fn known_optima_are_found_in_the_triangle() {
    for (n, expected) in BEST_KNOWN_IN_TRIANGLE {
        let found = search(Shape::Triangle, n).distance();
        assert!((-1e-15..1e-10).contains(&(found - expected)), "n={n}: {found}");
    }
}

#[test]
fn known_optima_are_found_in_a_rectangle_either_way_up() {
    for (n, expected) in BEST_KNOWN_IN_2X1 {
        for [width, height] in [[1.0, 0.5], [0.5, 1.0]] {
            let radius = search(Shape::Rectangle { width, height }, n).distance() / 2.0;
            assert!((-1e-15..1e-8).contains(&(radius - expected)), "n={n} in {width}x{height}: {radius}");
        }
    }
}

#[test]
fn a_rectangle_with_equal_sides_agrees_with_the_square() {
    for (n, m) in (2..=13).zip(BEST_KNOWN) {
        assert_distance(&search(Shape::Rectangle { width: 1.0, height: 1.0 }, n), m / (1.0 + m));
    }
}

#[test]
fn lattices_with_redundant_contacts_are_polished_exactly() {
    let unit = Integer::from(1) << MANY_BITS;
    assert_eq!(best_in(&triangle(4, MANY_BITS), 14).distance, unit);
    assert_eq!(best_in(&triangle(5, MANY_BITS), 20).distance, unit);
    assert_eq!(best_in(&rectangle([6, 3], MANY_BITS), 18).distance, unit);
    assert_eq!(best_in(&rectangle([1, 3], MANY_BITS), 3).distance, unit);
}

#[test]
fn polishing_reaches_closed_forms_in_other_containers() {
    for bits in [20, 512, MANY_BITS] {
        let unit = Integer::from(1) << bits;
        let root = |radicand: u32| (unit.clone().square() * radicand).sqrt();
        // m_7 = (√3 − 1)/2.
        let in_triangle = best_in(&triangle(2, bits), 7).distance;
        assert!((in_triangle - (root(3) - &unit)).abs() <= 4);
        // Three circles zigzag in 4 × 2, with a diameter of 12 − 4√7.
        let in_rectangle = best_in(&rectangle([4, 2], bits), 3).distance;
        assert!((in_rectangle - (unit.clone() * 12_u8 - root(112))).abs() <= 4);
    }
}

#[test]
fn circles_that_the_shorter_side_limits_fill_it_and_touch_nothing_else() {
    for (sides, n) in [([100, 1], 2), ([1, 100], 2), ([1, 100], 30), ([205, 6], 34), ([1_000_000_000, 1], 5)] {
        let shape = rectangle(sides, 512);
        let ExactPacking { points, distance } = best_in(&shape, n);
        assert_eq!(distance, *shape.shorter_side());
        let mut places: Vec<_> = points.iter().map(|point| point[usize::from(sides[1] > sides[0])].clone()).collect();
        // The end walls count as the circles just beyond them.
        let radius = distance.clone() / 2_u8;
        places.extend([-radius.clone(), radius + shape.longer_side()]);
        places.sort();
        let clear = (distance.clone() >> 20_u32) + distance;
        assert!(places.windows(2).all(|pair| pair[1].clone() - &pair[0] > clear), "n={n} in {sides:?}");
    }
}

#[test]
fn a_row_too_long_for_its_strip_zigzags() {
    let packing = search(Shape::Rectangle { width: 1.0, height: 0.1 }, 12);
    let d = packing.distance();
    assert!((((1.0 - d) / 11.0).hypot(0.1 - d) - d).abs() < 1e-15);
}

#[test]
fn a_free_circle_comes_clear_of_its_neighbours_and_the_walls() {
    // Three sites of the lattice of 15 are empty, which lets the last point, in the corner, leave the others.
    let sites = (0..3).flat_map(|row| (0..5 - row).map(move |col| [col, row])).chain([[0, 4]]);
    let points = sites.map(|site| site.map(|line| f64::from(line) / 4.0)).collect();
    let Packing { shape, points } = optimise(&Packing { shape: Shape::Triangle, points });
    let (&free, others) = points.split_last().unwrap();
    assert!(others.iter().all(|&other| shape.squared_distance(free, other).sqrt() > 0.26));
    assert!(shape.walls().iter().all(|&wall| shape.room(wall, free) > 1e-3));
}

#[test]
fn optimising_starts_from_anywhere_in_other_containers() {
    for corner in [[0.0, 0.0], [1.0, 0.0], [2.0, 2.0], [-1.0, 3.0]] {
        let from_corner = |shape| optimise(&Packing { shape, points: vec![corner; 2] });
        assert_distance(&from_corner(Shape::Triangle), 1.0);
        assert_distance(&from_corner(Shape::Rectangle { width: 1.0, height: 0.01 }), 0.01);
    }
}

#[test]
fn symmetries_keep_their_numbers_and_all_distances() {
    let [x, y, z] = [0.125, 0.25, 0.625];
    let images = |shape: Shape| shape.symmetries().map(|symmetry| shape.turned(symmetry, [x, y])).collect::<Vec<_>>();
    assert_eq!(images(Shape::Triangle), [[x, y], [y, z], [z, x], [y, x], [x, z], [z, y]]);
    let tall = Shape::Rectangle { width: 0.5, height: 1.0 };
    assert_eq!(images(tall), [[x, y], [0.375, y], [x, 0.75], [0.375, 0.75]]);
    assert_eq!(images(Shape::Square)[4..], [[y, x], [0.75, x], [y, 0.875], [0.75, 0.875]]);
    assert_eq!(images(Shape::Rectangle { width: 1.0, height: 1.0 }), images(Shape::Square));

    let ends = [[x, y], [0.375, 0.5625]];
    for shape in [Shape::Square, Shape::Triangle, tall] {
        for symmetry in shape.symmetries() {
            let [p, q] = ends.map(|end| shape.turned(symmetry, end));
            assert_eq!(shape.squared_distance(p, q), shape.squared_distance(ends[0], ends[1]));
        }
    }
}
