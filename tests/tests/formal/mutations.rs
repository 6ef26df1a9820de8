//! Small random changes to a proof, which is then written with valid hashes.

use cert_format::general::{Assertion, Container, Cutting, Fraction, Header, Lemma, Mesh, Scope};
use cert_format::{Axis, Class, Conclusion, Step};
use rand::RngExt;
use rand_chacha::ChaCha8Rng as Rng;

use crate::changes::{nudge, nudge_natural, pick, rearrange};
use crate::file::{Proof, with_payload};

pub fn mutated(rng: &mut Rng, proof: &Proof) -> Vec<u8> {
    let mut proof = proof.clone();
    let kind = rng.random_range(0..20);
    match kind {
        0..4 => {
            header(rng, &mut proof.header);
        }
        4 => rearrange(rng, &mut proof.lemmas),
        5..17 => {
            // The last lemmas have the rarer steps.
            let count = proof.lemmas.len();
            let first = if rng.random() { 0 } else { count.saturating_sub(3) };
            let chosen = rng.random_range(first..count);
            lemma(rng, &mut proof.lemmas[chosen]);
        }
        _ => {}
    }
    if kind < 16 {
        return proof.bytes();
    }
    with_payload(&proof.bytes(), |payloads| {
        let payload = pick(rng, payloads).expect("a file has frames");
        if rng.random_ratio(1, 4) {
            rearrange(rng, payload);
        } else if let Some(byte) = pick(rng, payload) {
            *byte ^= 1 << rng.random_range(0..8);
        }
    })
}

fn header(rng: &mut Rng, header: &mut Header) -> Option<()> {
    match rng.random_range(0..14) {
        0 => nudge(rng, &mut header.n, 3),
        1 | 2 => mesh(rng, &mut header.mesh),
        3 => nudge(rng, &mut header.precision, 4),
        4 | 5 => container(rng, &mut header.container),
        6 | 7 => nudge_natural(rng, &mut header.lower),
        _ => match &mut header.assertion {
            Assertion::Classes(stated) => classes(rng, stated)?,
            Assertion::Bound { upper, .. } if rng.random() => nudge_natural(rng, upper),
            Assertion::Bound { witness, .. } if rng.random_ratio(1, 4) => rearrange(rng, witness),
            Assertion::Bound { witness, .. } => {
                let coordinate = pick(rng, witness.as_flattened_mut())?;
                nudge_natural(rng, coordinate);
            }
            Assertion::Capacity(stated) => cutting(rng, stated)?,
        },
    }
    Some(())
}

fn mesh(rng: &mut Rng, mesh: &mut Mesh) {
    match rng.random_range(0..6) {
        0 => nudge(rng, &mut mesh.grid.cols, 3),
        1 => nudge(rng, &mut mesh.grid.rows, 3),
        2 => nudge(rng, &mut mesh.cell[0], 28),
        3 => nudge(rng, &mut mesh.cell[1], 28),
        _ => nudge(rng, &mut mesh.seam, 3),
    }
}

fn container(rng: &mut Rng, container: &mut Container) {
    match (container, rng.random_range(0..5)) {
        (Container::Rectangle { width, .. }, 0) => fraction(rng, width),
        (Container::Rectangle { height, .. }, 1) => fraction(rng, height),
        (Container::Rectangle { side, .. }, 2) => nudge_natural(rng, side),
        (Container::Rectangle { width, height, .. }, 3) => std::mem::swap(width, height),
        (square @ Container::Square, _) => *square = Container::Triangle,
        (other, _) => *other = Container::Square,
    }
}

fn fraction(rng: &mut Rng, fraction: &mut Fraction) {
    let part = if rng.random() { &mut fraction.numerator } else { &mut fraction.denominator };
    nudge_natural(rng, part);
}

fn classes(rng: &mut Rng, classes: &mut Vec<Class>) -> Option<()> {
    if rng.random_ratio(1, 6) {
        rearrange(rng, classes);
        return Some(());
    }
    let points = &mut pick(rng, classes)?.points;
    if rng.random_ratio(1, 5) {
        rearrange(rng, points);
    } else {
        let coordinate = pick(rng, points.as_flattened_mut())?;
        let mut numbers = [&mut coordinate.lo, &mut coordinate.witness, &mut coordinate.hi];
        let number = pick(rng, &mut numbers)?;
        nudge_natural(rng, number);
    }
    Some(())
}

