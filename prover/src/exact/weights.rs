//! Positive weights on the contacts that hold every rigid point in equilibrium.
//!
//! Give each contact a room of 1, and find the motion that maximises the product of the rooms, to first order. There
//! the reciprocals of the rooms are in equilibrium. Of all such weights they have the largest product for their sum,
//! so none is needlessly small, which is what the checker's bound asks for.

use super::structure::{Structure, Touch};
use crate::numeric::cholesky::Symmetric;
use crate::numeric::vector::dot;

/// If the points are not rigid there is no maximum. The checker then refuses the weights.
const MAX_STEPS: usize = 2000;
/// Newton's method converges quadratically, so a step this short ends at the level of rounding.
const LAST_STEP: f64 = 1e-10;
/// No weight is above the number of contacts, so this keeps all bits that matter within 64.
const SCALE: f64 = (1_u64 << 52) as f64;

/// An entry of the checker's matrix A, in floating point.
#[derive(Clone, Copy)]
struct Entry {
    column: usize,
    value: f64,
}

pub fn of(structure: &Structure) -> Vec<u64> {
    let (rows, columns) = (rows(structure), 2 * structure.rigid.len());
    let mut rooms = vec![1.0; rows.len()];
    for _ in 0..MAX_STEPS {
        let (mut curvature, mut motion) = (Symmetric::zero(columns), vec![0.0; columns]);
        for (row, room) in rows.iter().zip(&rooms) {
            for (position, a) in row.iter().enumerate() {
                motion[a.column] += a.value / room;
                row[..=position]
                    .iter()
                    .for_each(|b| curvature.add(a.column, b.column, a.value * b.value / (room * room)));
            }
        }
        curvature.factorise().solve(&mut motion);
        let opening = |row: &Vec<Entry>| row.iter().map(|entry| entry.value * motion[entry.column]).sum::<f64>();
        let growth: Vec<f64> = rows.iter().zip(&rooms).map(|(row, room)| opening(row) / room).collect();
        // The damping keeps every room positive.
        let length = dot(&growth, &growth).sqrt();
        rooms.iter_mut().zip(&growth).for_each(|(room, growth)| *room *= 1.0 + growth / (1.0 + length));
        if length < LAST_STEP {
            break;
        }
    }
    rooms.iter().map(|room| ((SCALE / room) as u64).max(1)).collect()
}

/// One for each contact, with its columns in ascending order.
fn rows(structure: &Structure) -> Vec<Vec<Entry>> {
    let (points, distance) = (&structure.rough.points, structure.rough.distance());
    let scale = structure.metric.scale() as f64;
    let entries =
        |point: usize, values: [f64; 2]| [0, 1].map(|axis| Entry { column: 2 * point + axis, value: values[axis] });
    let away = |point: usize, other: usize| {
        entries(point, structure.rough.shape.away_from(points[other], points[point]).map(|value| scale * value))
    };
    let row = |contact: &Touch| match *contact {
        Touch::Wall { point, inward } => {
            let both = entries(point, inward.map(|entry| entry as f64 * distance));
            both.into_iter().filter(|entry| entry.value != 0.0).collect()
        }
        Touch::Pair { earlier, later } => [away(earlier, later), away(later, earlier)].concat(),
    };
    structure.contacts.iter().map(row).collect()
}
