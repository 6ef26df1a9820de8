//! What the user asks of the theorem. A valid certificate may prove something else, or less.

use checker::Container;
use checker::theorem::Theorem;

#[derive(clap::Args)]
pub struct Expectations {
    /// Fail unless the certificate is for N circles, and for the square unless --expect-container says otherwise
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
    pub fn verify(&self, theorem: &Theorem) -> Result<(), String> {
        let found = theorem.container.in_words();
        match &self.expect_container {
            Some(expected) if *expected != theorem.container => {
                return Err(format!("the certificate is for {found}, not {}", expected.in_words()));
            }
            None if self.expect_n.is_some() && theorem.container != Container::Square => {
                let remedy = format!("add --expect-container {}", theorem.container);
                return Err(format!("the certificate is for {found}, and --expect-n alone expects a square; {remedy}"));
            }
            _ => {}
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
