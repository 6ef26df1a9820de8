//! The table that `judge` is built with, against the archive. `certificates/verify` holds that to the checker.

use std::fs;
use std::path::{Path, PathBuf};

use cert_format::general::Reader;
use checker::claim::Claim;
use packing::parse_number;
use rug::Rational;
use serde_json::Value;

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
