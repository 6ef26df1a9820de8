//! The 16 normals in Cartesian coordinates. These tables are all that the kernel knows of the metric.

use cert_format::NORMALS;
use checker::plane::Metric;

use super::lanes::Sixteen;

/// Every new vertex is widened to a square of this radius, to stay outside the checker's exact region despite rounding.
const SLACK: f32 = 5e-7;

/// One coordinate of vertex k, as multiples of the supports k and k + 1.
#[derive(Clone)]
pub struct Factors {
    pub own: Sixteen,
    pub next: Sixteen,
}

#[derive(Clone)]
pub struct Normals {
    pub x: Sixteen,
    pub y: Sixteen,
    pub lengths: Sixteen,
    /// The supports of the square of radius `SLACK`.
    pub slacks: Sixteen,
    /// The unit vectors along the edges, counter-clockwise.
    pub tangent_x: Sixteen,
    pub tangent_y: Sixteen,
    pub vertex_x: Factors,
    pub vertex_y: Factors,
}

impl Normals {
    pub fn new(metric: Metric) -> Self {
        // The point (x, y) of the lattice is the Cartesian point (x + skew·y, height·y).
        let (skew, height) = match metric {
            Metric::Right => (0.0, 1.0),
            Metric::Oblique => (0.5, 0.75_f64.sqrt()),
        };
        let table = |entry: &dyn Fn([f64; 2], [f64; 2]) -> f64| {
            Sixteen::from_fn(|k| entry(NORMALS[k].map(|a| a as f64), NORMALS[(k + 1) % 16].map(|a| a as f64)) as f32)
        };
        let x = table(&|[a, _], _| a);
        let y = table(&|[a, b], _| (b - skew * a) / height);
        let lengths = Sixteen::from_fn(|k| (x.at(k) * x.at(k) + y.at(k) * y.at(k)).sqrt());
        Self {
            slacks: Sixteen::from_fn(|k| SLACK * (x.at(k).abs() + y.at(k).abs())),
            tangent_x: Sixteen::from_fn(|k| -y.at(k) / lengths.at(k)),
            tangent_y: Sixteen::from_fn(|k| x.at(k) / lengths.at(k)),
            vertex_x: Factors { own: table(&|_, [c, d]| d - skew * c), next: table(&|[a, b], _| skew * a - b) },
            vertex_y: Factors { own: table(&|_, [c, _]| -height * c), next: table(&|[a, _], _| height * a) },
            x,
            y,
            lengths,
        }
    }
}
