//! `certtool draw`.

use cert_format::{Conclusion, Reader, Step, Writer, limits};
use tiny_skia::Pixmap;

use crate::certtool::{in_format_1, with_certificate, with_zero_weight};
use crate::support::*;

/// The lines of an SVG file that have this class.
fn elements(desk: &Desk, file: &str, class: &str) -> Vec<String> {
    desk.text(file).lines().filter(|line| line.contains(&format!("class=\"{class}\""))).map(str::to_owned).collect()
}

fn attribute(element: &str, name: &str) -> f64 {
    element.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap().parse().unwrap()
}

fn numbers(desk: &Desk, file: &str) -> Vec<usize> {
    elements(desk, file, "number").iter().map(|line| line.split(['>', '<']).nth(2).unwrap().parse().unwrap()).collect()
}

#[test]
fn a_figure_has_the_circles_and_contacts_of_its_class() {
    let desk = with_certificate(17);
    desk.run("certtool draw in.cert -o a.svg; prove --n 7; certtool draw n7.cert").ok();
    let counts = |file| ["pinned", "free", "range", "contact"].map(|class| elements(&desk, file, class).len());
    assert_eq!(counts("n7.svg"), [6, 1, 1, 14]);
    assert_eq!([counts("a-class0.svg")[..2].iter().sum::<usize>(), counts("a-class1.svg")[..2].iter().sum()], [17, 17]);
    assert_ne!(desk.text("a-class0.svg"), desk.text("a-class1.svg"));
    desk.run("certtool draw n7.cert -o n7.cert").fails(2, "is an input");

    // If one name is refused, no class is written.
    desk.run("cp n7.cert b-class1.png; certtool draw in.cert -o b.png").fails(2, "holds a certificate");
    assert!(!desk.path("b-class0.png").exists());
}

#[test]
fn only_format_2_is_said_to_prove_its_contacts() {
    let desk = with_certificate(7);
    desk.write("old.cert", in_format_1(&desk.read("in.cert")));
    desk.run("certtool draw in.cert -o new.svg && certtool draw old.cert -o old.svg").ok();
    let [new, old] = ["new.svg", "old.svg"].map(|file| desk.text(file));
    assert!(new.contains("14 proved contacts") && new.contains("proved free") && !new.contains("numerically"));
    assert!(old.contains("contacts, found numerically") && !old.contains("proved"));
    assert_eq!(elements(&desk, "old.svg", "contact"), elements(&desk, "new.svg", "contact"));

    desk.run("certtool draw in.cert -o bare.svg --no-caption").ok();
    assert!(elements(&desk, "bare.svg", "caption").is_empty() && numbers(&desk, "bare.svg").len() == 7);
    desk.write("wrong.cert", with_zero_weight(&desk.read("in.cert")));
    desk.run("certtool draw wrong.cert").fails(1, "wrong.cert: exact rule");
}

#[test]
fn each_circle_has_its_number_from_the_theorem() {
    let desk = with_certificate(11);
    desk.run("certtool draw in.cert -o a.svg").ok();
    assert_eq!(numbers(&desk, "a.svg"), Vec::from_iter(0..11));
    let theorem = desk.theorem("in.cert");
    let radius = 500.0 * theorem.radius.lo.to_f64();
    for (point, number) in theorem.classes[0].iter().zip(elements(&desk, "a.svg", "number")) {
        let [x, y] = point.witness.each_ref().map(|x| 10.0 + radius + x.to_f64() * (500.0 - 2.0 * radius));
        assert!((attribute(&number, "x") - x).hypot(attribute(&number, "y") - (520.0 - y)) < radius, "{number}");
    }
}

#[test]
fn pdf_and_png_show_what_the_svg_does() {
    let desk = with_certificate(5);
    desk.run("for name in a.svg a.PNG a.pdf other; do certtool draw in.cert --no-caption -o $name || exit; done").ok();
    assert_eq!(desk.read("other"), desk.read("a.svg"));

    // Within the patch that is kept clear of lines, only the number is dark.
    let png = Pixmap::decode_png(&desk.read("a.PNG")).unwrap();
    assert_eq!([png.width(), png.height()], [2080, 2080]);
    let clearings = elements(&desk, "a.svg", "centre");
    let mut inks = Vec::from_iter(clearings.iter().map(|clearing| {
        let [left, top] = ["cx", "cy"].map(|name| 4 * attribute(clearing, name) as u32 - 32);
        (0..64 * 64).filter(|k| png.pixel(left + k % 64, top + k / 64).unwrap().blue() < 0x80).count()
    }));
    inks.sort_unstable();
    inks.dedup();
    assert!(inks.len() == 5 && inks.iter().all(|ink| (300..2000).contains(ink)), "{inks:?}");

    let pdf = desk.read("a.pdf");
    let start = pdf.windows(7).position(|word| word == b"stream\n").unwrap() + 7;
    let drawing = String::from_utf8(miniz_oxide::inflate::decompress_to_vec_zlib(&pdf[start..]).unwrap()).unwrap();
    let painted = drawing.lines().filter(|line| ["f", "S", "B"].contains(line)).count();
    assert!(pdf.starts_with(b"%PDF-1.4"));
    assert_eq!(painted, desk.text("a.svg").matches(" fill=").count());
}

