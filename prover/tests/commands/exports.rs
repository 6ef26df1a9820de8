//! `certtool judge -o`: every container, the input's units, many packings, and certificates.

use serde_json::{Value, json};

use crate::certtool::ARCHIVE;
use crate::judge::number;
use crate::support::*;

const ROUGH: &str = "x,y\n130,215\n171,214\n150,250\n149,225\n";
const FIVE: &str = "[[0, 0], [1, 0], [0, 1], [1, 1], [0.4, 0.5]]";
const THREE: &str = "[[0, 0], [1, 0.2], [0.3, 1]]";

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn an_export_states_its_container_and_is_read_back_in_it_in_every_layout() {
    let desk = Desk::new();
    desk.write("rough.csv", ROUGH);
    for (options, shape, size) in [
        ("--container triangle", "triangle", "1"),
        ("--container triangle --side 80 --keep-units", "triangle", "80"),
        ("--container triangle --side 80 --gap 1 --margin 2.5", "triangle", "80"),
        ("--container 90x60.5 --gap 0.5", "rectangle", "90"),
        ("--container 60x90 --margin 1", "rectangle", "60"),
        ("--side 80 --keep-units", "square", "80"),
    ] {
        for (layout, more) in [("csv", ""), ("json", "--polish"), ("jsonl", "--floats"), ("txt", "--polish --floats")] {
            let command = format!("certtool judge rough.csv {options} {more} -o out.{layout} --json");
            let first = lines(&desk.run(&command).ok().out).remove(0);
            let written = &first["output"];
            let container = &written["container"];
            let side = if shape == "rectangle" { &container["width"] } else { &container["side"] };
            assert_eq!([&container["shape"], side], [shape, size], "{command}");
            assert_eq!(
                [&written["fits"], &written["gap"], &written["margin"]],
                [&json!(true), &first["gap"], &first["margin"]],
                "{command}"
            );
            if size != "1" {
                let gain = (number(&written["stated_radius"]) - number(&first["largest_radius"])).to_f64();
                assert!(if more.contains("polish") { gain > 0.5 } else { gain.abs() < 1e-10 }, "{command}: {gain}");
            }
        }
    }
    desk.run("certtool judge rough.csv --container triangle -o out.pck").fails(2, "only a square of side 1");
    desk.run("certtool judge rough.csv --container 90x60 --margin 40 --polish -o no.csv").fails(2, "no room");
    desk.run("certtool judge rough.csv --container 20x10 -o no.csv").fails(2, "--polish moves them");
    assert!(!desk.path("no.csv").exists() && !desk.path("out.pck").exists());
}

#[test]
fn polishing_reaches_the_optimum_of_each_container_to_all_digits() {
    let desk = Desk::new();
    desk.write("rough.csv", ROUGH);
    desk.write("rows.csv", "x,y\n9,11\n31,9\n52,10\n10,29\n28,30\n50,31\n");
    let radius = |arguments: &str| {
        let said = desk.run(&format!("certtool judge {arguments} --polish --digits 44 --json -o out.json")).ok().out;
        number(&lines(&said)[0]["output"]["stated_radius"])
    };
    // Three circles in the corners and one between them have r = 1/(4√3).
    assert!((radius("rough.csv --container triangle").square() * 48_u8 - 1_u8).abs() < 1e-41);
    assert!((radius("rows.csv --container 60x40 --gap 2 --margin 1") - 9_u8).abs() < 1e-42);
}

#[test]
fn the_units_and_the_origin_are_kept_if_that_is_asked() {
    let desk = Desk::new();
    desk.write(
        "mine.json",
        r#"{"unit": "mm", "bounds": [100, 140], "radius": 9, "centers": [[110, 110], [130, 130]]}"#,
    );
    let kept = lines(&desk.run("certtool judge mine.json --keep-units --digits 1 -o -").ok().out).remove(0);
    let expected = json!({
        "n": 2, "container": "square", "side": 40, "xmin": 100, "ymin": 100, "unit": "mm", "radius": 10.0,
        "centers": [[110.0, 110.0], [130.0, 130.0]],
    });
    assert_eq!(kept, expected);
    assert_eq!(lines(&desk.run("certtool judge mine.json -o -").ok().out)[0]["side"], 1);
}

