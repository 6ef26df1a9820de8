//! NumPy's `.npy`: an array with a row for each point, or a stack of them.

use itertools::{Itertools, iproduct};
use npyz::{Deserialize, NpyFile};
use rug::Rational;

use crate::limits::Limit;
use crate::read::error::{Cause, Result};
use crate::read::imported::Imported;
use crate::read::number::Cell;
use crate::read::records::{Records, Table};

pub const SIGNATURE: &[u8] = b"\x93NUMPY";

/// Hands the records of each packing to `interpret`.
pub fn read(bytes: &[u8], interpret: impl Fn(Records) -> Result<Imported>) -> Result<Vec<Result<Imported>>> {
    let file = NpyFile::new(bytes).map_err(|error| Cause::BadArray(error.to_string()))?;
    let [shape, strides] = [file.shape(), file.strides()].map(|all| all.iter().map(|&it| it as usize).collect_vec());
    let ([packings, rows, width], strides) = match (&shape[..], &strides[..]) {
        (&[rows @ 1..=usize::MAX, width], &[down, across]) if width > 1 => ([1, rows, width], [0, down, across]),
        (&[packings, rows, width], &[a, b, c]) if !shape.contains(&0) => ([packings, rows, width], [a, b, c]),
        _ => return Err(Cause::BadArray(format!("its shape is {shape:?}, not (n, 2), (n, 3) or a stack")).into()),
    };
    Limit::Packings.check(packings)?;
    Limit::Points.check(packings.saturating_mul(rows.max(width)))?;
    Limit::Values.check(packings * rows * width)?;
    let (values, precision) = match &file.dtype().descr()[2..] {
        "f8'" => (values(file, |x: f64| Rational::from_f64(x))?, f64::EPSILON),
        "f4'" => (values(file, Rational::from_f32)?, f32::EPSILON.into()),
        "i8'" => (values(file, |x: i64| Some(x.into()))?, 0.0),
        "i4'" => (values(file, |x: i32| Some(x.into()))?, 0.0),
        _ => return Err(Cause::BadArray("its type is not float64, float32, int64 or int32".into()).into()),
    };
    let packing = |k: usize| {
        let place = |row, column| k * strides[0] + row * strides[1] + column * strides[2];
        let cells = iproduct!(0..rows, 0..width).map(|(i, j)| Cell { line: i + 1, text: &values[place(i, j)] });
        let (table, place) = (Table::new(Vec::new(), cells.collect(), width)?, "an array, whose rows count as lines");
        let packing = interpret(Records { table, place: place.into(), ..Records::default() })?;
        let largest = [&packing.extent.low, &packing.extent.high].into_iter().flatten().map(|x| x.clone().abs()).max();
        let rounding = largest.unwrap_or_default() * Rational::from_f64(precision / 2.0).unwrap_or_default();
        Ok(Imported { rounding, ..packing })
    };
    if shape.len() == 2 { Ok(vec![Ok(packing(0)?)]) } else { Ok((0..packings).map(packing).collect()) }
}

/// As exact fractions. Their text is held to the limit on any other.
fn values<T: Deserialize>(file: NpyFile<&[u8]>, exact: fn(T) -> Option<Rational>) -> Result<Vec<String>> {
    let mut size = 0;
    let text = |value| {
        let text = exact(value).map_or("NaN".into(), |value| value.to_string());
        size += text.len();
        Ok(Limit::Bytes.check(size).map(|()| text)?)
    };
    file.into_vec().map_err(|error| Cause::BadArray(error.to_string()))?.into_iter().map(text).collect()
}
