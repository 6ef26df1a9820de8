use crate::support::*;

#[test]
fn it_writes_one_file_and_ends_with_the_table_of_phases() {
    let desk = Desk::new();
    let out = desk.run("prove --n 14").ok().out;
    assert_eq!(desk.files(), ["n14.cert"]);
    assert!(out.contains(&desk.theorem("n14.cert").digest.to_string()));
    assert!(out.contains("Exactly 1 optimal packing, up to") && out.contains("class 0: 32 contacts, 1 free circle\n"));
    let row = |name: &str| out.lines().find(|line| line.contains(name)).unwrap().split_whitespace().collect::<Vec<_>>();
    // 14 of 25 tiles.
    assert_eq!(row("widen")[2], "4457400");
    for [earlier, later] in [["widen", "join"], ["join", "refine"], ["refine", "enclose"]] {
        assert_eq!(row(earlier)[3], row(later)[2]);
    }
}

#[test]
fn bad_arguments_are_named_and_leave_nothing_behind() {
    let desk = Desk::new();
    for (arguments, message) in [
        ("", "--n"),
        ("--n 1", "at least 2"),
        ("--n -3", "at least 2"),
        ("--n 81", "limit of 80"),
        ("--n 36 --grid 12x12", "at most 128 tiles"),
        ("--n 36 --grid 0x3", "COLUMNSxROWS"),
        ("--n 36 --grid 7x", "COLUMNSxROWS"),
        ("--n 20 --grid 4x4", "too large for n = 20"),
        ("--n 5 --grid 2x2", "too large for n = 5"),
        ("--n 36 --digits 1001", "limit of 1000"),
        ("--n 36 --threads 0", "--threads"),
        ("--n 36 --shard 0/4", "1 <= I <= K"),
        ("--n 36 --shard 5/4", "1 <= I <= K"),
        ("--n 36 -o nowhere/n.cert", "folder does not exist"),
        ("--n 36 -o .", "folder"),
        ("--n 36 -o -", "name of a file"),
        ("--packing missing.txt", "cannot read missing.txt"),
    ] {
        desk.run(&format!("timeout 20 prove {arguments}")).fails(2, message);
    }
    assert!(desk.files().is_empty());
    desk.run("mkfifo pipe; timeout 20 prove --n 36 -o pipe").fails(2, "not a regular file");
}

#[test]
fn no_phase_leaves_more_patterns_than_it_takes_in() {
    let desk = Desk::new();
    desk.run("prove --n 12 --shard 1/1 -o known").ok();
    let usual = (2..=17).map(|n| format!("--n {n}"));
    let others = ["--n 2 --grid 1x2", "--n 7 --grid 4x3", "--n 7 --grid 3x5", "--n 12 --lemmas known"];
    for arguments in usual.chain(others.map(String::from)) {
        let out = desk.run(&format!("prove {arguments} -o out")).ok().out;
        let rows: Vec<_> = out.lines().skip_while(|line| !line.starts_with("1 halves")).take(5).collect();
        assert_eq!(rows.len(), 5, "{out}");
        for row in rows {
            let counts: Vec<u64> = row.split_whitespace().skip(2).take(2).map(|cell| cell.parse().unwrap()).collect();
            assert!(counts[0] >= counts[1], "{arguments}: {row}");
        }
    }
}

#[test]
fn another_grid_than_the_default_gets_a_warning_before_the_search() {
    let desk = Desk::new();
    let stopped = desk.run(&format!("exec {}", during_search("kill $PPID", "prove --n 13 --grid 3x8")));
    assert!(stopped.err.contains("far longer than on the default, 5x5"), "{}", stopped.err);
    assert!(!desk.run("prove --n 13 --grid 5x5 -o out").ok().err.contains("longer"));
}

#[test]
fn threads_and_kernels_change_no_byte() {
    let desk = Desk::new();
    for run in ["--n 21", "--n 17 --grid 5x6"] {
        desk.run(&format!("prove {run} -o one --threads 1; prove {run} -o five --threads 5")).ok();
        assert!(desk.run(&format!("prove {run} -o portable --portable")).ok().err.contains("kernel portable"));
        assert!(desk.read("one") == desk.read("five") && desk.read("one") == desk.read("portable"));
    }
}

#[test]
fn every_grid_gives_the_same_theorem() {
    let desk = Desk::new();
    for (n, optimum, grids) in
        [(2, "1.414213562373", ["1x2", "8x1", "8x8"]), (7, "0.535898384862", ["2x8", "4x3", "7x7"])]
    {
        for grid in grids {
            desk.run(&format!("prove --n {n} --grid {grid} -o out")).ok();
            assert_eq!((desk.optimum("out").as_str(), desk.packings("out")), (optimum, 1), "{grid}");
        }
    }
}

#[test]
fn it_reaches_the_digits_asked_for() {
    let desk = Desk::new();
    for (n, digits) in [(10, 0), (13, 100), (7, 1000)] {
        desk.run(&format!("prove --n {n} --digits {digits} -o out")).ok();
        let theorem = desk.theorem("out");
        assert!(theorem.distance.digits() >= Some(digits) && theorem.exact.is_some(), "n = {n}");
    }
    // 4 − 2√3.
    let exact = 4 - rug::Float::with_val(4000, 12).sqrt();
    let distance = desk.theorem("out").distance;
    assert!(distance.lo <= exact && exact <= distance.hi);
}

#[test]
fn every_command_has_a_version_and_examples() {
    let desk = Desk::new();
    let tools =
        ["", "stats", "dump", "draw", "report", "gallery", "merge", "upgrade"].map(|tool| format!("certtool {tool}"));
    for command in tools.iter().map(String::as_str).chain(["prove"]) {
        assert!(desk.run(&format!("{command} --help")).ok().out.contains("Example"), "{command}");
        assert!(desk.run(&format!("{command} --version")).ok().out.contains(env!("CARGO_PKG_VERSION")), "{command}");
    }
}
