//! The layouts behind `certtool fit`. With no effort, only regular patterns are tried.

use prover::problem::sheet::{Sheet, parse_allowance};
use prover::witness::layout::{Layout, best, places_in};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rug::Rational;

/// From the width, the height, the diameter, the gap and the margin.
fn sheet(lengths: &str) -> Sheet {
    let mut lengths = lengths.split(' ').map(|length| parse_allowance(length).unwrap());
    let [width, height, diameter, gap, margin] = [(); 5].map(|()| lengths.next().unwrap_or_default());
    Sheet { width, height, diameter, gap, margin }
}

/// Shares no code with the product's own test.
#[track_caller]
pub fn assert_fits(sheet: &Sheet, mut centres: Vec<[Rational; 2]>) {
    let inset = sheet.diameter.clone() / 2 + &sheet.margin;
    let spacing = sheet.diameter.clone() + &sheet.gap;
    centres.sort();
    for (k, [x, y]) in centres.iter().enumerate() {
        let rooms = [x.clone(), y.clone(), sheet.width.clone() - x, sheet.height.clone() - y];
        assert!(rooms.iter().all(|room| *room >= inset), "({x}, {y}) is outside {sheet:?}");
        for [u, v] in centres[k + 1..].iter().take_while(|[u, _]| u.clone() - x < spacing) {
            let squared = (u.clone() - x).square() + (v.clone() - y).square();
            assert!(squared >= spacing.clone().square(), "({x}, {y}) is too near ({u}, {v}) on {sheet:?}");
        }
    }
}

fn checked(sheet: &Sheet, effort: u32) -> Layout {
    let layout = best(sheet, effort);
    assert_fits(sheet, layout.centres().collect());
    layout
}

fn is_decimal(layout: &Layout) -> bool {
    layout.centres().flatten().all(|x| places_in(&x).is_some())
}

#[test]
fn regular_patterns_reach_the_known_counts_and_oler_bounds_them() {
    // The strips of width 2 need Molnár's triangles; plain rows hold 400 and 2000.
    let questions = [
        ("42 66 14", 13, 15),
        ("210 70 14", 77, 83),
        ("40 20.6 0.6", 2574, 2627),
        ("84 24 8", 31, 34),
        ("160 60 20", 24, 26),
        ("11 2 0.5", 88, 97),
        ("12 16 2", 50, 53),
        ("200 150 10", 332, 341),
        ("50 80 10", 41, 44),
        ("2 200 1", 401, 430),
        ("1000 2 1", 2011, 2154),
        ("2500 70 60 2.5", 40, 47),
        ("16 20 4", 20, 21),
        ("131 71 6", 275, 293),
        ("36 36 6", 36, 39),
        ("632 632 8", 7144, 7182),
        ("8 8 1", 68, 71),
        ("10 10 1", 106, 112),
        ("25 25 3", 69, 77),
        ("100 100 20", 25, 27),
        ("2 2 1", 4, 4),
        ("3 3 1", 9, 9),
    ];
    for (question, count, oler) in questions {
        let layout = checked(&sheet(question), 0);
        assert!(layout.count() >= count && is_decimal(&layout), "{question}: {}", layout.count());
        assert_eq!(sheet(question).oler_bound(), oler, "{question}");
    }
}

#[test]
fn olers_bound_is_exact_on_both_sides_of_a_whole_number() {
    // A box of 1 × b holds 2b/√3 + b + 2, which is 4 at b = 4√3 − 6 = 0.92820323027550917410978536602348946777...
    assert_eq!(sheet("2 1.92820323027550917410978536602348946777 1").oler_bound(), 3);
    assert_eq!(sheet("2 1.92820323027550917410978536602348946778 1").oler_bound(), 4);
    assert_eq!(["5 1 1", "1 1 1", "5 0.99 1", "5 5 1 0 2.01"].map(|lengths| sheet(lengths).oler_bound()), [5, 1, 0, 0]);
}

#[test]
fn random_sheets_get_decimal_layouts_with_no_fewer_than_plain_rows() {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    for _ in 0..150 {
        let mut tenths = |least: u32, most: u32| Rational::from((rng.random_range(least..=most), 10));
        let [width, height, diameter] = [tenths(5, 200), tenths(5, 70), tenths(8, 20)];
        let sheet = Sheet { width, height, diameter, gap: tenths(0, 2), margin: tenths(0, 2) };
        let layout = checked(&sheet, 0);
        let spans = sheet.spans().map(|spans| spans.map(|span| (span / sheet.spacing()).to_f64()));
        let plain = |along: f64, across: f64| {
            let [full, shifted] = [along + 1.0, along + 0.5].map(|count| count as usize);
            let rows = (across / 0.866_025_5) as usize + 1;
            (full * (across as usize + 1)).max(rows.div_ceil(2) * full + rows / 2 * shifted)
        };
        let least = spans.map_or(0, |[a, b]| plain(a, b).max(plain(b, a)));
        assert!(layout.count() >= least && layout.count() <= sheet.oler_bound() && is_decimal(&layout), "{sheet:?}");
    }
}

