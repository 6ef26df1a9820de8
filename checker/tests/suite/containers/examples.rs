//! Certificates that are small enough to follow with pencil and paper.

use cert_format::Conclusion::{Empty, Lands};
use cert_format::general::Assertion;
use cert_format::{Algebra, Class, Exact, Form, Framework};
use checker::plane::Point;
use rug::Integer;

use super::layout::{Layout, Shape};
use super::proof::*;
use crate::examples::unit_stress;
use crate::support::*;

/// The side of the triangle.
pub const T: i64 = 120_000_000;

/// The tiles of the triangle: three that point up, around one that points down.
pub const TOP: usize = 0;
pub const LEFT: usize = 1;
pub const MIDDLE: usize = 2;
pub const RIGHT: usize = 3;

/// The user's unit of the rectangles, in fine units. A lattice unit has four of those.
pub const U: i64 = 120_000_000;

/// A class with each point within `reach` of its witness, as far as the container's size allows.
pub fn class_around(witness: &[Point], reach: i64, size: Point) -> Class {
    let around = |at: i64, most: i64| coordinate((at - reach).max(0), at, (at + reach).min(most));
    Class { points: witness.iter().map(|&[x, y]| [around(x, size[0]), around(y, size[1])]).collect() }
}

fn forms(points: &[[[i16; 2]; 2]]) -> Vec<Option<[Form; 2]>> {
    points.iter().map(|point| Some(point.map(|form| Form(form.into())))).collect()
}

/// The root p/q of q·x − p, with unknowns in the given ratio.
fn rational_root([p, q]: [i64; 2], unknowns: [i64; 2]) -> Option<Algebra> {
    let unknowns = unknowns.map(|value| polynomial(&[value])).into();
    Some(Algebra {
        polynomial: polynomial(&[q, -p]),
        unknowns,
        root: natural((Integer::from(p) << 100) / q),
        bits: 100,
    })
}

/// Three points in the triangle are best at its vertices. The unknowns are the side and the distance.
pub fn triangle() -> AnyProof {
    let class = class_around(&[[0, T], [0, 0], [T, 0]], 8, [T, T]);
    let all_pairs = stress(&[[0, 1], [0, 2], [1, 2]], &[1, 1, 1], 12, false);
    let points = forms(&[[[0, 0], [1, 0]], [[0, 0], [0, 0]], [[1, 0], [0, 0]]]);
    AnyProof {
        header: Layout::triangle(2, T / 2).header(3, T, Assertion::Classes(vec![class])),
        exact: Some(Exact {
            centre: vec![signed(T), signed(T)],
            radius: natural(8),
            side: Form(vec![1, 0]),
            distance: Form(vec![0, 1]),
            frameworks: vec![Framework { points, weights: vec![3, 3, 3, 3, 1, 3, 3, 1, 1] }],
            algebra: rational_root([1, 1], [1, 1]),
        }),
        lemmas: vec![
            // The images are the middle tile with the top one, and with the right one.
            anywhere(&[LEFT, MIDDLE], Empty, &[cut_off(0, 1)], &[1, 2]),
            confined(&[TOP, LEFT, RIGHT], Lands, &[all_pairs, land(0, 0, &[0, 1, 2])], &[0]),
        ],
    }
}

/// Four square cells of side 2. They overhang the 4 × 3 that circles of diameter 5 leave to their centres.
pub fn nine_by_eight() -> Layout {
    Layout { precision: 2, ..Layout::new(Shape::Rectangle([9 * U, 8 * U]), [2, 2], [U / 2, U / 2]) }
}

pub const CENTRES: [Point; 2] = [[5 * U / 2, 5 * U / 2], [13 * U / 2, 11 * U / 2]];

/// Two circles in 9 × 8 have the diameter 5, in opposite corners. The unknowns are the unit and the radius.
pub fn rectangle() -> AnyProof {
    let layout = nine_by_eight();
    let points = forms(&[[[0, 1], [0, 1]], [[9, -1], [8, -1]]]);
    AnyProof {
        header: layout.header(2, 5 * U, Assertion::Classes(vec![class_around(&CENTRES, 8, layout.size())])),
        exact: Some(Exact {
            centre: vec![signed(U), signed(5 * U / 2)],
            radius: natural(8),
            side: Form(vec![9, 0]),
            distance: Form(vec![0, 2]),
            frameworks: vec![Framework { points, weights: vec![4, 3, 4, 3, 5] }],
            algebra: rational_root([5, 9], [2, 5]),
        }),
        lemmas: vec![
            // A column, placed as the two rows.
            anywhere(&[0, 1], Empty, &[cut_off(0, 1)], &[4, 12]),
            confined(&[0, 3], Lands, &[unit_stress(), land(0, 0, &[0, 1])], &[0, 1]),
        ],
    }
}

/// The same on end. Its tiles are numbered row by row.
pub fn tall_rectangle() -> AnyProof {
    let layout = Layout { shape: Shape::Rectangle([8 * U, 9 * U]), ..nine_by_eight() };
    let class = class_around(&CENTRES.map(|[x, y]| [y, x]), 8, layout.size());
    let header = layout.header(2, 5 * U, Assertion::Classes(vec![class]));
    AnyProof { header, ..rectangle() }.with_exact(|exact| {
        exact.frameworks[0].points.iter_mut().flatten().for_each(|point| point.reverse());
        exact.frameworks[0].weights = vec![3, 4, 3, 4, 5];
    })
}

pub fn bound(witness: &[Point], upper: i64) -> Assertion {
    Assertion::Bound { witness: witness.iter().map(|point| point.map(natural)).collect(), upper: natural(upper) }
}

/// The bounds alone for 9 × 8, as near together as they can be.
pub fn bounds() -> AnyProof {
    let proof = rectangle().without_exact().with_header(|header| header.assertion = bound(&CENTRES, 5 * U + 2));
    proof.with(|proof| proof.lemmas[1] = confined(&[0, 3], Empty, &[cut_off(0, 1)], &[0, 1]))
}

/// Two circles in 5 × 2 slide, and the height alone limits them. A larger one has no place, so no lemma is needed.
pub fn low_rectangle() -> AnyProof {
    let layout = Layout::new(Shape::Rectangle([5 * U, 2 * U]), [1, 1], [6, 6]);
    AnyProof { header: layout.header(2, 2 * U, bound(&[[U, U], [3 * U, U]], 2 * U + 2)), exact: None, lemmas: vec![] }
}

/// The worked example of docs/format.md on a mesh that formats 1 and 2 cannot state.
pub fn square() -> AnyProof {
    let class = class_around(&[[0, 0], [T, T]], 2, [T, T]);
    let layout = Layout::new(Shape::Square, [2, 2], [T / 2, T / 2]);
    let header = layout.header(2, (2 * T * T).isqrt(), Assertion::Classes(vec![class]));
    AnyProof { header, ..rectangle().without_exact() }
}

/// Weak bounds for 1 × 1. They are on the diameter, and would be false of m_2 in the square.
pub fn square_as_rectangle() -> AnyProof {
    let layout = Layout::new(Shape::Rectangle([4 * U, 4 * U]), [1, 1], [U, U]);
    AnyProof { header: layout.header(2, 2 * U, bound(&[[U, U], [3 * U, U]], 3 * U)), exact: None, lemmas: vec![] }
}

#[test]
fn all_are_of_format_3_and_verify() {
    for (row, proof) in
        [triangle(), rectangle(), tall_rectangle(), bounds(), low_rectangle(), square()].iter().enumerate()
    {
        assert_eq!((proof.bytes()[8], proof.verdict()), (3, Ok(())), "row {row}");
    }
}
