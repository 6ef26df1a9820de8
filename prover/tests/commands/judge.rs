use packing::parse_number;
use rug::Rational;
use serde_json::{Value, json};

use crate::support::*;

const FIVE: &str = "0 0\n1 0\n0 1\n1 1\n0.5 0.5\n";

/// Four circles that are optimal with a radius of 1/4, after the other keys.
fn four(keys: &str) -> String {
    format!("{{{keys}, \"centers\": [\n[0.25, 0.25],\n[0.75, 0.25],\n[0.25, 0.75],\n[0.75, 0.75]]}}")
}

fn lattice(n: usize, columns: usize) -> String {
    (0..n).map(|k| format!("{}.5 {}.5\n", k % columns, k / columns)).collect()
}

#[track_caller]
pub fn answer(packing: &str, options: &str, status: i32) -> Value {
    let desk = Desk::new();
    desk.write("mine", packing);
    let outcome = desk.run(&format!("certtool judge mine --json {options}")).fails(status, "");
    let answer: Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!(answer["status"], status);
    answer
}

/// What is printed for people, on one line.
pub fn page(packing: &str) -> String {
    let desk = Desk::new();
    desk.write("mine", packing);
    desk.run("certtool judge - <mine").out.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub fn number(value: &Value) -> Rational {
    parse_number(value.as_str().unwrap()).unwrap()
}

#[test]
fn points_alone_are_measured_and_state_nothing() {
    let said = answer(FIVE, "", 0);
    assert_eq!([&said["n"], &said["fits"], &said["verdict"]], [&json!(5), &json!(null), &json!("optimal")]);
    for range in [&said["distance"], &said["optimum"]] {
        assert!(number(&range[0]).square() < 0.5 && number(&range[1]).square() > 0.5, "{range}");
    }
    assert_eq!(said["upper_bound"], said["optimum"][1]);
    assert!(number(&said["shortfall"][1]) < 1e-30);
    let page = page(FIVE);
    assert!(page.starts_with("-: optimal") && page.contains(said["certificate"]["blake3"].as_str().unwrap()), "{page}");
}

#[test]
fn a_radius_is_held_with_no_tolerance() {
    let exact = answer(&four(r#""side": 1, "r": 0.25"#), "", 0);
    assert_eq!([&exact["fits"], &exact["verdict"]], [&json!(true), &json!("optimal")]);
    let over = answer(&four(&format!(r#""side": 1, "r": 0.25{}1"#, "0".repeat(1997))), "", 1);
    assert_eq!([&over["fits"], &over["verdict"]], [&json!(false), &json!("does not fit")]);
    assert_eq!(over["overlap"], json!({"circles": [1, 2], "lines": [2, 3], "by": "2e-2000"}));
    assert_eq!(over["outside"], json!({"circle": 1, "line": 2, "by": "1e-2000"}));
    assert_eq!(over["largest_radius"], "0.25");
}

#[test]
fn a_miss_is_named_and_told_from_rounding() {
    let five =
        |r| format!("x,y,r\n0.5,0.5,{r}\n0.2071,0.2071,{r}\n0.7929,0.2071,{r}\n0.2071,0.7929,{r}\n0.7929,0.7929,{r}");
    let (rounded, false_record) = (page(&five("0.20711")), page(&five("0.21500")));
    assert!(rounded.contains("does not fit") && rounded.contains("no more than the rounding"), "{rounded}");
    assert!(!false_record.contains("rounding"), "{false_record}");
    for part in ["Circles 1 and 2 (lines 2 and 3) overlap by 0.0158", "leaves the square by 0.0079", "fits is 0.2071,"]
    {
        assert!(false_record.contains(part), "{false_record}");
    }
}

#[test]
fn the_square_is_the_stated_one_or_is_named() {
    let square = |packing: &str, options, status| answer(packing, options, status)["square"].clone();
    let expected =
        |corner: &str, side: &str, source: &str| json!({"corner": [corner, corner], "side": side, "source": source});
    assert_eq!(square(&four(r#""r": 0.25"#), "", 0), expected("0", "1", "unit"));
    assert_eq!(square("x y r\n-0.26 -0.26 0.26\n0.26 0.26 0.26", "", 1), expected("-0.5", "1", "unit"));
    assert_eq!(square("x y r\n10 10 1\n12 12 1", "", 0), expected("9", "4", "smallest"));
    assert_eq!(square("x y r\n10 10 1\n12 12 1", "--side 3.9", 1), expected("9.05", "3.9", "option"));
    assert_eq!(square("2 4\n-1 -1\n1 1", "--n 2 --radius 1", 0), expected("-2", "4", "file"));
    assert_eq!(square(&four(r#""bounds": [0.01, 1.01], "r": 0.25"#), "", 1), expected("0.01", "1", "file"));
    assert_eq!(answer(&four(r#""side": 1, "r": 0.3"#), "--radius 1/4", 0)["verdict"], "optimal");
    assert!(page("x y r\n10 10 1\n12 12 1").contains("took the smallest around the circles, of side 4"));
}

#[test]
fn a_square_counts_without_a_radius() {
    let verdict = |side, status| answer(&format!("side = {side}\n{FIVE}"), "", status)["verdict"].clone();
    assert_eq!([verdict("1", 0), verdict("0.9", 1), verdict("2", 0)], ["optimal", "does not fit", "not optimal"]);
    assert_eq!(answer(&four(r#""side": 1"#), "", 0)["verdict"], "optimal");
}

#[test]
fn a_stated_distance_must_be_reached_to_its_last_digit() {
    for (claim, status) in [("0.7072", 0), ("0.7073", 1), ("0.7071067811865476", 0), ("0.70710678119000", 1), ("3", 0)]
    {
        let said = answer(&format!("# minimum distance: {claim}\n{FIVE}"), "", status);
        assert_eq!(said["verdict"], ["optimal", "does not fit"][status as usize], "{claim}");
    }
    let doubled = "0 0\n2 0\n0 2\n2 2\n1 1";
    assert!(page(&format!("m = 0.72\n{doubled}")).contains("The distance 0.72 (line 1) is 0.0129 more"));
    answer(&format!("d = 1.414\n{doubled}"), "", 0);
}

#[test]
fn optimal_means_provably_within_the_tolerance_in_distance_and_radius() {
    let nudged = FIVE.replace("0.5 0.5", "0.5 0.50000001");
    for (packing, options, verdict) in [
        (nudged.as_str(), "", "not optimal"),
        (&nudged, "--within 1e-8", "optimal"),
        (FIVE, "--within 0", "unknown"),
        (&four(r#""side": 1, "r": 0.249999999"#), "--within 1.1e-9", "optimal"),
        (&four(r#""side": 1, "r": 0.249999998"#), "", "not optimal"),
        (&four(r#""side": 1.01, "r": 0.25"#), "", "not optimal"),
        ("0 0\n1 1\n1 1", "", "not optimal"),
        ("1 1\n1 1", "", "not optimal"),
    ] {
        assert_eq!(answer(packing, options, 0)["verdict"], verdict, "{packing} {options}");
    }
    assert!(page(&four(r#""r": 0.01"#)).contains("The centres are optimal within 1e-9, but the radius"));
}

#[test]
fn a_free_circle_may_be_anywhere() {
    let (m, gap) = (4.0 - 12_f64.sqrt(), 12_f64.sqrt() - 3.0);
    let rigid = format!("0 0\n{m} 0\n0 {m}\n{m} {m}\n1 {half}\n{half} 1\n", half = (m * m - gap * gap).sqrt());
    for free in ["1 1", "0.93 0.99"] {
        let said = answer(&format!("{rigid}{free}"), "", 0);
        assert!(said["verdict"] == "optimal" && said["near"]["offset"].as_f64().unwrap() < 1e-12, "{said}");
    }
    assert_eq!(answer(&lattice(7, 3), "", 0)["near"], json!(null));
}

#[test]
fn without_a_certificate_there_is_only_a_bound() {
    let said = answer(&lattice(100, 10), "--radius 0.5", 0);
    assert_eq!([&said["verdict"], &said["optimum"], &said["fits"]], [&json!("unknown"), &json!(null), &json!(true)]);
    assert_eq!(said["bound_source"], "Oler's inequality");
    // The bound makes the inequality an equation.
    let m = number(&said["upper_bound"]).to_f64();
    assert!((2.0 / 3_f64.sqrt() / m / m + 2.0 / m + 1.0 - 100.0).abs() < 1e-12);
    assert!((number(&said["shortfall"][1]).to_f64() - (m - 1.0 / 9.0)).abs() < 1e-7);
}

#[test]
fn a_given_certificate_is_verified_and_used() {
    let desk = Desk::new();
    desk.write("five", FIVE);
    desk.write("two", "0 0\n1 1");
    desk.run("prove --n 5 --digits 60 && head -c 500 n5.cert >cut.cert").ok();
    assert!(desk.run("certtool judge five --within 1e-55").ok().out.starts_with("five: unknown"));
    let said = desk.run("certtool judge five --within 1e-55 --certificate n5.cert").ok().out;
    assert!(said.starts_with("five: optimal") && said.contains(&desk.theorem("n5.cert").digest.to_string()), "{said}");
    desk.run("certtool judge five --certificate cut.cert").fails(3, "does not verify");
    desk.run("certtool judge two --certificate n5.cert").fails(2, "is for n = 5");
}

#[test]
fn several_files_get_a_row_each_and_the_greatest_status() {
    let desk = Desk::new();
    desk.write("good", FIVE);
    desk.write("false", four(r#""r": 0.26"#));
    desk.write("bad", "0 0\n1 NaN");
    let rows = desk.run("certtool judge good false").fails(1, "").out;
    let [_, good, false_record] = rows.lines().collect::<Vec<_>>()[..] else { panic!("{rows}") };
    assert!(good.contains(" optimal") && false_record.contains("does not fit"), "{rows}");
    desk.run("certtool judge good absent").fails(2, "cannot read absent");
    let lines = desk.run("certtool judge bad good absent false --json").fails(3, "bad: line 2").out;
    let statuses = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["status"].clone());
    assert_eq!(statuses.collect::<Vec<_>>(), [3, 0, 2, 1]);
    assert!(answer("0 0\n1 NaN", "", 3)["error"].as_str().unwrap().contains("NaN"));
    for options in ["--side 0", "--radius -1", "--within -1e-9", "--within x", "--polish", "-o a.csv --digits 0"] {
        desk.run(&format!("certtool judge good {options}")).fails(2, "error");
    }
}

#[test]
fn a_repair_fits_as_printed_in_every_layout() {
    let desk = Desk::new();
    desk.write("rough", "x y r\n0 0 0.4\n1 0 0.4\n0.48 0.35 0.4\n0 0.65 0.4\n1 0.68 0.4\n0.5 1 0.4\n");
    for layout in ["csv", "json", "txt", "PCK"] {
        for (digits, within) in [(2, "0.1"), (12, "1e-11"), (60, "1e-35")] {
            let polish = format!("certtool judge rough --polish -o out.{layout} --digits {digits} --author 'A. Name'");
            assert!(desk.run(&polish).fails(1, "").out.contains(&format!("Wrote out.{layout}")));
            let said = desk.run(&format!("certtool judge out.{layout} --json --within {within}")).ok().out;
            let said: Value = serde_json::from_str(&said).unwrap();
            assert_eq!([&said["n"], &said["fits"], &said["verdict"]], [&json!(6), &json!(true), &json!("optimal")]);
        }
    }
    assert_eq!(serde_json::from_str::<Value>(&desk.text("out.json")).unwrap()["side"], 1);
    desk.run("certtool judge out.PCK -o copy.pck --digits 8").ok();
    // √13 / (12 + 2√13) is 0.187680601…, and the centres are rounded too.
    assert!(desk.text("copy.pck").starts_with("0.1876806") && desk.text("copy.pck").contains("\nA. Name\n"));
}

#[test]
fn a_repair_loses_nothing() {
    let desk = Desk::new();
    desk.write("five.txt", FIVE);
    desk.write("many.txt", lattice(1001, 32));
    desk.run("prove --n 2 -o proof.csv").ok();
    desk.run("certtool judge five.txt --polish -o ./five.txt").fails(2, "is an input");
    desk.run("certtool judge five.txt --polish -o proof.csv").fails(2, "would be lost");
    desk.run("certtool judge five.txt --polish -o out.svg").fails(2, "names no layout");
    desk.run("certtool judge five.txt many.txt -o out.csv").fails(2, "give one file");
    desk.run("certtool judge many.txt --polish -o out.csv").fails(2, "up to 1000 points");
    desk.run("certtool judge many.txt -o out.csv --digits 1").fails(2, "ask for more");
    assert_eq!(desk.files(), ["five.txt", "many.txt", "proof.csv"]);
    assert_eq!(desk.text("five.txt"), FIVE);
    desk.run("certtool judge many.txt -o out.csv && certtool judge out.csv").ok();
}

#[test]
fn the_digits_of_a_radius_agree_with_its_verdict() {
    let thirds = |radius: &str| format!("side = 1\nradius = {radius}\n1/6 1/6\n1/2 1/6\n5/6 5/6");
    let said = answer(&thirds("1/6"), "", 0);
    assert_eq!(said["stated_radius"], said["largest_radius"]);
    let fits = page(&thirds("1/6"));
    assert!(fits.contains("The radius 0.16666666666666666666 (line 2) fits"), "{fits}");
    assert!(fits.contains("that fits is 0.16666666666666666666,"), "{fits}");
    let too_large = page(&four(&format!(r#""side": 1, "r": 0.25{}1"#, "0".repeat(30))));
    assert!(too_large.contains("The radius 0.25000000000000000001 (line 1) is too large"), "{too_large}");
}

#[test]
fn the_largest_radius_respects_the_walls() {
    for (packing, radius, side) in [
        // Centres that suggest the unit square, points that suggest none, and the smallest square around circles.
        ("0.24 0.24\n0.76 0.24\n0.24 0.76\n0.76 0.76", "0.24", "1"),
        ("0 0\n1 0\n0 1\n1 1", "0.5", "2"),
        ("x y r\n10 10 1\n16 18 1", "1", "10"),
    ] {
        let said = answer(packing, "", 0);
        assert_eq!([&said["largest_radius"], &said["side_for_largest_radius"]], [radius, side], "{packing}");
    }
    assert!(page("0 0\n1 0\n0 1\n1 1").contains("fits is 0.5, in the file's units, in a square of side 2."));
}

#[test]
fn what_is_too_large_is_refused_in_little_memory() {
    let desk = Desk::new();
    desk.write("many.txt", lattice(70_000, 300));
    for (command, status, message) in [
        ("certtool --threads 1 judge <(yes 1 | head -30000000)", 3, "more than 10000000 lines"),
        ("certtool --threads 1 judge - </dev/zero", 3, "more than 200 MB"),
        ("prove --threads 1 --packing /dev/zero", 3, "more than 200 MB"),
        ("certtool --threads 1 judge many.txt -o out.csv --digits 1000", 2, "ask for fewer"),
    ] {
        desk.run(&format!("ulimit -v 2000000; {command}")).fails(status, message);
    }
}
