//! `hyperaut reconstruct`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::job::Job;
use super::options::{Asking, Shard, Source, Timeout, Writing, shard};
use super::output::Status;
use crate::curves::moduli::InvariantList;
use crate::error::Result;
use crate::report::question::Question;

/// A curve of genus 2 or 3 with given invariants
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut reconstruct --igusa-clebsch '8, 3172, 30056, -692224'
  hyperaut reconstruct --field 25 --g2 '1, a, 2'
  hyperaut reconstruct --shioda '0, 0, 0, 0, 0, 1, 0, 0, 0'
  hyperaut invariants --json '9*x^5 - 7*x + 27' | hyperaut reconstruct --input -")]
pub struct Reconstruct {
    #[command(flatten)]
    given: Given,
    /// The field: 7, 49, 2^8, 2^127-1, GF(49), Q, Q(i). A row may name its own [default: Q]
    #[arg(long, value_name = "Q", allow_negative_numbers = true)]
    field: Option<String>,
    /// The minimal polynomial of the generator a [default for a finite field: Conway's]
    #[arg(long, value_name = "POLY")]
    modulus: Option<String>,
    /// Answer only rows I, I+N, I+2N, ... of the file, for 1 <= I <= N
    #[arg(long, value_name = "I/N", requires = "input", value_parser = shard)]
    shard: Option<Shard>,
    /// The number of workers [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    writing: Writing,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
struct Given {
    /// I2, I4, I6, I10
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    igusa_clebsch: Option<String>,
    /// J2, J4, J6, J8, J10
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    igusa: Option<String>,
    /// The three absolute invariants of Cardona and Quer
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    g2: Option<String>,
    /// A, B, C, D
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    clebsch: Option<String>,
    /// Kohel's three absolute invariants
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    kohel: Option<String>,
    /// Van Wamelen's three absolute invariants
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    wamelen: Option<String>,
    /// J2 to J10, for genus 3
    #[arg(long, alias = "shioda-normalised", value_name = "LIST", allow_hyphen_values = true)]
    shioda: Option<String>,
    /// Rows of JSON with one of those lists, as `invariants --json` prints them; - is standard input
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
}

impl Given {
    fn list(&self) -> Option<(InvariantList, &str)> {
        let lists = [
            (InvariantList::IgusaClebsch, &self.igusa_clebsch),
            (InvariantList::Igusa, &self.igusa),
            (InvariantList::G2, &self.g2),
            (InvariantList::Clebsch, &self.clebsch),
            (InvariantList::Kohel, &self.kohel),
            (InvariantList::Wamelen, &self.wamelen),
            (InvariantList::Shioda, &self.shioda),
        ];
        lists.into_iter().find_map(|(list, text)| Some((list, text.as_deref()?)))
    }
}

impl Reconstruct {
    pub fn run(self) -> Result<Status> {
        let invariants = self.given.list().map(|(list, text)| (list, text.to_owned()));
        let Self { field, modulus, shard, jobs, .. } = self;
        let source = Source { field, modulus, shard, jobs, input: self.given.input, ..Source::default() };
        let mut job = Job::new(Asking { source, writing: self.writing, how: self.timeout });
        job.invariants = invariants;
        job.ask(&Question::Reconstruct)
    }
}
