//! Reading packings. Every fixture holds the same six points, in its own layout, scale and origin.

use std::path::Path;

use packing::geometry::Enclosure;
use packing::{Cause, ImportError, Imported, read};
use rug::Rational;

use crate::unit_floats;

const POINTS: [[f64; 2]; 6] = [[0.0, 0.0], [1.0, 0.0], [0.5, 0.35], [0.0, 0.65], [1.0, 0.65], [0.5, 1.0]];
const TEXT_FIXTURES: [&str; 6] =
    ["plain.txt", "header.csv", "packomania_old.txt", "packomania.txt", "sections.pac", "count_and_side.txt"];
const JSON_FIXTURES: [&str; 3] = ["points.json", "centers.json", "fractions.json"];
/// What the short examples hold.
const TRIANGLE: [[f64; 2]; 3] = [[0.0, 0.0], [1.0, 0.25], [0.25, 1.0]];

fn fixture(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/packings").join(name)).unwrap()
}

fn accepted(bytes: impl AsRef<[u8]>) -> Imported {
    let bytes = bytes.as_ref();
    read(bytes, None).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes)))
}

fn assert_six_points(bytes: impl AsRef<[u8]>) {
    let imported = accepted(bytes);
    assert_eq!(unit_floats(&imported), POINTS);
    let Enclosure { lo: lower, hi: upper } = imported.distance;
    assert!(Rational::from(&upper - &lower) < Rational::from(1) >> 4096_u32);
    // The third and fourth points are closest: 0.5² + 0.3² = 0.34.
    let squared = Rational::from((34, 100));
    assert!(lower.square() < squared && squared < upper.square());
}

fn assert_refusals(cases: Vec<(&str, usize, Cause)>) {
    for (text, line, cause) in cases {
        assert_eq!(read(text.as_bytes(), None).err(), Some(ImportError { line: Some(line), cause }), "{text}");
    }
}