#[test]
fn only_a_name_that_promises_no_other_format_gets_svg() {
    let desk = with_certificate(5);
    for name in ["a.eps", "a.dxf", "a.DWG", "a.heic", "a.csv", "a.json", "a.cert", "a.svg.gz"] {
        desk.run(&format!("certtool draw in.cert -o {name}")).fails(2, "ends in .svg, .pdf or .png");
    }
    assert_eq!(desk.files(), ["in.cert"]);
    for name in ["a", "a.out", "a.txt", "a.xml", "a.html", "run-0.5"] {
        desk.run(&format!("certtool draw in.cert -o {name} && certtool draw in.cert -o {name}")).ok();
        assert!(desk.text(name).starts_with("<svg"));
    }
}

#[test]
fn a_figure_replaces_a_figure_but_no_packing() {
    let desk = Desk::new();
    let packing = "0 0\n1 1\n";
    desk.write("a.txt", packing);
    desk.run("cp a.txt b.txt; cp a.txt b.png; ln -s b.txt link.svg").ok();
    for name in ["b.txt", "b.png", "link.svg"] {
        desk.run(&format!("certtool draw a.txt -o {name}")).fails(2, "would be lost");
        assert_eq!(desk.text(name), packing);
    }
    desk.run("for name in c.{svg,pdf,png} c.{svg,pdf,png}; do certtool draw a.txt -o $name || exit; done").ok();
}

#[test]
fn a_packing_is_drawn_alike_at_any_scale_and_place() {
    let desk = Desk::new();
    let draw = |number: &dyn Fn(u8) -> String| {
        let rows = [[0, 0], [8, 0], [4, 4], [0, 8]].map(|point| point.map(number).join(","));
        desk.write("a.csv", format!("x,y\n{}\n", rows.join("\n")));
        desk.run("certtool draw a.csv").ok();
        desk.text("a.svg")
    };
    let plain = draw(&|x| x.to_string());
    assert_eq!(draw(&|x| format!("{x}e-400")), plain);
    assert_eq!(draw(&|x| format!("{x}e400")), plain);
    assert_eq!(draw(&|x| format!("1{}{x}", "0".repeat(400))), plain);
}

