//! `formal/record` lists a file only once all of its shards have held with the verdict of the manifest.

use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::file::repository;

const PROGRAM: &str = "formal/_build/default/program/main.exe";

/// A repository with the script, the built checker and the manifest, so that the real lists stay as they are.
struct Sandbox(TempDir);

impl Sandbox {
    fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        for folder in ["formal/_build/default/program", "certificates"] {
            fs::create_dir_all(sandbox.path(folder)).unwrap();
        }
        for name in [PROGRAM, "certificates/manifest.tsv"] {
            fs::copy(repository().join(name), sandbox.path(name)).unwrap();
        }
        symlink(repository().join("formal/record"), sandbox.path("formal/record")).unwrap();
        symlink("/bin/true", sandbox.path("formal/build")).unwrap();
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn archive_as_12(&self, name: &str) {
        fs::copy(repository().join("certificates").join(name), self.path("certificates/n12.cert")).unwrap();
    }

    /// The program does the same, but has other bytes.
    fn rebuild(&self) {
        let mut bytes = fs::read(self.path(PROGRAM)).unwrap();
        bytes.push(0);
        let permissions = fs::metadata(self.path(PROGRAM)).unwrap().permissions();
        fs::remove_file(self.path(PROGRAM)).unwrap();
        fs::write(self.path(PROGRAM), bytes).unwrap();
        fs::set_permissions(self.path(PROGRAM), permissions).unwrap();
    }

    fn record_in_three_shards(&self) -> Option<i32> {
        Command::new(self.path("formal/record")).args(["--shards", "3", "12"]).output().unwrap().status.code()
    }

    fn recorded_seconds(&self) -> Option<f64> {
        let list = fs::read_to_string(self.path("formal/accepted.tsv")).ok()?;
        let line = list.lines().find(|line| line.starts_with("12\t") && line.ends_with("\taccepted+exact"))?;
        Some(line.split('\t').nth(2).unwrap().parse().unwrap())
    }

    fn journal(&self) -> Option<PathBuf> {
        fs::read_dir(self.path("formal/_build/journal")).unwrap().next().map(|entry| entry.unwrap().path())
    }
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn a_file_is_recorded_once_its_last_shard_holds() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.record_in_three_shards(), Some(1), "the file is missing");
    assert_eq!(sandbox.recorded_seconds(), None);

    sandbox.archive_as_12("n12.cert");
    let journal = sandbox.journal().expect("a run that is cut short leaves its journal");
    let taken_by_another_run = File::create(journal.join("2")).unwrap();
    taken_by_another_run.lock().unwrap();
    assert_eq!(sandbox.record_in_three_shards(), Some(0));
    assert_eq!(sandbox.recorded_seconds(), None);
    taken_by_another_run.unlock().unwrap();

    // No real run takes this long, so the sum shows that the shard was not run again.
    fs::write(journal.join("3"), "100000.0\n").unwrap();
    assert_eq!(sandbox.record_in_three_shards(), Some(0));
    let seconds = sandbox.recorded_seconds().expect("all shards have held");
    assert!((100_000.0..200_000.0).contains(&seconds), "{seconds}");
    assert_eq!(sandbox.journal(), None);
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn the_shards_of_another_build_do_not_count() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.record_in_three_shards(), Some(1), "the file is missing");
    let journal = sandbox.journal().expect("a run that is cut short leaves its journal");
    fs::write(journal.join("3"), "100000.0\n").unwrap();

    sandbox.archive_as_12("n12.cert");
    sandbox.rebuild();
    assert_eq!(sandbox.record_in_three_shards(), Some(0));
    let seconds = sandbox.recorded_seconds().expect("all shards have held");
    assert!(seconds < 100_000.0, "{seconds}");
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn a_file_loses_its_record_if_its_verdict_is_not_that_of_the_manifest() {
    let sandbox = Sandbox::new();
    sandbox.archive_as_12("n12.cert");
    assert_eq!(sandbox.record_in_three_shards(), Some(0));
    assert!(sandbox.recorded_seconds().is_some());

    sandbox.archive_as_12("n11.cert");
    assert_eq!(sandbox.record_in_three_shards(), Some(1));
    assert_eq!(sandbox.recorded_seconds(), None);
}
