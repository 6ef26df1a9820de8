//! The exact rule as docs/proof.md words it, in rationals and with no short cuts.

use cert_format::{Algebra, Exact, Form, Polynomial};
use checker::claim::Claim;
use checker::interval::Interval;
use checker::number::{integer, signed};
use checker::{Container, Flaw};
use rug::{Integer, Rational};

type Vector = Vec<Integer>;

fn require(condition: bool, flaw: Flaw) -> Result<(), Flaw> {
    condition.then_some(()).ok_or(flaw)
}

fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    a.iter().zip(b).map(|(a, b)| a.clone() * b).sum()
}

fn sum(vector: &[Integer]) -> Integer {
    vector.iter().map(|entry| entry.clone().abs()).sum()
}

fn vector(form: &Form) -> Vector {
    form.0.iter().map(|&c| c.into()).collect()
}

fn outer(a: &[Integer]) -> Vector {
    a.iter().flat_map(|x| a.iter().map(move |y| x.clone() * y)).collect()
}

fn minus(a: &[Integer], b: &[Integer]) -> Vector {
    a.iter().zip(b).map(|(a, b)| a.clone() - b).collect()
}

fn exceeds(columns: &[Vector], bound: Integer) -> bool {
    let s = (0_u32..).find(|s| columns.iter().flatten().all(|x| x.significant_bits() <= 40 + s)).unwrap();
    let short: Vec<Vector> = columns.iter().map(|column| column.iter().map(|x| x.clone() >> s).collect()).collect();
    let bound: Integer = (bound >> s) + 1 + columns.len() + columns[0].len();
    let mut m: Vec<Vec<Rational>> = short.iter().map(|a| short.iter().map(|b| dot(a, b).into()).collect()).collect();
    (0..m.len()).for_each(|i| m[i][i] -= bound.clone().square());
    (0..m.len()).all(|k| {
        let pivot = m[k].clone();
        for row in m[k + 1..].iter_mut().filter(|_| pivot[k] > 0) {
            let factor = row[k].clone() / &pivot[k];
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= factor.clone() * y);
        }
        pivot[k] > 0
    })
}

/// A column of the specification's table.
struct Constants {
    is_oblique: bool,
    kappa: u8,
    nu: u8,
    lambda: u8,
    /// `inward` and `offset` of each wall.
    walls: Vec<([i32; 2], Integer)>,
    symmetries: usize,
    size: [Integer; 2],
}

impl Constants {
    fn of(claim: &Claim) -> Self {
        let size = claim.walls.size.clone();
        let [x, y] = size.clone();
        let mut walls = vec![([1, 0], 0.into()), ([-1, 0], x.clone()), ([0, 1], 0.into()), ([0, -1], y.clone())];
        if claim.walls.container == Container::Triangle {
            walls[1].0 = [-1, -1];
            walls.pop();
            return Self { is_oblique: true, kappa: 0, nu: 5, lambda: 12, walls, symmetries: 6, size };
        }
        let kappa = u8::from(claim.walls.container != Container::Square);
        Self { is_oblique: false, kappa, nu: 4, lambda: 4, walls, symmetries: if x == y { 8 } else { 4 }, size }
    }

    fn scale(&self) -> u8 {
        1 + u8::from(self.is_oblique)
    }

    fn dual(&self, gap: &[Integer]) -> Vector {
        let shared = if self.is_oblique { gap[0].clone() + &gap[1] } else { 0.into() };
        gap.iter().map(|entry| shared.clone() + entry).collect()
    }

    /// For x and for y: the coordinate of a point's image, and how many drifts it may move.
    fn image(&self, symmetry: usize, [x, y]: &[Integer; 2]) -> [(Integer, u8); 2] {
        if self.is_oblique {
            let coordinates = [(x.clone(), 1), (y.clone(), 1), (self.size[0].clone() - x - y, 2)];
            return [[0, 1], [1, 2], [2, 0], [1, 0], [0, 2], [2, 1]][symmetry].map(|axis| coordinates[axis].clone());
        }
        [0, 1].map(|axis| {
            let value = [x, y][axis ^ (symmetry / 4)].clone();
            (if symmetry >> axis & 1 == 1 { &self.size[axis] - value } else { value }, 1)
        })
    }
}

