//! The requirements on the header.

use cert_format::Grid;
use cert_format::general::{Assertion, Container, Fraction, Header};
use checker::claim::Claim;
use checker::plane::Point;
use checker::{Flaw, Place};

use super::examples::*;
use super::layout::*;
use super::proof::*;
use crate::support::*;

fn assert_rejected<const ROWS: usize>(table: [(AnyProof, Flaw); ROWS]) {
    for (row, (proof, flaw)) in table.into_iter().enumerate() {
        assert_eq!(proof.verdict(), Err((Place::Header, flaw)), "row {row}");
    }
}

/// The flaw of a header with one class, which is the whole container.
fn flaw_with_class(layout: Layout, witness: &[Point], lower: i64) -> Option<Flaw> {
    let class = class_around(witness, i64::MAX / 2, layout.size());
    Claim::verify(&layout.header(witness.len().try_into().unwrap(), lower, Assertion::Classes(vec![class]))).err()
}

#[test]
fn a_mesh_must_suit_its_container() {
    let half = u32::try_from(T / 2).unwrap();
    assert_rejected([
        (triangle().with_header(|h| h.mesh.grid.cols = 0), Flaw::NoTiles),
        (rectangle().with_header(|h| h.mesh.grid.rows = 0), Flaw::NoTiles),
        (triangle().with_header(|h| h.mesh.grid.rows = 1), Flaw::BadMesh),
        (triangle().with_header(|h| h.mesh.grid.rows = 3), Flaw::BadMesh),
        (triangle().with_header(|h| (h.mesh.grid.rows, h.mesh.cell[1]) = (4, half / 2)), Flaw::BadMesh),
        (triangle().with_header(|h| h.mesh.cell[1] -= 6), Flaw::BadMesh),
        (triangle().with_header(|h| h.mesh.cell = [half + 1; 2]), Flaw::BadMesh),
        (triangle().with_header(|h| h.mesh.cell = [0; 2]), Flaw::BadMesh),
        (square().with_header(|h| h.mesh.cell[1] -= 6), Flaw::BadMesh),
        (square().with_header(|h| h.mesh.grid.rows = 1), Flaw::BadMesh),
        (rectangle().with_header(|h| h.mesh.cell[0] += 1), Flaw::BadMesh),
        (rectangle().with_header(|h| h.mesh.cell[1] += 2), Flaw::BadMesh),
        (rectangle().with_header(|h| h.mesh.cell[1] = 0), Flaw::BadMesh),
        (rectangle().with_header(|h| h.mesh.cell[0] = u32::MAX), Flaw::BadMesh),
        (low_rectangle().with_header(|h| h.mesh.cell[0] = 9), Flaw::BadMesh),
        (low_rectangle().with_header(|h| h.mesh.cell[1] = (1 << 28) + 2), Flaw::BadMesh),
        // This is the largest mesh, and only its tiles are at fault.
        (low_rectangle().with_header(|h| h.mesh.cell[1] = (1 << 28) - 4), Flaw::TilesTooLarge),
    ]);
}

#[test]
fn the_seam_lies_at_the_middle_or_in_the_middle_column() {
    assert_rejected([
        (triangle().with_header(|h| h.mesh.seam = 0), Flaw::BadSeam),
        (triangle().with_header(|h| h.mesh.seam = 4), Flaw::BadSeam),
        (rectangle().with_header(|h| h.mesh.seam = 1), Flaw::BadSeam),
        (rectangle().with_header(|h| h.mesh.seam = 32), Flaw::BadSeam),
    ]);
    for layout in assorted() {
        let claim = layout.bare_claim(2, 6);
        let is_allowed = |&seam: &usize| {
            let mesh = cert_format::general::Mesh { seam: seam.try_into().unwrap(), ..claim.tiling.mesh };
            checker::tiling::Tiling::new(&claim.walls.container, mesh)
                .map_err(|flaw| assert_eq!(flaw, Flaw::BadSeam))
                .is_ok()
        };
        assert_eq!(Vec::from_iter((0..=32).filter(is_allowed)), layout.seams(), "{layout:?}");
    }
}