fn cutting(rng: &mut Rng, Cutting { width, height, diameter, gap, margin, centres }: &mut Cutting) -> Option<()> {
    match rng.random_range(0..4) {
        0 => rearrange(rng, centres),
        1 => {
            let coordinate = pick(rng, centres.as_flattened_mut())?;
            fraction(rng, coordinate);
        }
        _ => {
            let mut lengths = [width, height, diameter, gap, margin];
            let length = pick(rng, &mut lengths)?;
            fraction(rng, length);
        }
    }
    Some(())
}

fn lemma(rng: &mut Rng, lemma: &mut Lemma) -> Option<()> {
    match rng.random_range(0..13) {
        0 => lemma.pattern.0 ^= 1 << rng.random_range(0..25),
        1 => match &mut lemma.conclusion {
            Conclusion::Empty => lemma.conclusion = Conclusion::Lands,
            Conclusion::Lands => lemma.conclusion = Conclusion::Empty,
            Conclusion::Regions(regions) if rng.random_ratio(1, 4) => rearrange(rng, regions),
            Conclusion::Regions(regions) => {
                let support = &mut pick(rng, regions)?[rng.random_range(0..16)];
                nudge(rng, support, 31);
            }
        },
        2 | 3 => rearrange(rng, &mut lemma.placements),
        4 => {
            let phi = pick(rng, &mut lemma.placements)?;
            nudge(rng, &mut phi.0, 7);
        }
        5 => rearrange(rng, &mut lemma.steps),
        6 => lemma.scope = if lemma.scope == Scope::Anywhere { Scope::Confined } else { Scope::Anywhere },
        _ => {
            let chosen = pick(rng, &mut lemma.steps)?;
            step(rng, chosen);
        }
    }
    Some(())
}

fn step(rng: &mut Rng, step: &mut Step) -> Option<()> {
    match (step, rng.random_range(0..6)) {
        (Step::ActiveAreas { closes, .. } | Step::Dominance { closes, .. }, 0) => *closes ^= true,
        (Step::ActiveAreas { rounds, .. }, _) => nudge(rng, rounds, 4),
        (Step::CutOff(pair), 0..3) => nudge(rng, &mut pair.0.0, 3),
        (Step::CutOff(pair), _) => nudge(rng, &mut pair.1.0, 3),
        (Step::Split { point, .. } | Step::SplitBox { point, .. }, 0) => nudge(rng, &mut point.0, 4),
        (Step::Split { normal, .. }, 1) => nudge(rng, normal, 5),
        (Step::Split { offset, .. }, _) => nudge(rng, offset, 31),
        (Step::SplitBox { axis, .. }, 1) => *axis = if *axis == Axis::X { Axis::Y } else { Axis::X },
        (Step::SplitBox { at, .. }, _) => nudge_natural(rng, at),
        (Step::Dominance { lemma, .. }, 1 | 2) => nudge(rng, &mut lemma.0, 4),
        (Step::Dominance { phi, .. }, _) => nudge(rng, &mut phi.0, 5),
        (Step::Stress(stress), 0) => stress.closes ^= true,
        (Step::Stress(stress), 1) => nudge(rng, &mut stress.rounds, 3),
        (Step::Stress(stress), 2) => rearrange(rng, &mut stress.pairs),
        (Step::Stress(stress), 3) => rearrange(rng, &mut stress.weights),
        (Step::Stress(stress), _) => {
            let weight = pick(rng, &mut stress.weights)?;
            nudge(rng, weight, 64);
        }
        (Step::Land(landing), 0) => nudge(rng, &mut landing.class, 2),
        (Step::Land(landing), 1 | 2) => nudge(rng, &mut landing.symmetry.0, 4),
        (Step::Land(landing), _) => rearrange(rng, &mut landing.labels),
        (remain @ Step::Remain, _) => *remain = Step::ActiveAreas { rounds: 1, closes: true },
    }
    Some(())
}
