//! Files that are too large, and those that only have a long number.

use packing::limits::Limit;
use packing::region::Shape;
use packing::write::{Layout, Precision, Rounded, Target};
use packing::{Cause, MAX_POINTS, read};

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
    assert_exceeds(Limit::Packings, past(Limit::Packings, "[[0,0],[1,1]]\n"));
    assert_exceeds(Limit::Remarks, past(Limit::Remarks, "/**/") + "[[0,0],[1,1]]");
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
    let remarks = "# radius 0.25\n# side 2\n".repeat(Limit::StatedLengths.most() + 1);
    let imported = read((remarks + "0 0\n1 1").into_bytes(), None).unwrap();
    assert_eq!(imported.radius.unwrap().value, 0.25);
    assert!(imported.description.len() < 2000);
}

#[test]
fn a_long_square_is_scaled_in_short_numbers() {
    let long = "3".repeat(5000);
    for first in [format!("-0.{long}"), format!("-{long}"), format!("{long}.5")] {
        let imported = read(format!("{first} 1000000\n1 1000000.1\n0.3 1000000.9").into_bytes(), None).unwrap();
        let square = imported.extent.square();
        for (centre, scaled) in imported.centres.iter().zip(imported.unit_points(100)) {
            for (axis, scaled) in scaled.into_iter().enumerate() {
                let exact = (centre[axis].clone() - &square.corner[axis]) / &square.side;
                assert!(scaled.denom().significant_bits() <= 101);
                assert!((exact - scaled).abs() << 100_u32 <= 1);
            }
        }
    }
}

#[test]
fn a_long_number_changes_nothing_that_is_written() {
    let written = |first: &str| {
        let imported = read(format!("{first} 0\n1 0.1\n0.3 0.9").into_bytes(), None).unwrap();
        let target = Target::new(Layout::Csv.unit_region(Shape::Square), Precision::Places(30));
        let centres = target.spread(imported.unit_points(200), &imported.distance.lo);
        Rounded::of(centres, target).unwrap().text(Layout::Csv, "")
    };
    assert_eq!(written(&format!("-0.{}", "3".repeat(90_000))), written("-1/3"));
}
