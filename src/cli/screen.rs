//! `hyperaut screen`.

use std::sync::atomic::{AtomicU64, Ordering};

use clap::{Args, ValueEnum};

use super::options::{Method, Source};
use super::output::{self, Status};
use super::stream::{Job, Style};
use hyperaut::Result;
use hyperaut::report::{json, text};

/// Whether curves have automorphisms beyond the hyperelliptic involution: microseconds each
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut screen --field 2^127-1 'x^5 + 17'
  hyperaut random --field 101 --genus 2 --count 1000 | hyperaut screen --input - --keep extra")]
pub struct Screen {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    method: Method,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
    /// Act as a filter: pass through the input lines of this kind
    #[arg(long, value_name = "KIND", conflicts_with = "json")]
    keep: Option<Keep>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Keep {
    /// Only the hyperelliptic involution
    Trivial,
    /// More automorphisms than that, over the closure
    Extra,
}

impl Screen {
    pub fn run(self) -> Result<Status> {
        let style = if self.keep.is_some() { Style::Filter } else { Style::json_if(self.json) };
        let extra_count = AtomicU64::new(0);
        let tally = Job::new(&self.source, self.method.solver(), style).run(&|question, out| {
            let curve = question.curve()?;
            let is_extra = if let Some(keep) = self.keep {
                let is_extra = question.solver.has_extra_automorphisms(curve)?;
                if is_extra == (keep == Keep::Extra) {
                    question.pass_through(out)?;
                }
                is_extra
            } else {
                let screening = question.solver.screen(curve)?;
                if self.json {
                    json::Screening::write_answer(
                        curve,
                        &screening,
                        question.row.id.as_ref(),
                        question.line(),
                        &mut out.0,
                    );
                } else {
                    question.write_label(out);
                    text::write_screening(curve, &screening, &mut out.0);
                }
                screening.has_extra_automorphisms()
            };
            if is_extra {
                extra_count.fetch_add(1, Ordering::Relaxed);
            }
            Ok(())
        })?;
        if self.source.input.is_some() {
            let (rows, failed, extra) = (tally.rows, tally.failed, extra_count.into_inner());
            output::note(&format!(
                "{rows} curves: {} trivial, {extra} with extra automorphisms, {failed} failed\n",
                rows - failed - extra
            ));
        }
        Ok(tally.status)
    }
}
