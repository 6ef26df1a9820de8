//! The verdict names the container, and a program that was written for squares gets no other theorem.

use cert_format::{Damage, ReadError};
use checker::{Error, Flaw, Place};
use serde_json::json;

use super::examples::*;
use crate::command::{check, check_json};

#[test]
fn the_functions_for_squares_refuse_every_other_container() {
    for bytes in [triangle(), rectangle(), bounds(), low_rectangle(), square_as_rectangle()].map(|proof| proof.bytes())
    {
        for result in [checker::check(bytes.as_slice()), checker::check_with_progress(bytes.as_slice(), &|_| {})] {
            assert!(
                matches!(result, Err(Error::Rejected { place: Place::Header, flaw: Flaw::NotASquare })),
                "{result:?}"
            );
        }
    }
    assert_eq!(checker::check(square().bytes().as_slice()).unwrap().distance, square().theorem().distance);
}

#[test]
fn the_reader_for_squares_refuses_format_3() {
    for proof in [triangle(), rectangle(), square()] {
        let error = cert_format::Reader::open(proof.bytes().as_slice()).err().unwrap();
        assert!(matches!(error, ReadError::Damaged { frame: None, damage: Damage::GeneralFormat, .. }), "{error}");
    }
}

#[test]
fn the_first_line_and_the_json_name_the_container() {
    let table = [
        (triangle(), "3 equal circles in an equilateral triangle", json!({"shape": "triangle"})),
        (
            rectangle(),
            "2 equal circles in a rectangle of 9 x 8",
            json!({"shape": "rectangle", "width": "9", "height": "8"}),
        ),
        (
            tall_rectangle(),
            "2 equal circles in a rectangle of 8 x 9",
            json!({"shape": "rectangle", "width": "8", "height": "9"}),
        ),
        (
            low_rectangle(),
            "2 equal circles in a rectangle of 5 x 2",
            json!({"shape": "rectangle", "width": "5", "height": "2"}),
        ),
        (square(), "2 equal circles in a square", json!({"shape": "square"})),
    ];
    for (proof, problem, container) in table {
        let (code, text) = check(&proof.bytes(), &[]);
        assert_eq!((code, text.lines().next().unwrap()), (0, format!("VERIFIED: packing {problem}").as_str()));
        assert_eq!(check_json(&proof.bytes()).1["container"], container);
    }
}

#[test]
fn the_words_say_what_the_numbers_mean() {
    let table = [
        (triangle(), "The largest minimum distance of 3 points in the triangle of side 1 lies in"),
        (triangle(), "Contacts: 0left, 0right, 1left, 1bottom, 0-1, 2right, 2bottom, 0-2, 1-2."),
        (triangle(), "The largest minimum distance is a root of an integer polynomial of degree 1."),
        (rectangle(), "The largest diameter of 2 equal circles in the rectangle lies in"),
        (rectangle(), "symmetries of the rectangle, every packing of circles with\ndiameter at least L"),
        (
            rectangle(),
            "The largest radius is a root of an integer polynomial of degree 1.\n  Coefficients, highest power first: 2, -5.",
        ),
        (bounds(), "This file proves the bounds alone."),
    ];
    for (proof, words) in table {
        let (_, text) = check(&proof.bytes(), &[]);
        assert!(text.contains(words), "{text}");
    }
    assert!(!check(&bounds().bytes(), &[]).1.contains("class"));
}

#[test]
fn json_has_the_radius_in_the_users_units() {
    let (_, verdict) = check_json(&rectangle().bytes());
    assert!(
        verdict["radius"].as_array().unwrap().iter().all(|end| end.as_str().unwrap().trim_end_matches('0') == "2.5")
    );
    assert_eq!(verdict["exact"]["classes"][0]["contacts"][3], json!({"point": 1, "wall": "top"}));
    let (_, verdict) = check_json(&bounds().bytes());
    assert_eq!([&verdict["classes"], &verdict["exact"]], [&json!([]), &json!(null)]);
}

#[test]
fn an_expectation_of_n_alone_is_one_of_a_square() {
    let table = [
        (
            triangle(),
            "--expect-n 3",
            "the certificate is for an equilateral triangle, and --expect-n alone expects a square",
        ),
        (rectangle(), "--expect-n 2", "expects a square; add --expect-container 9x8"),
        (square_as_rectangle(), "--expect-n 2", "expects a square; add --expect-container 1x1"),
        (triangle(), "--expect-container square", "for an equilateral triangle, not a square"),
        (square(), "--expect-container triangle --expect-n 2", "for a square, not an equilateral triangle"),
        (square(), "--expect-container 1x1", "for a square, not a rectangle of 1 x 1"),
        (rectangle(), "--expect-container 8x9", "for a rectangle of 9 x 8, not a rectangle of 8 x 9"),
        (rectangle(), "--expect-container 18x16", "not a rectangle of 18 x 16"),
        (triangle(), "--expect-container triangle --expect-n 4", "for n = 3, not n = 4"),
        (bounds(), "--exact", "the certificate proves the bounds alone"),
        (bounds(), "--digits 8", "U - L is above the 1e-8"),
    ];
    for (proof, flags, reason) in table {
        let (code, text) = check(&proof.bytes(), &Vec::from_iter(flags.split(' ')));
        assert!(code == 1 && text.starts_with("REJECTED: ") && text.contains(reason), "{flags}: {text}");
    }
    let table = [
        (triangle(), "--expect-container triangle --expect-n 3 --exact", 0),
        (rectangle(), "--expect-container 9.0x16/2 --expect-n 2 --exact --digits 99", 0),
        (square(), "--expect-n 2", 0),
        (rectangle(), "--expect-container 9x0", 2),
    ];
    for (proof, flags, code) in table {
        assert_eq!(check(&proof.bytes(), &Vec::from_iter(flags.split(' '))).0, code, "{flags}");
    }
}
