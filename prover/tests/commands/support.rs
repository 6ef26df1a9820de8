use std::collections::HashSet;
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use checker::Theorem;
use prover::files::saved::{self, Saved};
use prover::problem::tiles::Tiles;
use tempfile::TempDir;

pub const OPTIMUM_17: &str = "0.306153985300";
pub const OPTIMUM_19: &str = "0.289541991994";

/// An empty folder to work in.
pub struct Desk(TempDir);

pub struct Outcome {
    pub status: Option<i32>,
    pub signal: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Outcome {
    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.status, Some(0), "{}", self.err);
        self
    }

    #[track_caller]
    pub fn fails(self, status: i32, message: &str) -> Self {
        assert!(self.status == Some(status) && self.err.contains(message), "{:?}: {}", self.status, self.err);
        self
    }
}

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A shell command, with our programs first on the path.
    pub fn command(&self, line: &str) -> Command {
        let programs = PathBuf::from(env!("CARGO_BIN_EXE_prove"));
        let path = format!("{}:{}", programs.parent().unwrap().display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("bash");
        command.args(["-o", "pipefail", "-c", line]).env("PATH", path).current_dir(self.0.path());
        command
    }

    pub fn run(&self, line: &str) -> Outcome {
        let output = self.command(line).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { status: output.status.code(), signal: output.status.signal(), out, err }
    }

    /// Stops a `prove` as its search begins, and so leaves its checkpoint.
    #[track_caller]
    pub fn stop(&self, command: &str) {
        let stopped = self.run(&format!("exec {}", during_search("kill $PPID", command)));
        assert_eq!(stopped.signal, Some(15), "{}", stopped.err);
    }

    pub fn saved(&self, name: &str) -> Saved {
        saved::read(&self.path(name)).unwrap()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn theorem(&self, name: &str) -> Theorem {
        checker::check(self.read(name).as_slice()).unwrap()
    }

    /// The number of optimal packings that a certificate proves.
    pub fn packings(&self, name: &str) -> usize {
        self.theorem(name).exact.expect("it has the exact rule").packings.len()
    }

    /// The distance that a certificate proves, to 12 places.
    pub fn optimum(&self, name: &str) -> String {
        self.theorem(name).distance.decimals(12).lo
    }
}

/// The lemmas of a file, up to symmetries and shifts.
pub fn shapes(file: &Saved) -> HashSet<Tiles> {
    let maps = file.settings.maps();
    file.state.learned.iter().map(|learned| maps.shape(learned.core.tiles)).collect()
}

/// The command, with `mishaps.c` preloaded and these of its variables set.
pub fn with_mishap(variables: &str, command: &str) -> String {
    static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR"));
        // Other processes may be running tests with the library, so it is replaced in one step.
        let (draft, library) = (folder.join(format!("mishaps-{}", std::process::id())), folder.join("mishaps.so"));
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/commands/mishaps.c");
        assert!(Command::new("cc").args(["-shared", "-fPIC", source, "-o"]).arg(&draft).status().unwrap().success());
        fs::rename(draft, &library).unwrap();
        library
    });
    // Tests that run in the background inherit an ignored SIGINT.
    format!("env --default-signal LD_PRELOAD='{}' {variables} {command}", LIBRARY.display())
}

/// The command, which pauses for `action` when it is about to say `text`. In `action`, it is `$PPID`.
pub fn at(text: &str, action: &str, command: &str) -> String {
    with_mishap(&format!("AT='{text}' DO='{action}'"), command)
}

/// A `prove`, which pauses for `action` before the first epoch.
pub fn during_search(action: &str, command: &str) -> String {
    at(", kernel ", action, command)
}

pub fn fixture(name: &str) -> Vec<u8> {
    fs::read(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)).unwrap()
}
