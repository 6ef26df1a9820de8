//! NumPy's `.npy` files.

use packing::{Cause, Overrides, read, read_all};
use rug::Rational;

fn array(kind: &str, order: &str, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': ({shape}), }}");
    b"\x93NUMPY\x01\0\x76\0".iter().copied().chain(format!("{header:117}\n").bytes()).chain(data).collect()
}

fn doubles(shape: &str, values: &[f64]) -> Vec<u8> {
    array("<f8", "False", shape, values.iter().flat_map(|value| value.to_le_bytes()))
}

#[test]
fn every_type_and_order_gives_the_same_points() {
    let (rows, columns) = ([0_i16, 0, 4, 1, 1, 4], [0_i16, 4, 1, 0, 1, 4]);
    for bytes in [
        doubles("3, 2", &rows.map(f64::from)),
        array(">f4", "False", "3, 2", rows.into_iter().flat_map(|it| f32::from(it).to_be_bytes())),
        array("<i8", "True", "3, 2", columns.into_iter().flat_map(|it| i64::from(it).to_le_bytes())),
        array("<i4", "False", "1, 3, 2", rows.into_iter().flat_map(|it| i32::from(it).to_le_bytes())),
    ] {
        assert_eq!(read(bytes, None).unwrap().centres, [[0, 0], [4, 1], [1, 4]]);
    }
}

#[test]
fn doubles_are_taken_exactly() {
    let packing = read(doubles("2, 3", &[0.1, 0.2, 0.1, 0.7, 0.9, 0.1]), None).unwrap();
    assert_eq!(packing.centres[0], [0.1, 0.2]);
    assert_ne!(packing.centres[0][0], Rational::from((1, 10)));
    assert_eq!(packing.radius.unwrap().value, 0.1);
    assert!(packing.rounding > 1e-17 && packing.rounding < 2e-16);
}

#[test]
fn a_packing_of_a_stack_fails_alone() {
    let stack = doubles("3, 2, 2", &[0.0, 0.0, 1.0, 1.0, 0.0, 0.0, f64::NAN, 1.0, 0.0, 0.0, 3.0, 4.0]);
    let packings = read_all(&stack, &Overrides::default()).unwrap();
    let distances = packings.into_iter().map(|packing| packing.map(|it| it.closest.squared_distance));
    assert_eq!(Vec::from_iter(distances), [Ok(2.into()), Err(Cause::NotFinite("NaN".into()).at(2)), Ok(25.into())]);
    assert_eq!(read(stack, None).unwrap_err().cause, Cause::SeveralPackings(3));
}

#[test]
fn other_arrays_are_refused_by_their_fault() {
    for (bytes, part) in [
        (doubles("4,", &[0.0, 0.0, 1.0, 1.0]), "its shape is [4]"),
        (doubles("0, 2", &[]), "its shape is [0, 2]"),
        (doubles("3, 2", &[0.0, 0.0, 1.0, 1.0]), "cannot read this NumPy array"),
        (doubles("3000000000, 2", &[]), "more than 1000000 points"),
        (doubles("4294967296, 4294967296, 4294967296", &[]), "more than"),
        (doubles("3, 3", &[0.1, 0.1, 0.1, 0.9, 0.1, 0.2, 0.5, 0.9, 0.15]), "unequal radii"),
        (array("|O", "False", "2, 2", []), "its type is not"),
    ] {
        let message = read(bytes, None).unwrap_err().to_string();
        assert!(message.contains(part), "{message}");
    }
}