#[test]
fn a_packing_is_drawn_with_what_keeps_it_from_fitting() {
    let desk = Desk::new();
    let counts = |file| ["circle", "misfit", "overlap", "outside"].map(|class| elements(&desk, file, class).len());
    let packing = |x: &str| format!("x,y,radius\n0.25,0.25,0.25\n{x},0.25,0.25\n0.25,0.75,0.25\n0.75,0.75,0.25\n");
    desk.write("fits.csv", packing("0.75"));
    desk.write("near.csv", packing("0.749999999999999999999999999999"));
    assert!(desk.run("certtool draw fits.csv").ok().err.contains("No circles overlap"));
    assert!(desk.run("certtool draw near.csv").ok().err.contains("1 overlapping pair"));
    assert_eq!([counts("fits.svg"), counts("near.svg")], [[4, 0, 0, 0], [2, 2, 1, 0]]);
    assert_eq!(numbers(&desk, "near.svg"), [1, 2, 3, 4]);
    desk.run("certtool draw - <near.csv && cmp packing.svg near.svg").ok();

    desk.run("certtool draw fits.csv --radius 0.26 --side 1 -o large.svg").ok();
    assert_eq!(counts("large.svg"), [0, 4, 4, 8]);
    desk.write("out.json", r#"{"side": 10, "radius": 1, "centers": [[1, 1], [5, 5], [9.5, 5]]}"#);
    assert!(desk.run("certtool draw out.json").ok().err.contains("1 circle leaving the square"));
    assert_eq!(counts("out.svg"), [2, 1, 0, 1]);

    desk.write("twice.txt", "0 0\n0 0\n1 1\n");
    assert!(desk.run("certtool draw twice.txt").ok().err.contains("No circles of positive radius"));
    assert!(elements(&desk, "twice.svg", "circle").iter().all(|dot| attribute(dot, "r") >= 1.0));

    desk.run("certtool draw fits.csv --side 0").fails(2, "positive");
    desk.run("certtool draw fits.csv --n 5").fails(3, "5");
    desk.run("certtool draw fits.csv --lemma 0").fails(2, "has no lemmas");
    desk.run("certtool draw fits.csv -o fits.csv").fails(2, "is an input");
    desk.run("echo words >neither; certtool draw neither").fails(3, "not a certificate, and as a packing");
    desk.run("prove --n 2 && certtool draw n2.cert --n 2").fails(2, "is a certificate");
}

#[test]
fn among_thousands_of_circles_only_the_misfits_are_numbered() {
    let desk = Desk::new();
    let rows =
        (0..3600).map(|k| format!("{},{},1\n", 2 * (k % 60), f64::from(2 * (k / 60)) + f64::from(k == 70) / 8.0));
    desk.write("many.csv", format!("x,y,radius\n{}", rows.collect::<String>()));
    desk.run("certtool draw many.csv").ok();
    assert_eq!(numbers(&desk, "many.svg"), [71, 131]);
}

#[test]
fn what_is_past_a_limit_is_refused_in_little_memory() {
    let desk = Desk::new();
    desk.run("ulimit -v 2000000; certtool draw - --threads 1 < <(yes 1 2)").fails(3, "which is the limit");
    desk.run("ulimit -v 2000000; certtool report /dev/zero --threads 1").fails(3, "/dev/zero");

    let rows = (0..500).map(|k| format!("0.{k:03},0.5\n"));
    desk.write("heap.csv", format!("x,y\n{}", rows.collect::<String>()));
    desk.run("certtool draw heap.csv --radius 100 --side 1 -o heap.png").fails(2, "the limit for PNG");
    assert_eq!(desk.files(), ["heap.csv"]);
    assert!(desk.run("certtool draw heap.csv --radius 100 --side 1").ok().err.contains("124750 overlapping pairs"));
    assert_eq!(["misfit", "overlap"].map(|class| elements(&desk, "heap.svg", class).len()), [500, 100_000]);
}

#[test]
fn every_lemma_can_be_drawn() {
    let desk = with_certificate(11);
    let dump = desk.run("certtool dump in.cert").ok().out;
    let lemmas: Vec<_> = dump.lines().filter(|line| line.contains(r#""type":"lemma""#)).collect();
    for (id, lemma) in lemmas.iter().enumerate() {
        desk.run(&format!("certtool draw in.cert --lemma {id} -o l.svg")).ok();
        let is_core = lemma.contains("widen") || lemma.contains("join");
        assert!(!is_core || desk.text("l.svg").matches(r#"class="emptied""#).count() == 1, "{id}");
    }
    desk.run(&format!("certtool draw in.cert --lemma {}", lemmas.len())).fails(2, "there is no lemma");
}

#[test]
fn a_lemma_of_millions_of_rounds_is_drawn_in_little_memory() {
    let desk = with_certificate(5);
    let bytes = desk.read("in.cert");
    let (mut reader, header) = Reader::open(bytes.as_slice()).unwrap();
    let mut batch = std::iter::from_fn(|| reader.next_batch().unwrap())
        .find(|batch| batch.lemmas[0].conclusion != Conclusion::Empty)
        .unwrap();
    // Active areas cannot refute the tiles of an optimum, so every round counts.
    batch.lemmas.truncate(1);
    batch.lemmas[0].steps.splice(..0, vec![Step::ActiveAreas { rounds: limits::ROUNDS, closes: false }; 5000]);
    let mut long = Vec::new();
    let mut writer = Writer::create(&mut long, header).unwrap();
    writer.write_batch(batch).unwrap();
    writer.finish().unwrap();
    desk.write("long.cert", long);

    desk.run("ulimit -v 2000000; certtool draw long.cert --lemma 0 -o a.svg --threads 1").ok();
    let figure = desk.text("a.svg");
    // The six panels are a thousand steps apart, and the lemma's own few steps put them just past that.
    for caption in [">step 1000, round ", ">step 4000, round ", ": enclosed<"] {
        assert!(figure.contains(caption), "{caption}");
    }
}

#[test]
fn a_class_and_a_lemma_are_drawn_in_their_own_container() {
    for (problem, shape, contacts) in
        [("--n 4 --container triangle", "triangle", 9), ("--n 6 --container 2x3", "rectangle", 17)]
    {
        let desk = Desk::new();
        desk.run(&format!("prove {problem} -o in.cert && certtool draw in.cert -o a.svg")).ok();
        desk.run("certtool draw in.cert --lemma 0 -o b.svg").ok();
        assert_eq!([shape, "square", "contact"].map(|class| elements(&desk, "a.svg", class).len()), [1, 0, contacts]);
        assert!(!elements(&desk, "b.svg", shape).is_empty() && !elements(&desk, "b.svg", "region").is_empty());
    }
    let desk = Desk::new();
    desk.run("prove --n 3 --container 5x1 && certtool draw r3.cert").ok();
    assert_eq!(["circle", "contact"].map(|class| elements(&desk, "r3.svg", class).len()), [3, 0]);
}

#[test]
fn a_packing_is_drawn_against_the_walls_the_gap_and_the_margin_of_its_container() {
    let desk = Desk::new();
    desk.write("mine.csv", "x,y,r\n2,1,1\n4,1,1\n4,4,1\n");
    for (options, shape, marks) in [
        ("--container triangle --side 8", "triangle", [0, 0]),
        ("--container triangle --side 8 --margin 0.3", "triangle", [0, 3]),
        ("--container 6x5 --gap 0.1", "rectangle", [1, 0]),
        ("--container 6x4.9", "rectangle", [0, 1]),
    ] {
        desk.run(&format!("certtool draw mine.csv {options}")).ok();
        assert_eq!(elements(&desk, "mine.svg", shape).len(), 1);
        assert_eq!(["overlap", "outside"].map(|class| elements(&desk, "mine.svg", class).len()), marks, "{options}");
    }
}
