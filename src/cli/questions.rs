//! The commands that put one [`Question`] to each row.

use std::sync::Mutex;

use clap::Args;

use super::job::Job;
use super::options::{ALL, Asking, DIAGRAMS, Method, SCRIPTS};
use super::output::{self, Status};
use crate::error::{Error, Result};
use crate::pool::lock;
use crate::questions::{Maps, RowSolvers};
use crate::report::Format;
use crate::report::answers::lists::Tally;
use crate::report::question::{AutOptions, Question};

/// The automorphism group, over the closure and over the field, with generators
#[derive(Args)]
#[command(mut_arg("format", |format| format.help("gap, gp, sage and magma define the fields, the curve and the generators in that system")))]
#[command(after_help = "\
Examples:
  hyperaut aut --field 7 'x^5 + x^3 + x'
  hyperaut aut --field 101 --json 'y^2 + (x^3 + x + 1)*y = x^5 + x^4'
  hyperaut aut --field 9 --modulus 'a^2 + 1' --format gap 'x^6 + a*x^2 + 1'
  hyperaut enumerate --field 3 --genus 2 | hyperaut aut --backend direct --tally --input -")]
pub struct Aut {
    /// Give the group over the extension of this degree, instead of over the field itself
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u64).range(1..))]
    over: Option<u64>,
    /// List every automorphism, with its order
    #[arg(long)]
    elements: bool,
    /// Over Q and number fields: write the maps over the whole field of definition however long they are, and print its modulus
    #[arg(long, conflicts_with_all = ["no_maps", "order_only"])]
    one_field: bool,
    /// Leave out the maps over the closure and their field, which is quicker
    #[arg(long, conflicts_with = "over")]
    no_maps: bool,
    /// Give only the order over the closure, which is quicker
    #[arg(long, conflicts_with_all = ["over", "elements"])]
    order_only: bool,
    /// Count the curves by their groups, and print only that: as text, json, csv or latex
    #[arg(long, conflicts_with_all = ["elements", "order_only", "one_field"])]
    tally: bool,

    #[command(flatten)]
    asking: Asking<Method, SCRIPTS>,
}

impl Aut {
    pub fn run(self) -> Result<Status> {
        let (mut job, options) =
            (Job::new(self.asking), AutOptions { over: self.over, elements: self.elements, one_field: self.one_field });
        if self.elements && job.format == Format::Csv {
            return Err(Error::input("--elements goes with text, json or latex"));
        } else if matches!(job.format, Format::Script(_)) && (self.elements || self.order_only || self.tally) {
            return Err(Error::input("--elements, --order-only and --tally go with no script"));
        }
        let is_table = job.format == Format::Latex && job.source.input.is_some() && !self.one_field && !self.elements;
        let question = if self.order_only { Question::Order } else { Question::Aut(options) };
        let needs_no_maps = self.no_maps || (is_table || self.tally) && self.over.is_none();
        job.solver = job.solver.maps(if needs_no_maps { Maps::RationalOnly } else { question.maps(job.format) });
        if !self.tally {
            return job.ask(&question);
        }
        // A row that fails is reported on standard error, and is not counted.
        let (format, tally) = (std::mem::replace(&mut job.format, Format::Text), Mutex::new(Tally::default()));
        job.shows_changes = false;
        let solvers = RowSolvers::new(&job.solver);
        let counts = job.run("", |settings| settings, &|asked| {
            let whole = solvers.for_row(asked.number()).automorphisms(asked.row.curve()?)?;
            let rational = self
                .over
                .map_or_else(|| Ok(whole.rational().name()), |degree| whole.over(degree).map(|own| own.name()))?;
            lock(&tally).add([whole.geometric().name(), rational]);
            Ok(())
        })?;
        output::print_alone(&*lock(&tally), format).map(|()| counts.status)
    }
}

/// Whether two curves are isomorphic or twists of each other, and by which map
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut iso --field 11 'x^5 + 7x^3 + 9x^2 + 9x + 6' 'x^5 + x^4 + 4x^3 + 5x^2 + 10x + 7'")]
pub struct Iso {
    /// List every isomorphism over the given field
    #[arg(long)]
    all: bool,
    /// Leave out a map that needs a larger field, which is quicker
    #[arg(long)]
    no_maps: bool,
    /// Over number fields, with --json: give the map over one field even if it fills megabytes
    #[arg(long, conflicts_with = "no_maps")]
    one_field: bool,

