//! The bytes of format 3: fixtures, damage, limits, and real proofs that have been tampered with.

use cert_format::Conclusion::{Empty, Lands};
use cert_format::general::{Assertion, Container, Header, Mesh, Reader};
use cert_format::{Damage, Grid, Natural, Phi, ReadError};
use checker::number::integer;
use checker::{Flaw, Place};

use super::examples::*;
use super::proof::*;
use crate::damage::{damage, locate};
use crate::limits::small;
use crate::support::*;

/// What `prove` wrote.
pub const WITH_CLASSES: [&str; 2] = ["v3-triangle-n7.cert", "v3-2x1-n9.cert"];

#[test]
fn version_3_keeps_its_bytes_and_its_meaning() {
    assert_eq!(fixture("v3-triangle-n3.cert"), triangle().bytes());
    assert_eq!(fixture("v3-9x8-n2.cert"), rectangle().bytes());
    assert_eq!(fixture("v3-9x8-n2-bounds.cert"), bounds().bytes());
    // The first is (√3 − 1) / 2. Each packing has its free circles and its contacts.
    let expected =
        [("triangle", 7, "0.366025403784438", [[0, 16], [1, 13]]), ("2x1", 9, "0.442614617897470", [[0, 20], [1, 17]])];
    for (name, (container, n, distance, sizes)) in WITH_CLASSES.into_iter().zip(expected) {
        let theorem = checker::check_any(fixture(name).as_slice(), &|_| {}).unwrap();
        assert_eq!((theorem.container.to_string().as_str(), theorem.n), (container, n));
        assert!(theorem.distance.decimals(15).lo == distance && theorem.distance.digits() >= Some(30));
        let packings = theorem.exact.unwrap().packings;
        assert_eq!(Vec::from_iter(packings.iter().map(|own| [own.free.len(), own.contacts.len()])), sizes);
    }
}

#[test]
fn the_bytes_are_those_of_the_specification() {
    // L = 2U, the witness has U and 3U, U = 2U + 2, and the longer side is 5U.
    let [u, lower, far, upper, side] =
        [U, 2 * U, 3 * U, 2 * U + 2, 5 * U].map(|value| [&[4], &value.to_le_bytes()[..4]].concat());
    let container = [&[2, 1, 5, 1, 1, 1, 2, 1, 1][..], &side].concat();
    let header = [&[0, 2][..], &container, &[1, 1, 6, 6, 0], &[0], &lower, &[1, 2], &u, &u, &far, &u, &upper].concat();
    let proof = low_rectangle().with_lemma(confined(&[0, 100], Empty, &[], &[7]));
    let batch = [&[1, 2, 1, 254][..], &(1_u128 << 100 | 1).to_le_bytes(), &[1, 0, 0, 1, 7]].concat();
    assert_eq!(proof.bytes(), framed_in(3, &[&header, &[0], &batch, &[2]]));
}

#[test]
fn a_square_is_written_in_the_oldest_format_that_can_state_it() {
    for name in ["v1-n17.cert", "v2-n5.cert"] {
        let proof = AnyProof::read(&fixture(name));
        assert_eq!(proof.bytes(), Proof::read(&fixture(name)).bytes());
    }
    // With the seam inside the middle column it needs format 3.
    let moved = AnyProof::read(&fixture("v1-n17.cert")).with_header(|h| h.mesh.seam += 1);
    assert_eq!(moved.bytes()[8], 3);
    assert_eq!(AnyProof::read(&moved.bytes()).lemmas, moved.lemmas);
}

#[test]
fn every_truncation_and_every_flipped_byte_is_named() {
    for bytes in [triangle().bytes(), bounds().bytes()] {
        for at in 1..bytes.len() {
            let frame = locate(&bytes, at).0;
            assert_eq!(damage(&bytes[..at]), (frame, Damage::Truncated), "{at} bytes");
            let mut flipped = bytes.clone();
            flipped[at] ^= 1 << (at % 8);
            assert!(at == 8 || damage(&flipped).0 == frame, "byte {at}");
        }
    }
}

#[test]
fn valid_hashes_do_not_excuse_a_malformed_frame() {
    let bytes = triangle().bytes();
    let [header, exact, batch, end] = payloads(&bytes)[..] else { panic!("there are four frames") };
    let edited = |payload: &[u8], at: usize, byte: u8| [&payload[..at], &[byte], &payload[at + 1..]].concat();
    let (unknown_container, unknown_scope) = (edited(header, 2, 9), edited(batch, 4, 2));
    let table: [(&[&[u8]], u64, Damage); 10] = [
        (&[batch, exact, end], 0, Damage::OutOfOrder),
        (&[header, exact, header, end], 2, Damage::OutOfOrder),
        (&[header, exact, batch], 3, Damage::Truncated),
        (&[header, exact, batch, end, end], 3, Damage::TrailingBytes),
        (&[header, batch, end], 1, Damage::Undecodable),
        (&[header, end], 1, Damage::Undecodable),
        (&[header, &exact[1..], batch, end], 1, Damage::Undecodable),
        (&[header, &[0, 0], batch, end], 1, Damage::Undecodable),
        (&[&unknown_container, exact, batch, end], 0, Damage::Undecodable),
        (&[header, exact, &unknown_scope, end], 2, Damage::Undecodable),
    ];
    for (row, (frames, frame, expected)) in table.into_iter().enumerate() {
        assert_eq!(damage(&framed_in(3, frames)), (Some(frame), expected), "row {row}");
    }
    assert_eq!(verdict(&framed_in(3, &[header, &[0], batch, end])), Ok(()));
    for version in [1, 2] {
        assert_eq!(damage(&framed_in(version, &[header, exact, batch, end])), (Some(0), Damage::Undecodable));
    }
}

