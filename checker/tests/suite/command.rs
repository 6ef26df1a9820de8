//! The `check` program, as docs/check.md describes it.

use std::fs::File;
use std::process::{Command, Output};

use cert_format::Class;
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::examples::{worked, worked_exact};
use crate::support::*;
use crate::theorem::precise;

pub const CHECK: &str = env!("CARGO_BIN_EXE_check");

pub fn saved(bytes: &[u8]) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    file
}

/// The exit code and standard output.
pub fn outcome(output: Output) -> (i32, String) {
    let code = output.status.code().unwrap_or_else(|| panic!("killed: {output:?}"));
    (code, String::from_utf8(output.stdout).unwrap())
}

pub fn check(bytes: &[u8], flags: &[&str]) -> (i32, String) {
    outcome(Command::new(CHECK).arg(saved(bytes).path()).args(flags).output().unwrap())
}

pub fn check_json(bytes: &[u8]) -> (i32, Value) {
    let (code, text) = check(bytes, &["--json"]);
    (code, serde_json::from_str(&text).unwrap())
}

#[test]
fn the_manual_shows_what_the_worked_example_prints() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/check.md")).unwrap();
    let (code, text) = check(&worked().bytes(), &[]);
    assert_eq!(code, 0);
    assert!(page.contains(&format!("$ check n2.cert\n{text}```")), "{text}");
}

#[test]
fn the_manual_shows_the_words_of_the_exact_theorem() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/check.md")).unwrap();
    let (code, text) = check(&worked_exact().bytes(), &["--exact"]);
    let words = text.split("\n\n").find(|paragraph| paragraph.starts_with("There is exactly 1 ")).unwrap();
    assert!(code == 0 && page.contains(&format!("```text\n{words}\n```")), "{text}");
    assert!(!text.contains("may overlap"), "{text}");
}

#[test]
fn the_words_list_each_optimal_packing() {
    let (_, text) = check(&fixture("v2-n17.cert"), &[]);
    let start = "There are exactly 2 optimal packings, up to symmetry and the positions of the free circles.
  Class 0: 16 rigid, 1 free, 34 contacts.
    Rigid circles: 0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12,
      13, 14, 15, 16.
    Free circles: 5.
";
    assert!(text.contains(start) && text.contains("  Class 1: 16 rigid, 1 free, 34 contacts."), "{text}");
}

#[test]
fn json_holds_the_exact_theorem() {
    let wall = |point: u8, wall: &str| json!({"point": point, "wall": wall});
    let contacts = [wall(0, "x"), wall(0, "y"), wall(1, "x"), wall(1, "y"), json!({"points": [0, 1]})];
    let classes = json!([{"rigid": [0, 1], "free": [], "contacts": contacts}]);
    let expected = json!({"packings": 1, "classes": classes, "polynomial": ["1", "0", "-2"]});
    assert_eq!(check_json(&worked_exact().bytes()).1["exact"], expected);
    let without = worked_exact().with_exact(|exact| exact.algebra = None);
    assert_eq!(check_json(&without.bytes()).1["exact"], json!({"packings": 1, "classes": classes, "polynomial": null}));
    assert_eq!(check_json(&fixture("v2-n17.cert")).1["exact"]["classes"][1]["free"], json!([2]));
}

#[test]
fn the_words_count_classes_and_pinned_points() {
    let two_classes = precise().with(|proof| {
        let points = proof.header.classes[0].points.iter().rev().cloned().collect();
        proof.header.classes.push(Class { points });
    });
    let (_, text) = check(&two_classes.bytes(), &[]);
    let classes = "lies in one of 2 classes.
  Class 0: 1 of 2 points are pinned to within 1e-35.
    Point 1 is not pinned: x in [0.9999999999, 1.0000000000], y in [0.3333333333, 1.0000000000].
  Class 1: 1 of 2 points are pinned to within 1e-35.
    Point 0 is not pinned";
    assert!(text.contains(classes), "{text}");
    let with_a_point = precise().with(|proof| {
        let mut class = proof.header.classes[0].clone();
        class.points.iter_mut().flatten().for_each(|c| (c.lo, c.hi) = (c.witness.clone(), c.witness.clone()));
        proof.header.classes.push(class);
    });
    let (_, text) = check(&with_a_point.bytes(), &[]);
    let pinned = format!("Class 1: 2 of 2 points are pinned to within 1e-{}.", with_a_point.theorem().places());
    assert!(text.contains(&pinned), "{text}");
}

