//! Shards, and the merging of their parts.

use crate::support::*;

#[test]
fn parts_merge_in_any_order() {
    let desk = Desk::new();
    desk.run("for i in 1 2 3; do prove --n 17 --shard $i/3 -o $i; done").ok();
    assert!(desk.run("certtool merge 1 2 3 -o a && certtool merge 3 1 2 -o b && cmp a b").ok().out.contains("checked"));
    assert_eq!((desk.optimum("a").as_str(), desk.theorem("a").classes.len()), (OPTIMUM_17, 2));
}

#[test]
fn merge_names_every_bad_part() {
    let desk = Desk::new();
    desk.run("for i in 1 3; do prove --n 10 --shard $i/3 -o $i; done; cp 1 copy; head -c 99 1 >short; echo >text").ok();
    desk.run("prove --n 11 --shard 2/3 -o other-n; prove --n 10 --shard 2/2 -o other-count").ok();
    desk.stop("prove --n 17 --shard 2/3 -o 2");
    let err =
        desk.run("certtool merge other-n short 1 copy absent text 2.checkpoint other-count 3 -o c").fails(3, "").err;
    let faults = [
        "short: the file is truncated",
        "cannot read absent",
        "text: not a checkpoint or a part",
        "2.checkpoint is a checkpoint, not a part",
        "other-n is from another run than 1: it has n = 11, not 10",
        "part 1/3 is doubled: 1 and copy",
        "other-count is from another run than 1: it has 2 shards, not 3",
        "part 2/3 is missing",
    ];
    assert!(err.lines().count() == 1 + faults.len() && faults.iter().all(|fault| err.contains(fault)), "{err}");
    desk.run("certtool merge 1 3 -o c").fails(2, "part 2/3 is missing");
    desk.run("certtool merge text").fails(3, "not a checkpoint or a part");
    assert!(!desk.path("c").exists());
}

#[test]
fn merge_joins_the_parts_with_the_checkpoint_of_a_single_run() {
    let desk = Desk::new();
    desk.run("for i in 1 2; do prove --n 19 --shard $i/2 -o $i; done").ok();
    desk.run(&during_search("mkdir out", "prove --n 19 -o out")).fails(2, "saved in out.checkpoint");
    desk.run("rmdir out").ok();
    let known = ["1", "2", "out.checkpoint"].map(|name| desk.saved(name));
    desk.run(&at("Merging", "mkdir out", "certtool merge 1 2 -o out --resume")).fails(2, "saved in out.checkpoint");
    let merged = desk.saved("out.checkpoint");
    assert!(known.iter().all(|file| shapes(file).is_subset(&shapes(&merged))));
    desk.run("rmdir out; certtool merge 1 2 -o out --resume").ok();
    assert_eq!(desk.optimum("out"), OPTIMUM_19);
}

#[test]
fn merge_resumes_its_own_checkpoint_and_keeps_its_own_certificate() {
    let desk = Desk::new();
    desk.run("for i in 1 2; do prove --n 17 --shard $i/2 -o $i; done").ok();
    desk.run(&at("Merging", "mkdir out", "certtool merge 1 2 -o out")).fails(2, "--resume");
    let err = desk.run("rmdir out; certtool merge 2 1 -o out --resume").ok().err;
    assert!(err.contains("Resuming") && !err.contains("Merging"), "{err}");
    desk.run("certtool merge 1 2 -o whole && cmp out whole").ok();
    assert!(desk.run("certtool merge 1 2 -o out --resume").ok().out.contains("finished already"));
}

#[test]
fn a_finished_shard_is_not_started_again() {
    let desk = Desk::new();
    desk.run("prove --n 10 --shard 1/1 -o part; cp part before").ok();
    let again = desk.run("prove --n 10 --shard 1/1 -o part --resume --lemmas part && cmp part before").ok();
    assert!(again.out.contains("finished already") && again.err.is_empty(), "{}", again.err);
    assert!(desk.run("prove --n 10 --shard 1/1 -o part --resume --digits 60").ok().out.contains("finished already"));
    let (part, before) = (desk.saved("part"), desk.saved("before"));
    assert!(part.settings.digits == 60 && part.state.learned == before.state.learned);
}

#[test]
fn merge_reaches_the_most_digits_that_a_part_asks_for_or_its_own() {
    let desk = Desk::new();
    desk.run("prove --n 10 --shard 1/2 -o 1 --digits 60; prove --n 10 --shard 2/2 -o 2").ok();
    desk.run("certtool merge 1 2 -o a && certtool merge 1 2 -o b --digits 90").ok();
    assert!(desk.theorem("a").distance.digits() >= Some(60) && desk.theorem("b").distance.digits() >= Some(90));
    desk.run("certtool merge 1 2 --digits 1001").fails(2, "limit of 1000");
}

#[test]
fn a_shard_starts_from_earlier_lemmas_and_has_less_to_learn() {
    let desk = Desk::new();
    desk.run("prove --n 19 --shard 1/2 -o first; prove --n 19 --shard 2/2 -o alone").ok();
    desk.run("prove --n 19 --shard 2/2 -o second --lemmas first && certtool merge first second").ok();
    assert_eq!(desk.optimum("n19.cert"), OPTIMUM_19);
    let [first, second, alone] = ["first", "second", "alone"].map(|name| shapes(&desk.saved(name)));
    assert!(second.difference(&first).count() < alone.len());
    let err = desk.run("prove --n 20 --lemmas first absent").fails(2, "first are for n = 19, not 20").err;
    assert!(err.contains("cannot read absent"), "{err}");
}

#[test]
fn a_part_has_the_same_bytes_whatever_the_threads_and_the_interruptions() {
    let desk = Desk::new();
    desk.stop("prove --n 17 --shard 2/3 -o stopped");
    desk.run("prove --n 17 --shard 2/3 -o stopped --resume --threads 3").ok();
    desk.run("prove --n 17 --shard 2/3 -o whole --threads 1 && cmp stopped whole").ok();
}

#[test]
fn an_endless_file_is_no_part() {
    Desk::new().run("ulimit -v 2000000; certtool merge /dev/zero --threads 1").fails(3, "not a checkpoint or a part");
}