#[test]
fn the_search_copes_with_sheets_for_a_few_circles() {
    for (width, height) in (0..7).flat_map(|width| (0..=width).map(move |height| (width, height))) {
        let sheet = sheet(&format!("{} {} 4", 4 + width, 4 + height));
        let layout = checked(&sheet, 1);
        assert!(layout.count() >= checked(&sheet, 0).count() && is_decimal(&layout), "{sheet:?}");
    }
}

#[test]
fn ties_are_exact_whatever_their_digits() {
    let ties = [
        ("1200 800 200", 24),
        ("1220 816 200 2 5", 24),
        ("0.3 0.2 0.1", 6),
        ("1 2/3 1/3", 6),
        ("0.37037036703703703670370370367 0.12345678901234567890123456789 0.12345678901234567890123456789", 3),
        // A zigzag of steps 4 by 3.
        ("45 8 5", 11),
    ];
    for (question, count) in ties {
        let layout = checked(&sheet(question), 0);
        assert_eq!((layout.count(), layout.clearance(&sheet(question))), (count, Some(0.into())), "{question}");
        assert_eq!(is_decimal(&layout), !question.contains('/'), "{question}");
    }
    assert_eq!(checked(&sheet("44.999999999999999999999999 8 5"), 0).count(), 10);
}

#[test]
fn the_search_decides_a_threshold_beyond_floating_point() {
    // Three circles need a side of 1 + 1/√2 + (√6 − √2)/4 = 1.96592582628906828674974319972889736763...
    for (side, count) in [("1.965925826289068286749743199729", 3), ("1.965925826289068286749743199728", 2)] {
        let layout = checked(&sheet(&format!("{side} {side} 1")), 1);
        assert!(layout.count() == count && is_decimal(&layout), "{side}: {}", layout.count());
    }
}

#[test]
fn the_search_beats_regular_patterns() {
    // The best known radii in the unit square are 0.10667 for 21 circles, and 0.06466 for 61.
    for (question, count) in [("1 1 0.2133", 21), ("1 1 0.129", 61)] {
        assert!(checked(&sheet(question), 0).count() < count, "{question}");
        assert!(checked(&sheet(question), 1).count() >= count, "{question}");
    }
}

#[test]
fn room_is_shared_between_the_gaps_and_the_edges() {
    // One circle in the middle; four with 1 to share among three spaces; five, with 2.5 − 1 − 2c = √2(1 + c).
    for (question, most) in [("1.5 1.7 1", 0.25), ("23 23 10 0.5 1", 0.5 / 3.0), ("2.5 2.5 1", 0.025_126)] {
        let clearance = checked(&sheet(question), 1).clearance(&sheet(question)).unwrap().to_f64();
        assert!(0.98 * most < clearance && clearance < 1.001 * most, "{question}: {clearance}");
    }
}

#[test]
fn rough_centres_are_made_to_fit_if_they_can() {
    let rough = [[0.4, 0.6], [1.4, 0.5], [2.6, 0.45], [1.0, 1.3], [2.1, 1.4]];
    for question in ["3 1.9 1", "1 0.63 1/3"] {
        assert_fits(&sheet(question), Layout::near(&sheet(question), &rough).unwrap().centres().collect());
    }
    assert_eq!(Layout::near(&sheet("3 1.8 1"), &rough), None);
}

#[test]
fn exact_centres_that_do_not_fit_are_refused() {
    let fits = |question: &str, [x, y]: [&str; 2]| {
        let centres = [["1", "1"], [x, y]].map(|centre| centre.map(|x| parse_allowance(x).unwrap()));
        Layout::exactly(&sheet(question), centres.into()).is_some()
    };
    assert!(fits("4 2 2", ["3", "1"]));
    assert!(!fits("4 2 2", ["2.999", "1"]) && !fits("4 2 2", ["3.001", "1"]) && !fits("4 3 2", ["3", "0.999"]));
    assert!(!fits("4 2 2 0.001", ["3", "1"]) && !fits("4 2 2 0 0.001", ["3", "1"]));
}
