//! Tilings of more than 64 tiles.

use crate::support::*;

const SHEET: &str = "--container 1000x150 --diameter 50";
const ANSWER: &str = "Exactly 60 circles of diameter 50 fit in 1000 x 150";

#[test]
fn threads_kernels_and_a_stop_change_no_byte() {
    let desk = Desk::new();
    let first = desk.run(&format!("prove {SHEET} -o portable --threads 1 --portable")).ok();
    assert!(first.err.contains("grid 26x3") && first.out.contains(ANSWER), "{}", first.err);
    desk.stop(&format!("prove {SHEET} -o resumed"));
    assert!(desk.run(&format!("prove {SHEET} -o resumed --resume")).ok().err.contains("Resuming"));
    assert!(desk.read("portable") == desk.read("resumed"));
}

#[test]
fn shards_merge() {
    let merge = format!("for i in 1 2; do prove {SHEET} --shard $i/2; done; certtool merge *.part");
    assert!(Desk::new().run(&merge).ok().out.contains(ANSWER));
}

#[test]
fn fit_proves_a_long_sheet() {
    let out = Desk::new().run("certtool fit 2700x100 --diameter 50").ok().out;
    assert!(out.contains("Exactly 108 fit") && out.contains("has just accepted"), "{out}");
}

#[test]
fn a_square_on_a_grid_beyond_format_2_gets_the_same_theorem() {
    let desk = Desk::new();
    desk.run("prove --n 2 --grid 9x9 -o wide; prove --n 2 -o usual").ok();
    assert_eq!(desk.optimum("wide"), desk.optimum("usual"));
}

#[test]
fn only_a_long_run_announces_its_cost() {
    let desk = Desk::new();
    for problem in ["--n 44 --container triangle", "--container 12x16 --diameter 2"] {
        let stopped = desk.run(&at("rule of thumb", "kill -KILL $PPID", &format!("prove {problem}")));
        assert!(stopped.err.contains("of CPU time"), "{}", stopped.err);
    }
    assert!(!desk.run("prove --n 17").ok().err.contains("CPU time"));
}
