//! False structures, with valid hashes. The fixtures are true ones.

use cert_format::{Axis, Class, ClassCoordinate, Form, Natural, SIDE};
use checker::number::integer;
use checker::{Contact, Flaw, Place};
use rug::Integer;

use crate::examples::{L, worked_exact};
use crate::support::*;

pub fn archived(n: u8) -> Proof {
    Proof::read(&fixture(&format!("v2-n{n}.cert")))
}

fn side(proof: &Proof) -> Integer {
    Integer::from(SIDE) << u32::from(proof.header.precision)
}

/// Lists class 0 and its framework once more.
fn repeated(proof: Proof, edit: impl FnOnce(&mut Class)) -> Proof {
    let proof = proof.with(|proof| {
        proof.header.classes.push(proof.header.classes[0].clone());
        edit(proof.header.classes.last_mut().unwrap());
    });
    proof.with_exact(|exact| exact.frameworks.push(exact.frameworks[0].clone()))
}

/// The enclosure is true, and only the exact rule sees what is wrong.
fn misleads(proof: Proof, flaw: Flaw) {
    assert_eq!(Proof { exact: None, ..proof.clone() }.verdict(), Ok(()));
    assert_eq!(proof.verdict(), in_exact(flaw));
}

fn centre_of(proof: &Proof) -> usize {
    let half = side(proof) / 2;
    let holds_half = |c: &ClassCoordinate| integer(&c.lo) <= half && half <= integer(&c.hi);
    proof.header.classes[0].points.iter().position(|point| point.iter().all(holds_half)).unwrap()
}

#[test]
fn version_2_keeps_its_bytes_and_its_meaning() {
    assert_eq!(fixture("v2-n2.cert"), worked_exact().bytes());
    for (n, sizes) in [(5, vec![[0, 12]]), (7, vec![[1, 14]]), (9, vec![[0, 24]]), (17, vec![[1, 34]; 2])] {
        let exact = checker::check(fixture(&format!("v2-n{n}.cert")).as_slice()).unwrap().exact.unwrap();
        assert_eq!(Vec::from_iter(exact.packings.iter().map(|own| [own.free.len(), own.contacts.len()])), sizes);
        assert!(exact.packings.iter().all(|own| own.rigid.len() + own.free.len() == n));
    }
    let [x, y] = [Axis::X, Axis::Y].map(|axis| move |point| Contact::Wall(point, axis));
    let contacts = [x(0), y(0), x(1), y(1), Contact::Points([0, 1])];
    assert_eq!(worked_exact().theorem().exact.unwrap().packings[0].contacts, contacts);
}

#[test]
fn the_rule_does_not_stand_in_for_the_enclosure() {
    assert!(worked_exact().with(|proof| proof.lemmas[0].placements.clear()).verdict().is_err());
}

#[test]
fn a_class_listed_three_times_is_not_three_packings() {
    misleads(repeated(repeated(archived(5), |_| {}), |_| {}), Flaw::SameClass { class: 0, other: 1 });
}

#[test]
fn an_unused_class_with_its_free_circle_pinned_is_no_second_packing() {
    let pinned = repeated(archived(7), |class| {
        class.points[6].iter_mut().for_each(|c| (c.lo, c.hi) = (c.witness.clone(), c.witness.clone()))
    });
    misleads(pinned, Flaw::SameClass { class: 0, other: 1 });
}

