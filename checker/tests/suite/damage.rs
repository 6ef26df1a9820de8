//! Files that are not whole certificates.

use std::io::{self, BufWriter};

use cert_format::{Damage, ReadError, Writer};
use checker::Error;

use crate::command::check;
use crate::examples::{every_step, worked, worked_exact};
use crate::support::*;

pub fn damage(bytes: &[u8]) -> (Option<u64>, Damage) {
    match checker::check(bytes) {
        Err(Error::Read(ReadError::Damaged { frame, damage, .. })) => (frame, damage),
        other => panic!("the file should count as damaged: {other:?}"),
    }
}

/// The frame that holds a byte, and the byte's place in it.
pub fn locate(bytes: &[u8], mut index: usize) -> (Option<u64>, usize) {
    let sizes = payloads(bytes).into_iter().map(|payload| 4 + payload.len() + 32);
    for (frame, size) in [(None, 12)].into_iter().chain((0..).map(Some).zip(sizes)) {
        if index < size {
            return (frame, index);
        }
        index -= size;
    }
    panic!("the byte is beyond the file")
}

#[test]
fn every_truncation_is_named() {
    for bytes in [every_step().bytes_in_batches_of(2), worked_exact().bytes()] {
        for length in 1..bytes.len() {
            assert_eq!(damage(&bytes[..length]), (locate(&bytes, length).0, Damage::Truncated), "{length} bytes");
        }
    }
}

#[test]
fn the_version_decides_whether_the_second_frame_is_the_exact_rule() {
    let bytes = worked_exact().bytes();
    let [header, exact, batch, end] = payloads(&bytes)[..] else { panic!("there are four frames") };
    assert_eq!(framed_in(2, &[header, exact, batch, end]), bytes);
    assert_eq!(damage(&framed_in(1, &[header, exact, batch, end])), (Some(1), Damage::Undecodable));
    assert_eq!(damage(&framed_in(2, &[header, batch, end])), (Some(1), Damage::Undecodable));
    assert_eq!(damage(&framed_in(2, &[header, exact, exact, batch, end])), (Some(2), Damage::Undecodable));
    assert_eq!(damage(&framed_in(2, &[header, &[exact, &[0]].concat(), batch, end])), (Some(1), Damage::Undecodable));
}

#[test]
fn every_flipped_bit_is_named() {
    let bytes = every_step().bytes_in_batches_of(2);
    for bit in 0..8 * bytes.len() {
        let mut flipped = bytes.clone();
        flipped[bit / 8] ^= 1 << (bit % 8);
        let ((frame, damage), (expected_frame, place)) = (damage(&flipped), locate(&bytes, bit / 8));
        if flipped[8] == 3 {
            // That version is known too, and the first hash covers it.
            assert_eq!((frame, damage), (Some(0), Damage::WrongHash));
            continue;
        }
        let named = match (frame, place) {
            (None, ..8) => damage == Damage::NotACertificate,
            (None, _) => matches!(damage, Damage::UnknownVersion(_)),
            (_, ..4) => matches!(damage, Damage::WrongHash | Damage::Truncated | Damage::OverLimit { .. }),
            _ => damage == Damage::WrongHash,
        };
        assert!(named && frame == expected_frame, "bit {bit}: {damage:?} in {frame:?}");
    }
}

#[test]
fn the_command_exits_3_and_names_the_cause() {
    let bytes = worked().bytes();
    let end = bytes.len() - 37;
    let table: [(&[u8], String); 13] = [
        (b"", "the file is empty".into()),
        (b"0.5 0.5\n1 1\n", "not a certificate".into()),
        (b"\x1f\x8b\x08\0\0\0\0\0\0\x03\x03\0\0\0\0\0\0\0\0\0", "this is a gzip file".into()),
        (b"\xfd7zXZ\0\0\x04\xe6\xd6\xb4\x46", "this is an xz file; decompress".into()),
        (b"\x28\xb5\x2f\xfd\x24\0\x01\0\0", "this is a zstd file; decompress".into()),
        (b"\x50\x2a\x4d\x18\x04\0\0\0\x0d\0\0\0", "this is a zstd file; decompress".into()),
        (b"PACKWORK\x01\0\0\0", "this is a checkpoint or a part, not a certificate; finish".into()),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", "this is a Git LFS pointer".into()),
        (&[b"PACKCERT\x04", &bytes[9..]].concat(), "format version 4 is unknown".into()),
        (&bytes[..end], format!("frame 2 at byte {end}: the file is truncated")),
        (&[&bytes[..], &[0]].concat(), format!("frame 2 at byte {end}: trailing bytes")),
        (&bytes.repeat(2), format!("frame 2 at byte {end}: trailing bytes")),
        (&[&bytes[..17], &[3], &bytes[18..]].concat(), "frame 0 at byte 12: the hash does not match".into()),
    ];
    for (bytes, cause) in table {
        let (code, text) = check(bytes, &[]);
        assert!(code == 3 && text.starts_with(&format!("REJECTED: {cause}")), "{code}: {text}");
    }
}

#[test]
fn valid_hashes_do_not_excuse_a_malformed_frame() {
    let bytes = worked().bytes();
    let [header, batch, end] = payloads(&bytes)[..] else { panic!("three frames") };
    assert_eq!(framed(&[header, batch, end]), bytes);
    assert_eq!(damage(&framed(&[batch, end])), (Some(0), Damage::OutOfOrder));
    assert_eq!(damage(&framed(&[end])), (Some(0), Damage::OutOfOrder));
    assert_eq!(damage(&framed(&[header, batch, header, end])), (Some(2), Damage::OutOfOrder));
    assert_eq!(damage(&framed(&[header, batch, end, end])), (Some(2), Damage::TrailingBytes));
    let with_step = |step: &[u8]| [&[1, 0, 1, 3, 0, 0, 0, 0, 0, 0, 0, 0, 1], step, &[0]].concat();
    assert_eq!(verdict(&framed(&[header, batch, &with_step(&[0, 1, 1]), end])), Ok(()));
    let undecodable = [
        ("no bytes", vec![]),
        ("an unknown frame", vec![3]),
        ("an unknown phase", vec![1, 5, 0]),
        ("a spare byte", vec![1, 0, 0, 0]),
        ("a missing lemma", vec![1, 0, 1]),
        ("an unknown step", with_step(&[8])),
        ("a flag that is neither 0 nor 1", with_step(&[0, 1, 2])),
        ("an integer that is longer than it need be", with_step(&[0, 251, 1, 0, 1])),
        ("an integer too large for its field", with_step(&[0, 252, 0, 0, 1, 0, 1])),
        ("a reserved integer marker", with_step(&[0, 255, 1])),
    ];
    for (what, payload) in undecodable {
        assert_eq!(damage(&framed(&[header, batch, &payload, end])), (Some(2), Damage::Undecodable), "{what}");
    }
}

#[test]
fn a_frame_cannot_be_dropped_without_breaking_the_chain() {
    let bytes = worked().bytes_in_batches_of(1);
    let [one, two] = [1, 2].map(|frames| framed(&payloads(&bytes)[..frames]).len());
    assert_eq!(damage(&[&bytes[..one], &bytes[two..]].concat()), (Some(1), Damage::WrongHash));
}

#[test]
fn a_buffer_does_not_hide_a_full_disk_from_the_writer() {
    let mut disk = [0; 100];
    let writer = Writer::create(BufWriter::new(&mut disk[..]), worked().header).unwrap();
    assert_eq!(writer.finish().unwrap_err().kind(), io::ErrorKind::WriteZero);
}
