//! `certtool judge` in triangles and rectangles, and with a gap and a margin.

use serde_json::{Value, json};

use crate::judge::{answer, number, page};
use crate::support::*;

const SIX: &str = "x,y,radius\n10,10,10\n30,10,10\n50,10,10\n10,30,10\n30,30,10\n50,30,10\n";
/// The vertices of a triangle of side 4, and its centre.
const FOUR: &str = "50 50\n54 50\n52 53.464101615137754\n52 51.154700538379251\n";

#[track_caller]
fn judged(desk: &Desk, arguments: &str) -> Value {
    serde_json::from_str(&desk.run(&format!("certtool judge --json {arguments}")).ok().out).unwrap()
}

#[test]
fn a_rectangle_comes_from_the_file_or_the_option_and_is_held_with_no_tolerance() {
    for (packing, options, source) in
        [(SIX.to_owned(), "--container 60x40", "option"), (format!("# in a 60 x 40 rectangle\n{SIX}"), "", "file")]
    {
        let said = answer(&packing, options, 0);
        let container = &said["container"];
        assert_eq!([&container["shape"], &container["width"], &container["source"]], ["rectangle", "60", source]);
        assert_eq!(
            [&said["fits"], &said["square"], &said["radius"]],
            [&json!(true), &json!(null), &json!(["10", "10"])]
        );
    }
    let narrow = answer(SIX, "--container 60x39.999999999999999999999", 1);
    assert_eq!(narrow["outside"], json!({"circle": 4, "line": 5, "by": "1e-21"}));
    answer(SIX, "--container 40x60", 1);
    Desk::new().run("certtool judge - --container 2x1 --side 3 </dev/null").fails(2, "--side is for a square");
}

#[test]
fn a_certificate_serves_any_rectangle_of_its_proportions_either_way_up() {
    let desk = Desk::new();
    desk.run("prove --n 6 --container 2x3 -o proof.cert").ok();
    desk.write("six.csv", SIX);
    let with = |options: &str| judged(&desk, &format!("six.csv --certificate proof.cert {options}"));
    let said = with("--container 60x40");
    assert_eq!([&said["verdict"], &said["near"]["class"]], [&json!("optimal"), &json!(0)]);
    assert!(number(&said["optimum"][0]) <= 20 && number(&said["optimum"][1]) >= 20);
    assert_eq!(with("--container 60x40 --diameter 19.9")["verdict"], "not optimal");
    // The gap and the margin cancel at the walls.
    assert_eq!(with("--container 60x40 --diameter 18 --gap 2 --margin 1")["verdict"], "optimal");
    let other = with("--container 60x40.1");
    assert_eq!([&other["verdict"], &other["optimum"]], [&json!("unknown"), &json!(null)]);
    assert!((number(&other["upper_bound"]).to_f64() - 20.05).abs() < 1e-12);
    desk.run("certtool judge six.csv --container triangle --certificate proof.cert")
        .fails(2, "in a rectangle of 2 x 3");
}

#[test]
fn equal_sides_make_a_square_in_a_packing_and_in_a_certificate() {
    let desk = Desk::new();
    desk.write("four.csv", "x,y,radius\n10,10,10\n30,10,10\n10,30,10\n30,30,10\n");
    desk.run("prove --n 4 --container 3x3").ok();
    for (options, file) in [("", "n4.cert"), ("--certificate r4.cert", "r4.cert")] {
        let said = judged(&desk, &format!("four.csv --container 40x40 {options}"));
        assert_eq!(
            [&said["verdict"], &said["container"]["shape"], &said["certificate"]["file"]],
            ["optimal", "square", file]
        );
        assert!(said["near"]["offset"].as_f64().unwrap() < 1e-12);
    }
}