#[test]
fn no_image_of_a_class_is_a_second_packing() {
    for symmetry in 1..8 {
        let proof = archived(7);
        let (side, side_form) = (side(&proof), proof.exact.as_ref().unwrap().side.clone());
        let mirrored = |number: &Natural| natural(&side - integer(number));
        let axes = || (0..2).filter(|axis| symmetry >> axis & 1 == 1);
        let proof = repeated(proof, |class| {
            for point in &mut class.points {
                point.rotate_left(symmetry / 4);
                for axis in axes() {
                    let ClassCoordinate { lo, witness, hi } = &point[axis];
                    point[axis] = ClassCoordinate { lo: mirrored(hi), witness: mirrored(witness), hi: mirrored(lo) };
                }
            }
        });
        let proof = proof.with_exact(|exact| {
            for point in exact.frameworks[1].points.iter_mut().flatten() {
                point.rotate_left(symmetry / 4);
                axes().for_each(|axis| point[axis].0.iter_mut().zip(&side_form.0).for_each(|(c, side)| *c = side - *c));
            }
            // The first two are the walls of a corner.
            exact.frameworks[1].weights.swap(0, symmetry / 4);
        });
        // The image is rigid in its own right, so it is found from either side.
        let swapped = proof.clone().with(|proof| proof.header.classes.reverse()).with_exact(|e| e.frameworks.reverse());
        assert_eq!(swapped.verdict(), in_exact(Flaw::SameClass { class: 0, other: 1 }), "{symmetry}");
        misleads(proof, Flaw::SameClass { class: 0, other: 1 });
    }
}

#[test]
fn one_box_around_both_optima_is_not_one_packing() {
    for kept in 0..2 {
        let proof = archived(17).with(|proof| {
            let side = natural(side(proof));
            proof.header.classes = vec![proof.header.classes[kept].clone()];
            let coordinates = proof.header.classes[0].points.iter_mut().flatten();
            coordinates.for_each(|c| (c.lo, c.hi) = (natural(0), side.clone()));
            for step in proof.lemmas.iter_mut().flat_map(|lemma| &mut lemma.steps) {
                if let cert_format::Step::Land(landing) = step {
                    landing.class = 0;
                }
            }
        });
        let proof = proof.with_exact(|exact| exact.frameworks = vec![exact.frameworks[kept].clone()]);
        misleads(proof, Flaw::NotRigid { class: 0 });
    }
}

#[test]
fn a_wide_box_makes_a_rigid_circle_neither_free_nor_proved_rigid() {
    let (centre, side) = (centre_of(&archived(9)), side(&archived(9)));
    let wide = archived(9).with(|proof| {
        let ends = || (natural(side.clone() / 4), natural(side.clone() * 3 / 4));
        proof.header.classes[0].points[centre].iter_mut().for_each(|c| (c.lo, c.hi) = ends());
    });
    misleads(wide.clone(), Flaw::NotRigid { class: 0 });
    for proof in [wide, archived(9)] {
        misleads(proof.with_exact(|exact| exact.frameworks[0].points[centre] = None), Flaw::FreeContact { class: 0 });
    }
}

#[test]
fn a_free_circle_is_not_rigid_even_in_a_corner_with_a_tight_box() {
    let side = natural(side(&archived(7)));
    let corner = ClassCoordinate { lo: side.clone(), witness: side.clone(), hi: side };
    let called_rigid = archived(7).with_exact(|exact| {
        exact.frameworks[0].points[6] = Some([exact.side.clone(), exact.side.clone()]);
        exact.frameworks[0].weights.extend([1, 1]);
    });
    misleads(called_rigid.clone(), Flaw::NotRigid { class: 0 });
    let tight = called_rigid.with(|proof| proof.header.classes[0].points[6] = [corner.clone(), corner]);
    assert_eq!(tight.verdict(), in_exact(Flaw::NotRigid { class: 0 }));
}

