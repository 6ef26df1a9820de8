//! What a command may replace or remove, and what it leaves behind.

use std::os::unix::fs::PermissionsExt;

use crate::support::*;

#[test]
fn no_command_replaces_its_input_or_work_of_another_kind() {
    let desk = Desk::new();
    desk.run("prove --n 10 --shard 1/2 -o part; prove --n 10 --shard 1/1 -o all; prove --n 10 -o cert; cp cert copy")
        .ok();
    desk.stop("prove --n 17 -o out");
    desk.run("ln -s part link; { printf PACKWORK; printf '\\77\\0\\0\\0'; } >newer").ok();
    let everything = || desk.files().into_iter().map(|name| (desk.read(&name), name)).collect::<Vec<_>>();
    let before = everything();
    for (command, message) in [
        ("prove --n 10 --shard 2/2 --lemmas part -o part", "part is an input"),
        ("prove --n 10 --shard 2/2 --try-lemmas link -o part --resume", "link is an input"),
        ("prove --n 10 --lemmas part -o link", "link holds a part"),
        ("prove --n 17 --lemmas out.checkpoint -o out --resume", "out.checkpoint is an input"),
        ("prove --n 10 --shard 1/2 -o cert", "holds a certificate"),
        ("prove --n 10 --shard 2/2 -o part --resume", "a part made with shard 1/2, not shard 2/2"),
        ("prove --n 11 --shard 1/2 -o part", "a part made with n = 10, not 11"),
        ("prove --n 17 --shard 1/2 -o out.checkpoint", "holds a checkpoint"),
        ("prove --n 10 -o part", "holds a part or a checkpoint"),
        ("certtool merge all -o all", "all holds a part"),
        ("certtool merge all -o part", "holds a part or a checkpoint"),
        ("certtool draw cert -o part", "holds a part or a checkpoint"),
        ("certtool draw cert -o copy", "holds a certificate"),
    ] {
        desk.run(command).fails(2, message);
    }
    desk.run("prove --n 10 --shard 1/2 -o newer").fails(3, "newer release");
    assert!(everything() == before);
}

#[test]
fn a_second_run_is_kept_off_the_output_and_its_checkpoint() {
    let desk = Desk::new();
    desk.run("prove --n 10 --shard 1/1 -o part; ln -s out link").ok();
    let rivals = "for rival in \"prove --n 10 -o out\" \"prove --n 10 -o link --resume\" \
                  \"prove --n 3 -o out.checkpoint\" \"certtool merge part -o out\"; do $rival; echo status $?; done >log 2>&1";
    desk.run(&during_search(rivals, "prove --n 17 -o out")).ok();
    let log = desk.text("log");
    assert_eq!(["another run is writing", "status 2"].map(|text| log.matches(text).count()), [4, 4], "{log}");
    assert_eq!(log.matches("/.lock-").count(), 4, "{log}");
    assert_eq!(desk.optimum("out"), OPTIMUM_17);
    assert_eq!(desk.files(), ["link", "log", "out", "part"]);
}

#[test]
fn a_file_system_without_locks_gets_a_warning() {
    let desk = Desk::new();
    assert!(desk.run(&with_mishap("NO_LOCKS=1", "prove --n 3")).ok().err.contains("cannot be locked"));
    assert_eq!(desk.files(), ["n3.cert"]);
}

#[test]
fn a_file_that_turns_up_during_the_run_is_neither_replaced_nor_removed() {
    for name in ["out.checkpoint", "out"] {
        let desk = Desk::new();
        desk.write("theirs", fixture("v1-n17.checkpoint"));
        desk.run(&during_search(&format!("cp theirs {name}"), "prove --n 10 -o out")).fails(2, "something else");
        assert!(desk.read(name) == desk.read("theirs"));
    }
}

#[test]
fn the_drafts_of_a_killed_run_go_when_it_is_run_again() {
    let desk = Desk::new();
    assert_eq!(desk.run(&format!("exec {}", with_mishap("SIGNAL_AT_SYNC=9", "prove --n 17 -o out"))).signal, Some(9));
    assert!(desk.files().iter().any(|name| name.starts_with(".unfinished-")));
    desk.run("prove --n 17 -o out").ok();
    assert_eq!(desk.files(), ["out"]);
}

#[test]
fn the_drafts_of_other_outputs_go_once_they_are_old() {
    let desk = Desk::new();
    for (name, content) in [("old", "PACKWORK..."), ("fresh", "PACKWORK..."), ("thesis", "Chapter 1")] {
        desk.write(&format!(".unfinished-{name}"), content);
    }
    desk.run("mkdir .unfinished-report; touch -d '2 hours ago' .unfinished-{old,thesis,report}; prove --n 3").ok();
    assert_eq!(desk.files(), [".unfinished-fresh", ".unfinished-thesis", "n3.cert"]);
}

#[test]
fn a_full_disk_leaves_the_old_file_and_no_new_one() {
    let desk = Desk::new();
    desk.write("out", "old");
    desk.run("ulimit -f 1; prove --n 17 -o out").fails(2, "cannot write");
    assert_eq!((desk.files(), desk.text("out")), (vec!["out".to_owned()], "old".to_owned()));
}

#[test]
fn a_link_is_followed_whether_or_not_its_file_exists() {
    let desk = Desk::new();
    desk.run("mkdir sub; ln -s sub/next link; ln -s real sub/next").ok();
    for n in [3, 4] {
        desk.run(&format!("prove --n {n} -o link && test -L link && test -L sub/next")).ok();
        assert_eq!(desk.theorem("sub/real").n, n);
    }
    desk.run("ln -s nowhere/real lost; prove --n 3 -o lost").fails(2, "folder does not exist");
    desk.run("ln -s cycle cycle; prove --n 3 -o cycle").fails(2, "cannot write cycle");
}

#[test]
fn a_replaced_file_keeps_its_mode() {
    let desk = Desk::new();
    desk.run("umask 022; prove --n 3 -o new; touch private shared; chmod 600 private; chmod 664 shared").ok();
    desk.run("umask 022; prove --n 3 -o private && prove --n 3 -o shared").ok();
    let mode = |name| desk.path(name).metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!(["new", "private", "shared"].map(mode), [0o644, 0o600, 0o664]);
}

#[test]
fn a_signal_in_the_middle_of_writing_leaves_nothing() {
    let desk = Desk::new();
    desk.run("prove --n 5 -o in.cert").ok();
    for command in ["report in.cert -o out", "draw in.cert -o out.svg", "upgrade in.cert -o out"] {
        for signal in [libc::SIGTERM, libc::SIGQUIT, libc::SIGXCPU, libc::SIGUSR1] {
            let line = with_mishap(&format!("SIGNAL_AT_SYNC={signal}"), &format!("certtool {command}"));
            assert_eq!(desk.run(&format!("ulimit -c 0; exec {line}")).signal, Some(signal), "{command}");
            assert_eq!(desk.files(), ["in.cert"], "{command}");
        }
    }
}

#[test]
fn the_draft_of_a_killed_folder_goes_when_it_is_written_again() {
    let desk = Desk::new();
    desk.run("prove --n 5 -o in.cert").ok();
    desk.run(&with_mishap("SIGNAL_AT_SYNC=9", "certtool report in.cert -o out"));
    assert!(desk.files().iter().any(|name| name.starts_with(".unfinished-")));
    desk.run("certtool report in.cert -o out").ok();
    assert_eq!(desk.files(), ["in.cert", "out"]);
}
