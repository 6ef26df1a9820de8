//! `certtool stats` and `dump`, and what the tests of the other tools share.

use cert_format::{Batch, Exact, Reader, Writer};
use serde_json::{Value, json};

use crate::support::*;

pub fn with_certificate(n: u8) -> Desk {
    let desk = Desk::new();
    desk.run(&format!("prove --n {n} -o in.cert")).ok();
    desk
}

/// The folder `certificates`, whose files have polynomials.
pub const ARCHIVE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../certificates");

fn rewritten(bytes: &[u8], change_exact: fn(&mut Option<Exact>), change_batch: fn(&mut Batch)) -> Vec<u8> {
    let (mut reader, header) = Reader::open(bytes).unwrap();
    let (mut exact, mut copy) = (reader.exact().cloned(), Vec::new());
    change_exact(&mut exact);
    let mut writer = match &exact {
        Some(exact) => Writer::create_exact(&mut copy, header, exact).unwrap(),
        None => Writer::create(&mut copy, header).unwrap(),
    };
    while let Some(mut batch) = reader.next_batch().unwrap() {
        change_batch(&mut batch);
        writer.write_batch(batch).unwrap();
    }
    writer.finish().unwrap();
    copy
}

/// A well-formed file whose cover fails.
pub fn without_placements(bytes: &[u8]) -> Vec<u8> {
    rewritten(bytes, |_| {}, |batch| batch.lemmas.iter_mut().for_each(|lemma| lemma.placements.clear()))
}

/// A well-formed file whose exact rule fails.
pub fn with_zero_weight(bytes: &[u8]) -> Vec<u8> {
    rewritten(bytes, |exact| exact.as_mut().unwrap().frameworks[0].weights[0] = 0, |_| {})
}

pub fn in_format_1(bytes: &[u8]) -> Vec<u8> {
    rewritten(bytes, |exact| *exact = None, |_| {})
}

