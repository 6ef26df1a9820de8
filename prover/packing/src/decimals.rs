//! Exact numbers as text, rounded in a chosen direction.

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::geometry::magnitude;

/// So many units of the last of `places` decimal places.
pub fn decimal(units: &Integer, places: u16) -> String {
    let digits = format!("{:0>width$}", units.as_abs().to_string(), width = usize::from(places) + 1);
    let (whole, fraction) = digits.split_at(digits.len() - usize::from(places));
    format!("{}{whole}{}{fraction}", if units.is_negative() { "-" } else { "" }, if places > 0 { "." } else { "" })
}

/// At most the value, with so many significant digits.
pub fn below(value: &Rational, digits: u16) -> String {
    significant(value, digits, Rational::floor)
}

/// At least the value.
pub fn above(value: &Rational, digits: u16) -> String {
    significant(value, digits, Rational::ceil)
}

/// For a length that the user should recognise.
pub fn shown(value: &Rational) -> String {
    significant(value, 20, Rational::round)
}

/// For the size of a miss or a gap.
pub fn rough(value: &Rational) -> String {
    significant(value, 3, Rational::round)
}

fn power(exponent: i64) -> Rational {
    Rational::from(10).pow(exponent as i32)
}

/// The power of 10 that the first digit stands for. The value is not 0.
pub fn leading_place(value: &Rational) -> i64 {
    let estimate = (f64::from(magnitude(value)) * std::f64::consts::LOG10_2) as i64 + 1;
    (i64::MIN..=estimate).rev().find(|&exponent| *value.as_abs() >= power(exponent)).expect("the value is not 0")
}

/// The value itself if it is a short decimal, and otherwise rounded to so many places.
pub fn ending(value: Rational, places: u16, round: fn(Rational) -> Rational) -> Rational {
    const SHORT: i64 = 60;
    let scale = power(places.into());
    if (power(SHORT) * &value).is_integer() { value } else { round(value * &scale) / scale }
}

/// A decimal that ends, with no more places than it needs.
pub fn exactly(value: &Rational) -> String {
    let places = (0..=u16::MAX).find(|&places| (power(places.into()) * value).is_integer()).expect("it ends");
    decimal((power(places.into()) * value).numer(), places)
}

/// Without trailing zeros, and with an exponent if it is very small or very large.
fn significant(value: &Rational, digits: u16, round: fn(Rational) -> Rational) -> String {
    if value.is_zero() {
        return "0".into();
    }
    let last_place = leading_place(value) + 1 - i64::from(digits);
    let mut units = round(value / power(last_place)).into_numer_denom().0;
    let last_place = last_place + i64::from(units.remove_factor_mut(&10.into()));
    let length = units.as_abs().to_string().len() as i64;
    match last_place + length - 1 {
        -4..20 if last_place >= 0 => (power(last_place) * units).to_string(),
        -4..20 => decimal(&units, -last_place as u16),
        exponent => format!("{}e{exponent}", decimal(&units, length as u16 - 1)),
    }
}

/// `line 1`, or `lines 1, 2 and 9`, or only the first few of many.
pub fn line_list(lines: &[usize]) -> String {
    const SHOWN: usize = 8;
    let listed = |lines: &[usize]| lines.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
    match lines {
        _ if lines.len() > SHOWN => format!("lines {} and {} more", listed(&lines[..SHOWN]), lines.len() - SHOWN),
        [earlier @ .., last] if !earlier.is_empty() => format!("lines {} and {last}", listed(earlier)),
        _ => format!("line {}", listed(lines)),
    }
}