fn read_all(bytes: &[u8]) -> Result<(), ReadError> {
    let (mut reader, _) = Reader::open(bytes)?;
    while reader.next_batch()?.is_some() {}
    assert!(reader.next_batch()?.is_none() && reader.version() == 3);
    assert_eq!((reader.position(), reader.digest().to_string()), (small(bytes.len()), blake3::hash(bytes).to_string()));
    Ok(())
}

/// The numerators and denominators of a rectangle, its side, L, U and a coordinate of the witness.
fn numbers(header: &mut Header) -> [&mut Natural; 8] {
    let (Container::Rectangle { width, height, side }, Assertion::Bound { witness, upper }) =
        (&mut header.container, &mut header.assertion)
    else {
        panic!("it has the bounds alone")
    };
    let [a, b, c, d] = [&mut width.numerator, &mut width.denominator, &mut height.numerator, &mut height.denominator];
    [a, b, c, d, side, &mut header.lower, upper, &mut witness[1][1]]
}

#[test]
fn each_limit_admits_its_value_and_refuses_one_more() {
    let at_the_limit = |proof: AnyProof, what: &'static str, limit: usize, edit: &dyn Fn(&mut AnyProof, usize)| {
        read_all(&proof.clone().with(|proof| edit(proof, limit)).bytes()).unwrap();
        let over = proof.with(|proof| edit(proof, limit + 1));
        assert_eq!(damage(&over.bytes()).1, Damage::OverLimit { what, found: limit + 1, limit });
    };
    fn row(tiles: usize, seam: usize) -> Mesh {
        Mesh { grid: Grid { cols: small(tiles), rows: 1 }, cell: [6, 6], seam: small(seam) }
    }
    type Edit = fn(&mut AnyProof, usize);
    let table: [(&str, usize, Edit); 11] = [
        ("points", 128, |p, size| p.header.n = small(size)),
        ("tiles", 128, |p, size| p.header.mesh = row(size, 64)),
        ("tiles on the left side", 64, |p, size| p.header.mesh = row(128, size)),
        ("tiles on the right side", 64, |p, size| p.header.mesh = row(size + 1, 1)),
        ("bits of precision", 4096, |p, size| p.header.precision = small(size)),
        ("classes", 4096, |p, size| *classes(&mut p.header) = vec![classes(&mut p.header)[0].clone(); size]),
        ("bytes in a number", 520, |p, size| classes(&mut p.header)[0].points[1][1].hi.0.resize(size, 0)),
        ("bytes in a number", 520, |p, size| p.exact.as_mut().unwrap().radius.0.resize(size, 0)),
        ("rounds", 4096, |p, size| p.lemmas[1].steps[0] = active_areas(small(size), false)),
        ("open cases", 512, |p, size| p.lemmas[1].steps = vec![split(0, 0, 0); size - 1]),
        ("placements", 1024, |p, size| p.lemmas[1].placements = vec![Phi(0); size]),
    ];
    for (what, limit, edit) in table {
        at_the_limit(rectangle(), what, limit, &edit);
    }
    for index in 0..8 {
        let (what, limit) = if index < 4 { ("bytes in a length", 32) } else { ("bytes in a number", 520) };
        at_the_limit(bounds(), what, limit, &|p, size| numbers(&mut p.header)[index].0.resize(size, 0));
    }
    for (side, found) in [(12, 144), (255, 65_025)] {
        let large = triangle().with_header(|h| h.mesh.grid = Grid { cols: side, rows: side });
        assert_eq!(damage(&large.bytes()).1, Damage::OverLimit { what: "tiles", found, limit: 128 });
    }
}

fn real_proofs() -> impl Iterator<Item = AnyProof> {
    WITH_CLASSES.into_iter().map(|name| AnyProof::read(&fixture(name)).without_exact())
}

fn flaw(proof: AnyProof) -> Flaw {
    proof.verdict().unwrap_err().1
}

#[test]
fn a_real_claim_cannot_be_strengthened() {
    for proof in real_proofs() {
        let raised = proof.clone().with_header(|h| h.lower = natural(integer(&h.lower) + (1 << 20)));
        assert!(matches!(flaw(raised), Flaw::WitnessTooClose { .. } | Flaw::WitnessOutsideWalls { .. }));
        let shrunken = proof.clone().with_header(|h| {
            let coordinates = classes(h)[0].points.iter_mut().flatten();
            coordinates.for_each(|c| (c.lo, c.hi) = (c.witness.clone(), c.witness.clone()));
        });
        assert_eq!(flaw(shrunken), Flaw::OutsideClass);
        let fewer = proof.with_header(|h| {
            h.n -= 1;
            classes(h).iter_mut().for_each(|class| drop(class.points.pop()));
        });
        assert_eq!(flaw(fewer), Flaw::BadPattern);
    }
}

#[test]
fn a_real_proof_needs_its_placements() {
    for proof in real_proofs() {
        for conclusion in [Empty, Lands] {
            let unplaced = proof.clone().with(|p| {
                p.lemmas.iter_mut().filter(|own| own.conclusion == conclusion).for_each(|own| own.placements.clear());
            });
            assert!(matches!(unplaced.verdict(), Err((Place::Cover, Flaw::UncoveredTiles(_)))));
        }
    }
}
