//! `hyperaut classify`.

use std::sync::Mutex;

use clap::{Args, ValueEnum};

use super::job::Job;
use super::options::Asking;
use super::output::{self, Status};
use super::remarks::Counts;
use crate::error::Result;
use crate::pool::lock;
use crate::questions::Classifier;
use crate::report::answers::lists::{COLUMNS_OF_CLASSES, Classified};

/// Sort a file of curves into classes, over the field and over its closure
#[derive(Args)]
#[command(after_help = "\
The numbers of a shard hold within that shard.

Examples:
  hyperaut random --field 3 --genus 2 --count 20 | hyperaut classify --input -
  hyperaut random --field 3 --genus 2 --count 1000 | hyperaut classify --input - --keep first")]
pub struct Classify {
    /// Act as a filter: pass through one input line of each class
    #[arg(long, value_name = "WHICH", conflicts_with_all = ["json", "format"])]
    keep: Option<Keep>,

    #[command(flatten)]
    asking: Asking,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Keep {
    /// The first of each class over the field
    First,
    /// The first of each class over the closure
    FirstGeometric,
}

impl Classify {
    pub fn run(self) -> Result<Status> {
        let mut job = Job::new(self.asking);
        (job.is_filter, job.is_classifying) = (self.keep.is_some(), true);
        let classifier = Mutex::new(Classifier::new(&job.solver));
        let Counts { rows, failed, status } = job.run(COLUMNS_OF_CLASSES, |settings| settings, &|asked| {
            let curve = asked.row.curve()?;
            let class = lock(&classifier).classify_with(curve, asked.fingerprint)?;
            match self.keep {
                Some(Keep::First) if class.is_first => asked.pass_through(),
                Some(Keep::FirstGeometric) if class.is_first_geometric => asked.pass_through(),
                Some(_) => Ok(()),
                None => asked.write(&Classified(curve.clone(), class)),
            }
        })?;
        let [rational, geometric] = lock(&classifier).counts();
        output::note(&format!(
            "{rows} curves: {rational} classes over the field, {geometric} over the closure, {failed} failed\n"
        ));
        Ok(status)
    }
}
