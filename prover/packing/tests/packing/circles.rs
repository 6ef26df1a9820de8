//! Close pairs against a comparison of all pairs, and what is written against an exact reading.

use packing::{Circles, Overrides, Point, RadiusVanishes, pck, read};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rug::Rational;

fn squared_distance(p: &Point, q: &Point) -> Rational {
    (0..2).map(|axis| Rational::from(&p[axis] - &q[axis]).square()).sum()
}

fn circles_of(text: &str, overrides: &Overrides) -> Circles {
    Circles::of(read(text.as_bytes(), overrides.n).unwrap_or_else(|it| panic!("{it}\n{text}")), overrides)
}

fn pairs(n: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| [i, j]))
}

#[test]
fn close_pairs_are_those_that_comparing_all_pairs_finds() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let kinds: [fn(&mut ChaCha8Rng) -> String; 5] = [
        |rng| format!("{:.17}", rng.random_range(-1.0..1.0)),
        |rng| format!("{}.5", rng.random_range(-20..20)),
        |rng| format!("{}.{:050}", rng.random_range(-1..2), rng.random_range(0..1000)),
        |rng| format!("{}e{}", rng.random_range(-99..99), rng.random_range(-2000..2000)),
        |rng| format!("{}/{}", rng.random_range(-999..999), rng.random_range(1..999)),
    ];
    for kind in kinds {
        for n in [2, 3, 10, 30, 60] {
            let rows: String = (0..n).map(|_| format!("{} {}\n", kind(&mut rng), kind(&mut rng))).collect();
            let text = format!("x y\n{rows}");
            let imported = read(text.as_bytes(), Some(n)).unwrap();
            let measure = |[i, j]: [usize; 2]| squared_distance(&imported.centres[i], &imported.centres[j]);
            let (least, pair) = pairs(n).map(|pair| (measure(pair), pair)).min().unwrap();
            assert_eq!(imported.closest.squared_distance, least, "{text}");
            assert!(imported.closest.pair == pair || measure(imported.closest.pair).is_zero(), "{text}");

            let radius = circles_of(&text, &Overrides { n: Some(n), ..Overrides::default() }).radius;
            let radius = if radius.is_zero() { Rational::from(1) } else { radius * 5 };
            let limit = radius.clone().square() * 4_u8;
            let overrides = Overrides { n: Some(n), radius: Some(radius), ..Overrides::default() };
            let overlaps = circles_of(&text, &overrides).overlaps;
            assert_eq!(overlaps, pairs(n).filter(|&pair| measure(pair) < limit).collect::<Vec<_>>(), "{text}");
        }
    }
}

#[test]
fn circles_that_touch_neither_overlap_nor_leave() {
    let circles = |radius| {
        let text = format!("side = 10\nindex x y r\n2 2.5 2.5 {radius}\n0 5.5 6.5 {radius}\n1 7.5 1.5 {radius}");
        circles_of(&text, &Overrides::default())
    };
    let (touching, larger) = (circles("2.5"), circles("2.50000000000000000000000000000000000000001"));
    assert_eq!((touching.overlaps, touching.outside), (vec![], vec![2]));
    assert_eq!((larger.overlaps, larger.outside), (vec![[0, 1]], vec![0, 2]));
    assert_eq!(larger.numbers, [2, 0, 1]);
}

#[test]
fn a_pck_file_fits_as_printed_and_wastes_no_more_than_rounding() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for digits in [3, 4, 9, 17, 40] {
        let points: Vec<Point> =
            (0..8).map(|_| [(); 2].map(|()| Rational::from((rng.random_range(0..=997), 997)))).collect();
        let circles = circles_of(&pck(&points, "A. Name", digits).unwrap(), &Overrides::default());
        let radius = &circles.radius;
        let diameter_squared = radius.clone().square() * 4_u8;
        assert!(pairs(8).all(|[i, j]| squared_distance(&circles.centres[i], &circles.centres[j]) >= diameter_squared));
        assert!(circles.centres.iter().flatten().all(|x| x.clone().abs() + radius <= 0.5));
        let m = pairs(8).map(|[i, j]| squared_distance(&points[i], &points[j]).to_f64().sqrt()).fold(2.0, f64::min);
        assert!(m / (2.0 + 2.0 * m) - radius.to_f64() < 2.5 * 0.1_f64.powi(digits.min(15).into()));
    }
    let close = [[0.into(), 0.into()], [(1, 1000).into(), 0.into()]];
    assert_eq!(pck(&close, "", 2), Err(RadiusVanishes));
}

#[test]
fn an_author_stays_text() {
    let points: Vec<Point> = [[0, 0], [1, 0], [0, 1], [1, 1]].map(|point| point.map(Rational::from)).into();
    let circles = |text: &str| {
        let circles = circles_of(text, &Overrides::default());
        (circles.centres, circles.radius, circles.region)
    };
    let expected = circles(&pck(&points, "", 5).unwrap());
    let names = ["A. Name", "X. Lai, Y. Zhou", "Team 42", "O'Neil & Müller (Kiel)", "Author: 7"];
    let data = ["2024", "r=0.4", "side 0.5", "m = 0.55", "0.1 0.2", "x y", "# 5", "in a circle", "xmin=0 ymin=0"];
    let code = ["[[0,0],[1,1],[0,1],[1,0],[2,2]]", "points=[]", r"\begin{tabular} &", "{\"a\": 1", &"(".repeat(99)];
    for author in names.into_iter().chain(data).chain(code) {
        let text = pck(&points, author, 5).unwrap();
        let line = text.lines().nth(1).unwrap();
        assert!(line == author || !names.contains(&author) && line == format!("Author: {author}"), "{text}");
        assert_eq!(circles(&text), expected, "{text}");
        assert!(read(text.as_bytes(), None).unwrap().stated_distances.is_empty(), "{text}");
    }
    // It is less than the radius, so it would change only the description.
    assert_eq!(pck(&points, "r=0.1", 5).unwrap().lines().nth(1), Some("Author: r=0.1"));
    assert_eq!(pck(&points, "A.\n\0B.\r\u{1b}C.", 5).unwrap().lines().nth(1), Some("A. B. C."));
}
