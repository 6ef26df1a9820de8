//! Checkpoints, and what interrupts a run.

use std::process::Stdio;
use std::time::Duration;

use prover::files::saved::{self, Saved};
use prover::search::state::Stage;

use crate::support::*;

/// Starts or resumes a proof, kills it once its checkpoint is as wanted, and returns that checkpoint.
fn kill_at(desk: &Desk, is_wanted: impl Fn(&Saved) -> bool) -> Saved {
    let line = "exec prove --n 23 -o out --resume --checkpoint-every 0 --threads 1";
    let mut run = desk.command(line).stderr(Stdio::null()).spawn().unwrap();
    let read = || saved::read(&desk.path("out.checkpoint"));
    while !read().is_ok_and(|saved| is_wanted(&saved)) && run.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
    run.kill().unwrap();
    run.wait().unwrap();
    assert!(!desk.path("out").exists());
    read().unwrap()
}

#[test]
fn a_run_killed_in_the_search_and_in_the_final_check_resumes_to_the_same_bytes() {
    let desk = Desk::new();
    kill_at(&desk, |_| true);
    let before = kill_at(&desk, |saved| saved.checked.is_some()).checked;
    assert!(before.is_some() && kill_at(&desk, |saved| saved.checked != before).checked.is_some());
    assert!(desk.run("prove --n 23 -o out --resume --threads 3").ok().err.contains("Resuming"));
    assert!(desk.run("prove --n 23 -o whole --resume").ok().err.contains("from the beginning"));
    assert!(desk.read("out") == desk.read("whole"));
    assert_eq!(desk.files(), ["out", "whole"]);
}

#[test]
fn a_signal_saves_the_work_and_then_ends_the_run() {
    let desk = Desk::new();
    desk.run("prove --n 17 -o whole").ok();
    for (signal, number) in [("TERM", 15), ("INT", 2), ("HUP", 1)] {
        // `timeout` signals twice as well.
        let twice = format!("kill -{signal} $PPID; kill -{signal} $PPID");
        let stopped = desk.run(&format!("exec {}", during_search(&twice, "prove --n 17 -o out")));
        assert!(stopped.signal == Some(number) && stopped.err.contains("saved in out.checkpoint"), "{}", stopped.err);
        assert_eq!(desk.files(), ["out.checkpoint", "whole"]);
        assert!(desk.saved("out.checkpoint").state.stage != Stage::Done);
        desk.run("prove --n 17 -o out --resume && cmp out whole && rm out").ok();
    }
}

#[test]
fn a_signal_does_not_wait_for_the_epoch_in_hand() {
    let desk = Desk::new();
    desk.write("out.checkpoint", fixture("v2-n17.checkpoint"));
    let before = desk.saved("out.checkpoint").state;
    desk.stop("prove --n 17 -o out --resume");
    assert!(before.stage != Stage::Done && desk.saved("out.checkpoint").state == before);
}

#[test]
fn a_certificate_that_proves_something_else_or_more_is_set_aside() {
    let desk = Desk::new();
    let archived = |n: u8| format!("'{}/../certificates/n{n}.cert'", env!("CARGO_MANIFEST_DIR"));
    desk.run("prove --n 10 --digits 60 --grid 5x5 -o digits; head -c 200 digits >damaged").ok();
    desk.run(&format!("cp {} other; cp {} polynomial", archived(11), archived(10))).ok();
    for (number, name) in (1..).zip(["other", "polynomial", "digits", "damaged"]) {
        let digits = if name == "polynomial" { 100 } else { 30 };
        let err = desk.run(&format!("cp {name} out; prove --n 10 --digits {digits} -o out --resume")).ok().err;
        let aside = format!("out.old-{number}");
        assert!(err.contains(&aside) && desk.read(&aside) == desk.read(name), "{err}");
        assert!(desk.read("out") != desk.read(name) && desk.theorem("out").n == 10);
    }
    desk.run("cp other out; chmod 600 out; prove --n 10 --shard 1/1 -o part; certtool merge part -o out --resume").ok();
    desk.run("cmp other out.old-5 && find out -perm 600 | grep out").ok();
}

#[test]
fn a_certificate_is_replaced_by_one_that_proves_more_or_without_resume() {
    let desk = Desk::new();
    desk.run("prove --n 10 -o out && prove --n 10 --digits 60 -o out --resume && prove --n 3 -o out").ok();
    assert_eq!((desk.files(), desk.theorem("out").n), (vec!["out".to_owned()], 3));
}

#[test]
fn a_signal_with_nothing_to_save_ends_the_run_at_once_and_leaves_nothing() {
    let desk = Desk::new();
    // The input of this command closes only when the run has ended, so that never comes to its search.
    let kill_and_wait = "kill $PPID; timeout 60 cat";
    let line = at("from the beginning", kill_and_wait, "prove --n 17 --resume");
    assert_eq!(desk.run(&format!("exec {line}")).signal, Some(15));
    assert!(desk.files().is_empty());
}

#[test]
fn a_run_under_nohup_outlives_a_hangup() {
    let desk = Desk::new();
    desk.run(&during_search("kill -HUP $PPID", "nohup prove --n 17")).ok();
    assert_eq!(desk.files(), ["n17.cert"]);
    assert_eq!(desk.optimum("n17.cert"), OPTIMUM_17);
}

#[test]
fn a_failure_after_the_search_saves_all_that_was_done() {
    let desk = Desk::new();
    desk.run(&during_search("mkdir out", "prove --n 17 -o out")).fails(2, "saved in out.checkpoint");
    let saved = desk.saved("out.checkpoint");
    assert!(saved.state.stage == Stage::Done && saved.checked.is_some());
    desk.run("rmdir out; prove --n 17 -o out --resume && prove --n 17 -o whole && cmp out whole").ok();

    desk.run(&during_search("mkdir part", "prove --n 17 --shard 1/2 -o part")).fails(2, "--resume");
    assert!(desk.saved("part.checkpoint").part().is_some());
}