/// For data of the right shape.
pub fn verdict(claim: &Claim, data: &Exact) -> Result<(), Flaw> {
    let (t, rho, z): (Vector, _, _) =
        (data.centre.iter().map(signed).collect(), integer(&data.radius), claim.walls.longer_side());
    let constants = Constants::of(claim);
    let at = |form: &Form| dot(&vector(form), &t);
    let forms = data.frameworks.iter().flat_map(|own| own.points.iter().flatten().flatten());
    let e = forms.chain([&data.side, &data.distance]).map(|form| sum(&vector(form))).max().unwrap() * &rho;
    require(at(&data.side) > e && at(&data.distance) > e, Flaw::BallTooLarge)?;
    let (mut quadratics, mut classes) = (Vec::<Vector>::new(), Vec::new());
    for (class, framework) in data.frameworks.iter().enumerate() {
        let place = |(i, forms): (usize, &Option<[Form; 2]>)| match forms {
            Some([x, y]) => [at(x), at(y)],
            None => claim.witnesses[class][i].clone(),
        };
        let p: Vec<_> = framework.points.iter().enumerate().map(place).collect();
        let (mut rows, mut has_pair) = (Vec::new(), false);
        for (i, own) in framework.points.iter().enumerate() {
            for ([a, b], offset) in &constants.walls {
                let room = p[i][0].clone() * a + p[i][1].clone() * b + offset;
                let is_clear =
                    (room - e.clone() * (a.abs() + b.abs())) * 2 > (at(&data.distance) + &e) * constants.kappa;
                let Some([x, y]) = own else {
                    require(is_clear || constants.kappa == 0, Flaw::FreeContact { class })?;
                    continue;
                };
                let [x, y, m, side] = [x, y, &data.distance, &data.side].map(vector);
                let form = |k: usize| -> Integer {
                    let inward = x[k].clone() * a + y[k].clone() * b;
                    (inward * 2_u8 - m[k].clone() * constants.kappa) * z + offset.clone() * 2_u8 * &side[k]
                };
                if (0..t.len()).all(|k| form(k) == 0) {
                    let mut row = vec![Integer::new(); 2 * p.len()];
                    (row[2 * i], row[2 * i + 1]) = (claim.lower.clone() * a, claim.lower.clone() * b);
                    rows.push(row);
                } else {
                    require(is_clear, Flaw::NearWall { class })?;
                }
            }
            for j in 0..i {
                let gap = minus(&p[i], &p[j]);
                let dual = constants.dual(&gap);
                if dot(&dual, &gap) > (at(&data.distance) + e.clone() * constants.nu).square() * constants.scale() {
                    continue;
                }
                let (Some(a), Some(b)) = (own, &framework.points[j]) else { return Err(Flaw::FreeContact { class }) };
                let [dx, dy] = [0, 1].map(|axis| minus(&vector(&a[axis]), &vector(&b[axis])));
                let m_squared = outer(&vector(&data.distance));
                let mut form = minus(&outer(&dx), &minus(&m_squared, &outer(&dy)));
                if constants.is_oblique {
                    let dz: Vector = dx.iter().zip(&dy).map(|(x, y)| x.clone() + y).collect();
                    form = minus(&form, &minus(&m_squared, &outer(&dz)));
                }
                if sum(&form) != 0 && !quadratics.contains(&form) {
                    quadratics.push(form);
                }
                require(quadratics.len() < t.len(), Flaw::EquationCount)?;
                let mut row = vec![Integer::new(); 2 * p.len()];
                (0..2).for_each(|k| (row[2 * i + k], row[2 * j + k]) = (dual[k].clone(), -dual[k].clone()));
                rows.push(row);
                has_pair = true;
            }
        }
        require(has_pair, Flaw::NoContact { class })?;
        require(rows.len() == framework.weights.len(), Flaw::ContactWeights { class })?;
        classes.push((p, rows));
    }
    let all = [quadratics.clone(), vec![outer(&vector(&data.side))]].concat();
    require(all.len() == t.len(), Flaw::EquationCount)?;
    let h: Vec<Vector> = all.iter().map(|form| form.chunks(t.len()).map(|row| dot(row, &t)).collect()).collect();
    let mut f: Vector = h.iter().map(|column| dot(column, &t)).collect();
    *f.last_mut().unwrap() -= z.clone() * z;
    require(exceeds(&h, 0.into()), Flaw::Singular)?;
    require(exceeds(&h, sum(&all.concat()) * &rho * 2), Flaw::BallTooLarge)?;
    require(rho > 0 && exceeds(&h, sum(&f) / &rho + 1), Flaw::BallTooSmall)?;
    for (class, (p, rows)) in classes.iter().enumerate() {
        let framework = &data.frameworks[class];
        let coordinates: Vec<_> = (0..2 * p.len()).filter(|k| framework.points[k / 2].is_some()).collect();
        let a: Vec<Vector> = coordinates.iter().map(|&k| rows.iter().map(|row| row[k].clone()).collect()).collect();
        let ends = |k: &usize| {
            let range = &claim.classes[class][k / 2][k % 2];
            [&range.lo, &range.hi].map(|end| (end.clone() - &p[k / 2][k % 2]).abs())
        };
        let eta: Integer =
            coordinates.iter().flat_map(ends).fold(e.clone(), Integer::max) * constants.lambda * rows.len();
        let weights: Vector = framework.weights.iter().map(|&weight| weight.into()).collect();
        let forces: Vector = a.iter().map(|column| dot(column, &weights)).collect();
        let bound = (sum(&forces) + sum(&weights) * &eta) / weights.iter().min().unwrap() + 1 + eta;
        require(exceeds(&a, bound), Flaw::NotRigid { class })?;
        for (other, boxes) in claim.classes.iter().enumerate().filter(|(other, _)| *other != class) {
            let escapes = |symmetry: usize, k: &usize| {
                let image = constants.image(symmetry, &p[k / 2]);
                let misses = |((at, drifts), range): (&(Integer, u8), &Interval)| {
                    (at.clone() - &range.hi).max(range.lo.clone() - at) > e.clone() * drifts
                };
                boxes.iter().all(|own| image.iter().zip(own).any(misses))
            };
            let differs = (0..constants.symmetries).all(|symmetry| coordinates.iter().any(|k| escapes(symmetry, k)));
            require(differs, Flaw::SameClass { class, other })?;
        }
    }
    data.algebra.as_ref().map_or(Ok(()), |algebra| root_verdict(z, data, algebra))
}

