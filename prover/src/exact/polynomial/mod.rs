//! The minimal polynomial of m_n, and the unknowns as polynomials in m_n. msolve eliminates, and PARI/GP factors.

mod programs;
mod system;

use std::fmt::Display;
use std::path::Path;

use cert_format::{Algebra, Form, Polynomial};
use rug::Integer;

use super::{Solution, signed};
use crate::Error;
use crate::numeric::convert::natural;
use programs::{GP, MSOLVE};

/// Says how to install the programs, unless both are there.
pub fn require_programs() -> Result<(), Error> {
    let faults = [MSOLVE, GP].iter().filter_map(|program| program.require().err()).collect();
    Error::all("--polynomial needs two other programs", faults)
}

/// The result is the same whichever parameter msolve chooses. The checker has yet to see it.
///
/// `scratch` is an existing file through which the programs get their input.
pub fn find(solution: &Solution, scratch: &Path, report: &dyn Fn(&'static str)) -> Result<Algebra, Error> {
    report("solving with msolve");
    let threads = rayon::current_num_threads().to_string();
    let answer = MSOLVE.run(&["-t", &threads, "-P", "2", "-f"], &system::for_msolve(solution), scratch)?;
    // But for its line breaks, quotes and final colon, the answer is an expression of GP.
    let answer = answer.split_whitespace().collect::<String>().replace('\'', "\"").replace(':', "");
    if answer.starts_with("[1,") {
        return Err(Error::proof("the contacts have infinitely many complex solutions, so msolve gives no polynomial"));
    } else if !answer.starts_with("[0,[") {
        return Err(Error::proof(format!("msolve gives no solutions, but: {answer:.80}")));
    }

    report("factoring with PARI/GP");
    let (Form(side), Form(distance)) = (&solution.data.side, &solution.data.distance);
    let call = format!("main({answer}, {}, {}, {});", list(side), list(distance), list(&solution.unknowns));
    let script = format!("{}\n{call}\nquit\n", include_str!("field.gp"));
    let printed =
        GP.run(&["-q", "-f", "-D", "recover=0", "-D", "debugmem=0", "-D", "parisizemax=8G"], &script, scratch)?;
    parse(&printed).ok_or_else(|| Error::proof(format!("gp gives no polynomial, but: {:.200}", printed.trim())))
}

fn list(values: &[impl Display]) -> String {
    format!("[{}]", values.iter().map(ToString::to_string).collect::<Vec<_>>().join(","))
}

/// Reads what `field.gp` prints.
fn parse(printed: &str) -> Option<Algebra> {
    let polynomial = |line: &str| {
        line.split(' ').map(|number| Some(signed(&number.parse().ok()?))).collect::<Option<_>>().map(Polynomial)
    };
    let mut lines = printed.lines();
    Some(Algebra {
        bits: lines.next()?.parse().ok()?,
        root: natural(&lines.next()?.parse::<Integer>().ok()?),
        polynomial: polynomial(lines.next()?)?,
        unknowns: lines.map(polynomial).collect::<Option<_>>()?,
    })
}
