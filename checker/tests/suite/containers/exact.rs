//! The exact rule with a sloping wall, with oblique distances, and with margins.

use cert_format::{Exact, Form};
use checker::Flaw;
use checker::claim::Claim;
use checker::interval::Interval;
use checker::plane::Point;
use checker::theorem::{Contact, Wall};
use rug::Integer;

use super::examples::*;
use super::layout::*;
use super::proof::*;
use crate::exact_bounds::sweep_any;
use crate::support::*;

fn form(exact: &mut Exact, point: usize, axis: usize) -> &mut Vec<i16> {
    &mut exact.frameworks[0].points[point].as_mut().unwrap()[axis].0
}

fn without_algebra(proof: AnyProof) -> AnyProof {
    proof.with_exact(|exact| exact.algebra = None)
}

fn examples() -> [AnyProof; 3] {
    [triangle(), rectangle(), tall_rectangle()].map(without_algebra)
}

#[test]
fn contacts_name_their_walls() {
    let contacts = |proof: AnyProof| proof.theorem().exact.unwrap().packings.remove(0).contacts;
    let [left, right, bottom, top] =
        [Wall::Left, Wall::Right, Wall::Bottom, Wall::Top].map(|wall| move |point| Contact::Wall(point, wall));
    let pair = |i, j| Contact::Points([i, j]);
    let in_triangle = [left(0), right(0), left(1), bottom(1), pair(0, 1), right(2), bottom(2), pair(0, 2), pair(1, 2)];
    assert_eq!(contacts(triangle()), in_triangle);
    assert_eq!(contacts(rectangle()), [left(0), bottom(0), right(1), top(1), pair(0, 1)]);
}

#[test]
fn each_requirement_has_its_flaw() {
    type Edit = fn(&mut Exact);
    let class = 0;
    let table: [(AnyProof, Flaw, Edit); 9] = [
        // A centre on the wall itself, one that is a diameter from the top, and one that takes the width for the height.
        (rectangle(), Flaw::NearWall { class }, |e| *form(e, 0, 0) = vec![0, 0]),
        (rectangle(), Flaw::ContactWeights { class }, |e| *form(e, 1, 1) = vec![8, -2]),
        (rectangle(), Flaw::NearWall { class }, |e| *form(e, 1, 1) = vec![9, -1]),
        // This has the right value at the centre of the ball, and is not the margin for every t.
        (rectangle(), Flaw::NearWall { class }, |e| *form(e, 0, 0) = vec![5, -1]),
        (rectangle(), Flaw::FreeContact { class }, |e| e.frameworks[0].points[1] = None),
        (rectangle(), Flaw::NotRigid { class }, |e| e.frameworks[0].weights = vec![3, 4, 3, 4, 5]),
        // The fourth corner of the mesh is outside, and the weights of right angles are in no equilibrium.
        (triangle(), Flaw::NearWall { class }, |e| *form(e, 0, 0) = vec![1, 0]),
        (triangle(), Flaw::NotRigid { class }, |e| e.frameworks[0].weights = vec![3, 2, 1, 1, 1, 2, 3, 1, 1]),
        (triangle(), Flaw::NotADivisor, |e| e.algebra.as_mut().unwrap().polynomial = polynomial(&[1, 0, -2])),
    ];
    for (row, (proof, flaw, edit)) in table.into_iter().enumerate() {
        assert_eq!(proof.with_exact(edit).verdict(), in_exact(flaw), "row {row}");
    }
    // The file has the polynomial of the diameter over the longer side, and not that of the theorem.
    let of_radius = rectangle().with_exact(|e| e.algebra.as_mut().unwrap().polynomial = polynomial(&[2, -5]));
    assert_eq!(of_radius.verdict(), in_exact(Flaw::NotADivisor));
}

