//! Cells, and the exact numbers in them.

use lazy_regex::{regex_captures, regex_is_match};
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::error::{Cause, Result};

/// Far beyond any packing, and small enough that no number takes long.
pub const MAX_EXPONENT: u32 = 2000;
/// What programs and spreadsheets write in place of a number.
const NOT_FINITE: &str = "nan inf infinity ∞ na n/a null none #n/a #value! #div/0! #ref! #num! #name? indeterminate";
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

    /// The same digits of a number that is about so many times as large.
    pub fn times(self, factor: &Rational) -> Self {
        Self { last_place: self.last_place + factor.to_f64().min(f64::MAX).log10().ceil() as i64, ..self }
    }

    /// Shorter numbers, such as 0.25, are more likely exact than rounded.
    pub fn is_long(&self) -> bool {
        self.significant >= 3
    }
}

impl Cell<'_> {
    /// The value of a decimal or a fraction, or the midpoint of an interval.
    pub fn number(&self) -> Result<Rational> {
        parse_number(self.text).map_err(|cause| cause.at(self.line))
    }

    /// The value, if it is a natural number.
    pub fn natural(&self) -> Option<usize> {
        self.text.parse().ok().or_else(|| self.number().ok().filter(Rational::is_integer)?.numer().to_usize())
    }

    /// Whether the cell is meant as a number, even one that cannot be used, such as NaN.
    pub fn is_numeric(&self) -> bool {
        is_number(self.text) || is_not_finite(self.text) || is_bracketed(self.text)
    }

    /// Whether it is a number or a damaged one, rather than a word.
    pub fn is_figure(&self) -> bool {
        self.text.trim_start_matches(['(', '+', '-', '.']).starts_with(char::is_numeric) || self.is_numeric()
    }

    /// Whether it has nothing but dots that stand for what is left out.
    pub fn is_ellipsis(&self) -> bool {
        !self.text.contains(char::is_alphanumeric) && regex_is_match!(r"\.\.\.|…|⋮", self.text)
    }

    pub fn could_be_thousands(&self) -> bool {
        regex_is_match!("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$", self.text)
    }

    /// `None` for integers and fractions, which are exact.
    pub fn printed(&self) -> Option<Printed> {
        let Form::Decimal(decimal) = Form::of(self.text)? else { return None };
        let significant = decimal.digits().skip_while(|&digit| digit == b'0').count();
        let last_place = decimal.last_place()?;
        (last_place < 0 || !decimal.fraction.is_empty()).then_some(Printed { significant, last_place })
    }
}

/// Reads a number in any form that a file may have.
pub fn parse_number(text: &str) -> Result<Rational, Cause> {
    let value = |decimal: Decimal| decimal.value().ok_or_else(|| Cause::ExponentTooLarge(text.into()));
    match Form::of(text) {
        Some(Form::Decimal(decimal)) => value(decimal),
        Some(Form::Fraction([above, below])) if value(below)? != 0 => Ok(value(above)? / value(below)?),
        Some(Form::Fraction(_)) => Err(Cause::NotFinite(text.into())),
        Some(Form::Interval([lo, hi])) if value(lo)? <= value(hi)? => Ok((value(lo)? + value(hi)?) / 2),
        _ if text.is_empty() => Err(Cause::MissingValue),
        _ if is_not_finite(text) => Err(Cause::NotFinite(text.into())),
        _ if is_bracketed(text) => Err(Cause::Bracketed(text.into())),
        _ => Err(Cause::NotANumber(text.into())),
    }
}

pub fn is_number(text: &str) -> bool {
    Form::of(text).is_some()
}

fn is_not_finite(text: &str) -> bool {
    is_among(converted(text).map_or(text, |(_, inner)| inner).trim_start_matches(['+', '-']), NOT_FINITE)
}

/// Accounting formats write negative numbers so.
fn is_bracketed(text: &str) -> bool {
    text.strip_prefix('(').and_then(|rest| Decimal::of(rest.strip_suffix(')')?)).is_some()
}

