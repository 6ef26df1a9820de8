//! The table that `judge` is built with, against the archive. `certificates/verify` holds that to the checker.

use std::fs;
use std::path::{Path, PathBuf};

use cert_format::general::Reader;
use checker::Container;
use checker::claim::Claim;
use packing::parse_number;
use rug::Rational;
use serde_json::{Value, json};

use crate::support::*;

const TABLE: &str = include_str!("../../src/judge/optima.jsonl");

fn archive() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../certificates")
}

fn entries() -> impl DoubleEndedIterator<Item = Value> {
    TABLE.lines().map(|line| serde_json::from_str(line).unwrap())
}

#[test]
fn the_table_is_what_the_archive_gives() {
    let built = Desk::new().run(&format!("certtool optima '{}'", archive().display())).ok().out;
    assert!(built == TABLE, "run: certtool optima certificates -o prover/src/judge/optima.jsonl");
}

#[test]
fn every_archived_witness_is_optimal_in_its_own_class_by_its_own_digest() {
    let (desk, manifest) = (Desk::new(), fs::read_to_string(archive().join("manifest.tsv")).unwrap());
    for line in manifest.lines().skip(1).filter(|line| !line.contains("\tprove ")) {
        let [_, file, blake3, _, lower, upper, ..] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let claim = Claim::verify(&Reader::open(fs::File::open(archive().join(file)).unwrap()).unwrap().1).unwrap();
        for (class, witness) in claim.witnesses.iter().enumerate() {
            // Turned by a quarter, and in reverse order.
            let rows: String = witness.iter().rev().map(|[x, y]| format!("-{y} {x}\n")).collect();
            desk.write("witness.txt", rows);
            let said = desk.run("certtool judge witness.txt --json --within 1e-30").ok().out;
            let answer: Value = serde_json::from_str(&said).unwrap();
            assert_eq!(answer["verdict"], "optimal", "{file}");
            assert_eq!(answer["near"]["class"], class, "{file}");
            assert_eq!(answer["certificate"]["blake3"], blake3, "{file}");
            let end = |k: usize| parse_number(answer["optimum"][k].as_str().unwrap()).unwrap();
            let listed: [Rational; 2] = [lower, upper].map(|text| parse_number(text).unwrap());
            assert_eq!([end(0), end(1)], listed, "{file}");
        }
    }
}

#[test]
fn the_last_optimum_bounds_the_next_n() {
    let (desk, last) = (Desk::new(), entries().rfind(|entry| entry["container"].is_null()).unwrap());
    let n = last["n"].as_u64().unwrap() + 1;
    desk.write("next.txt", (0..n).map(|k| format!("{}.5 {}.5\n", k % 7, k / 7)).collect::<String>());
    let answer: Value = serde_json::from_str(&desk.run("certtool judge next.txt --json").ok().out).unwrap();
    assert!(answer["verdict"] == "unknown" && answer["optimum"].is_null(), "{answer}");
    assert_eq!(answer["certificate"]["blake3"], last["blake3"]);
    let [bound, upper] = [&answer["upper_bound"], &last["upper"]].map(|text| parse_number(text.as_str().unwrap()));
    assert_eq!(bound.unwrap(), upper.unwrap());
}

#[test]
fn a_certificate_that_the_manifest_does_not_vouch_for_is_refused() {
    let desk = Desk::new();
    desk.run("prove --n 7 && certtool gallery . && certtool optima . -o table").ok();
    let entry: Value = serde_json::from_str(&desk.text("table")).unwrap();
    assert_eq!(entry["classes"][0]["free"].as_array().unwrap().len(), 1);
    desk.run("certtool optima . -o n7.cert").fails(2, "would be lost");
    desk.write("mine.json", r#"{"n":2,"points":[[0,0],[1,1]]}"#);
    desk.run("certtool optima . -o table && certtool optima . -o mine.json").fails(2, "mine.json holds");
    desk.run("rm n7.cert; prove --n 7 --digits 20 && certtool optima .").fails(3, "does not match the manifest");
}

#[test]
fn every_class_of_the_table_is_optimal_at_another_scale_and_a_rectangle_on_its_side() {
    let desk = Desk::new();
    for entry in entries() {
        let container = entry["container"].as_str().unwrap_or("square");
        let (option, order) = match container.parse().unwrap() {
            Container::Rectangle { width, height } => {
                let [width, height] = [&width, &height].map(|side| side.clone() * 60_u8 / (&width).max(&height));
                (format!("{height}x{width}"), [1, 0])
            }
            _ => (container.to_owned(), [0, 1]),
        };
        for (class, packing) in entry["classes"].as_array().unwrap().iter().enumerate() {
            let scaled = |point: &Value| json!(order.map(|axis| 60.0 * point[axis].as_f64().unwrap()));
            desk.write(
                "mine.json",
                packing["points"].as_array().unwrap().iter().map(scaled).collect::<Value>().to_string(),
            );
            let said = desk.run(&format!("certtool judge mine.json --json --container {option}")).ok().out;
            let said: Value = serde_json::from_str(&said).unwrap();
            let found = [&said["verdict"], &said["near"]["class"], &said["certificate"]["blake3"]];
            assert_eq!(found, [&json!("optimal"), &json!(class), &entry["blake3"]], "{}", entry["file"]);
        }
    }
}

#[test]
fn a_result_that_is_not_archived_is_used_and_said_to_be_missing() {
    // Seven staggered rows of six.
    let row = |j: u8| (0..6).map(move |i| format!("{} {}\n", f64::from(2 * i + j % 2) / 11.0, f64::from(j) / 6.0));
    let desk = Desk::new();
    desk.write("rows.txt", (0..7).flat_map(row).collect::<String>());
    let said: Value = serde_json::from_str(&desk.run("certtool judge rows.txt --json").ok().out).unwrap();
    assert_eq!([&said["verdict"], &said["certificate"]["command"]], ["not optimal", "prove --n 42"]);
    assert_eq!(said["certificate"]["archived"], false);
    assert!(said["optimum"][0].as_str().unwrap().starts_with("0.184277072117098"));
    let page = desk.run("certtool judge rows.txt | tr -s ' \\n' ' '").ok().out;
    assert!(page.contains("is not archived; `prove --n 42` makes it at commit"), "{page}");
}

#[test]
fn the_table_takes_in_the_folders_and_believes_no_edit_of_their_manifests() {
    let desk = Desk::new();
    desk.run("mkdir triangle 5x1; prove --n 3 && prove --n 4 --container triangle -o triangle/t4.cert").ok();
    desk.run("prove --n 3 --container 5x1 -o 5x1/r3.cert; for f in . triangle 5x1; do certtool gallery $f; done").ok();
    let table = desk.run("certtool optima .").ok().out;
    let brief = |line: &str| {
        let entry: Value = serde_json::from_str(line).unwrap();
        json!([entry["file"], entry["container"], entry["classes"].as_array().unwrap().len()])
    };
    let expected = json!([["n3.cert", null, 1], ["5x1/r3.cert", "5x1", 0], ["triangle/t4.cert", "triangle", 1]]);
    assert_eq!(table.lines().map(brief).collect::<Value>(), expected);
    let edit = r"sed -i 's/\t0\.577/\t0.677/g; s/triangle$/square/' triangle/manifest.tsv";
    assert_eq!(desk.run(&format!("{edit}; grep -q 0.677 triangle/manifest.tsv && certtool optima .")).ok().out, table);
}
