//! Checkpoints and parts as each release wrote them. The fixtures are never regenerated.

use crate::support::*;

#[test]
fn format_1_keeps_all_its_lemmas() {
    let desk = Desk::new();
    for (name, lemmas) in [("v1-n17.checkpoint", 438), ("v1-n17-checking.checkpoint", 727), ("v1-n17-1of2.part", 626)] {
        desk.write(name, fixture(name));
        let saved = desk.saved(name);
        assert_eq!((saved.state.learned.len(), saved.part().is_some()), (lemmas, name.ends_with(".part")), "{name}");
    }
}

/// The two checkpoints are from the search and from the final check.
fn resumes_and_merges(format: &str) {
    for checkpoint in ["n17.checkpoint", "n17-checking.checkpoint"] {
        let desk = Desk::new();
        desk.write("out.checkpoint", fixture(&format!("{format}-{checkpoint}")));
        let old = desk.saved("out.checkpoint").state.learned;
        desk.run(&during_search("mkdir out", "prove --n 17 -o out --resume")).fails(2, "Resuming");
        let new = desk.saved("out.checkpoint").state.learned;
        assert!(!old.is_empty() && old.iter().all(|lemma| new.contains(lemma)));
        desk.run("rmdir out; prove --n 17 -o out --resume").ok();
        assert_eq!((desk.optimum("out").as_str(), desk.packings("out")), (OPTIMUM_17, 2));
    }
    let desk = Desk::new();
    desk.write("n17-1of2.part", fixture(&format!("{format}-n17-1of2.part")));
    assert!(desk.run("prove --n 17 --shard 1/2 --resume").ok().out.contains("finished already"));
    desk.run("prove --n 17 --shard 2/2 && certtool merge *.part").ok();
    assert_eq!((desk.optimum("n17.cert").as_str(), desk.packings("n17.cert")), (OPTIMUM_17, 2));
}

#[test]
fn format_1_resumes_and_merges_with_a_new_part() {
    resumes_and_merges("v1");
}

#[test]
fn format_2_resumes_and_merges_with_a_new_part() {
    resumes_and_merges("v2");
}

#[test]
fn format_2_is_written_as_its_fixtures_were() {
    let desk = Desk::new();
    for name in ["v2-n17.checkpoint", "v2-n17-checking.checkpoint", "v2-n17-1of2.part"] {
        desk.write(name, fixture(name));
        let old = desk.saved(name);
        assert_eq!(old.checked.is_some(), name.contains("checking"));
        let written = prover::files::saved::encode(&old.settings, &old.sources, &old.state, old.checked.as_ref());
        assert!(written == fixture(name), "{name}");
    }
}
