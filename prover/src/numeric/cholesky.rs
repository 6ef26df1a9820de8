//! Symmetric positive semidefinite systems, solved within the envelope of their non-zero entries.

use crate::numeric::vector::dot;

/// A pivot this far below its diagonal entry is rounding noise.
const NEGLIGIBLE_PIVOT: f64 = 1e-15;

/// The lower triangle of a symmetric matrix.
pub struct Symmetric {
    size: usize,
    entries: Vec<f64>,
    /// The first column in use in each row. Factorising fills in nothing to the left of it.
    first: Vec<usize>,
}

/// A Cholesky factor, with the reciprocals of its diagonal in place of the diagonal.
pub struct Factor(Symmetric);

impl Symmetric {
    pub fn zero(size: usize) -> Self {
        Self { size, entries: vec![0.0; size * size], first: (0..size).collect() }
    }

    /// Adds to an entry with `column ≤ row`.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        self.entries[row * self.size + column] += value;
        self.first[row] = self.first[row].min(column);
    }

    /// Unknowns that the matrix leaves undetermined will be solved as zero.
    pub fn factorise(mut self) -> Factor {
        for i in 0..self.size {
            let (above, row) = self.entries.split_at_mut(i * self.size);
            let first = self.first[i];
            for j in first..i {
                let (earlier, from) = (&above[j * self.size..], first.max(self.first[j]));
                row[j] = (row[j] - dot(&row[from..j], &earlier[from..j])) * earlier[j];
            }
            let pivot = row[i] - dot(&row[first..i], &row[first..i]);
            row[i] = if pivot > NEGLIGIBLE_PIVOT * row[i] { 1.0 / pivot.sqrt() } else { 0.0 };
        }
        Factor(self)
    }
}

impl Factor {
    /// Replaces a right-hand side by its solution.
    pub fn solve(&self, x: &mut [f64]) {
        let rows = self.0.entries.chunks(self.0.size).zip(&self.0.first).enumerate();
        for (i, (row, &first)) in rows.clone() {
            x[i] = (x[i] - dot(&row[first..i], &x[first..i])) * row[i];
        }
        for (i, (row, &first)) in rows.rev() {
            x[i] *= row[i];
            let solved = x[i];
            x[first..i].iter_mut().zip(&row[first..i]).for_each(|(x, entry)| *x -= entry * solved);
        }
    }
}
