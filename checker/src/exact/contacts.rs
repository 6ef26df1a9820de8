//! Contacts: everything that is not listed here stays clear throughout the ball.

use cert_format::{Form, Framework};
use rug::Integer;

use super::ball::Ball;
use super::forms::{Equations, Quadratic, coefficients};
use crate::error::{Flaw, require};
use crate::plane::{FinePoint, Metric, dot};
use crate::theorem::{Contact, OptimalPacking};
use crate::walls::WallLine;

/// Lists the contacts of a class, and adds the equations of its pairs.
pub fn list(ball: &Ball, class: usize, equations: &mut Equations) -> Result<OptimalPacking, Flaw> {
    let Framework { points: forms, weights } = &ball.data.frameworks[class];
    let places = ball.points(class);
    let metric = ball.claim.metric();
    let near_squared = nearness(ball).square();
    let mut contacts = Vec::new();
    for i in 0..places.len() {
        for line in ball.claim.walls.lines() {
            if touches(ball, class, forms[i].as_ref(), &places[i], &line)? {
                contacts.push(Contact::Wall(i, line.wall));
            }
        }
        for j in (0..i).filter(|&j| metric.squared_distance(&places[i], &places[j]) <= near_squared) {
            let (Some(p), Some(q)) = (&forms[i], &forms[j]) else { return Err(Flaw::FreeContact { class }) };
            let equation = Quadratic::contact(metric, p, q, &ball.data.distance);
            if equation.size() > 0 {
                equations.insert(equation);
            }
            // There can only be more later, and stopping now bounds the memory.
            require(equations.len() < ball.centre.len(), Flaw::EquationCount)?;
            contacts.push(Contact::Points([j, i]));
        }
    }
    require(contacts.iter().any(|contact| matches!(contact, Contact::Points(_))), Flaw::NoContact { class })?;
    require(weights.len() == contacts.len() && !weights.contains(&0), Flaw::ContactWeights { class })?;
    let (rigid, free) = (0..forms.len()).partition(|&i| forms[i].is_some());
    Ok(OptimalPacking { rigid, free, contacts })
}

/// A pair that is farther apart than this in P stays farther apart than m.
///
/// m moves by at most e. Each of the two points moves by at most √2·e, or √3·e in oblique coordinates.
fn nearness(ball: &Ball) -> Integer {
    // ν.
    let drifts: u8 = match ball.claim.metric() {
        Metric::Right => 4,
        Metric::Oblique => 5,
    };
    ball.at_centre(&ball.data.distance) + &ball.drift * drifts
}

/// Whether a point touches a wall. Otherwise it must be clear of it, unless it is free and may lie on it.
fn touches(
    ball: &Ball,
    class: usize,
    forms: Option<&[Form; 2]>,
    place: &FinePoint,
    line: &WallLine,
) -> Result<bool, Flaw> {
    match forms {
        Some(forms) if is_on_wall(ball, forms, line) => return Ok(true),
        Some(_) => require(is_clear(ball, place, line), Flaw::NearWall { class })?,
        // A witness keeps the margin for L, and the margin for the optimum is larger.
        None if ball.claim.walls.has_margin() => require(is_clear(ball, place, line), Flaw::FreeContact { class })?,
        None => {}
    }
    Ok(false)
}

/// Whether the point's room equals its margin for every t at which the side is Z.
///
/// With side / Z in place of 1 in the wall's offset, 2Z·(room − margin) is a linear form. It must be zero.
fn is_on_wall(ball: &Ball, forms: &[Form; 2], line: &WallLine) -> bool {
    let z = ball.claim.walls.longer_side();
    // κ.
    let margins = i64::from(ball.claim.walls.has_margin());
    (0..ball.centre.len()).all(|unknown| {
        let of_point = dot(line.inward, coefficients(forms, unknown));
        let of_distance = i64::from(ball.data.distance.0[unknown]);
        let of_side = i64::from(ball.data.side.0[unknown]);
        Integer::from(z * (2 * of_point - margins * of_distance)) + &line.offset * (2 * of_side) == 0
    })
}

/// Whether the point's room is above its margin throughout the ball. Both are doubled here.
fn is_clear(ball: &Ball, place: &FinePoint, line: &WallLine) -> bool {
    let coordinates = line.inward[0].abs() + line.inward[1].abs();
    let least_room = line.room(place) - &ball.drift * coordinates;
    let largest_distance = ball.at_centre(&ball.data.distance) + &ball.drift;
    least_room * 2 > largest_distance * i64::from(ball.claim.walls.has_margin())
}
