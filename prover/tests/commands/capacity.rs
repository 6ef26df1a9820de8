//! `prove --diameter`, and the other commands on its certificate.

use checker::Proved;
use prover::problem::sheet::Sheet;
use prover::run::capacity::{DEFAULT_BUDGET, Proof, settle};
use prover::witness::layout::Layout;
use serde_json::Value;

use crate::support::*;

const FIFTEEN: &str = "prove --container 108x68 --diameter 18 --gap 2 --margin 5";
const SENTENCE: &str = "Exactly 15 circles of diameter 18 fit in 108 x 68, with a gap of 2 and a margin of 5";

fn capacity_in(bytes: &[u8]) -> usize {
    match checker::verify(bytes, &|_| {}).unwrap() {
        Proved::Capacity(theorem) => theorem.centres.len(),
        Proved::Optimum(_) => panic!("it is an optimum"),
    }
}

fn capacity(container: &str, diameter: &str) -> usize {
    let desk = Desk::new();
    desk.run(&format!("prove --container {container} --diameter {diameter}")).ok();
    capacity_in(&desk.read("sheet.cert"))
}

fn sheet(width: &str, height: &str, diameter: &str) -> Sheet {
    let [width, height, diameter, gap, margin] = [width, height, diameter, "0", "0"].map(|text| text.parse().unwrap());
    Sheet { width, height, diameter, gap, margin }
}

/// A poor layout to start from.
fn one_circle(sheet: &Sheet) -> Layout {
    Layout::exactly(sheet, vec![[sheet.inset(), sheet.inset()]]).unwrap()
}

#[test]
fn no_circle_one_circle_and_a_row_are_answers() {
    assert_eq!(capacity("100x9.99", "10"), 0);
    assert_eq!(capacity("100x100 --margin 60", "10"), 0);
    assert_eq!(capacity("10x10", "10"), 1);
    assert_eq!(capacity("1x1", "0.586"), 1);
    assert_eq!(capacity("1x5000", "1"), 5000);
    assert_eq!(capacity("2500x70 --gap 2.5", "60"), 40);
    // A zigzag of steps 0.8 by 0.6.
    assert_eq!(capacity("801x1.6", "1"), 1001);
    assert_eq!(capacity("800.999999999x1.6", "1"), 1000);
}

#[test]
fn a_diameter_is_decided_on_both_sides_of_a_threshold() {
    let thresholds = [
        // Ties: straight rows, and four corners with the middle of a box of 1.2 by 1.6.
        ("3x3", "1", "1.000000001", 9),
        ("400x1000", "200", "200.000000001", 10),
        ("2.2x2.6", "1", "1.000000001", 5),
        // √2 − 1, and twice the largest radius of ten circles.
        ("1x1", "0.41421356237309504880168872420", "0.41421356237309504880168872421", 5),
        ("1x1", "0.296408645", "0.296408646", 10),
    ];
    for (container, fits, is_too_large, count) in thresholds {
        assert_eq!([fits, is_too_large].map(|diameter| capacity(container, diameter)), [count, count - 1]);
    }
}

#[test]
fn the_search_goes_on_from_each_circle_that_it_finds_room_for() {
    // The second is a tie whose middle centre is no decimal.
    for (sheet, count) in [(sheet("42", "66", "14"), 13), (sheet("11/3", "13/3", "5/3"), 5)] {
        let settlement = settle(&sheet, one_circle(&sheet), DEFAULT_BUDGET);
        let Proof::Checked(certificate) = settlement.proof else { panic!("it is not proved") };
        assert_eq!([settlement.layout.count(), capacity_in(&certificate)], [count; 2]);
    }
}

#[test]
fn a_budget_ends_the_attempt_and_the_answer_says_whether_more_would_help() {
    let attempt = |sheet: Sheet, budget| {
        let layout = prover::witness::layout::best(&sheet, 1);
        settle(&sheet, layout, budget).proof
    };
    assert!(matches!(attempt(sheet("5", "5", "1"), 1_000_000), Proof::WithinReach));
    assert!(matches!(attempt(sheet("10", "10", "1"), DEFAULT_BUDGET), Proof::OutOfReach));
    assert!(matches!(attempt(sheet("1000", "1", "1"), 1), Proof::Checked(_)));
}