#[test]
fn a_stack_has_an_answer_and_a_line_of_output_for_each_packing() {
    let desk = Desk::new();
    desk.write("runs.jsonl", format!("{FIVE}\n[[0, 0], [1, NaN]]\n{THREE}\n"));
    desk.write("one.json", THREE);
    let outcome = desk.run("certtool judge runs.jsonl one.json --json --polish -o best.jsonl").fails(3, "line 2");
    let brief = |it: &Value| json!([it["file"], it["index"], it["n"], it["verdict"], it["output"]["verdict"]]);
    assert_eq!(
        lines(&outcome.out).iter().map(brief).collect::<Value>(),
        json!([
            ["runs.jsonl", 0, 5, "not optimal", "optimal"],
            ["runs.jsonl", 1, null, "unknown", null],
            ["runs.jsonl", 2, 3, "not optimal", "optimal"],
            ["one.json", 0, 3, "not optimal", "optimal"],
        ])
    );
    let counts: Value = lines(&desk.text("best.jsonl")).iter().map(|packing| packing["n"].clone()).collect();
    assert_eq!(counts, json!([5, null, 3, 3]));

    let piped = desk.run("certtool judge runs.jsonl one.json --polish -o -").fails(3, "runs.jsonl[2]");
    assert_eq!(piped.out, desk.text("best.jsonl"));
    desk.run("certtool judge runs.jsonl one.json -o all/ --layout csv").fails(3, "line 2");
    assert_eq!(desk.run("ls all").ok().out, "one.csv\nruns-0.csv\nruns-2.csv\n");
    desk.run("certtool judge runs.jsonl -o out.csv").fails(2, "holds one packing");
    desk.run("certtool draw runs.jsonl").fails(2, "holds 3 packings");
}

#[test]
fn a_folder_loses_neither_an_input_nor_an_earlier_packing() {
    let desk = Desk::new();
    desk.write("five.json", FIVE);
    desk.run(&format!("mkdir other; echo '{THREE}' >other/five.json")).ok();
    desk.run("certtool judge five.json -o .").fails(2, "is an input");
    desk.run("certtool judge five.json other/five.json -o all/").fails(2, "earlier packing of the same name");
    assert_eq!(desk.text("five.json"), FIVE);
    assert!(desk.text("all/five.json").contains(r#""n": 5"#));
}

#[test]
fn a_certificate_gives_the_packing_of_any_class() {
    let desk = Desk::new();
    for class in 0..2 {
        let command =
            format!("certtool judge '{ARCHIVE}/n17.cert' --class {class} -o - --layout csv | certtool judge - --json");
        let said = lines(&desk.run(&command).ok().out).remove(0);
        assert_eq!([&said["verdict"], &said["near"]["class"]], [&json!("optimal"), &json!(class)]);
    }
    desk.run(&format!("certtool judge '{ARCHIVE}/n17.cert' --class 2")).fails(2, "there is no class 2");
    desk.run(&format!("head -c 9000 '{ARCHIVE}/n17.cert' | certtool judge -")).fails(3, "");
    for (problem, radius) in
        [("--n 3 --container 50x10", 5.0), ("--container 60x40 --diameter 18 --gap 2 --margin 1", 9.0)]
    {
        let command = format!("prove {problem} -o in.cert >/dev/null && certtool judge in.cert -o -");
        assert_eq!(lines(&desk.run(&command).ok().out)[0]["radius"], radius);
    }
}

/// `tests/run` installs NumPy for the system's Python.
#[test]
fn the_example_in_python_finds_an_optimum_that_fits_in_doubles() {
    let said = Desk::new()
        .run(concat!("/usr/bin/python3 '", env!("CARGO_MANIFEST_DIR"), "/../examples/optimise.py' 6"))
        .ok()
        .out;
    assert!(said.contains("run 7: ") && said.contains("polished, it is optimal"), "{said}");
    // √13 / (12 + 2√13).
    assert!(said.contains("best radius: 0.1876806011474") && said.contains("fits in doubles: True"), "{said}");
}
