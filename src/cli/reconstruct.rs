//! `hyperaut reconstruct`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Arg, ArgGroup, ArgMatches, Args};

use super::job::Job;
use super::options::{Asking, Shard, Source, Timeout, Writing, shard};
use super::output::Status;
use crate::curves::moduli::InvariantList;
use crate::error::Result;
use crate::report::question::Question;

/// A curve of genus 2 or 3 with given invariants
#[derive(Args)]
#[command(args(InvariantList::ALL.iter().map(option_for)), group(ArgGroup::new("given").required(true)))]
#[command(after_help = "\
Examples:
  hyperaut reconstruct --igusa-clebsch '8, 3172, 30056, -692224'
  hyperaut reconstruct --field 25 --g2 '1, a, 2'
  hyperaut reconstruct --shioda '0, 0, 0, 0, 0, 1, 0, 0, 0'
  hyperaut invariants --json '9*x^5 - 7*x + 27' | hyperaut reconstruct --input -")]
pub struct Reconstruct {
    /// Rows of JSON with one of those lists, as `invariants --json` prints them; - is standard input
    #[arg(long, value_name = "FILE", group = "given", display_order = 1)]
    input: Option<PathBuf>,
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

fn option_for(list: &InvariantList) -> Arg {
    let option = Arg::new(list.key()).long(list.key().replace('_', "-")).value_name("LIST").group("given");
    let help = format!("The {} invariants {}", list.label(), list.names().join(", "));
    option.allow_hyphen_values(true).display_order(0).help(help)
}

impl Reconstruct {
    /// `options` are those that it was parsed from.
    pub fn run(self, options: &ArgMatches) -> Result<Status> {
        let invariants =
            InvariantList::ALL.iter().find_map(|list| Some((*list, options.get_one(list.key()).cloned()?)));
        let Self { field, modulus, shard, jobs, input, .. } = self;
        let source = Source { field, modulus, shard, jobs, input, ..Source::default() };
        let mut job = Job::new(Asking { source, writing: self.writing, how: self.timeout });
        job.invariants = invariants;
        job.ask(&Question::Reconstruct)
    }
}