#[test]
fn the_radius_the_centre_a_box_and_a_weight_turn_where_the_specification_says() {
    for proof in examples() {
        let seen = sweep_any(&proof, 30, |_, data, value| data.radius = natural(value));
        assert!(seen.contains(" Ok NotRigid") && seen.ends_with("BallTooLarge"), "{seen}");
        for (unknown, sign) in [(0, 1), (0, -1), (1, 1), (1, -1)] {
            let seen = sweep_any(&proof, 27, |_, data, value| {
                data.centre[unknown] = signed(checker::number::signed(&data.centre[unknown]) + value * sign);
            });
            assert!(seen.starts_with("Ok ") && seen.matches("Ok").count() == 1, "{seen}");
        }
        assert_eq!(sweep_any(&proof, 30, |claim, _, value| claim.classes[0][1][0].lo -= value), "Ok NotRigid");
        for contact in [1, 4] {
            let heavier = |_: &mut Claim, data: &mut Exact, value: Integer| {
                data.frameworks[0].weights[contact] += value.to_u64().unwrap()
            };
            assert_eq!(sweep_any(&proof, 12, heavier), "Ok NotRigid");
        }
    }
}

#[test]
fn a_rigid_point_beside_each_wall() {
    let [triangle, rectangle, _] = examples();
    // The point, the axis along which it leaves one wall, and the direction.
    let table = [(&triangle, 1, 0, 1), (&triangle, 1, 1, 1), (&triangle, 2, 0, -1)].into_iter();
    for (proof, point, axis, inward) in
        table.chain([(0, 0, 1), (0, 1, 1), (1, 0, -1), (1, 1, -1)].map(|(p, a, i)| (&rectangle, p, a, i)))
    {
        let seen = sweep_any(proof, 9, |_, data, value| {
            data.centre.push(signed(value));
            let forms = data.frameworks[0].points.iter_mut().flatten().flatten();
            forms.chain([&mut data.side, &mut data.distance]).for_each(|form| form.0.push(0));
            form(data, point, axis)[2] = inward;
        });
        assert!(seen.starts_with("NearWall ") && seen.matches("NearWall").count() == 1, "{seen}");
    }
}

/// One more point, which is free. The rule does not ask whether the classes still hold the optima.
fn add_free_point(claim: &mut Claim, data: &mut Exact, place: Point) {
    claim.n += 1;
    claim.witnesses[0].push(place.map(Integer::from));
    claim.classes[0].extend(class_box(&[place.map(|at| [at, at])]));
    data.frameworks[0].points.push(None);
}

#[test]
fn a_free_point_beside_a_rigid_one_in_the_triangle() {
    let seen = sweep_any(&examples()[0], 9, |claim, data, value| {
        add_free_point(claim, data, [T, T + value.to_i64().unwrap()])
    });
    assert_eq!(seen, "FreeContact Ok");
}

/// Two circles of diameter 2 are stacked in 20 × 4. They are not rigid, but that is asked later.
#[test]
fn a_free_point_in_a_rectangle_keeps_more_than_its_margin() {
    let layout = Layout::new(Shape::Rectangle([20 * U, 4 * U]), [1, 1], [6, 6]);
    let stacked = |claim: &mut Claim, data: &mut Exact| {
        claim.walls = layout.bare_claim(2, 0).walls;
        (data.centre, data.side) = (vec![signed(U), signed(U)], Form(vec![20, 0]));
        data.frameworks[0].points[1] = Some([Form(vec![0, 1]), Form(vec![4, -1])]);
    };
    for (start, inward) in [([19 * U, 2 * U], [-1, 0]), ([9 * U, U], [0, 1]), ([9 * U, 3 * U], [0, -1])] {
        let seen = sweep_any(&examples()[1], 9, |claim, data, value| {
            stacked(claim, data);
            add_free_point(claim, data, plus(start, inward.map(|step| step * value.to_i64().unwrap())));
        });
        assert_eq!(seen, "FreeContact NotRigid");
    }
}

/// The second class has the same rigid points. Once its boxes miss those of the first, it is the one that is blamed.
#[test]
fn the_boxes_of_another_class_must_miss_each_image() {
    for proof in examples() {
        for (point, axis, sign) in [(0, 0, 1), (0, 1, -1), (1, 0, -1), (1, 1, 1)] {
            let seen = sweep_any(&proof, 9, |claim, data, value| {
                let exactly = |at: &Integer| Interval { lo: at.clone(), hi: at.clone() };
                let mut boxes = Vec::from_iter(claim.witnesses[0].iter().map(|place| place.each_ref().map(exactly)));
                boxes[point][axis] = exactly(&(value * sign + &boxes[point][axis].lo));
                claim.classes.push(boxes);
                claim.witnesses.push(claim.witnesses[0].clone());
                data.frameworks.push(data.frameworks[0].clone());
            });
            assert_eq!(seen, "SameClass SameClass");
        }
    }
}
