//! The limits of docs/format.md, and the memory that a hostile file can demand.

use cert_format::Conclusion::Empty;
use cert_format::limits::*;
use cert_format::{Axis, Damage, Exact, Natural, Phi, PointId, ReadError, Reader, Step};

use crate::damage::damage;
use crate::examples::*;
use crate::support::*;

fn read_all(bytes: &[u8]) -> Result<(), ReadError> {
    let (mut reader, _) = Reader::open(bytes)?;
    while reader.next_batch()?.is_some() {}
    Ok(())
}

pub fn small<T: TryFrom<usize>>(value: usize) -> T {
    T::try_from(value).ok().unwrap()
}

#[test]
fn each_limit_admits_its_value_and_refuses_one_more() {
    type Edit = fn(&mut Proof, usize);
    let table: [(&str, usize, Edit); 16] = [
        ("points", 64, |p, size| p.header.n = small(size)),
        ("columns", 8, |p, size| p.header.grid.cols = small(size)),
        ("rows", 8, |p, size| p.header.grid.rows = small(size)),
        ("bits of precision", 4096, |p, size| p.header.precision = small(size)),
        ("classes", 4096, |p, size| p.header.classes = vec![p.header.classes[0].clone(); size]),
        ("bytes in a number", 520, |p, size| p.header.lower.0.resize(size, 0)),
        ("bytes in a number", 520, |p, size| p.header.classes[0].points[0][0].lo.0.resize(size, 0)),
        ("bytes in a number", 520, |p, size| p.header.classes[0].points[1][0].witness.0.resize(size, 0)),
        ("bytes in a number", 520, |p, size| p.header.classes[0].points[1][1].hi.0.resize(size, 0)),
        ("bytes in a number", 520, |p, size| {
            p.lemmas[1].steps[0] = Step::SplitBox { point: PointId(0), axis: Axis::X, at: Natural(vec![0; size]) }
        }),
        ("rounds", 4096, |p, size| p.lemmas[1].steps[0] = active_areas(small(size), false)),
        ("rounds", 4096, |p, size| p.lemmas[1].steps[0] = stress(&[[0, 1]], &[1], small(size), false)),
        ("pairs", 2016, |p, size| p.lemmas[1].steps[0] = stress(&vec![[0, 1]; size], &[1], 1, false)),
        ("open cases", 512, |p, size| p.lemmas[1].steps = vec![split(0, 0, 0); size - 1]),
        ("open cases", 512, |p, size| p.lemmas[1].steps = vec![split_box(0, Axis::X, 0); size - 1]),
        ("placements", 512, |p, size| p.lemmas[1].placements = vec![Phi(0); size]),
    ];
    for (what, limit, edit) in table {
        read_all(&worked().with(|proof| edit(proof, limit)).bytes()).unwrap();
        let over = worked().with(|proof| edit(proof, limit + 1));
        assert_eq!(damage(&over.bytes()).1, Damage::OverLimit { what, found: limit + 1, limit });
    }
}

#[test]
fn each_limit_of_the_exact_rule_admits_its_value_and_refuses_one_more() {
    fn algebra(exact: &mut Exact) -> &mut cert_format::Algebra {
        exact.algebra.as_mut().unwrap()
    }
    type Edit = fn(&mut Exact, usize);
    let table: [(&str, usize, Edit); 13] = [
        ("unknowns", 32, |e, size| e.centre.resize(size, signed(0))),
        ("frameworks", 32, |e, size| e.frameworks = vec![e.frameworks[0].clone(); size]),
        ("bytes in a number", 520, |e, size| e.centre[1].magnitude.0.resize(size, 0)),
        ("bytes in a number", 520, |e, size| e.radius.0.resize(size, 0)),
        ("points", 128, |e, size| e.frameworks[0].points.resize(size, None)),
        ("weights", 512, |e, size| e.frameworks[0].weights.resize(size, 1)),
        ("unknowns", 32, |e, size| algebra(e).unknowns.resize(size, polynomial(&[]))),
        ("bits of the root", 65536, |e, size| algebra(e).bits = small(size)),
        ("bytes in the root", 8193, |e, size| algebra(e).root.0.resize(size, 0)),
        ("coefficients", 1024, |e, size| algebra(e).polynomial.0.resize(size, signed(0))),
        ("coefficients", 1024, |e, size| algebra(e).unknowns[1].0.resize(size, signed(0))),
        ("bytes in a coefficient", 1024, |e, size| algebra(e).polynomial.0[2].magnitude.0.resize(size, 0)),
        ("bytes in a coefficient", 1024, |e, size| algebra(e).unknowns[1].0[0].magnitude.0.resize(size, 0)),
    ];
    for (what, limit, edit) in table {
        read_all(&worked_exact().with_exact(|exact| edit(exact, limit)).bytes()).unwrap();
        let over = worked_exact().with_exact(|exact| edit(exact, limit + 1));
        assert_eq!(damage(&over.bytes()).1, Damage::OverLimit { what, found: limit + 1, limit });
    }
}