#[test]
fn a_rectangle_has_positive_sides_and_even_lengths() {
    let sized = |width: Fraction, height: Fraction, side: i64| {
        rectangle().with_header(|h| h.container = Container::Rectangle { width, height, side: natural(side) })
    };
    assert_rejected(
        [
            sized(fraction(0, 1), fraction(8, 1), 9 * U),
            sized(fraction(9, 1), fraction(0, 1), 9 * U),
            sized(fraction(0, 1), fraction(0, 1), 9 * U),
            sized(fraction(9, 0), fraction(8, 1), 9 * U),
            sized(fraction(9, 1), fraction(0, 0), 9 * U),
            sized(fraction(9, 1), fraction(8, 1), 0),
            // The width is odd, the height is not whole, and the height is odd.
            sized(fraction(9, 1), fraction(8, 1), 9 * U + 9),
            sized(fraction(9, 1), fraction(8, 1), 9 * U + 2),
            sized(fraction(9 * U, 1), fraction(8 * U + 1, 1), 9 * U),
            rectangle().with_header(|h| h.lower = natural(5 * U - 1)),
            bounds().with_header(|h| h.lower = natural(5 * U - 1)),
            bounds().with_header(|h| h.assertion = bound(&CENTRES, 5 * U + 1)),
        ]
        .map(|proof| (proof, Flaw::BadLength)),
    );
    assert_eq!(sized(fraction(18, 2), fraction(56, 7), 9 * U).theorem().container, rectangle().theorem().container);
    assert_eq!(triangle().with_header(|h| h.lower = natural(T - 1)).verdict(), Ok(()));
}

#[test]
fn a_proof_holds_for_no_other_container() {
    let transposed = |header: &mut Header| {
        let Container::Rectangle { width, height, .. } = &mut header.container else { panic!("it is a rectangle") };
        std::mem::swap(width, height);
    };
    let larger = Layout { shape: Shape::Rectangle([9 * U + 2, 8 * U]), ..nine_by_eight() }.header(2, 0, bound(&[], 0));
    assert_rejected([
        (rectangle().with_header(transposed), Flaw::WitnessOutsideWalls { class: 0 }),
        (tall_rectangle().with_header(transposed), Flaw::WitnessOutsideWalls { class: 0 }),
        (bounds().with_header(transposed), Flaw::WitnessOutsideWalls { class: 0 }),
        (rectangle().with_header(|h| h.container = larger.container), Flaw::MeshTooSmall),
        (square().with_header(|h| h.container = Container::Triangle), Flaw::WitnessOutsideWalls { class: 0 }),
    ]);
    // Three corners of the square are a witness too, but the lemmas are about other tiles.
    let as_square = triangle().without_exact().with_header(|h| (h.container, h.mesh.seam) = (Container::Square, 2));
    assert_eq!(as_square.verdict(), at_step(0, 0, Flaw::DoesNotClose));
}

#[test]
fn only_a_rectangle_has_the_bounds_alone() {
    assert_rejected([
        (
            triangle().with_header(|h| h.assertion = bound(&[[0, T], [0, 0], [T, 0]], T + 2)),
            Flaw::BoundOutsideRectangle,
        ),
        (square().with_header(|h| h.assertion = bound(&[[0, 0], [T, T]], 2 * T)), Flaw::BoundOutsideRectangle),
        (bounds().with_header(|h| h.assertion = bound(&CENTRES[..1], 5 * U + 2)), Flaw::ClassSize { class: 0 }),
        (bounds().with_header(|h| h.n = 3), Flaw::ClassSize { class: 0 }),
        (bounds().with_header(|h| (h.n, h.assertion) = (1, bound(&CENTRES[..1], 5 * U + 2))), Flaw::TooFewPoints),
        (
            bounds().with_header(|h| h.assertion = bound(&[CENTRES[0]; 2], 5 * U + 2)),
            Flaw::WitnessTooClose { class: 0 },
        ),
        (rectangle().with_header(|h| classes(h).clear()), Flaw::NoClass),
    ]);
}

#[test]
fn the_centres_of_a_witness_keep_half_of_l_from_each_wall() {
    let outside = Some(Flaw::WitnessOutsideWalls { class: 0 });
    assert_eq!(flaw_with_class(nine_by_eight(), &CENTRES, 5 * U), None);
    for (point, axis) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let mut witness = CENTRES;
        witness[point][axis] += [-1, 1][point];
        assert_eq!(flaw_with_class(nine_by_eight(), &witness, 5 * U), outside, "{witness:?}");
        // The margin is that of L, and not that of U.
        let alone = bounds().with_header(|h| h.assertion = bound(&witness, 5 * U + 2));
        assert_eq!(Claim::verify(&alone.header).err(), outside, "{witness:?}");
        assert!(Claim::verify(&alone.with_header(|h| h.lower = natural(5 * U - 2)).header).is_ok());
    }
    assert_rejected([(
        low_rectangle().with_header(|h| h.lower = natural(2 * U + 2)),
        Flaw::WitnessOutsideWalls { class: 0 },
    )]);
}

