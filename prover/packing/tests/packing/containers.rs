//! Fit and export in every container, against plain formulas in floating point of many bits.

use packing::fit::Fit;
use packing::region::{Apex, Region, Shape};
use packing::setting::Setting;
use packing::standard::Standard;
use packing::stated::Dimensions;
use packing::write::{Layout, Precision, Rounded, Target};
use packing::{Circles, Overrides, Point, parse_number, read};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

const BITS: u32 = 300;

fn triangle(side: Option<u32>) -> Overrides {
    Overrides { container: Some(Dimensions::Triangle(None)), side: side.map(Rational::from), ..Overrides::default() }
}

fn table(points: &[Point]) -> String {
    points.iter().fold("x y\n".to_owned(), |text, [x, y]| format!("{text}{x} {y}\n"))
}

/// From each wall of a container at the origin.
fn rooms(Region { shape, size: [width, height], .. }: &Region, point: &Point) -> Vec<Float> {
    let [x, y] = point.each_ref().map(|x| Float::with_val(BITS, x));
    if !shape.is_triangle() {
        return vec![width - x.clone(), height - y.clone(), x, y];
    }
    let slope = |run: Float| (run * Float::with_val(BITS, 3).sqrt() - &y) / 2;
    vec![slope(width - x.clone()), slope(x), y.clone()]
}

fn apart(p: &Point, q: &Point) -> Float {
    Float::with_val(BITS, packing::geometry::squared_distance(p, q)).sqrt()
}

