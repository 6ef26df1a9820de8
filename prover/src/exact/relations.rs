//! The linear relations that walls and equal slopes of contacts explain, without those that hold by coincidence.

use checker::plane::{Point, fine_dot, fine_minus};
use checker::walls::Walls;
use rug::{Integer, Rational};

use super::span::is_negligible;
use super::structure::{Structure, Touch};

/// A coefficient for each value: the distance, the side, and x and y of each rigid point of each class.
pub type Row = Vec<Rational>;

const DISTANCE: usize = 0;
const SIDE: usize = 1;

/// A length that is not negative, as a combination of the values.
struct Length {
    value: Integer,
    row: Row,
}

/// Combinations of the values, of which there are so many, that are zero.
pub fn evident(structures: &[Structure], walls: &Walls, count: usize) -> Vec<Row> {
    let zero = || vec![Rational::new(); count];
    let mut distance = Length { value: structures[0].packing.distance.clone(), row: zero() };
    distance.row[DISTANCE] += 1;
    let mut lengths = vec![Length { value: Integer::new(), row: zero() }, distance];
    let mut relations = Vec::new();
    let mut first = SIDE + 1;
    for Structure { packing, rigid, contacts, .. } in structures {
        let index = |point: usize| first + 2 * rigid[..point].iter().filter(|&&rigid| rigid).count();
        let add = |row: &mut Row, point: usize, factors: Point| {
            row[index(point)] += factors[0];
            row[index(point) + 1] += factors[1];
        };
        for &contact in contacts {
            match contact {
                Touch::Wall { point, inward } => {
                    let side = walls.lines().into_iter().find(|side| side.inward == inward).expect("it is a wall");
                    let mut row = zero();
                    add(&mut row, point, inward);
                    row[SIDE] = Rational::from((&side.offset, walls.longer_side()));
                    row[DISTANCE] = Rational::from((-i32::from(walls.has_margin()), 2));
                    relations.push(row);
                }
                Touch::Pair { earlier, later } => {
                    let gap = fine_minus(&packing.points[later], &packing.points[earlier]);
                    for &axis in walls.metric().axes() {
                        let value = fine_dot(axis, &gap);
                        let sign = if value.is_negative() { -1 } else { 1 };
                        let mut row = zero();
                        add(&mut row, later, axis.map(|entry| sign * entry));
                        add(&mut row, earlier, axis.map(|entry| -sign * entry));
                        relations.extend(equate(&mut lengths, Length { value: value.abs(), row }));
                    }
                }
            }
        }
        first = index(rigid.len());
    }
    relations
}

/// The relation with a known length that is the same. A new length becomes known.
fn equate(known: &mut Vec<Length>, mut length: Length) -> Option<Row> {
    let Some(same) = known.iter().find(|other| is_negligible(&Integer::from(&other.value - &length.value))) else {
        known.push(length);
        return None;
    };
    subtract(&mut length.row, Rational::ONE, &same.row);
    Some(length.row)
}

/// Each value in terms of the earliest ones that the relations leave independent. Those have themselves.
pub fn solved(relations: &[Row], count: usize) -> Vec<Row> {
    let unit = |index: usize| (0..count).map(|place| Rational::from(u8::from(place == index))).collect();
    let mut values: Vec<Row> = (0..count).map(unit).collect();
    for relation in relations {
        let mut rest = vec![Rational::new(); count];
        for (factor, value) in relation.iter().zip(&values) {
            subtract(&mut rest, factor, value);
        }
        let Some(last) = rest.iter().rposition(|factor| !factor.is_zero()) else { continue };
        for value in &mut values {
            let times = Rational::from(&value[last] / &rest[last]);
            subtract(value, &times, &rest);
        }
    }
    values
}

fn subtract(row: &mut Row, times: &Rational, other: &Row) {
    if !times.is_zero() {
        row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= Rational::from(times * other));
    }
}