fn dump(desk: &Desk, file: &str) -> Vec<Value> {
    let text = desk.run(&format!("certtool dump - <{file}")).ok().out;
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn stats_and_dump_agree_with_each_other_and_the_file() {
    let desk = with_certificate(17);
    let stats = desk.run("certtool stats in.cert").ok().out;
    let cells = |name: &str| stats.lines().find(|line| line.starts_with(name)).unwrap().split_whitespace().skip(1);
    let numbers = |name: &str| cells(name).map(|cell| cell.parse().unwrap()).collect::<Vec<usize>>();
    let lines = dump(&desk, "in.cert");
    let count = |field: &str, value: &str| lines.iter().filter(|line| line[field] == value).count();
    let placements = lines.iter().filter_map(|line| line["placements"].as_array()).map(Vec::len).sum();
    assert_eq!(
        numbers("total"),
        [count("type", "lemma"), count("type", "step"), placements, desk.read("in.cert").len()]
    );
    assert_eq!(numbers("stress"), [count("kind", "stress")]);
    assert_eq!(numbers("join")[0], count("phase", "join"));
    assert_eq!(lines[0]["n"], 17);
    assert_eq!(lines.last().unwrap()["blake3"], desk.theorem("in.cert").digest.to_string());
    assert_eq!(desk.run("certtool dump in.cert | head -c 1").ok().err, "");
}

#[test]
fn a_damaged_or_missing_file_is_named_by_every_tool() {
    let desk = with_certificate(5);
    desk.run("head -c -1 in.cert >cut.cert").ok();
    for tool in ["stats", "dump", "draw", "report"] {
        desk.run(&format!("certtool {tool} cut.cert")).fails(3, "truncated");
        desk.run(&format!("certtool {tool} missing.cert")).fails(2, "cannot read missing.cert");
    }
    assert_eq!(desk.files(), ["cut.cert", "in.cert"]);
}

#[test]
fn stats_and_dump_show_the_exact_rule_where_there_is_one() {
    let desk = with_certificate(7);
    desk.write("old.cert", in_format_1(&desk.read("in.cert")));
    let [new, old] = ["in.cert", "old.cert"].map(|file| dump(&desk, file));
    assert_eq!(
        json!([new[0]["format"], new[1]["type"], old[0]["format"], old[1]["type"]]),
        json!([2, "exact", 1, "lemma"])
    );

    // The forms, at the centre, give the witness.
    let number = |text: &Value| text.as_str().unwrap().parse::<f64>().unwrap();
    let value = |form: &Value| -> f64 {
        let terms = form.as_array().unwrap().iter().zip(new[1]["centre"].as_array().unwrap());
        terms.map(|(coefficient, unknown)| coefficient.as_f64().unwrap() * number(unknown)).sum()
    };
    let side = value(&new[1]["side"]);
    assert!((value(&new[1]["distance"]) / side - (4.0 - 12_f64.sqrt())).abs() < 1e-12);
    let (framework, free) = (&new[1]["frameworks"][0], desk.theorem("in.cert").exact.unwrap().packings[0].free.clone());
    for (point, forms) in framework["points"].as_array().unwrap().iter().enumerate() {
        let witness = |axis| number(&new[0]["classes"][0]["points"][point][axis]["witness"]);
        assert_eq!(forms.is_null(), free == [point]);
        assert!(forms.is_null() || ["x", "y"].iter().all(|&k| (value(&forms[k]) - witness(k)).abs() < 1e-12 * side));
    }
    assert_eq!(framework["weights"].as_array().unwrap().len(), 14);

    let [stats, old_stats] = ["in.cert", "old.cert"].map(|file| desk.run(&format!("certtool stats {file}")).ok().out);
    let has_row = |row: &str| stats.lines().any(|line| line.split_whitespace().eq(row.split(' ')));
    assert!(
        has_row(&format!("exact rule 0 0 0 {}", desk.read("in.cert").len() - desk.read("old.cert").len())),
        "{stats}"
    );
    assert!(has_row("0 6 1 14") && stats.contains("format 2"), "{stats}");
    assert!(old_stats.contains("format 1") && !old_stats.contains("exact"), "{old_stats}");
}

#[test]
fn stats_and_dump_show_the_polynomial() {
    let (desk, file) = (Desk::new(), format!("'{ARCHIVE}/n7.cert'"));
    let exact = &dump(&desk, &file)[1];
    let algebra = &exact["algebra"];
    assert_eq!(algebra["polynomial"], json!(["1", "-8", "4"]));
    assert_eq!(algebra["unknowns"].as_array().unwrap().len(), exact["centre"].as_array().unwrap().len());
    let root: rug::Integer = algebra["root"].as_str().unwrap().parse().unwrap();
    let root = rug::Rational::from(root) >> algebra["bits"].as_u64().unwrap() as u32;
    assert!((root.to_f64() - (4.0 - 12_f64.sqrt())).abs() < 1e-12);
    assert!(desk.run(&format!("certtool stats {file}")).ok().out.contains("a polynomial of degree 2"));
}

#[test]
fn stats_and_dump_name_the_container() {
    let rectangle = json!({"shape": "rectangle", "width": "10/3", "height": "1"});
    for (name, container, n, assertion) in [
        ("triangle", json!({"shape": "triangle"}), 4, "classes"),
        ("10/3x1", rectangle.clone(), 4, "classes"),
        ("10/3x1", rectangle, 3, "bound"),
    ] {
        let desk = Desk::new();
        desk.run(&format!("prove --n {n} --container {name} -o in.cert")).ok();
        let stats = desk.run("certtool stats in.cert").ok().out;
        assert!(stats.starts_with(&format!("n = {n} ({name})")), "{stats}");
        assert_eq!(stats.contains("the bounds alone"), assertion == "bound");
        let dump = desk.run("certtool dump in.cert").ok().out;
        let header: Value = serde_json::from_str(dump.lines().next().unwrap()).unwrap();
        assert_eq!([&header["container"], &header["assertion"]], [&container, &json!(assertion)]);
    }
}
