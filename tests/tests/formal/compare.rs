//! Runs both checkers on one file. They must print the same theorem, or reject it at the same place.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;
use std::process::Command;

use rug::{Integer, Rational};
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::file::repository;

#[derive(Default)]
pub struct Tally {
    seen: HashSet<blake3::Hash>,
    kinds: BTreeMap<&'static str, usize>,
    differences: Vec<String>,
}

impl Tally {
    pub fn compare(&mut self, bytes: &[u8]) {
        if !self.seen.insert(blake3::hash(bytes)) {
            return;
        }
        let file = NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        let (status, verdict) = run(check().args(["--threads", "1"]), file.path());
        *self.kinds.entry(kind_of(&verdict)).or_default() += 1;
        let expected = summary(status, with_the_proved_fields(verdict));
        let (status, verdict) = run(&mut proved_check(), file.path());
        let found = summary(status, verdict);
        if found != expected {
            let (_, kept) = file.keep().unwrap();
            self.differences.push(format!("{}\n  check:  {expected}\n  proved: {found}", kept.display()));
        }
    }

    /// Fails on a difference, and if the files were too few or missed one of these kinds of verdict.
    pub fn conclude(self, what: &str, at_least: usize, kinds: &[&str]) {
        let files = self.seen.len();
        println!("{what}: {files} different files; {:?}", self.kinds);
        assert!(self.differences.is_empty(), "{} differ:\n{}", self.differences.len(), self.differences.join("\n"));
        assert!(files >= at_least && kinds.iter().all(|kind| self.kinds.contains_key(kind)), "too little was tried");
    }
}

/// Cargo puts it one folder above this test, when it builds the checker's suite.
fn check() -> Command {
    Command::new(std::env::current_exe().unwrap().ancestors().nth(2).unwrap().join("check"))
}

pub fn proved_check() -> Command {
    Command::new(repository().join("formal/_build/default/program/main.exe"))
}

/// The exit status and the JSON.
pub fn run(checker: &mut Command, file: &Path) -> (Option<i32>, Value) {
    let output = checker.arg(file).arg("--json").output().expect("formal/agree builds both checkers");
    (output.status.code(), serde_json::from_slice(&output.stdout).unwrap_or_default())
}

/// A reason starts with its place, if it has one.
fn place_of(reason: &str) -> &str {
    let is_placed = ["frame ", "header", "exact rule", "lemma ", "cover"].iter().any(|start| reason.starts_with(start));
    reason.split(':').next().filter(|_| is_placed).unwrap_or("")
}

fn kind_of(verdict: &Value) -> &'static str {
    match verdict["reason"].as_str() {
        Some(_) if verdict["cause"] == "format" => "malformed",
        Some(reason) => {
            let kinds = ["header", "exact rule", "step", "placement", "lemma", "cover"];
            kinds.into_iter().find(|kind| place_of(reason).contains(kind)).expect("a wrong proof has a place")
        }
        None if verdict["capacity"].is_number() => "capacity",
        None if verdict["exact"].is_object() => "solved",
        None if verdict["classes"].as_array().expect("`check` gives a verdict").is_empty() => "bounds",
        None => "enclosed",
    }
}

/// Adds to an optimum the two fields that only the proved checker has.
fn with_the_proved_fields(mut verdict: Value) -> Value {
    if verdict["n"].is_number() {
        verdict["exact_rule"] = json!(if verdict["exact"].is_null() { "absent" } else { "checked" });
        verdict["fraction"] = json!(fraction(&verdict).map(|optimum| optimum.to_string()));
    }
    verdict
}

/// The optimum, if its polynomial has degree 1. In a rectangle the root is the radius.
fn fraction(verdict: &Value) -> Option<Rational> {
    let [leading, constant] = verdict["exact"]["polynomial"].as_array()?.as_slice() else { return None };
    let [leading, constant] = [leading, constant].map(|text| text.as_str().unwrap().parse::<Integer>().unwrap());
    let factor = if verdict["container"]["shape"] == "rectangle" { 2_u8 } else { 1 };
    Some(Rational::from((-constant * factor, leading)))
}

fn summary(status: Option<i32>, mut verdict: Value) -> Value {
    if let Some(reason) = verdict["reason"].as_str() {
        verdict["reason"] = json!(place_of(reason));
    }
    json!([status, verdict])
}
