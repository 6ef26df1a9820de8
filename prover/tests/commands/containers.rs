//! `prove`, its shards and `upgrade` in the triangle and in rectangles.

use checker::theorem::Theorem;

use crate::support::*;

fn theorem(desk: &Desk, name: &str) -> Theorem {
    checker::check_any(desk.read(name).as_slice(), &|_| {}).unwrap()
}

/// The upper end, since the lower lies just below an optimum such as 0.2.
fn radius(theorem: &Theorem) -> String {
    theorem.radius.decimals(30).hi[..14].to_owned()
}

fn packings(theorem: &Theorem) -> usize {
    theorem.exact.as_ref().expect("it has the exact rule").packings.len()
}

#[test]
fn twenty_points_in_the_triangle_are_a_lattice_with_one_missing() {
    let desk = Desk::new();
    assert!(desk.run("prove --n 20 --container triangle").ok().out.contains("20 points in the equilateral triangle"));
    assert_eq!(desk.files(), ["t20.cert"]);
    let theorem = theorem(&desk, "t20.cert");
    let fifth = rug::Rational::from((1, 5));
    assert!(theorem.distance.lo <= fifth && fifth <= theorem.distance.hi && theorem.distance.digits() >= Some(30));
    // The 21 points of the lattice have five orbits.
    assert_eq!(packings(&theorem), 5);
}

#[test]
fn a_rectangle_has_one_theorem_however_it_is_written_or_turned() {
    let desk = Desk::new();
    let proved = |container: &str| {
        desk.run(&format!("prove --n 11 --container {container} -o out")).ok();
        let theorem = theorem(&desk, "out");
        (radius(&theorem), packings(&theorem))
    };
    let wide = proved("2.5x1.25");
    // Five quarters of the radius in 2 x 1.
    assert!(wide.0.starts_with("0.2505837"), "{wide:?}");
    for container in ["5/2x5/4", "1.25x2.5", "2.50X1.250"] {
        assert_eq!(proved(container), wide, "{container}");
    }
}

#[test]
fn a_rectangle_with_equal_sides_agrees_with_the_square() {
    let desk = Desk::new();
    for n in [2, 5, 7, 10, 14, 17] {
        desk.run(&format!("prove --n {n} && prove --n {n} --container 1x1")).ok();
        let [square, rectangle] = ['n', 'r'].map(|letter| theorem(&desk, &format!("{letter}{n}.cert")));
        assert_eq!((radius(&rectangle), packings(&rectangle)), (radius(&square), packings(&square)), "n = {n}");
    }
}

#[test]
fn a_row_with_room_to_spare_gets_the_bounds_and_the_reason() {
    let desk = Desk::new();
    assert!(desk.run("prove --n 5 --container 700x100 -o out").ok().err.contains("the shorter side alone limits"));
    let theorem = theorem(&desk, "out");
    assert!(theorem.classes.is_empty() && theorem.radius.lo == 50 && theorem.radius.hi == 50);
    assert_eq!(theorem.places(), 30);
}

#[test]
fn circles_that_all_but_slide_get_bounds_within_a_billionth_and_the_reason() {
    let desk = Desk::new();
    for problem in ["--n 8 --container 1.99999999x1", "--n 3 --container 1x2.999999999"] {
        assert!(desk.run(&format!("prove {problem} -o out")).ok().err.contains("bounds alone, since"), "{problem}");
        let theorem = theorem(&desk, "out");
        assert!(theorem.classes.is_empty() && theorem.distance.digits() >= Some(9), "{problem}");
    }
}

#[test]
fn bad_containers_and_grids_are_named_and_leave_nothing_behind() {
    let desk = Desk::new();
    for (arguments, message) in [
        ("--n 5 --container circle", "square, triangle, or WIDTHxHEIGHT"),
        ("--n 5 --container 0x1", "'0' must be a positive number"),
        ("--n 5 --container 2x-1", "'-1' must be a positive number"),
        ("--n 5 --container 2x1/0", "must be a positive number"),
        ("--n 5 --container 2x1x1", "must be a positive number"),
        (&format!("--n 5 --container 2x{}", "1".repeat(99)), "at most 40 characters"),
        ("--n 5 --container triangle --grid 3x4", "KxK"),
        ("--n 9 --container triangle --grid 3", "too large for n = 9"),
        ("--n 9 --container 2x1 --grid 13x10", "at most 128 tiles"),
        ("--n 90 --container triangle", "too many tiles"),
        ("--n 129 --container 20x1", "more than 128 tiles"),
    ] {
        desk.run(&format!("timeout 60 prove {arguments}")).fails(2, message);
    }
    assert!(desk.files().is_empty());
}

#[test]
fn threads_kernels_and_a_stop_change_no_byte() {
    for problem in ["--n 16 --container triangle", "--n 20 --container 2x1", "--n 16 --container 1x4 --grid 2x16"] {
        let desk = Desk::new();
        desk.run(&format!("prove {problem} -o one --threads 1; prove {problem} -o portable --portable")).ok();
        desk.stop(&format!("prove {problem} -o resumed"));
        assert!(desk.run(&format!("prove {problem} -o resumed --resume")).ok().err.contains("Resuming"));
        assert!(desk.read("one") == desk.read("portable") && desk.read("one") == desk.read("resumed"), "{problem}");
    }
}

#[test]
fn shards_merge_into_the_same_theorem_and_not_across_containers() {
    let desk = Desk::new();
    for (letter, container) in [('t', "triangle"), ('r', "2x1")] {
        let problem = format!("--n 17 --container {container}");
        desk.run(&format!("prove {problem} -o whole; for i in 1 2 3; do prove {problem} --shard $i/3; done")).ok();
        desk.run(&format!("certtool merge {letter}17-*.part")).ok();
        let [whole, merged] = ["whole", &format!("{letter}17.cert")].map(|name| theorem(&desk, name));
        assert_eq!((radius(&merged), packings(&merged)), (radius(&whole), packings(&whole)));
    }
    desk.run("certtool merge t17-[12]of3.part r17-3of3.part -o mixed").fails(2, "the container 2x1, not triangle");
}

#[test]
fn a_checkpoint_of_another_container_is_not_resumed() {
    let desk = Desk::new();
    desk.stop("prove --n 17 --container triangle -o out");
    desk.run("prove --n 17 -o out --resume").fails(2, "the container triangle, not square");
}

#[test]
fn slurm_names_the_parts_by_their_container() {
    let (desk, script) = (Desk::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/slurm/prove.sbatch"));
    let task = format!("PROVE=prove REUSE=1 SLURM_ARRAY_TASK_ID=$i bash '{script}' 13 2 --container triangle");
    desk.run(&format!("for i in 1 2; do {task} || exit; done; certtool merge t13-{{1,2}}of2.part")).ok();
    assert_eq!(theorem(&desk, "t13.cert").distance.decimals(10).lo, "0.2518132366");
}

#[test]
#[ignore = "needs msolve and gp"]
fn upgrade_finds_the_polynomial_of_a_distance_or_of_a_radius_in_the_users_units() {
    let desk = Desk::new();
    // m = 1/3; m = (√3 − 1)/2; and r = 200, for six circles in two rows.
    for (problem, expected) in [
        ("9 --container triangle", vec![3, -1]),
        ("7 --container triangle", vec![2, 2, -1]),
        ("6 --container 1200x800", vec![1, -200]),
    ] {
        desk.run(&format!("rm -f new; prove --n {problem} -o old && certtool upgrade old --polynomial -o new")).ok();
        assert_eq!(theorem(&desk, "new").exact.unwrap().polynomial.unwrap(), expected, "{problem}");
    }
}
