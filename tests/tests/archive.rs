//! The files in `certificates` against their manifest and what is known. `certificates/verify` checks their proofs.

use std::fs;
use std::path::PathBuf;

use cert_format::general::Reader;
use checker::claim::Claim;
use tests::{KNOWN, Known};

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../certificates")
}

#[test]
fn the_manifest_lists_every_certificate_with_its_digest_and_its_optimum() {
    let manifest = fs::read_to_string(folder().join("manifest.tsv")).unwrap();
    let mut listed = Vec::new();
    for line in manifest.lines().skip(1) {
        let cells: Vec<_> = line.split('\t').collect();
        let [n, file, blake3, size, _lower, upper, digits, classes, ..] = cells[..] else { panic!("{line}") };
        if cells.last().is_some_and(|command| command.starts_with("prove ")) {
            continue;
        }
        let (bytes, known) = (fs::read(folder().join(file)).unwrap(), Known::of(n.parse().unwrap()));
        assert_eq!(blake3::hash(&bytes).to_string(), blake3, "{file}");
        assert_eq!(bytes.len().to_string(), size, "{file}");
        assert!(upper.starts_with(known.distance) && digits.parse::<u16>().unwrap() >= 30, "{file}");
        assert_eq!(classes, known.classes.to_string(), "{file}");
        listed.push(known.n);
    }
    assert_eq!(listed, KNOWN.iter().map(|known| known.n).collect::<Vec<_>>());
    let files = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().path());
    assert_eq!(files.filter(|path| path.extension().is_some_and(|end| end == "cert")).count(), listed.len());
}

/// The degrees of m_n that are in print.
const PUBLISHED_DEGREES: [[usize; 2]; 5] = [[10, 18], [11, 8], [13, 40], [17, 8], [19, 10]];

#[test]
fn every_certificate_has_the_known_structure_and_a_polynomial() {
    let mut degrees = Vec::new();
    for known in KNOWN {
        let (reader, header) =
            Reader::open(fs::File::open(folder().join(format!("n{}.cert", known.n))).unwrap()).unwrap();
        let exact = checker::exact::verify(&Claim::verify(&header).unwrap(), reader.exact().unwrap()).unwrap();
        known.confirm_structure(&exact);
        degrees.push([known.n, exact.polynomial.unwrap().len() - 1]);
    }
    assert!(PUBLISHED_DEGREES.iter().all(|published| degrees.contains(published)), "{degrees:?}");
}