#[test]
fn bad_questions_get_clear_errors() {
    let desk = Desk::new();
    let long = format!("--container 9x9 --diameter 0.{}1", "0".repeat(50));
    let faults = [
        ("--container 9x9 --diameter 0", "must be a positive number"),
        ("--container 9x9 --diameter -1", "must be a positive number"),
        ("--container 9x9 --diameter nan", "must be a positive number"),
        ("--container 0x9 --diameter 1", "must be a positive number"),
        ("--container 9x9 --diameter 3 --gap -1", "zero or a positive number"),
        (&long, "at most 40 characters"),
        ("--diameter 1", "needs a rectangle"),
        ("--container 9x9 --n 5 --margin 1", "need --diameter"),
        ("--container 9x9 --n 5 --diameter 1", "cannot be used with"),
        ("--container 9x9 --diameter 0.000000001", "more than 128 tiles"),
        ("--container 9x9 --diameter 2 --grid 2x2", "try --grid"),
        ("--container 100001x1 --diameter 1", "more than 100000 circles"),
    ];
    for (flags, message) in faults {
        desk.run(&format!("prove {flags}")).fails(2, message);
    }
    assert_eq!(desk.files(), [""; 0]);
}

#[test]
fn a_run_resumes_to_the_same_bytes_and_only_for_its_own_sheet() {
    let desk = Desk::new();
    assert!(desk.run(&format!("{FIFTEEN} -o whole.cert --threads 1")).ok().out.contains(SENTENCE));
    let stopped = desk.run(&format!("exec {}", at("refuting one more", "kill $PPID", FIFTEEN)));
    assert_eq!(stopped.signal, Some(15));
    // The same in spacings, and so on the same tiles.
    desk.run("prove --container 5x3 --diameter 1 --resume").fails(2, "was made with diameter 18 in 108 x 68");
    desk.run("prove --container 5x3 --n 16 -o sheet.cert --resume").fails(2, "not the question of an optimum");
    assert!(desk.run(&format!("{FIFTEEN} --resume")).ok().err.contains("Resuming"));
    assert_eq!(desk.read("sheet.cert"), desk.read("whole.cert"));
    assert!(desk.run(&format!("{FIFTEEN} --resume")).ok().out.contains("finished already"));

    desk.run("prove --container 5x3 --diameter 1 --resume").ok();
    assert_eq!(desk.read("sheet.cert.old-1"), desk.read("whole.cert"));
}

#[test]
fn shards_merge_also_where_they_have_found_different_counts() {
    let desk = Desk::new();
    desk.run(&format!("for i in 1 2; do {FIFTEEN} --shard $i/2 || exit; done")).ok();
    desk.run("certtool merge sheet-*.part --digits 40").fails(2, "has no --digits");
    desk.run("certtool merge sheet-*.part -o even.cert").ok();

    // As if it had known only 14, and had found no room for 15 in its share.
    let mut part = desk.saved("sheet-2of2.part");
    part.settings.question.as_mut().unwrap().centres.pop();
    part.settings.n -= 1;
    part.state.best.points.pop();
    part.state.learned.clear();
    part.state.used.clear();
    desk.write("sheet-2of2.part", prover::files::saved::encode_part(&part.settings, part.state));
    desk.run("certtool merge sheet-*.part").ok();
    assert_eq!(["even.cert", "sheet.cert"].map(|name| capacity_in(&desk.read(name))), [15; 2]);

    desk.run("for i in 1 2; do prove --container 9x1 --diameter 1 --shard $i/2 -o row$i.part || exit; done").ok();
    desk.run("certtool merge row1.part sheet-2of2.part").fails(2, "from another run");
    assert!(desk.run("certtool merge row?.part -o row.cert").ok().out.contains("Exactly 9 circles"));
}

#[test]
fn it_is_drawn_reported_and_dumped_but_never_taken_for_an_optimum() {
    let desk = Desk::new();
    desk.run(FIFTEEN).ok();
    desk.run("certtool draw sheet.cert && certtool draw sheet.cert --lemma 0 -o lemma.png").ok();
    assert_eq!(desk.text("sheet.svg").matches("<circle").count(), 15);
    desk.run("certtool report sheet.cert").ok();
    assert!(desk.text("sheet-report/theorem.md").contains(SENTENCE));
    assert!(desk.text("sheet-report/centers.csv").contains("\n94,54\n"));
    let theorem: Value = serde_json::from_str(&desk.text("sheet-report/theorem.json")).unwrap();
    assert_eq!((theorem["capacity"].as_u64(), theorem["gap"].as_str()), (Some(15), Some("2")));
    assert!(desk.run("certtool stats sheet.cert").ok().out.contains("capacity 15"));
    let dump = desk.run("certtool dump sheet.cert").ok().out;
    let header: Value = serde_json::from_str(dump.lines().next().unwrap()).unwrap();
    assert_eq!(header["sheet"]["margin"], "5/1");

    desk.write("two.txt", "0 0\n1 1\n");
    for command in ["upgrade sheet.cert -o new.cert", "gallery .", "judge two.txt --certificate sheet.cert"] {
        desk.run(&format!("certtool {command}")).fails(2, "needs the certificate of an optimum");
    }
}