#[test]
fn a_full_disk_keeps_the_last_checkpoint() {
    let desk = Desk::new();
    desk.run("ulimit -f 8; prove --n 17 -o out --checkpoint-every 0").fails(2, "--resume");
    assert_eq!(desk.files(), ["out.checkpoint"]);
    desk.run("prove --n 17 -o out --resume && prove --n 17 -o whole && cmp out whole").ok();
}

#[test]
fn the_checkpoint_stays_until_the_name_of_the_output_is_on_the_disk() {
    let desk = Desk::new();
    desk.run(&with_mishap("NO_SYNC_WITH=out", "prove --n 10 -o out")).fails(2, "cannot write out:");
    assert!(desk.saved("out.checkpoint").state.stage == Stage::Done);
}

#[test]
fn a_checkpoint_of_another_search_is_refused_and_kept() {
    let desk = Desk::new();
    desk.stop("prove --n 17 -o out");
    let saved = desk.read("out.checkpoint");
    desk.write("five.txt", "0 0\n0 1\n1 0\n1 1\n0.5 0.5\n");
    for (arguments, message) in [
        ("--n 17", "add --resume"),
        ("--n 16 --resume", "n = 17, not 16"),
        ("--n 17 --grid 6x6 --resume", "the grid 5x5, not 6x6"),
        ("--n 17 --shard 1/2 --resume", "no shard, not shard 1/2"),
        ("--packing five.txt --resume", "n = 17, not 5"),
    ] {
        assert!(!desk.run(&format!("prove {arguments} -o out")).fails(2, message).err.contains("delete"));
    }
    assert!(desk.read("out.checkpoint") == saved);
}

#[test]
fn only_a_damaged_checkpoint_is_called_fit_to_delete() {
    let (desk, saved) = (Desk::new(), fixture("v1-n17.checkpoint"));
    let changed = |at: usize| [&saved[..at], &[saved[at] ^ 64], &saved[at + 1..]].concat();
    let sealed = |bytes: &[u8]| [bytes, blake3::hash(bytes).as_bytes()].concat();
    for (bytes, message, is_lost) in [
        (changed(0), "not a checkpoint", false),
        (changed(8), "newer release", false),
        (sealed(&saved[..500]), "the file is whole", false),
        (changed(500), "damaged", true),
        (saved[..20].to_vec(), "truncated", true),
        (Vec::new(), "truncated", true),
    ] {
        desk.write("out.checkpoint", &bytes);
        let err = desk.run("prove --n 17 -o out --resume").fails(3, message).err;
        assert!(err.contains("delete") == is_lost && desk.read("out.checkpoint") == bytes, "{err}");
    }
    desk.write("out.checkpoint", &saved);
    let unreadable = desk.run(&with_mishap("UNREADABLE=out.checkpoint", "prove --n 17 -o out --resume"));
    assert!(!unreadable.fails(2, "cannot read out.checkpoint").err.contains("delete"));
}

#[test]
fn a_resumed_run_may_ask_for_other_digits() {
    let desk = Desk::new();
    desk.run(&during_search("mkdir out", "prove --n 13 -o out")).fails(2, "--resume");
    assert!(desk.run("rmdir out; prove --n 13 -o out --digits 60 --resume").ok().err.contains("Resuming"));
    desk.run("prove --n 13 -o whole --digits 60 && cmp out whole").ok();
}

#[test]
fn a_resumed_run_takes_in_new_lemmas_and_only_those() {
    let desk = Desk::new();
    desk.run("prove --n 19 --shard 1/1 -o known").ok();
    desk.stop("prove --n 19 -o out");
    let known = desk.saved("known").state.learned.len();
    assert!(desk.saved("out.checkpoint").state.learned.len() < known);
    desk.stop("prove --n 19 -o out --resume --lemmas known");
    assert!(desk.saved("out.checkpoint").state.learned.len() >= known);
    assert!(!desk.run("prove --n 19 -o out --resume --lemmas known").ok().err.contains("earlier lemmas"));
    assert_eq!(desk.optimum("out"), OPTIMUM_19);

    desk.stop("prove --n 19 -o twice --lemmas known");
    desk.run("prove --n 19 -o twice --lemmas known --resume && prove --n 19 -o once --lemmas known && cmp once twice")
        .ok();
}

#[test]
fn a_finished_certificate_is_kept_if_it_proves_what_is_asked() {
    let desk = Desk::new();
    let is_kept = |arguments: &str| {
        desk.run(&format!("prove {arguments} -o out --resume")).ok().out.contains("out is finished already")
    };
    assert!(!is_kept("--n 10") && is_kept("--n 10") && is_kept("--n 10 --digits 5"));
    assert!(!is_kept("--n 10 --digits 60") && !is_kept("--n 10 --grid 5x5") && !is_kept("--n 11 --grid 5x5"));
    let whole = desk.read("out");
    desk.write("out", &whole[..whole.len() - 1]);
    assert!(!is_kept("--n 11 --grid 5x5") && desk.read("out") == whole);
}

#[test]
fn a_dumb_terminal_gets_progress_in_plain_lines() {
    let desk = Desk::new();
    desk.run("prove --n 10").ok();
    let shown = desk.run("TERM=dumb script -qec 'certtool report n10.cert' /dev/null </dev/null").ok().out;
    assert!(shown.contains("checking lemmas: ") && !shown.contains('\x1b'), "{shown}");
}