#[test]
fn every_layout_survives_encodings_and_line_ends() {
    for text in TEXT_FIXTURES.iter().chain(&JSON_FIXTURES).map(|name| fixture(name)) {
        let marked = format!("\u{feff}{text}");
        for text in [&text, &marked] {
            assert_six_points(text);
            assert_six_points(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
            assert_six_points(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
        }
        for line_end in ["\r\n", "\r", " \n\n"] {
            assert_six_points(text.replace('\n', line_end));
        }
    }
}

#[test]
fn every_table_survives_spreadsheets() {
    for text in TEXT_FIXTURES.map(fixture) {
        for (separator, mark) in
            [("\t", "."), ("\t", ","), (";", ","), (" ", ","), (",", "."), (", ", "."), ("\u{a0}", ".")]
        {
            let cells = |line: &str| line.replace(',', " ").split_whitespace().collect::<Vec<_>>().join(separator);
            let table = text.lines().map(cells).collect::<Vec<_>>().join("\n").replace('.', mark);
            assert_six_points(&table);
            assert_six_points(format!("My best packing of 6 circles\n\n{table}\nThe end\n"));
            assert_six_points([b"Caf\xe9\n", table.replace('\u{a0}', " ").as_bytes()].concat());
        }
    }
}

#[test]
fn spellings_of_one_triangle_agree() {
    for text in [
        "-0.0 +0\n1e0 2.5E-1\n.25 10D-1",
        "0 0\n1/3 1/12\n1/12 1/3",
        "\u{2212}4 \u{2212}4\n0 \u{2212}3\n\u{2212}3 0",
        "0 0\n4e400 1e400\n1e400 4e400",
        "\"0,0\",\"0,0\"\n\"1,0\",\"0,25\"\n\"0,25\",\"1,0\"",
        "y,x\n0,0\n1,4\n4,1",
        "# y x\n0 0\n1 4\n4 1",
        ",x,y\n0,0,0\n1,4,1\n2,1,4",
        "x (mm);y (mm);note\n0;0;corner\n4;1\n1;4",
        "x,y,contacts,diameter\n0,0,2,4\n4,1,3,4\n1,4,1,4",
        "id,x,y\n1,0,0\n2,4,1\n3,1,4\nTotal,5,5",
        "```json\n// best so far\n{\"points\": [[0, 0], [4, 1], [1, 4]]}\n```",
        "A 0 0\nB 4 1\nC 1 4",
        "\x1b[1;32m0 0\x1b[0m\n\u{ff14} \u{ff11}\n1 4",
        "3\n0 0\n4 1 # right\n1 4",
        "n = 3\nradius 2\n0 0\n4 1\n1 4\ndensity 0.6",
        "3 8\n2 0 0\n2 4 1\n2 1 4",
        "(0, 0)\n(4, 1)\n(1, 4)",
        "[[0. 0.]\n [4. 1.]\n [1. 4.]]",
        "[(0, 0), (4, 1), (1, 4)]",
        "{{0, 0}, {1, 2.5*^-1}, {1/4, 1}}",
        r#"{"x": [0, 4, 1], "y": [0, 1, 4]}"#,
        r#"[{"x": 0, "y": 0, "r": 2}, {"x": 4, "y": 1, "r": 2}, {"x": 1, "y": 4, "r": 2}]"#,
        r#"{"title": "\"1\"", "best": {"1": 500, "circles": [[0, 0, 2], [4, 1, 2], [1, 4, 2]]}}"#,
    ] {
        assert_eq!(unit_floats(&accepted(text)), TRIANGLE, "{text}");
    }
}

#[test]
fn digits_beyond_f64_count() {
    let expected = Rational::from(1) >> 70_u32;
    let tiny = "0.0000000000000000000008470329472543003390683225006796419620513916015625";
    for text in [format!("0 0\n1 1\n{tiny} 0"), format!("[[0, 0], [1, 1], [{tiny}, 0]]")] {
        assert_eq!(accepted(text).distance, Enclosure { lo: expected.clone(), hi: expected.clone() });
    }
}

#[test]
fn the_description_says_how_the_file_was_read() {
    assert_eq!(
        accepted("Trial\n1 0 0 2.5\n2 4 0 2.5\n").description,
        "Read 2 circle centres from lines 2 to 3, as `index x y radius` in a table with spaces. Not points: line 1."
    );
    for (text, note) in [
        ("0 0\n# 2 2\n4 1", "Rows that are commented out: line 2."),
        ("[0, 1] [0, 1]\n[2, 3] [2, 3]", "took their midpoints"),
        ("# r = 1\n0.5 0 1.5\n4 1 1.5", "Lines 1 and 2 state different radii; took the largest."),
        ("# r = 1 cm\nx (mm),y (mm)\n0,0\n40,10", "Converted the lengths to mm."),
    ] {
        assert!(accepted(text).description.contains(note), "{}", accepted(text).description);
    }
}

#[test]
fn bad_values_are_refused_with_their_line() {
    assert_refusals(vec![
        ("0 0\nNaN 1\n1 4", 2, Cause::NotFinite("NaN".into())),
        ("#N/A,0\n4,1\n1,4", 1, Cause::NotFinite("#N/A".into())),
        ("{\"r\": NaN, \"points\": [[0, 0], [4, 1]]}", 1, Cause::NotFinite("NaN".into())),
        ("0 0\n4 1\n1 1/0", 3, Cause::NotFinite("1/0".into())),
        ("{\"points\": [[0, 0],\n[-Infinity, 1]]}", 2, Cause::NotFinite("-Infinity".into())),
        ("0 0\n4 1e99999999999\n1 4", 2, Cause::ExponentTooLarge("1e99999999999".into())),
        ("(4),(4)\n0,(3)\n1,0", 1, Cause::Bracketed("(4)".into())),
        ("0,5;0,5\n1.500,5;0,5\n0,5;1.500,5", 2, Cause::NotANumber("1.500,5".into())),
        ("0,0\n,1\n1,4", 2, Cause::MissingValue),
        ("0;0\n1,5;1\n1;4.5", 2, Cause::MixedDecimalMarks { with_comma: "1,5".into(), point_line: 3 }),
        ("0;0\n1,500;700\n700;1,500", 2, Cause::AmbiguousComma("1,500".into())),
        ("x y z\n0 0 0\n4 1 0\n1 4 2", 4, Cause::ThirdDimension),
        ("x y r\n0 0 -1\n4 1 -1", 2, Cause::RadiusNotPositive("-1".into())),
    ]);
}

#[test]
fn a_damaged_row_never_passes_for_a_title() {
    assert_refusals(vec![
        ("0 O\n4 1\n1 4", 1, Cause::NotANumber("O".into())),
        ("a,0 mm,0 mm\nb,4,1\nc,1,4", 1, Cause::NotANumber("0 mm".into())),
        ("a,0,0\nb,4,1\nc,1,oops", 3, Cause::NotANumber("oops".into())),
        ("0 0\n4 1\nl 4", 3, Cause::NotANumber("l".into())),
        ("0.5\n4 1\n1 4", 1, Cause::RaggedRow { expected: 2, found: 1 }),
        ("0 0\n4 1\n1", 3, Cause::RaggedRow { expected: 2, found: 1 }),
        ("0 0 free\n4 1\n1 4", 1, Cause::RaggedRow { expected: 2, found: 3 }),
        ("0.5,0.5\n4 1\n1 4", 1, Cause::RaggedRow { expected: 2, found: 1 }),
        ("0 0\nsecond packing\n4 1\n1 4", 2, Cause::StrayText("second packing".into())),
    ]);
}

#[test]
fn unequal_radii_are_refused() {
    let unequal = || Cause::UnequalRadii { found: "3".into(), usual: "2".into() };
    assert_refusals(vec![
        ("0.5 0 3\n4 1 2\n1 4 2", 1, unequal()),
        ("x y r\n0 0 2\n4 1 3", 3, unequal()),
        (&fixture("sections.pac").replace("\n1  ", "\n2  ").replace("2  0 1.7", "3  0 1.7"), 14, unequal()),
        ("{\"centers\": [[0, 0], [4, 1]],\n\"radii\": [2, 3]}", 2, unequal()),
    ]);
}

#[test]
fn wrong_counts_are_refused() {
    let without_last_line = |name| fixture(name).trim_end().rsplit_once('\n').unwrap().0.to_owned();
    let one_short = || Cause::WrongCount { stated: 6, found: 5 };

    assert_refusals(vec![
        (&without_last_line("sections.pac"), 8, one_short()),
        (&without_last_line("count_and_side.txt"), 1, one_short()),
        (&format!("6\n{}", without_last_line("plain.txt")), 1, one_short()),
        (&format!("N=6\n{}", without_last_line("plain.txt")), 1, one_short()),
        (&fixture("points.json").replace("6,", "7,"), 2, Cause::WrongCount { stated: 7, found: 6 }),
        ("1 0 0\n2 4 1\n4 1 4", 3, Cause::MissingIndex(3)),
        ("0.5 0.5", 1, Cause::OnePoint),
    ]);
    let error = read(fixture("plain.txt").as_bytes(), Some(5)).unwrap_err();
    assert_eq!(error.to_string(), "line 6: the file has 6 points, but n is 5");
}

#[test]
fn ambiguous_files_are_refused_until_settled() {
    let count_or_point = "3 3\n0 0\n0 3\n3 0";
    assert_refusals(vec![
        ("1 0.5\n2 0.1\n3 0.9\n4 0.3\n5 0.7", 1, Cause::IndexAsCoordinate),
        (count_or_point, 1, Cause::CountOrPoint { rows: 4 }),
        ("0.1 0.2 0.3\n0.4 0.5 0.6\n0.7 0.9 0.8", 1, Cause::AmbiguousColumns { columns: 3 }),
        ("1 0.5 2\n2 0.7 2\n3 0.1 2", 1, Cause::AmbiguousColumns { columns: 3 }),
    ]);
    for n in [3, 4] {
        assert_eq!(read(count_or_point.as_bytes(), Some(n)).unwrap().centres.len(), n);
    }
}

#[test]
fn other_files_are_named() {
    let cause = |bytes: &[u8]| read(bytes, None).unwrap_err().cause;
    assert_eq!(cause(b""), Cause::NoPoints);
    assert_eq!(cause(b"x,y\n"), Cause::NoPoints);
    assert_eq!(cause(b"\x1f\x8b\x08\0"), Cause::NotText("a gzip file"));
    assert_eq!(cause(br#"{"n": 3}"#), Cause::NoList);
    assert_eq!(
        cause(br#"{"points": [], "centers": []}"#),
        Cause::SeveralLists(vec!["points".into(), "centers".into()])
    );
    assert_refusals(vec![
        (
            &fixture("sections.pac").replace("SquareAA", "Circle"),
            3,
            Cause::PacExpects("`SquareAA` or `RectangleAA` as the container"),
        ),
        ("[[0, 0],\n[4, 1],\n[1, 4]", 1, Cause::Unmatched('[')),
        ("[[0, 0],\n4]", 2, Cause::NotAPoint(2)),
    ]);
}

#[test]
fn a_stated_count_exposes_truncation() {
    for text in ["sections.pac", "points.json"].map(fixture) {
        for length in 0..text.rfind('\n').unwrap() - 1 {
            assert!(read(&text.as_bytes()[..length], None).is_err(), "{}", &text[..length]);
        }
    }
}
