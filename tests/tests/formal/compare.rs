//! Runs both checkers on one file. They must print the same theorem, or reject it at the same place.
//!
//! The proved checker does not read format 3, and must refuse every such file by saying so.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;
use std::process::Command;

use cert_format::{Damage, MAGIC, ReadError, general};
use checker::{Enclosure, Error, Place, Theorem};
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::file::{repository, with_payload};

#[derive(Default)]
pub struct Tally {
    seen: HashSet<blake3::Hash>,
    kinds: BTreeMap<&'static str, usize>,
    without_exact_rule: usize,
    differences: Vec<String>,
}

impl Tally {
    pub fn compare(&mut self, bytes: &[u8]) {
        if !self.seen.insert(blake3::hash(bytes)) {
            return;
        }
        if bytes.starts_with(&[&MAGIC[..], &general::VERSION.to_le_bytes()].concat()) {
            return self.expect_refusal(bytes);
        }
        let mut verdict = checker::check(bytes);
        let is_stripped = blames_the_exact_rule(bytes, &verdict);
        if is_stripped {
            // The proved checker passes over that frame, so it must judge the file as `check` does without it.
            self.without_exact_rule += 1;
            let version_1 = [&bytes[..8], &[1], &bytes[9..]].concat();
            verdict = checker::check(with_payload(&version_1, |payloads| drop(payloads.remove(1))).as_slice());
        }
        let (kind, mut expected) = summary(&verdict, bytes);
        *self.kinds.entry(kind).or_default() += 1;
        let file = saved(bytes);
        let found = proved_summary(file.path());
        if is_stripped && kind == "malformed" {
            // The later frames have moved.
            expected[2] = found[2].clone();
        }
        if found != expected {
            let (_, kept) = file.keep().unwrap();
            self.differences.push(format!("{}\n  check:  {expected}\n  proved: {found}", kept.display()));
        }
    }

    fn expect_refusal(&mut self, bytes: &[u8]) {
        *self.kinds.entry("format 3").or_default() += 1;
        let file = saved(bytes);
        let (status, verdict) = proved_verdict(file.path());
        let says_why = verdict["reason"].as_str().is_some_and(|reason| reason.contains("does not read format 3"));
        if status != Some(3) || verdict["verdict"] != "rejected" || !says_why {
            let (_, kept) = file.keep().unwrap();
            self.differences.push(format!("{}\n  is of format 3\n  proved: {verdict}", kept.display()));
        }
    }

    /// Fails on a difference, and if the files were too few or missed one of these kinds of verdict.
    pub fn conclude(self, what: &str, at_least: usize, kinds: &[&str]) {
        let (files, stripped) = (self.seen.len(), self.without_exact_rule);
        println!("{what}: {files} different files, {stripped} wrong in the exact rule; {:?}", self.kinds);
        assert!(self.differences.is_empty(), "{} differ:\n{}", self.differences.len(), self.differences.join("\n"));
        assert!(files >= at_least && kinds.iter().all(|kind| self.kinds.contains_key(kind)), "too little was tried");
    }
}

fn saved(bytes: &[u8]) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    file
}

fn blames_the_exact_rule(bytes: &[u8], verdict: &Result<Theorem, Error>) -> bool {
    match verdict {
        Err(Error::Rejected { place, .. }) => *place == Place::Exact,
        Err(Error::Read(ReadError::Damaged { frame: Some(1), damage, .. })) => {
            bytes[8] == 2 && matches!(damage, Damage::Undecodable | Damage::OverLimit { .. })
        }
        _ => false,
    }
}

/// A reason starts with its place, if it has one.
fn place_of(reason: &str) -> &str {
    let is_placed = ["frame ", "header", "lemma ", "cover"].iter().any(|start| reason.starts_with(start));
    reason.split(':').next().filter(|_| is_placed).unwrap_or("")
}

fn summary(verdict: &Result<Theorem, Error>, bytes: &[u8]) -> (&'static str, Value) {
    let error = match verdict {
        Ok(theorem) => return ("accepted", accepted(theorem, bytes)),
        Err(error) => error,
    };
    let (kind, status) = match error {
        Error::Rejected { place: Place::Header, .. } => ("header", 1),
        Error::Rejected { place: Place::Lemma(_), .. } => ("lemma", 1),
        Error::Rejected { place: Place::Step { .. }, .. } => ("step", 1),
        Error::Rejected { place: Place::Placement { .. }, .. } => ("placement", 1),
        Error::Rejected { .. } => ("cover", 1),
        _ => ("malformed", 3),
    };
    (kind, json!([status, "rejected", place_of(&error.to_string())]))
}

fn accepted(theorem: &Theorem, bytes: &[u8]) -> Value {
    let range = |enclosure: &Enclosure| {
        let decimals = enclosure.decimals(theorem.places());
        json!([decimals.lo, decimals.hi])
    };
    let classes = theorem.classes.iter().map(|class| {
        json!({"points": class.iter().map(|point| json!({"x": range(&point.x), "y": range(&point.y)})).collect::<Value>()})
    });
    let verdict = json!({
        "verdict": "verified",
        "n": theorem.n,
        "distance": range(&theorem.distance),
        "radius": range(&theorem.radius),
        "blake3": blake3::hash(bytes).to_string(),
        "classes": classes.collect::<Value>(),
        "exact_rule": if bytes[8] == 2 { "not checked" } else { "absent" },
    });
    json!([0, verdict])
}

/// The exit status and the JSON of the proved checker.
fn proved_verdict(file: &Path) -> (Option<i32>, Value) {
    let program = repository().join("formal/_build/default/program/main.exe");
    let output = Command::new(program).arg(file).arg("--json").output().expect("formal/build makes it");
    (output.status.code(), serde_json::from_slice(&output.stdout).unwrap_or_default())
}

fn proved_summary(file: &Path) -> Value {
    let (status, verdict) = proved_verdict(file);
    match verdict["reason"].as_str() {
        Some(reason) => json!([status, verdict["verdict"], place_of(reason)]),
        None => json!([status, verdict]),
    }
}
