//! Cells, and the exact numbers in them.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::error::{Cause, ImportError};

/// Far beyond any packing, and small enough that no number takes long.
pub const MAX_EXPONENT: u32 = 2000;
/// What programs and spreadsheets write in place of a number, in lower case.
const NOT_FINITE: &str = "nan inf infinity ∞ na n/a null none #n/a #value! #div/0! #ref! #num! #name? indeterminate";
/// What languages append to a number to give its type.
const SUFFIXES: [&str; 8] = ["_f64", "_f32", "f64", "f32", "_dp", "f", "F", "L"];
/// Functions that only give a number its type.
const CONVERSIONS: &str =
    "float float32 float64 longdouble double int64 mpf mpfr decimal bigfloat big fraction rational";

/// One value of the file, as written.
#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    pub line: usize,
    pub text: &'a str,
}

/// The digits of a decimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Printed {
    significant: usize,
    /// The power of 10 that the last digit stands for.
    last_place: i64,
}

impl Printed {
    /// The value of the last digit.
    pub fn unit(&self) -> Rational {
        scaled(Integer::from(1), self.last_place)
    }

    /// Shorter numbers, such as 0.25, are more likely exact than rounded.
    pub fn is_long(&self) -> bool {
        self.significant >= 3
    }
}

impl Cell<'_> {
    /// The value of a decimal or a fraction, or the midpoint of an interval.
    pub fn number(&self) -> Result<Rational, ImportError> {
        parse_number(self.text).map_err(|cause| cause.at(self.line))
    }

    /// The value, if it is a natural number.
    pub fn natural(&self) -> Option<usize> {
        let value = || Form::of(self.text).ok()?.value().ok().filter(Rational::is_integer)?.numer().to_usize();
        self.text.parse().ok().or_else(value)
    }

    /// Whether the cell is meant as a number, even one that cannot be used, such as NaN.
    pub fn is_numeric(&self) -> bool {
        is_numeric(self.text)
    }

    /// `None` for integers and fractions, which are exact.
    pub fn printed(&self) -> Option<Printed> {
        let Ok(Form::Decimal(decimal)) = Form::of(self.text) else { return None };
        let significant = decimal.digits().skip_while(|&digit| digit == b'0').count();
        (decimal.last_place() < 0 || !decimal.fraction.is_empty())
            .then_some(Printed { significant, last_place: decimal.last_place() })
    }
}

/// Reads a number in any form that a file may have.
pub fn parse_number(text: &str) -> Result<Rational, Cause> {
    Form::of(text).and_then(|form| form.value()).map_err(|fault| match fault {
        Fault::Missing => Cause::MissingValue,
        Fault::NotANumber => Cause::NotANumber(text.into()),
        Fault::NotFinite => Cause::NotFinite(text.into()),
        Fault::Bracketed => Cause::Bracketed(text.into()),
        Fault::ExponentTooLarge => Cause::ExponentTooLarge(text.into()),
    })
}

pub fn is_numeric(text: &str) -> bool {
    !matches!(Form::of(text), Err(Fault::NotANumber | Fault::Missing))
}

pub fn is_number(text: &str) -> bool {
    Form::of(text).is_ok()
}

/// Whether the text is `[lo, hi]`, with its ends in order.
pub fn is_interval(text: &str) -> bool {
    text.starts_with('[') && Form::of(text).is_ok_and(|form| form.value().is_ok())
}

/// Whether the text opens with digits, and so is a number or a damaged one rather than a word.
pub fn starts_like_a_number(text: &str) -> bool {
    text.trim_start_matches(['(', '+', '-', '.']).starts_with(char::is_numeric)
}

pub fn in_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}

/// Whether the word is one of a list that spaces separate, in any case.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}

/// Refuses commas that might separate thousands, which would be misread as decimal commas.
pub fn check_decimal_marks<'a>(cells: impl Iterator<Item = Cell<'a>>) -> Result<(), ImportError> {
    let plain = cells.filter(|cell| !cell.text.ends_with([']', ')']));
    let (with_comma, others): (Vec<Cell>, Vec<Cell>) = plain.partition(|cell| cell.text.contains(','));
    let Some(first) = with_comma.first() else { return Ok(()) };
    if let Some(with_point) = others.iter().find(|cell| cell.text.contains('.')) {
        let cause = Cause::MixedDecimalMarks { with_comma: first.text.into(), point_line: with_point.line };
        return Err(cause.at(first.line));
    }
    // If all other values are zero, the two readings differ only in scale.
    if with_comma.iter().all(|cell| could_be_thousands(cell.text))
        && others.iter().any(|cell| cell.natural() != Some(0))
    {
        return Err(Cause::AmbiguousComma(first.text.into()).at(first.line));
    }
    Ok(())
}

fn could_be_thousands(text: &str) -> bool {
    let groups = text.trim_start_matches(['+', '-']).split_once(',');
    groups.is_some_and(|(high, low)| high.len() <= 3 && !high.starts_with('0') && low.len() == 3 && all_digits(low))
}

pub fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

enum Fault {
    Missing,
    NotANumber,
    NotFinite,
    Bracketed,
    ExponentTooLarge,
}

