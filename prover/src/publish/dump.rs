//! A certificate as JSON Lines. The fields are spelled out here, so that they stay the same whatever becomes of the types.

use cert_format::{
    Algebra, Axis, Conclusion, Digest, Exact, Framework, Header, Lemma, Natural, Pair, Phase, Signed, Step,
};
use checker::claim::integer;
use checker::exact::signed;
use checker::grid::tiles;
use serde_json::{Value, json};

use crate::publish::names::{phase_name, step_name};

fn decimal(number: &Natural) -> String {
    integer(number).to_string()
}

fn decimals(numbers: &[Signed]) -> Value {
    numbers.iter().map(|number| signed(number).to_string()).collect()
}

pub fn header_line(header: &Header, format: u32) -> Value {
    let classes = header.classes.iter().map(|class| {
        let points = class.points.iter().map(|point| {
            let [x, y] = point
                .each_ref()
                .map(|c| json!({"lo": decimal(&c.lo), "witness": decimal(&c.witness), "hi": decimal(&c.hi)}));
            json!({"x": x, "y": y})
        });
        json!({"points": points.collect::<Value>()})
    });
    json!({
        "type": "header", "format": format, "n": header.n, "cols": header.grid.cols, "rows": header.grid.rows,
        "precision": header.precision, "lower": decimal(&header.lower), "classes": classes.collect::<Value>(),
    })
}

pub fn exact_line(exact: &Exact) -> Value {
    let framework = |Framework { points, weights }: &Framework| {
        let points = points.iter().map(|forms| json!(forms.as_ref().map(|[x, y]| json!({"x": x.0, "y": y.0}))));
        json!({"points": points.collect::<Value>(), "weights": weights.iter().map(u64::to_string).collect::<Value>()})
    };
    let algebra = |Algebra { polynomial, unknowns, root, bits }: &Algebra| {
        let unknowns: Value = unknowns.iter().map(|unknown| decimals(&unknown.0)).collect();
        json!({"polynomial": decimals(&polynomial.0), "unknowns": unknowns, "root": decimal(root), "bits": bits})
    };
    json!({
        "type": "exact", "centre": decimals(&exact.centre), "radius": decimal(&exact.radius),
        "side": exact.side.0, "distance": exact.distance.0,
        "frameworks": exact.frameworks.iter().map(framework).collect::<Value>(),
        "algebra": exact.algebra.as_ref().map(algebra),
    })
}

pub fn lemma_line(id: usize, phase: Phase, lemma: &Lemma) -> Value {
    let (conclusion, regions) = match &lemma.conclusion {
        Conclusion::Empty => ("empty", None),
        Conclusion::Regions(regions) => ("regions", Some(regions)),
        Conclusion::Lands => ("lands", None),
    };
    json!({
        "type": "lemma", "lemma": id, "phase": phase_name(phase), "tiles": tiles(lemma.pattern).collect::<Vec<_>>(),
        "conclusion": conclusion, "regions": regions,
        "placements": lemma.placements.iter().map(|phi| phi.0).collect::<Value>(),
    })
}

pub fn step_line(lemma: usize, index: usize, step: &Step) -> Value {
    let pair = |&Pair(first, second): &Pair| json!([first.0, second.0]);
    let fields = match step {
        Step::ActiveAreas { rounds, .. } => json!({"rounds": rounds}),
        Step::CutOff(points) => json!({"pair": pair(points)}),
        Step::Split { point, normal, offset } => json!({"point": point.0, "normal": normal, "offset": offset}),
        Step::SplitBox { point, axis, at } => {
            json!({"point": point.0, "axis": if *axis == Axis::X { "x" } else { "y" }, "at": decimal(at)})
        }
        Step::Dominance { lemma, phi, .. } => json!({"cites": lemma.0, "phi": phi.0}),
        Step::Stress(stress) => json!({
            "pairs": stress.pairs.iter().map(pair).collect::<Value>(),
            "weights": stress.weights.iter().map(u64::to_string).collect::<Value>(),
            "rounds": stress.rounds,
        }),
        Step::Land(landing) => json!({
            "class": landing.class, "symmetry": landing.symmetry.0,
            "labels": landing.labels.iter().map(|label| label.0).collect::<Value>(),
        }),
        Step::Remain => json!({}),
    };
    let mut line =
        json!({"type": "step", "lemma": lemma, "step": index, "kind": step_name(step), "closes": step.closes()});
    fields.as_object().into_iter().flatten().for_each(|(name, value)| line[name] = value.clone());
    line
}

pub fn end_line(digest: Digest) -> Value {
    json!({"type": "end", "blake3": digest.to_string()})
}