#[test]
fn the_circles_that_miss_are_those_that_the_formulas_name() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let rectangle =
        Overrides { container: Some(Dimensions::Rectangle([100.into(), 70.into()])), ..Overrides::default() };
    let mut verdicts = [0; 2];
    for container in [triangle(Some(100)), rectangle].iter().cycle().take(200) {
        let mut length = |most: i32| Rational::from((rng.random_range(1..most * 97), 97));
        let points: Vec<Point> = (0..3).map(|_| [length(50) + 25, length(40)]).collect();
        let [radius, gap, margin] = [6, 3, 3].map(length);
        let (needed, room) = (radius.clone() * 2_u8 + &gap, radius.clone() + &margin);
        let overrides = Overrides { radius: Some(radius), gap: Some(gap), margin: Some(margin), ..container.clone() };
        let imported = read(table(&points).into_bytes(), Some(3)).unwrap();
        let holds = Fit::of(&imported, &Setting::of(&imported, &overrides)).holds();
        let circles = Circles::of(imported, &overrides);

        let Region { shape, corner, .. } = &circles.region;
        let from_corner = |k: usize| {
            let [x, y] = shape.upright(points[k].clone());
            [x - &corner[0], y - &corner[1]]
        };
        let leaves = |&k: &usize| rooms(&circles.region, &from_corner(k)).iter().any(|have| *have < room);
        assert_eq!(circles.outside, (0..3).filter(leaves).collect::<Vec<_>>(), "{points:?}");
        let close = [[0, 1], [0, 2], [1, 2]].into_iter().filter(|&[i, j]| apart(&points[i], &points[j]) < needed);
        assert_eq!(circles.overlaps, close.collect::<Vec<_>>(), "{points:?}");
        assert_eq!(holds, circles.outside.is_empty() && circles.overlaps.is_empty());
        verdicts[usize::from(holds)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}

#[test]
fn a_slope_is_held_to_the_last_of_any_number_of_digits() {
    // The unit circle at (x, 1) touches the left slope if x = √3.
    let unit = Integer::from(10).pow(3000);
    let below = (unit.clone().square() * 3_u8).sqrt();
    for (x, fits) in [(below.clone(), false), (below + 1, true)] {
        let text = format!("x y\n1.{} 1\n8 1\n5 6\n", &x.to_string()[1..]);
        let imported = read(text.into_bytes(), Some(3)).unwrap();
        let fit =
            Fit::of(&imported, &Setting::of(&imported, &Overrides { radius: Some(1.into()), ..triangle(Some(10)) }));
        assert_eq!(fit.escape.map(|miss| miss.culprit), (!fits).then_some(0));
        assert_eq!(fit.largest.radius >= 1, fits);
    }
}

#[test]
fn a_triangle_may_point_anywhere_and_lie_anywhere() {
    let upright = [["0", "0"], ["4", "0"], ["2", "3.4641016151"], ["2", "1.1547005384"]];
    for apex in [Apex::Up, Apex::Down, Apex::Right, Apex::Left] {
        let shape = Shape::Triangle(apex);
        let points = upright.map(|point| shape.upright(point.map(|x| parse_number(x).unwrap())).map(|x| x + 70));
        let imported = read(table(&points).into_bytes(), Some(4)).unwrap();
        for overrides in [triangle(None), triangle(Some(8))] {
            let setting = Setting::of(&imported, &Overrides { radius: Some(1.into()), ..overrides });
            assert!(setting.shape() == shape && Fit::of(&imported, &setting).holds(), "{apex:?}");
            assert!((Standard::of(&imported, &setting).distance.lo.square().to_f64() - 1.0 / 3.0).abs() < 1e-10);
        }
    }
}

/// The radius and the centres of a CSV file, as they are printed or as doubles.
fn numbers(text: &str, number: fn(&str) -> Rational) -> (Rational, Vec<Point>) {
    let rows: Vec<Vec<_>> = text.lines().skip(1).map(|line| line.split(',').take(3).map(number).collect()).collect();
    (rows[0][2].clone(), rows.iter().map(|row| [row[0].clone(), row[1].clone()]).collect())
}

#[test]
fn what_is_written_for_doubles_fits_as_decimals_and_as_doubles_and_wastes_little() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    let as_decimal: fn(&str) -> Rational = |text| parse_number(text).unwrap();
    let as_double: fn(&str) -> Rational = |text| Rational::from_f64(text.parse().unwrap()).unwrap();
    for shape in [Shape::Square, Shape::Rectangle, Shape::Triangle(Apex::Up)].into_iter().cycle().take(150) {
        let side = Rational::from(rng.random_range(1..999_u32)) * Rational::from(10).pow(rng.random_range(-6..6_i32));
        let height = if shape == Shape::Rectangle { side.clone() / 2 } else { side.clone() };
        let region = Region::at_origin(shape, [side.clone(), height]);
        let (gap, margin) =
            (side.clone() * rng.random_range(0..2_u8) / 100_u8, side.clone() * rng.random_range(0..2_u8) / 200_u8);
        let mut share = || Rational::from((rng.random_range(0..1000), 9973));
        let points: Vec<Point> =
            (0..3).map(|k| [share() + Rational::from((2 + k, 7)), share() + Rational::from((1, 9))]).collect();
        let distance = apart(&points[0], &points[1]).min(&apart(&points[1], &points[2])).to_rational().unwrap();
        let written = |precision| {
            let target = Target::new(region.clone(), precision).with_clearances(gap.clone(), margin.clone());
            Rounded::of(target.spread(points.iter().cloned(), &distance), target).unwrap().text(Layout::Csv, "")
        };
        let text = written(Precision::Doubles);
        for (radius, centres) in [numbers(&text, as_decimal), numbers(&text, as_double)] {
            let (needed, room) = (radius.clone() * 2_u8 + &gap, radius + &margin);
            assert!([[0, 1], [0, 2], [1, 2]].iter().all(|&[i, j]| apart(&centres[i], &centres[j]) > needed), "{text}");
            assert!(centres.iter().flat_map(|centre| rooms(&region, centre)).all(|have| have > room), "{text}");
        }
        let loss = numbers(&written(Precision::Places(40)), as_decimal).0 - numbers(&text, as_decimal).0;
        assert!(loss / &side < 3e-14, "{text}");
    }
}
