//! A certificate as JSON Lines. The fields are spelled out here, so that they stay the same whatever becomes of the types.

use cert_format::general::{self, Assertion, Cutting, Fraction, Header, Lemma, Scope};
use cert_format::{
    Algebra, Axis, Class, ClassCoordinate, Conclusion, Digest, Exact, Framework, Natural, Pair, Phase, Signed, Step,
};
use checker::Container;
use checker::number::{integer, signed};
use checker::tiling::{Tile, Tiling, numbers};
use serde_json::{Value, json};

use crate::publish::names::{container_object, phase_name, step_name};

fn decimal(number: &Natural) -> String {
    integer(number).to_string()
}

fn decimals(numbers: &[Signed]) -> Value {
    numbers.iter().map(|number| signed(number).to_string()).collect()
}

fn extend(line: &mut Value, fields: &Value) {
    fields.as_object().into_iter().flatten().for_each(|(name, value)| line[name] = value.clone());
}

fn class(class: &Class) -> Value {
    let coordinate =
        |c: &ClassCoordinate| json!({"lo": decimal(&c.lo), "witness": decimal(&c.witness), "hi": decimal(&c.hi)});
    let points = class.points.iter().map(|[x, y]| json!({"x": coordinate(x), "y": coordinate(y)}));
    json!({"points": points.collect::<Value>()})
}

pub fn header_line(header: &Header, container: &Container, format: u32) -> Value {
    let Header { n, mesh, precision, lower, assertion, .. } = header;
    let classes = match assertion {
        Assertion::Classes(classes) => classes.iter().map(class).collect(),
        Assertion::Bound { .. } | Assertion::Capacity(_) => json!([]),
    };
    let mut line = json!({
        "type": "header", "format": format, "container": container_object(container), "n": n,
        "cols": mesh.grid.cols, "rows": mesh.grid.rows, "precision": precision, "lower": decimal(lower),
        "classes": classes,
    });
    if format < general::VERSION {
        return line;
    }
    extend(&mut line, &json!({"cell": mesh.cell, "seam": mesh.seam, "assertion": "classes"}));
    if let general::Container::Rectangle { side, .. } = &header.container {
        line["side"] = decimal(side).into();
    }
    if let Assertion::Bound { witness, upper } = assertion {
        let witness: Value = witness.iter().map(|[x, y]| json!({"x": decimal(x), "y": decimal(y)})).collect();
        extend(&mut line, &json!({"assertion": "bound", "witness": witness, "upper": decimal(upper)}));
    }
    if let Assertion::Capacity(cutting) = assertion {
        extend(&mut line, &json!({"assertion": "capacity", "sheet": sheet(cutting)}));
    }
    line
}

fn sheet(Cutting { width, height, diameter, gap, margin, centres }: &Cutting) -> Value {
    let fraction = |value: &Fraction| format!("{}/{}", decimal(&value.numerator), decimal(&value.denominator));
    json!({
        "width": fraction(width), "height": fraction(height), "diameter": fraction(diameter),
        "gap": fraction(gap), "margin": fraction(margin),
        "centers": centres.iter().map(|[x, y]| json!([fraction(x), fraction(y)])).collect::<Value>(),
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

/// How the lemmas of one file are written.
pub struct LemmaLines {
    /// The place of each tile, by its number.
    places: Vec<Value>,
    format: u32,
}

impl LemmaLines {
    pub fn new(header: &Header, format: u32) -> Self {
        let grid = header.mesh.grid;
        let places = if header.container == general::Container::Triangle {
            // A mesh that is wrong has no tiles, and its lemmas still show their numbers.
            let tiles = Tiling::new(&Container::Triangle, header.mesh).map(|tiling| tiling.tiles);
            tiles.into_iter().flatten().map(triangular_place).collect()
        } else {
            (0..grid.cols).flat_map(|col| (0..grid.rows).map(move |row| json!([col, row]))).collect()
        };
        Self { places, format }
    }

    pub fn line(&self, id: usize, phase: Phase, lemma: &Lemma) -> Value {
        let (conclusion, regions) = match &lemma.conclusion {
            Conclusion::Empty => ("empty", None),
            Conclusion::Regions(regions) => ("regions", Some(regions)),
            Conclusion::Lands => ("lands", None),
        };
        let tiles: Vec<_> = numbers(lemma.pattern).map(|number| self.places.get(number)).collect();
        let mut line = json!({
            "type": "lemma", "lemma": id, "phase": phase_name(phase), "tiles": tiles,
            "conclusion": conclusion, "regions": regions,
            "placements": lemma.placements.iter().map(|phi| phi.0).collect::<Value>(),
        });
        if self.format >= general::VERSION {
            let scope = match lemma.scope {
                Scope::Anywhere => "anywhere",
                Scope::Confined => "confined",
            };
            extend(&mut line, &json!({"pattern": numbers(lemma.pattern).collect::<Value>(), "scope": scope}));
        }
        line
    }
}

/// The cell, and which half of it. The centroid of an up tile is in the first half of its cell.
fn triangular_place(tile: Tile) -> Value {
    let [x, y] = tile.cell();
    json!([x, y, if tile.0[0] % 6 < 3 { "up" } else { "down" }])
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
    extend(&mut line, &fields);
    line
}

pub fn end_line(digest: Digest) -> Value {
    json!({"type": "end", "blake3": digest.to_string()})
}