#[test]
fn closed_cases_do_not_count_toward_the_depth() {
    let mut steps: Vec<_> = (0..2 * DEPTH).flat_map(|_| [split(0, 0, 0), cut_off(0, 1)]).collect();
    steps.push(cut_off(0, 1));
    assert_eq!(third_lemma(COLUMN, Empty, &steps), Ok(()));
}

#[test]
fn the_length_of_a_frame_is_checked_before_it_is_read() {
    let announcing = |length: usize| damage(&[&framed(&[])[..], &small::<u32>(length).to_le_bytes()].concat()).1;
    assert_eq!(announcing(1 << 23), Damage::Truncated);
    let (found, limit) = ((1 << 23) + 1, 1 << 23);
    assert_eq!(announcing(found), Damage::OverLimit { what: "bytes in a frame", found, limit });
}

#[cfg(target_os = "linux")]
mod under_ulimit {
    use std::process::Command;

    use super::*;
    use crate::command::{CHECK, outcome, saved};

    fn check_within(megabytes: usize, bytes: &[u8]) -> (i32, String) {
        let script = format!("ulimit -v {} && exec \"$0\" --threads 1 \"$1\"", megabytes << 10);
        // glibc would otherwise reserve address space for each thread, which it never touches.
        let mut shell = Command::new("sh");
        outcome(
            shell.env("MALLOC_ARENA_MAX", "1").args(["-c", &script, CHECK]).arg(saved(bytes).path()).output().unwrap(),
        )
    }

    fn count(value: usize) -> Vec<u8> {
        [&[252][..], &small::<u32>(value).to_le_bytes()].concat()
    }

    const ONE_LEMMA: [u8; 11] = [1, 0, 1, 3, 0, 0, 0, 0, 0, 0, 0];

    #[test]
    fn no_count_allocates_before_its_items_arrive() {
        let bytes = worked().bytes();
        let header = payloads(&bytes)[0];
        let in_lemma = |start: &[u8]| [&ONE_LEMMA, start].concat();
        let starts = [
            ("L", vec![0, 2, 2, 2, 0]),
            ("classes", vec![0, 2, 2, 2, 0, 0]),
            ("points", vec![0, 2, 2, 2, 0, 0, 1]),
            ("lemmas", vec![1, 0]),
            ("regions", in_lemma(&[1])),
            ("steps", in_lemma(&[0])),
            ("placements", in_lemma(&[0, 0])),
            ("pairs", in_lemma(&[0, 1, 5])),
            ("weights", in_lemma(&[0, 1, 5, 0])),
            ("labels", in_lemma(&[0, 1, 6, 0, 0])),
        ];
        for (what, start) in starts {
            for count in [count(60_000_000), [253, 255, 255, 255, 255, 255, 255, 255, 255].to_vec()] {
                let (code, text) = check_within(48, &framed(&[header, &[&start[..], &count].concat()]));
                assert!(code == 3 && text.contains("not the encoding of a frame"), "{what}: {text}");
            }
        }
        let (code, text) = check_within(48, &[&framed(&[])[..], &[255; 4]].concat());
        assert!(code == 3 && text.contains("4294967295 bytes in a frame, over the limit of 8388608"), "{text}");
    }

    #[test]
    fn a_frame_full_of_free_points_fits_in_the_stated_memory() {
        let (bytes, points) = (worked().bytes(), FRAME_BYTES - 12);
        let exact = [&[0, 0, 0, 0, 1][..], &count(points), &vec![0; points], &[0, 0]].concat();
        assert_eq!(exact.len(), FRAME_BYTES);
        let (code, text) = check_within(600, &framed_in(2, &[payloads(&bytes)[0], &exact]));
        assert!(code == 3 && text.contains("points, over the limit of 128"), "{text}");
    }

    /// A step of one byte is the item that grows most when a batch is decoded.
    #[test]
    fn the_densest_frame_fits_in_the_stated_memory() {
        let (bytes, steps) = (worked().bytes(), FRAME_BYTES - 18);
        let batch = [&ONE_LEMMA[..], &[0], &count(steps), &vec![7; steps], &[0]].concat();
        assert_eq!(batch.len(), FRAME_BYTES);
        let (code, text) = check_within(400, &framed(&[payloads(&bytes)[0], &batch]));
        assert!(code == 1 && text.contains("lemma 0, step 0"), "{text}");
    }
}
