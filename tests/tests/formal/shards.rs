//! The shards of the proved checker decide together what one run does, and none of them says "verified".

use std::path::Path;

use cert_format::Grid;
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::compare::{proved_check, run};
use crate::covers;
use crate::file::repository;

const HOLDS: Option<i32> = Some(4);
const WRONG: Option<i32> = Some(1);

fn shard(text: &str, file: &Path) -> (Option<i32>, Value) {
    run(proved_check().args(["--shard", text]), file)
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn a_shard_that_holds_gives_the_theorem_as_partial() {
    for name in ["n12.cert", "triangle/t20.cert"] {
        let file = repository().join("certificates").join(name);
        let (status, mut expected) = run(&mut proved_check(), &file);
        assert_eq!(status, Some(0));
        for (number, count) in [(1, 1), (1, 2), (2, 2), (64, 64)] {
            expected["verdict"] = json!("partial");
            expected["shard"] = json!(number);
            expected["shards"] = json!(count);
            assert_eq!(shard(&format!("{number}/{count}"), &file), (HOLDS, expected.clone()));
        }
    }
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn an_open_pattern_fails_exactly_one_shard() {
    let whole = covers::pattern_by_pattern(covers::square(Grid { cols: 3, rows: 3 }));
    let mut failures = [0; 3];
    for left_out in 0..whole.lemmas.len() {
        let mut proof = whole.clone();
        proof.lemmas.remove(left_out);
        let file = NamedTempFile::new().unwrap();
        std::fs::write(&file, proof.bytes()).unwrap();
        let mut expected = [HOLDS; 3];
        let statuses = ["1/3", "2/3", "3/3"].map(|text| shard(text, file.path()).0);
        if run(&mut proved_check(), file.path()).0 == WRONG {
            let failed = statuses.iter().position(|&status| status == WRONG).expect("a shard fails");
            expected[failed] = WRONG;
            failures[failed] += 1;
        }
        assert_eq!(statuses, expected, "without lemma {left_out}");
    }
    assert!(failures.iter().all(|&count| count > 0), "{failures:?}");
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn a_shard_that_does_not_exist_is_bad_usage() {
    for text in ["0/2", "3/2", "1/0", "1/65", "1", "1/2/3", "a/b", "-1/2", ""] {
        assert_eq!(shard(text, &repository().join("certificates/n5.cert")), (Some(2), Value::Null), "{text}");
    }
}