/// For polynomials that meet the requirements before those on the root.
fn root_verdict(z: &Integer, data: &Exact, algebra: &Algebra) -> Result<(), Flaw> {
    let all = || algebra.unknowns.iter().chain([&algebra.polynomial]);
    let length = all().map(|own| own.0.len()).max().unwrap();
    let size = all().flat_map(|own| &own.0).map(|c| signed(c).significant_bits()).max().unwrap();
    let (root, power) = (integer(&algebra.root), |exponent: usize| Integer::from(1) << exponent);
    let b = usize::try_from(algebra.bits).unwrap();
    let evaluate = |own: &Polynomial, a: Integer| {
        own.0.iter().fold(Integer::new(), |v, c| (v * &a).div_rem_floor(power(b)).0 + signed(c) * power(2 * b))
    };
    let ends = [-1, 1].map(|step| evaluate(&algebra.polynomial, root.clone() + step));
    let changes = ends[0].clone() * &ends[1] < 0 && ends.iter().all(|end| end.clone().abs() >= power(length));
    require(root < power(b + 1) && changes, Flaw::NoSignChange)?;
    let v: Vector = algebra.unknowns.iter().map(|own| evaluate(own, root.clone())).collect();
    let (t, side): (Vector, _) = (data.centre.iter().map(signed).collect(), vector(&data.side));
    let error = power(b + usize::try_from(size).unwrap() + length + 11);
    let misses: Vector = v.iter().zip(&t).map(|(own, t)| own.clone() * z - dot(&side, &v) * t).collect();
    let left = sum(&misses) + (z.clone() * t.len() + sum(&t) * sum(&side)) * &error;
    require(left < (dot(&side, &v).abs() - error * sum(&side)) * integer(&data.radius), Flaw::RootOutsideBall)
}
