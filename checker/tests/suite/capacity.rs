//! How many circles fit on a sheet.

use cert_format::general::{Assertion, Batch, Container, Cutting, Fraction, Header, Mesh, Reader, Writer};
use cert_format::{Grid, Natural, ReadError, limits};
use checker::capacity::Sheet;
use checker::number::integer;
use checker::{Error, Flaw, Place, Proved};
use rug::integer::Order;
use rug::{Integer, Rational};
use serde_json::{Value, json};

use crate::command::check;

/// 15 circles of 18 in 108 × 68, with a gap of 2 and a margin of 5: three rows of five, with nothing to spare.
const FIFTEEN: &[u8] = include_bytes!("../fixtures/v3-sheet.cert");

#[derive(Clone)]
struct File {
    header: Header,
    batches: Vec<Batch>,
}

fn natural(value: &Integer) -> Natural {
    Natural(value.to_digits(Order::Lsf))
}

fn fraction(text: &str) -> Fraction {
    let value: Rational = text.parse().unwrap();
    Fraction { numerator: natural(value.numer()), denominator: natural(value.denom()) }
}

impl File {
    fn fifteen() -> Self {
        let (mut reader, header) = Reader::open(FIFTEEN).unwrap();
        Self { header, batches: std::iter::from_fn(|| reader.next_batch().unwrap()).collect() }
    }

    /// Circles of diameter 10. The rest of the file refutes two circles on one tile, which helps only one circle.
    fn row(sides: [&str; 2], centres: &[[&str; 2]]) -> Self {
        let [width, height] = sides.map(fraction);
        let centres = centres.iter().map(|centre| centre.map(fraction)).collect();
        let [diameter, gap, margin] = ["10", "0", "0"].map(fraction);
        let header = Header {
            n: 2,
            container: Container::Rectangle { width: fraction("1"), height: fraction("1"), side: Natural(vec![100]) },
            mesh: Mesh { grid: Grid { cols: 1, rows: 1 }, cell: [6, 6], seam: 0 },
            precision: 0,
            lower: Natural(vec![100]),
            assertion: Assertion::Capacity(Box::new(Cutting { width, height, diameter, gap, margin, centres })),
        };
        Self { header, batches: Vec::new() }
    }

    fn with(mut self, edit: impl FnOnce(&mut Self)) -> Self {
        edit(&mut self);
        self
    }

    fn with_sheet(mut self, edit: impl FnOnce(&mut Cutting)) -> Self {
        let Assertion::Capacity(cutting) = &mut self.header.assertion else { panic!("it is a capacity") };
        edit(cutting);
        self
    }

