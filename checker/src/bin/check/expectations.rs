//! What the user asks of the theorem. A valid certificate may prove something else, or less.

use checker::capacity::Capacity;
use checker::theorem::Theorem;
use checker::{Container, Proved};

#[derive(clap::Args)]
pub struct Expectations {
    /// Fail unless the certificate is of the optimum for N circles, and for the square unless --expect-container says otherwise
    #[arg(long, value_name = "N")]
    expect_n: Option<usize>,
    /// Fail unless the container is this: square, triangle, or a rectangle such as 1200x800
    #[arg(long, value_name = "CONTAINER", allow_hyphen_values = true)]
    expect_container: Option<Container>,
    /// Fail unless U - L is at most 10^-D; for a rectangle, in its own units
    #[arg(long, value_name = "D")]
    digits: Option<u16>,
    /// Fail unless the exact theorem is proved: the number of optimal packings, their contacts and free circles
    #[arg(long)]
    exact: bool,
}

impl Expectations {
    /// Says how the theorem falls short, if it does.
    pub fn verify(&self, proved: &Proved) -> Result<(), String> {
        match proved {
            Proved::Optimum(theorem) => self.of_optimum(theorem),
            Proved::Capacity(capacity) => self.of_capacity(capacity),
        }
    }

    fn of_container(&self, found: &Container) -> Result<(), String> {
        match &self.expect_container {
            Some(expected) if expected != found => {
                Err(format!("the certificate is for {}, not {}", found.in_words(), expected.in_words()))
            }
            _ => Ok(()),
        }
    }

    fn of_capacity(&self, Capacity { sheet, .. }: &Capacity) -> Result<(), String> {
        if self.expect_n.is_some() || self.digits.is_some() || self.exact {
            let asked = "--expect-n, --digits and --exact expect an optimum";
            return Err(format!("the certificate says how many circles fit on a sheet, and {asked}"));
        }
        self.of_container(&Container::Rectangle { width: sheet.width.clone(), height: sheet.height.clone() })
    }

    fn of_optimum(&self, theorem: &Theorem) -> Result<(), String> {
        self.of_container(&theorem.container)?;
        if self.expect_n.is_some() && self.expect_container.is_none() && theorem.container != Container::Square {
            let found = theorem.container.in_words();
            let remedy = format!("add --expect-container {}", theorem.container);
            return Err(format!("the certificate is for {found}, and --expect-n alone expects a square; {remedy}"));
        }
        if let Some(n) = self.expect_n
            && n != theorem.n
        {
            return Err(format!("the certificate is for n = {}, not n = {n}", theorem.n));
        }
        if let Some(digits) = self.digits
            && theorem.distance.digits().is_none_or(|reached| reached < digits)
        {
            return Err(format!("U - L is above the 1e-{digits} that was asked for"));
        }
        if self.exact && theorem.classes.is_empty() {
            return Err("the certificate proves the bounds alone".to_owned());
        }
        if self.exact && theorem.exact.is_none() {
            let remedy = "`certtool upgrade` may add the exact theorem";
            return Err(format!("the certificate proves the enclosure alone; {remedy}"));
        }
        Ok(())
    }
}