#[test]
fn json_holds_the_theorem() {
    let bytes = worked().bytes();
    let (near, far) =
        (["0.00000000000000000000", "0.00000000454130626861"], ["0.99999999545869373139", "1.00000000000000000000"]);
    let expected = json!({
        "verdict": "verified",
        "container": {"shape": "square"},
        "n": 2,
        "distance": ["1.41421356201171875000", "1.41421356237309504886"],
        "radius": ["0.29289321878245129027", "0.29289321881345247561"],
        "blake3": blake3::hash(&bytes).to_string(),
        "classes": [{"points": [{"x": near, "y": near, "pinned": false}, {"x": far, "y": far, "pinned": false}]}],
        "exact": null,
    });
    assert_eq!(check_json(&bytes), (0, expected));
    let points = &check_json(&precise().bytes()).1["classes"][0]["points"];
    assert_eq!([&points[0]["pinned"], &points[1]["pinned"]], [true, false]);
    assert!(points[1]["y"][0].as_str().unwrap().starts_with("0.333"));
}

#[test]
fn a_rejection_has_its_cause_and_exit_code() {
    let wrong = worked().with(|proof| proof.lemmas[0].steps = vec![cut_off(0, 0)]).bytes();
    let reason = "lemma 0, step 0: a point is paired with itself";
    assert_eq!(check(&wrong, &[]), (1, format!("REJECTED: {reason}\n")));
    assert_eq!(check_json(&wrong), (1, json!({"verdict": "rejected", "cause": "proof", "reason": reason})));
    assert_eq!(check_json(b""), (3, json!({"verdict": "rejected", "cause": "format", "reason": "the file is empty"})));
}

#[test]
fn a_theorem_short_of_what_was_asked_fails() {
    let bytes = worked().bytes();
    assert_eq!(check(&bytes, &["--expect-n", "2", "--digits", "9", "--threads", "3"]).0, 0);
    assert_eq!(check(&bytes, &["--digits", "8"]).0, 0);
    let (code, text) = check(&bytes, &["--exact"]);
    assert!(code == 1 && text.starts_with("REJECTED: the certificate proves the enclosure alone"), "{text}");
    assert_eq!(check(&bytes, &["--expect-n", "3"]), (1, "REJECTED: the certificate is for n = 2, not n = 3\n".into()));
    assert_eq!(
        check(&bytes, &["--digits", "10"]),
        (1, "REJECTED: U - L is above the 1e-10 that was asked for\n".into())
    );
}

#[test]
fn a_dash_reads_standard_input() {
    let bytes = worked().bytes();
    let output = Command::new(CHECK).arg("-").stdin(File::open(saved(&bytes)).unwrap()).output().unwrap();
    assert!(output.stderr.is_empty());
    assert_eq!(outcome(output), check(&bytes, &[]));
}

#[test]
fn bad_usage_exits_2() {
    for flags in [&["--threads", "0"][..], &["--digits", "-1"], &["--expect-n", "two"], &["--trust"]] {
        assert_eq!(check(&worked().bytes(), flags), (2, String::new()), "{flags:?}");
    }
}

#[test]
fn a_file_that_cannot_be_read_exits_2() {
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path().to_owned(), folder.path().join("no \"such\"\\\n\u{1f} filé")] {
        let start = format!("cannot read {}: ", path.display());
        let output = Command::new(CHECK).arg(&path).output().unwrap();
        assert!(output.stderr.starts_with(format!("error: {start}").as_bytes()), "{output:?}");
        assert_eq!(outcome(output), (2, String::new()));
        let (code, text) = outcome(Command::new(CHECK).arg(&path).arg("--json").output().unwrap());
        let verdict: Value = serde_json::from_str(&text).unwrap();
        assert_eq!((code, &verdict["cause"]), (2, &json!("io")));
        assert!(verdict["reason"].as_str().unwrap().starts_with(&start), "{text}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_verdict_that_cannot_be_printed_is_no_success() {
    let full_disk = File::options().write(true).open("/dev/full").unwrap();
    let output = Command::new(CHECK).arg(saved(&worked().bytes()).path()).stdout(full_disk).output().unwrap();
    assert!(output.stderr.starts_with(b"error: cannot print the verdict"), "{output:?}");
    assert_eq!(output.status.code(), Some(2));
}

#[test]
#[cfg(target_os = "linux")]
fn a_rejection_that_cannot_be_printed_keeps_its_status() {
    let full_disk = File::options().write(true).open("/dev/full").unwrap();
    let output = Command::new(CHECK).arg(saved(b"no certificate").path()).stdout(full_disk).output().unwrap();
    assert_eq!(output.status.code(), Some(3));
}
