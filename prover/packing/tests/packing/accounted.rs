//! Every number in a file is a coordinate, a length with its meaning, or plainly something else.

use itertools::Itertools;
use packing::decimals::shown;
use packing::stated::{Dimensions, Length};
use packing::{ImportError, Imported, Overrides, read_all};

const FORMS: &str = include_str!("../fixtures/forms/accounted.txt");
const FIVE: &str = "22,22\n78,22\n50,50\n22,78\n78,78";
const SIX: &str = "10,10\n30,10\n50,10\n10,30\n30,30\n50,30";

/// What each packing states, or `!` and the message that refuses it.
fn outcomes(form: &str, overrides: &Overrides) -> Vec<String> {
    let list = |rows: &str| format!("[[{}]]", rows.replace(',', ", ").replace('\n', "], ["));
    let text = form.replace("[FIVE]", &list(FIVE)).replace("[SIX]", &list(SIX));
    let packings = read_all(text.replace("FIVE", FIVE).replace("SIX", SIX).into_bytes(), overrides);
    let outcome = |packing: Result<Imported, ImportError>| packing.map_or_else(|error| format!("!{error}"), summary);
    packings.unwrap_or_else(|error| vec![Err(error)]).into_iter().map(outcome).collect()
}

fn summary(packing: Imported) -> String {
    let named =
        |name, length: &Option<Length>| length.iter().map(|it| format!(" {name}={}", shown(&it.value))).join("");
    let dimensions = packing.container.iter().map(|container| match &container.dimensions {
        Dimensions::Square(side) => named("side", side),
        Dimensions::Triangle(side) => format!(" triangle{}", named("side", side)),
        Dimensions::Rectangle([width, height]) => format!(" rect={}x{}", shown(&width.value), shown(&height.value)),
    });
    let corner = packing.container.iter().flat_map(|it| &it.corner).map(|[x, y]| format!(" at={x},{y}"));
    let (radius, container) = (named("r", &packing.radius), dimensions.chain(corner).join(""));
    let room = named("gap", &packing.gap) + &named("margin", &packing.margin);
    format!("n={}{radius}{container}{room}", packing.centres.len())
}

fn forms() -> impl Iterator<Item = (&'static str, &'static str)> {
    FORMS.split("\n=== ").skip(1).map(|section| section.split_once('\n').unwrap())
}

#[test]
fn each_form_states_what_it_should_or_is_refused() {
    let agrees = |(expected, found): (&str, &String)| match expected.strip_prefix('!') {
        Some(part) => found.starts_with('!') && found.contains(part),
        None => found == expected,
    };
    for (expected, form) in forms() {
        let found = outcomes(form, &Overrides::default());
        assert!(expected.split(" | ").zip_eq(&found).all(agrees), "{form}\nexpected {expected}, found {found:?}");
    }
}

#[test]
fn each_option_that_a_refusal_names_settles_it() {
    let mut settled = 0;
    for (_, form) in forms().filter(|(expected, _)| expected.starts_with('!')) {
        let message = outcomes(form, &Overrides::default()).remove(0);
        for (option, value) in message.split([' ', ',', ';']).tuple_windows() {
            let mut overrides = Overrides::default();
            match option {
                "--radius" => overrides.radius = Some(22.into()),
                "--side" => overrides.side = Some(90.into()),
                "--container" => overrides.container = Some(Dimensions::Rectangle([90.into(), 80.into()])),
                "--gap" => overrides.gap = Some(3.into()),
                "--margin" => overrides.margin = Some(3.into()),
                "--ignore" => overrides.ignore.push(value.into()),
                "--n" if value.parse::<usize>().is_ok() => overrides.n = value.parse().ok(),
                _ => continue,
            }
            let found = outcomes(form, &overrides).remove(0);
            // The file may have a second number that is not understood.
            assert_ne!(found, message, "{form}\nwith {option}");
            settled += usize::from(found.starts_with("n="));
        }
    }
    assert!(settled > 50, "{settled}");
}

#[test]
fn an_unknown_number_is_doubted_by_its_size_whatever_its_name() {
    for (value, is_doubted) in [("0.001", false), ("22", true), ("44", true), ("90", true), ("5000", false)] {
        for form in ["{\"qzx\": VALUE, \"centers\": [FIVE]}", "# qzx: VALUE\nFIVE", "qzx,VALUE\nx,y\nFIVE"] {
            let found = outcomes(&form.replace("VALUE", value), &Overrides::default()).remove(0);
            assert_eq!(found.contains("--ignore qzx"), is_doubted, "{form} {value}: {found}");
            assert_eq!(found == "n=5", !is_doubted, "{form} {value}: {found}");
        }
    }
}

#[test]
fn no_form_panics_when_it_is_cut() {
    let cuts = forms().flat_map(|(_, form)| form.char_indices().map(|(at, _)| &form[..at]));
    assert!(cuts.filter(|cut| outcomes(cut, &Overrides::default())[0].starts_with('!')).count() > 1000);
}

#[test]
fn a_shape_without_a_size_settles_no_size() {
    let overrides = Overrides { container: Some(Dimensions::Triangle(None)), ..Overrides::default() };
    assert!(outcomes("# Kante: 120\nFIVE", &overrides)[0].contains("--ignore Kante"));
}