    #[command(flatten)]
    asking: Asking,

    /// The curve that the map goes to; in a file, the key or column `other`. One text may also hold just the two curves
    other: Option<String>,
}

impl Iso {
    pub fn run(self) -> Result<Status> {
        let mut job = Job::new(self.asking);
        job.other = self.other;
        if !self.one_field {
            job.solver = job.solver.maps(if self.no_maps { Maps::RationalOnly } else { Maps::WhereShort });
        }
        job.ask(&Question::Iso { all: self.all })
    }
}

/// One equation for each twist over the field, with its group there
#[derive(Args)]
#[command(
    after_help = "Examples:\n  hyperaut twists --field 7 'x^5 + x^3 + x'\n  hyperaut twists --by 3 'x^6 + x^2 + 3'"
)]
pub struct Twists {
    /// In characteristic 0: list the twists that become isomorphic to the curve once sqrt(D) is adjoined
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    by: Option<String>,

    /// One row of JSON for each twist, which the other commands read
    #[arg(long, conflicts_with_all = ["json", "format"])]
    rows: bool,

    #[command(flatten)]
    asking: Asking,
}

impl Twists {
    pub fn run(self) -> Result<Status> {
        Job::new(self.asking).in_rows_if(self.rows).ask(&Question::Twists { by: self.by })
    }
}

/// The quotients of positive genus by groups of automorphisms, with their maps and j-invariants
#[derive(Args)]
#[command(mut_arg("format", |format| format.help("dot is the diagram of the covers, for Graphviz; gap, gp, sage and magma are scripts")))]
#[command(after_help = "\
Examples:
  hyperaut quotients 'x^6 + 3*x^2 + 2'
  hyperaut quotients --closure 'x^5 - x'
  hyperaut quotients --by '(x, y) -> (1/x, y/x^4)' 'x^8 + 14*x^4 + 1'
  hyperaut quotients --field 13 --format dot 'x^12 + 3*x^6 + 1'")]
pub struct Quotients {
    /// Give those over the closure, each over a field of its own
    #[arg(long)]
    closure: bool,
    /// Give the one quotient by these automorphisms, written as they are printed; may be repeated
    #[arg(long, value_name = "MAP", conflicts_with = "closure", allow_hyphen_values = true)]
    by: Vec<String>,

    /// One row of JSON for each quotient of genus 2 or more, which the other commands read
    #[arg(long, conflicts_with_all = ["json", "format"])]
    rows: bool,

    #[command(flatten)]
    asking: Asking<Method, ALL>,
}

impl Quotients {
    pub fn run(self) -> Result<Status> {
        Job::new(self.asking).in_rows_if(self.rows).ask(&Question::Quotients { closure: self.closure, by: self.by })
    }
}

/// For a curve with up to four parameters: the group in general, and where it grows or the curve is singular
#[derive(Args)]
#[command(mut_arg("format", |format| format.help("csv has a line for each locus; dot is the diagram of their inclusions, for Graphviz")))]
#[command(after_help = "\
Examples:
  hyperaut family 'x^6 + t*x^3 + 1'
  hyperaut family 'x^6 + a*x^4 + b*x^2 + 1'
  hyperaut family --field 7 --json 'x^5 + x^3 + x/(s + 1)'")]
pub struct Family {
    /// The parameters, as in a,b; two or more need Singular [default: the letters beside x, y and the field's generator]
    #[arg(long, value_name = "LETTERS")]
    parameter: Option<String>,

    #[command(flatten)]
    asking: Asking<Method, DIAGRAMS>,
}

impl Family {
    pub fn run(mut self) -> Result<Status> {
        let (mut question, source) = (Question::Family { parameter: self.parameter }, &mut self.asking.source);
        if source.modulus.is_none() {
            source.field = source.field.as_deref().map(|field| question.constants(field).to_owned());
        }
        Job::new(self.asking).ask(&question)
    }
}
