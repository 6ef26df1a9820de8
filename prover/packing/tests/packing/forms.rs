//! The many ways in which people write a packing, each as it is and as other programs save it.

use packing::{Circles, Overrides, read};
use rug::Rational;

use crate::unit_floats;

const READ: &str = include_str!("../fixtures/forms/read.txt");
const STATED: &str = include_str!("../fixtures/forms/stated.txt");
const REFUSED: &str = include_str!("../fixtures/forms/refused.txt");

struct Form {
    heading: &'static str,
    bytes: Vec<u8>,
}

fn forms(file: &'static str) -> impl Iterator<Item = Form> {
    let sections = file.split("\n=== ").skip(1).map(|section| section.split_once('\n').unwrap());
    sections.flat_map(|(heading, text)| saved(text).into_iter().map(move |bytes| Form { heading, bytes }))
}

fn saved(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{feff}{}\r\n\r\n", text.replace('\n', "\r\n"));
    let cell = |line: &str| match line.contains([',', '"']) {
        true => format!("\"{}\"\r\n", line.replace('"', "\"\"")),
        false => format!("{line}\r\n"),
    };
    let in_one_column: String = text.lines().map(cell).collect();
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    vec![text.into(), text.replace('\n', "\r").into(), utf16, windows.into(), in_one_column.into()]
}

#[test]
fn every_form_gives_the_five_points_and_nothing_else() {
    for Form { heading, bytes } in forms(READ) {
        let imported = read(&bytes, None).unwrap_or_else(|error| panic!("{heading}: {error}"));
        let mut points = unit_floats(&imported);
        points.sort_by(|p, q| p.partial_cmp(q).unwrap());
        assert_eq!(points, [[0.0, 0.0], [0.0, 1.0], [0.5, 0.5], [1.0, 0.0], [1.0, 1.0]], "{heading}");
        assert!(imported.radius.is_none() && imported.container.is_none(), "{heading}");
    }
}

#[test]
fn a_radius_and_a_container_are_found_wherever_they_are_stated() {
    for Form { heading, bytes } in forms(STATED) {
        let imported = read(&bytes, None).unwrap_or_else(|error| panic!("{heading}: {error}"));
        assert_eq!(imported.centres.len(), 5, "{heading}");
        assert_eq!(imported.radius.map(|radius| radius.value), Some(Rational::from((3, 2))), "{heading}");
        assert_eq!(
            imported.container.map(|container| container.side().unwrap().value.clone()),
            Some(8.into()),
            "{heading}"
        );
        let square = Circles::of(read(&bytes, None).unwrap(), &Overrides::default()).region;
        assert_eq!((square.corner, square.size), (Default::default(), [8.into(), 8.into()]), "{heading}");
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    for Form { heading, bytes } in forms(REFUSED) {
        let outcome = read(&bytes, None).map(|imported| imported.description).map_err(|error| error.to_string());
        assert!(outcome.as_ref().is_err_and(|message| message.contains(heading)), "{heading}: {outcome:?}");
    }
}

#[test]
fn the_count_settles_a_doubt() {
    for (text, counts) in [
        ("0,1\n0.5,0.5\n0.2,0.2\n0.8,0.2", &[3, 4][..]),
        ("x1 0.5\ny1 0.5\nx2 1\ny3 1\nx4 1\ny4 1", &[4, 5]),
        ("cooled from 1, 0.5 per step\n0 0\n1 0\n0 1", &[3]),
    ] {
        assert!(read(text.as_bytes(), None).is_err(), "{text}");
        for &n in counts {
            assert_eq!(read(text.as_bytes(), Some(n)).unwrap().centres.len(), n, "{text}");
        }
    }
}

#[test]
fn a_first_point_that_only_resembles_a_header_is_a_point() {
    for text in ["1,2\n0,0\n4,0\n0,4\n4,4", "0 1\n0.1 0.9\n1 0\n0 0\n1 1", "1 2 3\n2 0 0\n3 4 0\n4 0 4\n5 4 4"] {
        assert_eq!(read(text.as_bytes(), None).unwrap().centres.len(), 5, "{text}");
    }
}

#[test]
fn a_pck_file_survives_spreadsheets_and_any_author() {
    for author in ["X. Lai, Y. Zhou", "Team 42", "Müller", ""] {
        for (separator, mark, padding) in [(" ", ".", ""), (",", ".", ","), (";", ",", ";"), ("\t", ",", "\t")] {
            let rows = "-0.25 -0.25\n0.25 0.25\n0.25 -0.25\n".replace(' ', separator).replace('.', mark);
            let text = format!("0{mark}25{padding}\n{author}{padding}\n{rows}");
            let imported = read(text.as_bytes(), None).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(imported.centres.len(), 3);
            assert_eq!(imported.radius.unwrap().value, 0.25);
            assert_eq!(imported.container.unwrap().corner.unwrap(), [-0.5, -0.5]);
            assert_eq!(imported.author.unwrap_or_default(), author);
        }
    }
}

#[test]
fn no_form_panics_when_it_is_cut_or_loses_a_character() {
    let mut refusals = 0;
    for text in [READ, STATED, REFUSED].iter().flat_map(|file| file.split("\n=== ")) {
        let text = text.split_once('\n').map_or("", |(_, text)| text);
        for (at, character) in text.char_indices() {
            let without = [&text[..at], &text[at + character.len_utf8()..]].concat();
            refusals += [&text[..at], &without].iter().filter(|text| read(text.as_bytes(), None).is_err()).count();
        }
    }
    assert!(refusals > 1000);
}

#[test]
fn any_length_of_log_may_stand_around_the_points() {
    // Among spaces or tabs, the last could be a row.
    let logs =
        [("presolving done", " ,;\t|"), ("restart at iteration 7", " ,;\t|"), ("node 120 of 400 is open", ",;|")];
    for (line, marks) in logs {
        for mark in marks.chars().map(String::from) {
            let points = "0.1 0.1\n0.9 0.1\n0.1 0.9\n0.9 0.9\n0.5 0.5\n".replace(' ', &mark);
            let expected = read(points.as_bytes(), None).unwrap().centres;
            for length in [498, 500, 5000] {
                let log = format!("{line}\n").repeat(length);
                for text in [format!("{log}{points}"), format!("{points}{log}")] {
                    let centres = read(text.as_bytes(), None).map(|imported| imported.centres);
                    assert_eq!(centres.as_ref(), Ok(&expected), "{length} times `{line}`, with `{mark}`");
                }
            }
        }
    }
}