/// The fixture has no lemmas, so it is rejected after the exact rule has passed.
#[test]
fn the_nearest_miss_in_the_archive_is_no_contact() {
    let proof = Proof::read(&fixture("v2-n37-without-lemmas.cert"));
    assert_eq!(proof.verdict(), Err((Place::Cover, Flaw::NothingLands)));
    let with_weights = proof.clone().with_exact(|exact| exact.frameworks[0].weights.extend([1, 1]));
    assert_eq!(with_weights.verdict(), in_exact(Flaw::ContactWeights { class: 0 }));
    // Two pairs miss by 1.3e-6. The checker lists them once the drift is a quarter of that, and has too many equations.
    let with_drift = |proof: &Proof, billionths: u32| {
        let drift: Integer = side(proof) * billionths / 1_000_000_000;
        proof.clone().with_exact(|exact| {
            let forms = exact.frameworks[0].points.iter().flatten().flatten().chain([&exact.side, &exact.distance]);
            let largest = forms.map(|form| form.0.iter().map(|c| c.abs()).sum::<i16>()).max().unwrap();
            exact.radius = natural(drift / largest);
        })
    };
    assert_eq!(with_drift(&with_weights, 320).verdict(), in_exact(Flaw::ContactWeights { class: 0 }));
    assert_eq!(with_drift(&with_weights, 330).verdict(), in_exact(Flaw::EquationCount));
}

#[test]
fn each_requirement_has_its_flaw() {
    type Edit = fn(&mut cert_format::Exact);
    fn form(exact: &mut cert_format::Exact, point: usize, axis: usize) -> &mut Vec<i16> {
        &mut exact.frameworks[0].points[point].as_mut().unwrap()[axis].0
    }
    fn third_unknown(exact: &mut cert_format::Exact) {
        exact.centre.push(signed(0));
        let forms = exact.frameworks[0].points.iter_mut().flatten().flatten();
        forms.chain([&mut exact.side, &mut exact.distance]).for_each(|form| form.0.push(0));
    }
    let class = 0;
    let table: [(Flaw, Edit); 22] = [
        (Flaw::FrameworkCount, |e| e.frameworks.clear()),
        (Flaw::FrameworkCount, |e| e.frameworks.push(e.frameworks[0].clone())),
        (Flaw::FrameworkCount, |e| e.frameworks[0].points.push(None)),
        (Flaw::FrameworkCount, |e| e.frameworks[0].points.truncate(1)),
        (Flaw::FormLength, |e| e.side.0.push(0)),
        (Flaw::FormLength, |e| e.distance.0.truncate(1)),
        (Flaw::FormLength, |e| form(e, 1, 1).clear()),
        (Flaw::BallTooLarge, |e| e.radius = natural(S)),
        (Flaw::BallTooLarge, |e| e.radius = natural(S / 4)),
        (Flaw::BallTooLarge, |e| e.centre[0] = signed(-S)),
        (Flaw::BallTooLarge, |e| e.centre[1] = signed(-L)),
        (Flaw::BallTooSmall, |e| (e.radius, e.centre[1]) = (natural(0), signed(L + 1))),
        (Flaw::BallTooSmall, |e| e.centre[1] = signed(L + 100)),
        (Flaw::NearWall { class }, |e| *form(e, 1, 0) = vec![0, 1]),
        (Flaw::NearWall { class }, |e| *form(e, 0, 0) = vec![-1, 0]),
        (Flaw::FreeContact { class }, |e| e.frameworks[0].points[0] = None),
        (Flaw::NoContact { class }, |e| e.distance = Form(vec![1, 0])),
        (Flaw::ContactWeights { class }, |e| e.frameworks[0].weights[4] = 0),
        (Flaw::ContactWeights { class }, |e| e.frameworks[0].weights.truncate(4)),
        (Flaw::ContactWeights { class }, |e| e.frameworks[0].weights.push(1)),
        (Flaw::NotRigid { class }, |e| e.frameworks[0].weights[4] = 1),
        (Flaw::EquationCount, third_unknown),
    ];
    for (row, (flaw, edit)) in table.into_iter().enumerate() {
        assert_eq!(worked_exact().with_exact(edit).verdict(), in_exact(flaw), "row {row}");
    }
}

#[test]
fn a_singular_system_is_rejected() {
    // No equation has the second unknown.
    let singular = worked_exact().with_exact(|exact| exact.distance = Form(vec![2, 0]));
    assert_eq!(singular.verdict(), in_exact(Flaw::Singular));
}
