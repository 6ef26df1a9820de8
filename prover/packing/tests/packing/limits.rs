//! Files that are too large, and those that only have a long number.

use packing::limits::Limit;
use packing::write::{Layout, Rounded};
use packing::{Cause, MAX_POINTS, Square, read};
use rug::Rational;
use rug::ops::Pow;

#[track_caller]
fn assert_exceeds(limit: Limit, text: String) {
    assert_eq!(read(text.into_bytes(), None).err().map(|error| error.cause), Some(Cause::TooLarge(limit)));
}

/// One repetition more than the limit allows.
fn past(limit: Limit, piece: &str) -> String {
    piece.repeat(limit.most() + 1)
}

#[test]
fn too_many_points_are_refused_in_every_layout() {
    assert_exceeds(Limit::Points, past(Limit::Points, "0 0\n"));
    assert_exceeds(Limit::Points, format!("[{}]", past(Limit::Points, "[0,0],")));
    assert_exceeds(Limit::Points, (0..=MAX_POINTS).map(|k| format!("x{k} 1\n")).collect::<String>() + "y0 1");
}

#[test]
fn too_much_text_is_refused() {
    assert_exceeds(Limit::Bytes, past(Limit::Bytes, " "));
    assert_exceeds(Limit::Lines, past(Limit::Lines, "\n"));
    assert_exceeds(Limit::TableLines, past(Limit::TableLines, "1\n"));
    assert_exceeds(Limit::TableLines, r"\begin{tabular} &".to_owned() + &past(Limit::TableLines, "1\\\\\n"));
    assert_exceeds(Limit::LineLength, past(Limit::LineLength, "1 "));
    assert_exceeds(Limit::LineLength, past(Limit::LineLength, "a ") + "[[0, 0], [1, 1]]");
}

#[test]
fn too_many_values_are_refused() {
    assert_exceeds(Limit::Values, ("1 ".repeat(1000) + "\n").repeat(8001));
    assert_exceeds(Limit::Values, format!("[{}]", format!("[{}],", "1,".repeat(1000)).repeat(8001)));
    // Each key makes a column, in which all other points are blank.
    let sparse: String = (0..3000).map(|k| format!("{{x: 1, y: {k}, side_{k}: 1}},")).collect();
    assert_exceeds(Limit::Values, format!("[{sparse}]"));
    let radii: String = (1..=Limit::StatedLengths.most() + 1).map(|k| format!("# radius {k}\n")).collect();
    assert_exceeds(Limit::StatedLengths, radii + "0 0\n1 1");
    assert_eq!(read("[".repeat(100_000).as_bytes(), None).unwrap_err().cause, Cause::NestedTooDeeply);
}

#[test]
fn numbers_that_would_take_too_much_are_refused() {
    assert_exceeds(Limit::Digits, format!("0 0\n1 0.{}", past(Limit::Digits, "3")));
    assert_exceeds(Limit::DigitsTimesPoints, format!("{}1 0.{}", "0 0\n".repeat(50_000), "3".repeat(90_000)));
    for row in ["1e-2000 1.D+2000\n", "1`20.*^2000 1E02000\n", "1\\times 10^{-2000} & 1\\cdot 10^{2000} \\\\\n"] {
        assert_exceeds(Limit::Exponents, row.repeat(50_001));
    }
}

#[test]
fn what_every_row_repeats_is_kept_once() {
    let remarks = "# radius 0.25\n# side = 2 * r\n".repeat(Limit::StatedLengths.most() + 1);
    let imported = read((remarks + "0 0\n1 1").into_bytes(), None).unwrap();
    assert_eq!(imported.radius.unwrap().value, 0.25);
    assert!(imported.description.len() < 2000);
}

#[test]
fn a_long_square_is_shortened_outward() {
    let long = Rational::from((1, 3)).pow(100_000_u32);
    let square = Square { corner: [-long.clone(), long.clone() + 7], side: long + 2 };
    let short = square.shortened(100);
    assert!(short.corner.iter().chain([&short.side]).all(|x| x.denom().significant_bits() < 110));
    assert!(short.side.clone() - &square.side <= square.side.clone() >> 100_u32);
    for (low, short_low) in square.corner.iter().zip(&short.corner) {
        assert!(short_low <= low && low.clone() + &square.side <= short_low.clone() + &short.side);
    }
}

#[test]
fn a_long_number_changes_nothing_that_is_written() {
    let written = |first: &str| {
        let imported = read(format!("{first} 0\n1 0.1\n0.3 0.9").into_bytes(), None).unwrap();
        Rounded::of_imported(&imported, Layout::Csv, 30).unwrap().text("")
    };
    assert_eq!(written(&format!("-0.{}", "3".repeat(90_000))), written("-1/3"));
}