/// The function and the argument of a conversion, such as `np.float64(0.5)`.
fn converted(text: &str) -> Option<(&str, &str)> {
    let (function, inner) = text.strip_suffix(')').filter(|call| !call.starts_with('-'))?.split_once('(')?;
    let name = function.rsplit('.').next().filter(|name| is_among(name, CONVERSIONS) && !inner.contains('('))?;
    Some((name, inner.trim_matches(['\'', '"', ' '])))
}

/// Whether the word is one of a list that spaces separate, in any case.
pub fn is_among(word: &str, list: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|listed| listed.eq_ignore_ascii_case(word.as_bytes()))
}

/// A number that has been recognised but not worked out, which is all that most questions need.
enum Form<'a> {
    Decimal(Decimal<'a>),
    Fraction([Decimal<'a>; 2]),
    Interval([Decimal<'a>; 2]),
}

impl<'a> Form<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let both = |(first, last): (&'a str, &'a str)| Some([Decimal::of(first.trim())?, Decimal::of(last.trim())?]);
        if let Some(decimal) = Decimal::of(text) {
            Some(Self::Decimal(decimal))
        } else if let Some(inner) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            both([";", ", ", ",", " "].iter().find_map(|mark| inner.trim().split_once(mark))?).map(Self::Interval)
        } else if let Some((name, inner)) = converted(text) {
            let Some(parts) = inner.split_once(',') else { return Self::of(inner) };
            both(parts).filter(|_| is_among(name, "fraction rational")).map(Self::Fraction)
        } else {
            // Julia doubles the stroke.
            both(text.split_once('/').map(|(above, below)| (above, below.trim_start_matches('/')))?).map(Self::Fraction)
        }
    }
}

#[derive(Clone, Copy)]
struct Decimal<'a> {
    is_negative: bool,
    whole: &'a str,
    fraction: &'a str,
    exponent: &'a str,
}

impl<'a> Decimal<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let digits = |text: &'a str| text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        let (whole, marked) = digits(text.strip_prefix(['+', '-']).unwrap_or(text));
        let (fraction, rest) = marked.strip_prefix(['.', ',']).map_or(("", marked), digits);
        let exponent = match rest.bytes().next() {
            _ if whole.is_empty() && fraction.is_empty() => None,
            _ if marked.starts_with(',') && (whole.is_empty() || fraction.is_empty()) => None,
            None => Some(""),
            Some(b'e' | b'E') if rest[1..].parse::<i32>().is_ok() => Some(&rest[1..]),
            Some(b',' | b' ' | b'/') => None,
            // Mathematica has a precision after ` and an exponent after *^. Languages may append a type.
            _ => regex_captures!(r"^(?:`[0-9`.]*)?(?:(?:[eEdD]|\*\^)([-+]?[0-9]+))?(?:_?f64|_?f32|_dp|[fFL])?$", rest)
                .map(|(_, exponent)| exponent),
        }?;
        Some(Self { is_negative: text.starts_with('-'), whole, fraction, exponent })
    }

    fn digits(&self) -> impl Iterator<Item = u8> {
        self.whole.bytes().chain(self.fraction.bytes())
    }

    /// `None` if the exponent is too large.
    fn last_place(&self) -> Option<i64> {
        let exponent: i32 = if self.exponent.is_empty() { 0 } else { self.exponent.parse().ok()? };
        (exponent.unsigned_abs() <= MAX_EXPONENT).then(|| i64::from(exponent) - self.fraction.len() as i64)
    }

    fn value(&self) -> Option<Rational> {
        let append = |sum: u128, digit: u8| sum.checked_mul(10)?.checked_add((digit - b'0').into());
        let long = || [self.whole, self.fraction].concat().parse().expect("these are digits");
        let digits = self.digits().try_fold(0, append).map_or_else(long, Integer::from);
        Some(scaled(if self.is_negative { -digits } else { digits }, self.last_place()?))
    }
}

/// The digits times a power of 10.
fn scaled(digits: Integer, place: i64) -> Rational {
    let power = Integer::from(10).pow(u32::try_from(place.unsigned_abs()).expect("a file has fewer digits than that"));
    if place < 0 { Rational::from((digits, power)) } else { Rational::from(digits * power) }
}
