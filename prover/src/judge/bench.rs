//! Judges one packing, exports it if that is asked, and words the outcome.

use std::path::Path;

use packing::setting::Setting;
use packing::standard::{Problem, Standard};
use packing::{Imported, Overrides};
use rug::Rational;

use super::bound::Bound;
use super::export::{Export, Exported};
use super::json::Answer;
use super::judgement::Judgement;
use super::optima::Optimum;
use super::page::{self, Row};
use crate::Error;

pub struct Bench {
    pub overrides: Overrides,
    /// That of `--certificate` comes first.
    pub optima: Vec<Optimum>,
    pub within: Rational,
    pub export: Option<Export>,
}

/// A judgement in each of its forms. It does not keep the packing.
pub struct Finding {
    pub answer: Answer,
    pub page: String,
    pub row: Row,
}

pub struct Outcome {
    pub finding: Finding,
    /// Whether the first of the optima says something of it, and no other says more.
    pub concerns_first: bool,
    pub export: Option<Result<Output, Error>>,
}

pub struct Output {
    pub text: String,
    pub finding: Finding,
    pub lacks_author: bool,
}

impl Bench {
    fn judge<'a>(&'a self, imported: &'a Imported, overrides: &Overrides) -> Judgement<'a> {
        let setting = Setting::of(imported, overrides);
        let standard = Standard::of(imported, &setting);
        let bound = Bound::best(&standard.problem, imported.centres.len(), &self.optima);
        Judgement::against(imported, setting, standard, bound)
    }

    /// `output` is the name that the export is to have.
    pub fn outcome(&self, imported: Imported, output: Option<&Path>) -> Outcome {
        let judgement = self.judge(&imported, &self.overrides);
        let finding = self.finding(&judgement, page::full);
        let concerns_first = self.concerns_first(&judgement.standard.problem, imported.centres.len(), &judgement.bound);
        let setting = judgement.setting;
        let export = self.export.as_ref().zip(output).map(|(export, name)| {
            let Exported { text, imported, lacks_author } = export.of(imported, &setting)?;
            let mut finding = self.finding(&self.judge(&imported, &Overrides::default()), page::written);
            finding.answer.file = name.display().to_string();
            Ok(Output { text, finding, lacks_author })
        });
        Outcome { finding, concerns_first, export }
    }

    fn finding(&self, judgement: &Judgement, page: fn(&Judgement, &Rational) -> String) -> Finding {
        let within = &self.within;
        Finding {
            answer: Answer::of(judgement, within),
            page: page(judgement, within),
            row: Row::of(judgement, within),
        }
    }

    fn concerns_first(&self, problem: &Problem, n: usize, best: &Bound) -> bool {
        Bound::by(&self.optima[0], problem, n)
            .is_some_and(|first| first.optimum().is_some() || best.optimum().is_none())
    }
}