    fn bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut writer = Writer::create(&mut bytes, self.header.clone(), None).unwrap();
        self.batches.iter().for_each(|batch| writer.write_batch(batch.clone()).unwrap());
        writer.finish().unwrap();
        bytes
    }

    fn count(&self) -> Result<usize, Flaw> {
        match checker::verify(self.bytes().as_slice(), &|_| {}) {
            Ok(Proved::Capacity(theorem)) => Ok(theorem.centres.len()),
            Err(Error::Rejected { flaw, .. }) => Err(flaw),
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn the_manual_shows_what_the_fixture_prints() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/check.md")).unwrap();
    let (code, text) = check(FIFTEEN, &[]);
    let (words, _) = text.split_once("\nBLAKE3").unwrap();
    assert!(code == 0 && page.contains(&format!("$ check sheet.cert\n{words}```")), "{text}");
    assert_eq!(File::fifteen().bytes(), FIFTEEN);
}

#[test]
fn the_words_name_a_gap_or_a_margin_even_without_the_other() {
    for (gap, margin) in [(0, 0), (2, 0), (0, 5)] {
        let [width, height, diameter] = [30, 20, 10].map(Rational::from);
        let words = Sheet { width, height, diameter, gap: gap.into(), margin: margin.into() }.in_words("in");
        let allowances = format!(", with a gap of {gap} and a margin of {margin}");
        assert_eq!(words, format!("diameter 10 in 30 x 20{}", if gap + margin > 0 { &allowances } else { "" }));
    }
}

#[test]
fn the_json_has_the_question_and_nothing_of_an_optimum() {
    let file = File::row(["31/3", "21"], &[["5", "5"], ["16/3", "31/2"]]).bytes();
    let expected = json!({
        "verdict": "verified", "container": {"shape": "rectangle", "width": "31/3", "height": "21"},
        "capacity": 2, "diameter": "10", "gap": "0", "margin": "0",
        "blake3": blake3::hash(&file).to_string(), "centers": [["5", "5"], ["16/3", "15.5"]],
    });
    assert_eq!(serde_json::from_str::<Value>(&check(&file, &["--json"]).1).unwrap(), expected);
}

#[test]
fn whoever_expects_an_optimum_is_refused() {
    let is_refused = |error| matches!(error, Error::Rejected { place: Place::Header, flaw: Flaw::NotAnOptimum });
    assert!(is_refused(checker::check(FIFTEEN).unwrap_err()));
    assert!(is_refused(checker::check_any(FIFTEEN, &|_| {}).unwrap_err()));
    assert!(cert_format::Reader::open(FIFTEEN).is_err());
    for flags in ["--expect-n 15", "--expect-n 16", "--digits 0", "--exact", "--expect-container square"] {
        assert_eq!(check(FIFTEEN, &flags.split(' ').collect::<Vec<_>>()).0, 1, "{flags}");
    }
    assert_eq!(check(FIFTEEN, &["--expect-container", "108x68", "--expect-n", "15"]).0, 1);
    // The rectangle of the lemmas is not the sheet.
    assert_eq!(check(FIFTEEN, &["--expect-container", "5x3"]).0, 1);
    assert_eq!(check(FIFTEEN, &["--expect-container", "108x68"]).0, 0);
}

#[test]
fn a_layout_must_fit_with_no_tolerance() {
    let changed = |edit: fn(&mut Cutting)| File::fifteen().with_sheet(edit).count();
    assert_eq!(changed(|_| {}), Ok(15));
    assert_eq!(changed(|sheet| sheet.gap = fraction("2000000000001/1000000000000")), Err(Flaw::CirclesTooClose));
    assert_eq!(changed(|sheet| sheet.centres[0] = sheet.centres[5].clone()), Err(Flaw::CirclesTooClose));
    assert_eq!(changed(|sheet| sheet.margin = fraction("5000000000001/1000000000000")), Err(Flaw::CircleOutsideSheet));
    for centre in [["499/100", "5"], ["5", "499/100"], ["501/100", "5"], ["5", "501/100"]] {
        assert_eq!(File::row(["10", "10"], &[centre]).count(), Err(Flaw::CircleOutsideSheet));
    }
    // The two that overlap are neighbours neither in the list nor along the row.
    let centres = [["149/10", "5"], ["10", "29/2"], ["5", "5"]];
    assert_eq!(File::row(["39/2", "39/2"], &centres).count(), Err(Flaw::OneMoreNotRefuted));
    let centres = [["149/10", "5"], ["10", "139/10"], ["5", "5"]];
    assert_eq!(File::row(["20", "189/10"], &centres).count(), Err(Flaw::CirclesTooClose));
}

#[test]
fn the_lemmas_must_refute_one_more_on_this_sheet() {
    let changed = |edit: fn(&mut Cutting)| File::fifteen().with_sheet(edit).count();
    let not_refuted = Err(Flaw::OneMoreNotRefuted);
    assert_eq!(changed(|sheet| sheet.centres.truncate(14)), not_refuted);
    assert_eq!(changed(|sheet| sheet.width = fraction("108000000001/1000000000")), not_refuted);
    assert_eq!(changed(|sheet| sheet.height = fraction("68000000001/1000000000")), not_refuted);
    assert_eq!(changed(|sheet| sheet.diameter = fraction("17999999999/1000000000")), not_refuted);
    assert_eq!(changed(|sheet| sheet.gap = fraction("1999999999/1000000000")), not_refuted);
    assert_eq!(changed(|sheet| sheet.margin = fraction("4999999999/1000000000")), not_refuted);
    let raised = |file: &mut File| file.header.lower = natural(&(integer(&file.header.lower) * 2));
    assert_eq!(File::fifteen().with(raised).count(), not_refuted);

    let is_uncovered = |file: File| matches!(file.count(), Err(Flaw::UncoveredTiles(_)));
    assert!(is_uncovered(File::fifteen().with(|file| file.batches.clear())));
    let fewer = File::fifteen().with_sheet(|sheet| sheet.centres.truncate(14)).with(|file| file.header.n = 15);
    assert!(fewer.count().is_err_and(|flaw| flaw != Flaw::OneMoreNotRefuted));
}

#[test]
fn an_overlap_is_found_however_small_the_unit() {
    let row = |second| File::row(["1/5", "1/10"], &[["1/20", "1/20"], [second, "1/20"]]);
    let count = |second| row(second).with_sheet(|sheet| sheet.diameter = fraction("1/10")).count();
    assert_eq!([count("3/20"), count("149/1000")], [Ok(2), Err(Flaw::CirclesTooClose)]);
}

#[test]
fn the_row_rule_is_sharp() {
    let not_refuted = Err(Flaw::OneMoreNotRefuted);
    type Centres<'a> = &'a [[&'a str; 2]];
    let cases: [([&str; 2], Centres, Result<usize, Flaw>); 9] = [
        (["1000", "999/100"], &[], Ok(0)),
        (["1000", "10"], &[], not_refuted.clone()),
        (["10", "10"], &[], not_refuted.clone()),
        (["10", "10"], &[["5", "5"]], Ok(1)),
        (["1799/100", "16"], &[["5", "5"]], Ok(1)),
        (["18", "16"], &[["5", "5"]], not_refuted.clone()),
        (["2599/100", "16"], &[["5", "5"], ["13", "11"]], Ok(2)),
        (["26", "16"], &[["5", "5"], ["13", "11"]], not_refuted.clone()),
        (["30", "30"], &[["5", "5"], ["25", "25"]], not_refuted),
    ];
    for ([width, height], centres, verdict) in cases {
        assert_eq!(File::row([width, height], centres).count(), verdict, "{width} x {height}");
        let turned: Vec<_> = centres.iter().map(|&[x, y]| [y, x]).collect();
        assert_eq!(File::row([height, width], &turned).count(), verdict, "{height} x {width}");
    }
}

#[test]
fn the_numbers_must_be_lengths_and_the_container_a_rectangle() {
    let one = || File::row(["10", "10"], &[["5", "5"]]);
    let changed = |edit: fn(&mut Cutting)| one().with_sheet(edit).count();
    assert_eq!(changed(|sheet| sheet.diameter = fraction("0")), Err(Flaw::BadSheet));
    assert_eq!(changed(|sheet| sheet.width = fraction("0")), Err(Flaw::BadSheet));
    assert_eq!(changed(|sheet| sheet.height = fraction("0")), Err(Flaw::BadSheet));
    assert_eq!(changed(|sheet| sheet.gap.denominator = Natural(vec![0])), Err(Flaw::BadLength));
    assert_eq!(changed(|sheet| sheet.centres[0][1].denominator = Natural(Vec::new())), Err(Flaw::BadLength));
    assert_eq!(one().with(|file| file.header.container = Container::Square).count(), Err(Flaw::BoundOutsideRectangle));
}

#[test]
fn a_row_may_be_as_long_as_the_limit() {
    let row = |count: usize| {
        let centres = (0..count).map(|index| [fraction(&(10 * index + 5).to_string()), fraction("5")]);
        File::row([&(10 * count).to_string(), "10"], &[]).with_sheet(|sheet| sheet.centres = centres.collect())
    };
    assert_eq!(row(limits::CENTRES).count(), Ok(limits::CENTRES));
    let too_long = [
        row(limits::CENTRES + 1),
        row(1).with_sheet(|sheet| sheet.margin.numerator = Natural(vec![0; limits::LENGTH_BYTES + 1])),
        row(1).with_sheet(|sheet| sheet.centres[0][0].denominator = Natural(vec![1; limits::NUMBER_BYTES + 1])),
    ];
    for file in too_long {
        assert!(matches!(Reader::open(file.bytes().as_slice()), Err(ReadError::Damaged { .. })));
    }
}