#[test]
fn a_witness_in_the_triangle_is_within_the_sloping_wall_and_is_measured_obliquely() {
    let flaw = |witness: [Point; 2], lower| flaw_with_class(Layout::triangle(4, T / 4), &witness, lower);
    assert_eq!(flaw([[0, 0], [T / 2, T / 2]], T / 2), None);
    assert_eq!(flaw([[0, 0], [T / 2, T / 2 + 1]], T / 2), Some(Flaw::WitnessOutsideWalls { class: 0 }));
    // With right angles the first pair would be √2 times as far apart, and the second only √34 / 7 times.
    for (witness, distance) in [([[T, 0], [0, T]], T), ([[0, 0], [3 * T / 8, 5 * T / 8]], 7 * T / 8)] {
        assert_eq!(flaw(witness, distance), None);
        assert_eq!(flaw(witness, distance + 1), Some(Flaw::WitnessTooClose { class: 0 }));
    }
}

#[test]
fn a_class_ends_at_the_width_along_x_and_at_the_height_along_y() {
    for (proof, size) in [(rectangle(), [9 * U, 8 * U]), (tall_rectangle(), [8 * U, 9 * U]), (triangle(), [T, T])] {
        for (axis, end) in size.into_iter().enumerate() {
            let up_to =
                |hi: i64| proof.clone().without_exact().with_header(|h| classes(h)[0].points[1][axis].hi = natural(hi));
            assert_eq!(up_to(end).verdict(), Ok(()));
            assert_rejected([(up_to(end + 1), Flaw::ClassOutsideSquare { class: 0 })]);
        }
    }
}

#[test]
fn the_mesh_covers_every_place_of_a_centre() {
    let with_cells = |cell: Point| Layout { cell, ..nine_by_eight() };
    assert_eq!(flaw_with_class(with_cells([U / 2, 3 * U / 8]), &CENTRES, 5 * U), None);
    for cell in [[U / 2 - 3, 3 * U / 8], [U / 2, 3 * U / 8 - 3], [3 * U / 8, U / 2]] {
        assert_eq!(flaw_with_class(with_cells(cell), &CENTRES, 5 * U), Some(Flaw::MeshTooSmall), "{cell:?}");
    }
    // Smaller circles have more places. With the bounds alone, those of U count.
    assert_eq!(flaw_with_class(nine_by_eight(), &CENTRES, 5 * U - 2), Some(Flaw::MeshTooSmall));
    assert_eq!(bounds().with_header(|h| h.lower = natural(U)).verdict(), Ok(()));
    assert_rejected([(bounds().with_header(|h| h.assertion = bound(&CENTRES, 5 * U - 2)), Flaw::MeshTooSmall)]);
}

#[test]
fn an_interior_with_no_height_still_needs_its_tiles() {
    for (size, witness) in [([5 * U, 2 * U], [[U, U], [3 * U, U]]), ([2 * U, 5 * U], [[U, U], [U, 3 * U]])] {
        let layout = Layout::new(Shape::Rectangle(size), [1, 1], [6, 6]);
        let flaw = |upper| Claim::verify(&layout.header(2, 2 * U, bound(&witness, upper))).err();
        assert_eq!([flaw(2 * U), flaw(2 * U + 2)], [Some(Flaw::MeshTooSmall), None]);
    }
}

#[test]
fn a_tile_holds_one_point() {
    // The side of a triangular tile counts, which is less than the diagonal of its cell by either metric.
    let flaw = |lower| flaw_with_class(Layout::triangle(2, T / 2), &[[0, 0], [T, 0]], lower);
    assert_eq!([flaw(T / 2), flaw(T / 2 + 1)], [Some(Flaw::TilesTooLarge), None]);
    // One tile of 4 × 3 has the diagonal 5. With the bounds alone it is compared with U.
    let one_tile = Layout { precision: 2, ..Layout::new(Shape::Rectangle([9 * U, 8 * U]), [1, 1], [U, 3 * U / 4]) };
    assert_eq!(flaw_with_class(one_tile, &CENTRES, 5 * U), Some(Flaw::TilesTooLarge));
    let alone = |upper| AnyProof { header: one_tile.header(2, U, bound(&CENTRES, upper)), exact: None, lemmas: vec![] };
    assert_rejected([
        (alone(5 * U), Flaw::TilesTooLarge),
        (
            triangle().with_header(|h| {
                (h.mesh.grid, h.mesh.cell, h.mesh.seam) = (Grid { cols: 1, rows: 1 }, [120_000_000; 2], 0)
            }),
            Flaw::TilesTooLarge,
        ),
    ]);
    assert_eq!(alone(5 * U + 2).verdict(), Ok(()));
}
