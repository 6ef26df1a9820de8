//! The lattice of the integer combinations of some numbers, kept reduced as numbers are added.
//!
//! This is the LLL algorithm in de Weger's form, in which the Gram–Schmidt data are integers. A lattice that is
//! reduced already needs few swaps for one more number, and the result is the same on every machine.

use rug::Integer;

#[derive(Clone, Default)]
pub struct Lattice {
    rows: Vec<Row>,
}

#[derive(Clone)]
struct Row {
    /// The value of a combination, and then its factors. It is short if it is nearly a relation.
    entries: Vec<Integer>,
    /// The Gram determinant of the rows up to this one.
    volume: Integer,
    /// For each earlier row, the Gram–Schmidt coefficient times that row's volume.
    shares: Vec<Integer>,
}

impl Lattice {
    /// The factors of a short combination, one for each number.
    pub fn shortest(&self) -> &[Integer] {
        &self.rows[0].entries[1..]
    }

    pub fn with(&self, number: Integer) -> Self {
        let mut larger = self.clone();
        larger.append(number);
        let mut k = self.rows.len().max(1);
        while k < larger.rows.len() {
            larger.shorten(k, k - 1);
            if larger.swap_if_shorter(k) {
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().for_each(|earlier| larger.shorten(k, earlier));
                k += 1;
            }
        }
        larger
    }

    fn volume_before(&self, k: usize) -> &Integer {
        k.checked_sub(1).map_or(Integer::ONE, |last| &self.rows[last].volume)
    }

    fn append(&mut self, number: Integer) {
        // Takes out of the inner product of two rows what lies in the span of the rows before both.
        let project = |product: Integer, ours: &[Integer], theirs: &[Integer]| {
            let steps = ours.iter().zip(theirs).enumerate();
            steps.fold(product, |rest, (i, (a, b))| {
                (rest * &self.rows[i].volume - a * b).div_exact(self.volume_before(i))
            })
        };
        let mut shares = Vec::new();
        for row in &self.rows {
            shares.push(project(number.clone() * &row.entries[0], &shares, &row.shares));
        }
        let volume = project(number.clone().square() + 1, &shares, &shares);
        let mut entries = vec![number];
        entries.resize(self.rows.len() + 1, Integer::new());
        entries.push(Integer::from(1));
        self.rows.iter_mut().for_each(|row| row.entries.push(Integer::new()));
        self.rows.push(Row { entries, volume, shares });
    }

    /// Takes the best multiple of an earlier row from row k.
    fn shorten(&mut self, k: usize, earlier: usize) {
        let [row, other] = self.rows.get_disjoint_mut([k, earlier]).expect("they are two rows");
        if row.shares[earlier].significant_bits() + 1 < other.volume.significant_bits() {
            return;
        }
        let (times, rest) = row.shares[earlier].clone().div_rem_round(other.volume.clone());
        row.shares[earlier] = rest;
        let pairs = row.entries.iter_mut().zip(&other.entries).chain(row.shares.iter_mut().zip(&other.shares));
        pairs.for_each(|(ours, theirs)| *ours -= &times * theirs);
    }

    /// Swaps row k with the one before, if that lowers the volume up to there by a quarter.
    fn swap_if_shorter(&mut self, k: usize) -> bool {
        let (share, old, both) = (&self.rows[k].shares[k - 1], &self.rows[k - 1].volume, &self.rows[k].volume);
        let new = (share.clone().square() + self.volume_before(k - 1) * both).div_exact(old);
        if new.clone() * 4 >= old.clone() * 3 {
            return false;
        }
        self.rows.swap(k - 1, k);
        let [first, second, later @ ..] = &mut self.rows[k - 1..] else { unreachable!("there is a row k") };
        let share = first.shares.pop().expect("it was the later row");
        let both = std::mem::replace(&mut first.volume, new);
        let old = std::mem::replace(&mut second.volume, both);
        for row in later {
            let [on_first, on_second] = row.shares.get_disjoint_mut([k - 1, k]).expect("it comes after both");
            *on_first *= &second.volume;
            *on_first -= &share * &*on_second;
            on_first.div_exact_mut(&old);
            *on_second *= &first.volume;
            *on_second += &share * &*on_first;
            on_second.div_exact_mut(&second.volume);
            std::mem::swap(on_first, on_second);
        }
        second.shares.push(share);
        true
    }
}