#[test]
fn a_triangle_is_judged_by_its_own_optimum() {
    let desk = Desk::new();
    desk.run("prove --n 4 --container triangle").ok();
    desk.write("four", FOUR);
    desk.write("named", format!("# container: triangle\n{FOUR}"));
    desk.write("nudged", FOUR.replace("1.1547", "1.1548"));
    for (arguments, verdict) in
        [("four --container triangle", "optimal"), ("named", "optimal"), ("nudged --container triangle", "not optimal")]
    {
        let said = judged(&desk, &format!("{arguments} --certificate t4.cert"));
        assert_eq!([&said["verdict"], &said["near"]["class"]], [&json!(verdict), &json!(0)], "{arguments}");
    }
    // Circles of radius 2/√3 = 1.1547… need a side of 8.
    assert_eq!(judged(&desk, "named --radius 1.1547005383792 --side 8 --certificate t4.cert")["verdict"], "optimal");
    assert_eq!(
        judged(&desk, "named --radius 1.1547005383792 --side 8.01 --certificate t4.cert")["verdict"],
        "not optimal"
    );
    desk.run("certtool judge named --radius 1.1547005383792 --side 7.9999999").fails(1, "");
}

#[test]
fn a_bound_without_a_certificate_is_olers_or_the_shorter_side() {
    // Oler's inequality is an equation for a triangular number.
    let height = 3_f64.sqrt() / 2.0;
    let row = |j: u8| (0..11 - j).map(move |i| format!("{} {}\n", f64::from(2 * i + j) / 2.0, f64::from(j) * height));
    let lattice = answer(&(0..11).flat_map(row).collect::<String>(), "--container triangle", 0);
    assert_eq!([&lattice["verdict"], &lattice["bound_source"]], ["optimal", "Oler's inequality"]);

    let row = answer("x,y,r\n1,1,1\n3.5,1,1\n9,1,1\n", "--container 11x2", 0);
    assert_eq!([&row["verdict"], &row["bound_source"]], ["optimal", "the shorter side"]);

    let grid: String = (0..200).map(|k| format!("{}.5 {}.5\n", k % 25, k / 25)).collect();
    let d = number(&answer(&grid, "--container 25x8", 0)["upper_bound"]).to_f64();
    let (a, b) = (25.0 / d - 1.0, 8.0 / d - 1.0);
    assert!((a * b / height + a + b + 1.0 - 200.0).abs() < 1e-10);
}

#[test]
fn a_rectangle_with_bare_points_on_its_walls_holds_the_points() {
    let said = answer("0 0\n2 0\n4 0\n0 2\n2 2\n4 2\n", "--container 4x2", 0);
    let container = &said["container"];
    assert_eq!(
        [&container["width"], &container["height"], &container["source"], &said["largest_radius"]],
        ["6", "4", "widened", "1"]
    );
}

#[test]
fn a_gap_and_a_margin_are_held_and_count_towards_the_optimum() {
    let four = |keys: &str| {
        format!(r#"{{"side": 48, "radius": 10, {keys} "centers": [[13, 13], [35, 13], [13, 35], [35, 35]]}}"#)
    };
    for (keys, options, status, verdict) in [
        (r#""gap": 2, "margin": 3,"#, "", 0, "optimal"),
        ("", "--gap 2 --margin 3", 0, "optimal"),
        ("", "--gap 2", 0, "not optimal"),
        (r#""gap": 2.0001,"#, "", 1, "does not fit"),
        (r#""gap": 5,"#, "--gap 0", 0, "not optimal"),
        ("", "--margin 3.0000000000000000001", 1, "does not fit"),
    ] {
        assert_eq!(answer(&four(keys), options, status)["verdict"], verdict, "{keys} {options}");
    }
    let said = page(&four(r#""gap": 3, "margin": 4,"#));
    for part in ["have a clearance of 2, which is 1 too little", "is 3 from a wall", "largest radius that fits is 9,"] {
        assert!(said.contains(part), "{said}");
    }
    assert_eq!(answer(SIX, "--container 60x40 --margin 500", 1)["largest_radius"], "0");
}
