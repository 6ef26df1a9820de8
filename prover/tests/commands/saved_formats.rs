//! Checkpoints and parts as each release wrote them. The fixtures are never regenerated.

use prover::files::saved::encode;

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
fn format_2_keeps_all_its_work_through_format_3() {
    let desk = Desk::new();
    for name in ["v2-n17.checkpoint", "v2-n17-checking.checkpoint", "v2-n17-1of2.part"] {
        desk.write(name, fixture(name));
        let old = desk.saved(name);
        assert_eq!(old.checked.is_some(), name.contains("checking"));
        desk.write("new", encode(&old.settings, &old.sources, &old.state, old.checked.as_ref()));
        let new = desk.saved("new");
        assert_eq!(new.checked.is_some(), old.checked.is_some(), "{name}");
        assert!(new.settings == old.settings && new.state == old.state, "{name}");
    }
}

#[test]
fn format_3_is_written_as_its_fixtures_were() {
    let desk = Desk::new();
    for name in ["v3-t22.checkpoint", "v3-sheet.checkpoint", "v3-t16-1of2.part", "v3-r20-1of2.part"] {
        desk.write(name, fixture(name));
        let old = desk.saved(name);
        assert!(!old.state.learned.is_empty(), "{name}");
        assert!(encode(&old.settings, &old.sources, &old.state, old.checked.as_ref()) == fixture(name), "{name}");
    }
}

#[test]
fn format_3_resumes_and_merges_with_a_new_part() {
    let desk = Desk::new();
    desk.write("out.checkpoint", fixture("v3-t22.checkpoint"));
    let resumed = desk.run("prove --n 22 --container triangle -o out --resume").ok();
    assert!(resumed.err.contains("Resuming") && resumed.out.contains("m >= 0.1793969086"), "{}", resumed.out);
    for (stem, problem, bound) in [
        ("t16", "--n 16 --container triangle", "m >= 0.2162272693"),
        ("r20", "--n 20 --container 2x1", "r >= 0.1531169727"),
    ] {
        desk.write("first", fixture(&format!("v3-{stem}-1of2.part")));
        let merge = format!("prove {problem} --shard 2/2 -o {stem}.part && certtool merge first {stem}.part");
        assert!(desk.run(&merge).ok().out.contains(bound), "{stem}");
    }
}
