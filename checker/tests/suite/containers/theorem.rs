//! From fine units to those of the theorem.

use cert_format::general::Container;
use checker::Enclosure;
use rug::{Integer, Rational};

use super::examples::*;
use super::layout::fraction;
use crate::support::*;

fn decimals(enclosure: &Enclosure, places: u16) -> [String; 2] {
    let decimals = enclosure.decimals(places);
    [decimals.lo, decimals.hi]
}

fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::from((numerator, denominator))
}

#[test]
fn the_triangle_has_its_radius_and_cartesian_boxes() {
    let theorem = triangle().theorem();
    assert_eq!(theorem.distance.lo, 1);
    // r = 1 / (2(1 + √3)) = (√3 − 1) / 4, so (4r + 1)² = 3.
    let squared = |radius: &Rational| (radius.clone() * 4_u8 + 1_u8).square();
    assert!(squared(&theorem.radius.lo) < 3 && squared(&theorem.radius.hi) > 3);
    assert_eq!(decimals(&theorem.radius, 30)[0], "0.183012701892219323381861585376");
    assert!(theorem.radius.digits() >= Some(7));

    // The top vertex has the oblique box [0, 8] × [T − 8, T].
    let top = &theorem.classes[0][0];
    assert_eq!(top.x, Enclosure { lo: ratio(T - 8, 2 * T), hi: ratio(T + 16, 2 * T) });
    let oblique_squared = |y: &Rational| y.clone().square() * ratio(4, 3);
    assert!(oblique_squared(&top.y.lo) < ratio(T - 8, T).square() && oblique_squared(&top.y.hi) > 1);
    assert_eq!(decimals(&top.y, 30), ["0.866025346049411727801146719838", "0.866025403784438646763723170753"]);
    assert_eq!([&top.witness[0], &top.witness[1]], [&ratio(1, 2), &theorem.witness[0].y.lo]);
    assert!(theorem.witness[0].digits() >= 38 && theorem.witness[0].y.hi == top.y.hi);
    assert_eq!(theorem.exact.unwrap().polynomial.unwrap(), [1, -1]);
}

#[test]
fn a_rectangle_has_its_theorem_in_the_users_units() {
    for (unit, polynomial) in [([1, 1], [2, -5]), ([100, 1], [1, -250]), ([2, 15], [3, -1])] {
        let [width, height] = [9, 8].map(|length| fraction(length * unit[0], unit[1]));
        let proof =
            rectangle().with_header(|h| h.container = Container::Rectangle { width, height, side: natural(9 * U) });
        let (theorem, length) = (proof.theorem(), |halves: i64| ratio(halves * unit[0], 2 * unit[1]));
        assert_eq!(theorem.container, checker::Container::Rectangle { width: length(18), height: length(16) });
        assert_eq!([theorem.distance.lo, theorem.distance.hi], [length(10), length(10)]);
        assert_eq!([theorem.radius.lo, theorem.radius.hi], [length(5), length(5)]);
        assert_eq!(theorem.classes[0][1].witness, [length(13), length(11)]);
        assert_eq!(theorem.exact.unwrap().polynomial.unwrap(), polynomial.map(Integer::from));
    }
    let tall = tall_rectangle().theorem();
    assert_eq!((tall.radius.lo, &tall.classes[0][1].witness), (ratio(5, 2), &[ratio(11, 2), ratio(13, 2)]));
    assert_eq!(tall.exact.unwrap().polynomial.unwrap(), [2, -5]);
}

#[test]
fn the_bounds_alone_have_a_witness_and_no_class() {
    let theorem = bounds().theorem();
    assert_eq!(theorem.distance, Enclosure { lo: 5.into(), hi: ratio(5 * U + 2, U) });
    assert!(theorem.classes.is_empty() && theorem.exact.is_none());
    assert_eq!(theorem.witness[1].x, Enclosure { lo: ratio(13, 2), hi: ratio(13, 2) });
}

#[test]
fn no_circle_is_wider_than_its_rectangle() {
    assert_eq!(low_rectangle().theorem().radius, Enclosure { lo: 1.into(), hi: 1.into() });
}

#[test]
fn a_container_is_read_and_written_exactly() {
    let table = [
        (" Triangle ", "triangle"),
        ("square", "square"),
        ("1200X800", "1200x800"),
        ("17/2 × 11.00", "8.5x11"),
        (".125x2/6", "0.125x1/3"),
        ("1.5/0.25x1/1024", "6x0.0009765625"),
    ];
    for (text, written) in table {
        assert_eq!(text.parse::<checker::Container>().unwrap().to_string(), written);
    }
    let longest = format!("{}x1", "9".repeat(40));
    assert_eq!(longest.parse::<checker::Container>().unwrap().to_string(), longest);
    for text in [
        "",
        "circle",
        "2x",
        "x1",
        "0x1",
        "2x1/0",
        "-2x1",
        "+2x1",
        "2x1x1",
        "1e3x1",
        "1,5x1",
        "1.2.3x1",
        &format!("9{longest}"),
    ] {
        assert!(text.parse::<checker::Container>().is_err(), "{text}");
    }
}