/// A number that has been recognised but not worked out, which is all that most questions need.
enum Form<'a> {
    Decimal(Decimal<'a>),
    Fraction([Decimal<'a>; 2]),
    Interval([Decimal<'a>; 2]),
}

impl<'a> Form<'a> {
    fn of(text: &'a str) -> Result<Self, Fault> {
        match Decimal::of(text) {
            Err(Fault::NotANumber) => {}
            decimal => return decimal.map(Self::Decimal),
        }
        let both = |parts: Option<(&'a str, &'a str)>| {
            let (first, second) = parts.ok_or(Fault::NotANumber)?;
            Ok([Decimal::of(first.trim())?, Decimal::of(second.trim())?])
        };
        if text.is_empty() {
            Err(Fault::Missing)
        } else if is_among(text.trim_start_matches(['+', '-']), NOT_FINITE) {
            Err(Fault::NotFinite)
        } else if in_brackets(text).is_some_and(|inner| Decimal::of(inner).is_ok()) {
            Err(Fault::Bracketed)
        } else if let Some(inner) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            both([";", ", ", ",", " "].iter().find_map(|mark| inner.trim().split_once(mark))).map(Self::Interval)
        } else if let Some((function, inner)) = text.strip_suffix(')').and_then(|rest| rest.split_once('(')) {
            let (name, inner) = (function.rsplit('.').next().unwrap_or(function), inner.trim_matches(['\'', '"', ' ']));
            match inner.split_once(',') {
                _ if !is_among(name, CONVERSIONS) || function.starts_with('-') || inner.contains('(') => {
                    Err(Fault::NotANumber)
                }
                None => Self::of(inner),
                parts if is_among(name, "fraction rational") => both(parts).map(Self::Fraction),
                _ => Err(Fault::NotANumber),
            }
        } else {
            // Julia doubles the stroke.
            both(text.split_once("//").or(text.split_once('/'))).map(Self::Fraction)
        }
    }

    fn value(&self) -> Result<Rational, Fault> {
        match self {
            Self::Decimal(decimal) => Ok(decimal.value()),
            Self::Fraction(parts) => match parts.each_ref().map(Decimal::value) {
                [_, denominator] if denominator.is_zero() => Err(Fault::NotFinite),
                [numerator, denominator] => Ok(numerator / denominator),
            },
            Self::Interval(ends) => match ends.each_ref().map(Decimal::value) {
                [lo, hi] if lo > hi => Err(Fault::NotANumber),
                [lo, hi] => Ok((lo + hi) / 2),
            },
        }
    }
}

struct Decimal<'a> {
    is_negative: bool,
    whole: &'a str,
    fraction: &'a str,
    exponent: i32,
}

impl<'a> Decimal<'a> {
    fn of(text: &'a str) -> Result<Self, Fault> {
        let digits = |text: &'a str| text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        let (whole, rest) = digits(text.strip_prefix(['+', '-']).unwrap_or(text));
        let (fraction, mut rest) = match rest.strip_prefix(['.', ',']).map(digits) {
            Some((fraction, _)) if rest.starts_with(',') && (whole.is_empty() || fraction.is_empty()) => ("", rest),
            Some(parts) => parts,
            None => ("", rest),
        };
        // Mathematica states the precision after a backquote, and marks the exponent with *^. Fortran marks it with D.
        if rest.starts_with('`') {
            rest = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '`' || c == '.');
        }
        let mut exponent = "0";
        if let Some(signed) = rest.strip_prefix(['e', 'E', 'd', 'D']).or(rest.strip_prefix("*^")) {
            let (size, after) = digits(signed.strip_prefix(['+', '-']).unwrap_or(signed));
            if !size.is_empty() {
                (exponent, rest) = (&signed[..signed.len() - after.len()], after);
            }
        }
        if whole.is_empty() && fraction.is_empty() || !(rest.is_empty() || SUFFIXES.contains(&rest)) {
            return Err(Fault::NotANumber);
        }
        let exponent = exponent.parse().ok().filter(|exponent: &i32| exponent.unsigned_abs() <= MAX_EXPONENT);
        let exponent = exponent.ok_or(Fault::ExponentTooLarge)?;
        Ok(Self { is_negative: text.starts_with('-'), whole, fraction, exponent })
    }

    fn digits(&self) -> impl Iterator<Item = u8> {
        self.whole.bytes().chain(self.fraction.bytes())
    }

    fn last_place(&self) -> i64 {
        i64::from(self.exponent) - self.fraction.len() as i64
    }

    fn value(&self) -> Rational {
        let short =
            self.digits().try_fold(0_u128, |sum, digit| sum.checked_mul(10)?.checked_add((digit - b'0').into()));
        let long = || [self.whole, self.fraction].concat().parse().expect("these are digits");
        let digits = short.map_or_else(long, Integer::from);
        scaled(if self.is_negative { -digits } else { digits }, self.last_place())
    }
}

/// The digits times a power of 10.
fn scaled(digits: Integer, place: i64) -> Rational {
    let power = Integer::from(10).pow(u32::try_from(place.unsigned_abs()).expect("a file has fewer digits than that"));
    if place < 0 { Rational::from((digits, power)) } else { Rational::from(digits * power) }
}
