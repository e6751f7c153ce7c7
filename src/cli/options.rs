//! The options that commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::output;
use crate::backends::Trial;
use crate::error::Result;
use crate::questions::{Backend, Maps, Solver};
use crate::reading::Field;
use crate::reading::input::Settings;
use crate::reading::notation::{CoefficientOrder, PairOrder};
use crate::report::Format;
use crate::stop::Limit;

/// In the help, the shared options stand under these headings, below a command's own.
const INPUT: &str = "Input";
const METHOD: &str = "Method";

/// Where the curves come from, and how they are read.
#[derive(Args, Default)]
pub struct Source {
    /// The curve: f, y^2 = f, y^2 + h*y = f, or [f, h]
    #[arg(required_unless_present = "input", conflicts_with = "input")]
    pub curve: Option<String>,
    /// The field: 7, 49, 2^8, 2^127-1, GF(49), Q, Q(i), Q(zeta5). A curve or row may name its own [default: Q]
    #[arg(long, value_name = "Q", allow_negative_numbers = true, help_heading = INPUT)]
    pub field: Option<String>,
    /// The minimal polynomial of the generator a [default for a finite field: Conway's]
    #[arg(long, value_name = "POLY", help_heading = INPUT)]
    pub modulus: Option<String>,
    /// A file of curves: text, JSON Lines, a JSON array, CSV or TSV; - is standard input
    #[arg(long, value_name = "FILE", help_heading = INPUT)]
    pub input: Option<PathBuf>,
    /// The order of a bare list of coefficients
    #[arg(long, value_name = "ORDER", value_parser = coefficient_orders(), help_heading = INPUT)]
    pub coefficients: Option<CoefficientOrder>,
    /// The order of the two polynomials in a pair [default: f,h, and a pair that has a second reading is refused]
    #[arg(long, value_name = "ORDER", value_parser = pair_orders(), help_heading = INPUT)]
    pub pairs: Option<PairOrder>,
    /// Which column or key holds what, as in curve=equation; roles: curve, f, h, other, id, field, degree, modulus
    #[arg(long, value_name = "ROLE=NAME", conflicts_with = "curve", value_parser = role_and_name, help_heading = INPUT)]
    pub column: Vec<(String, String)>,
    /// Answer only rows I, I+N, I+2N, ... of the file, for 1 <= I <= N
    #[arg(long, value_name = "I/N", conflicts_with = "curve", value_parser = shard, help_heading = INPUT)]
    pub shard: Option<Shard>,
    /// The number of workers [default: one for each core]
    #[arg(long, short, value_name = "N", help_heading = INPUT)]
    pub jobs: Option<NonZeroUsize>,
}

impl Source {
    /// Builds the field, within the limit.
    pub fn settings(&self, limit: &Limit) -> Result<Settings> {
        let settings = Settings::new().limit(limit).field(self.field.as_deref(), self.modulus.as_deref())?;
        let settings = self.coefficients.into_iter().fold(settings, Settings::coefficients);
        let settings = self.pairs.into_iter().fold(settings, Settings::pairs);
        self.column.iter().try_fold(settings, |settings, (role, name)| settings.column(role, name))
    }
}

fn coefficient_orders() -> impl TypedValueParser<Value = CoefficientOrder> {
    let orders = [
        PossibleValue::new("ascending").help("The constant term first"),
        PossibleValue::new("descending").help("The leading coefficient first"),
    ];
    PossibleValuesParser::new(orders)
        .map(|name| if name == "ascending" { CoefficientOrder::Ascending } else { CoefficientOrder::Descending })
}

fn pair_orders() -> impl TypedValueParser<Value = PairOrder> {
    PossibleValuesParser::new(["f,h", "h,f"])
        .map(|name| if name == "f,h" { PairOrder::FThenH } else { PairOrder::HThenF })
}

fn role_and_name(text: &str) -> std::result::Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(role, name)| (role.into(), name.into()))
        .ok_or("expected ROLE=NAME, such as curve=equation")
}

#[derive(Clone, Copy)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

impl Shard {
    /// Rows count from 1 here.
    pub fn has(self, row: u64) -> bool {
        (row - 1) % self.count + 1 == self.index
    }
}

pub fn shard(text: &str) -> std::result::Result<Shard, &'static str> {
    let numbers = text
        .split_once('/')
        .and_then(|(index, count)| Some(Shard { index: index.parse().ok()?, count: count.parse().ok()? }));
    numbers.filter(|shard| (1..=shard.count).contains(&shard.index)).ok_or("expected I/N with 1 <= I <= N, such as 2/8")
}

pub fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.filter(|limit| !limit.is_zero()).ok_or("expected a positive number of seconds")
}

/// The formats that a command has beside the tables, as bits.
pub const TABLES: usize = 0;
pub const SCRIPTS: usize = 1;
pub const DIAGRAMS: usize = 2;
pub const ALL: usize = SCRIPTS | DIAGRAMS;

/// How the answers are written.
#[derive(Args)]
pub struct Writing<const FORMATS: usize = TABLES> {
    /// One JSON object a line; short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// How to write the answers
    #[arg(long, default_value = "text", value_parser = one_of(&Format::offered(FORMATS & SCRIPTS != 0, FORMATS & DIAGRAMS != 0), Format::name))]
    format: Format,
}

impl<const FORMATS: usize> Writing<FORMATS> {
    pub fn format(&self) -> Format {
        if self.json { Format::Json } else { self.format }
    }
}

/// What most commands take: how to write, what to read, and how to compute.
#[derive(Args)]
pub struct Asking<How: Args + Solving = Method, const FORMATS: usize = TABLES> {
    #[command(flatten)]
    pub source: Source,

    #[command(flatten)]
    pub writing: Writing<FORMATS>,

    #[command(flatten)]
    pub how: How,
}

/// Options that set up a solver.
pub trait Solving {
    fn solver(&self) -> Solver;
}

/// Which Singular to run.
#[derive(Args)]
pub struct Program {
    /// The Singular program [default: Singular on PATH]
    #[arg(long, value_name = "PATH", env = "HYPERAUT_SINGULAR", value_parser = clap::builder::OsStringValueParser::new().map(PathBuf::from), help_heading = METHOD)]
    singular: Option<PathBuf>,
    #[command(flatten)]
    timeout: Timeout,
}

#[derive(Args)]
pub struct Timeout {
    /// The time limit for one curve
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = METHOD)]
    timeout: Option<Duration>,
}

impl Solving for Timeout {
    fn solver(&self) -> Solver {
        self.timeout.into_iter().fold(Solver::new().maps(Maps::WherePossible), Solver::timeout)
    }
}

impl Solving for Program {
    fn solver(&self) -> Solver {
        let mut solver = self.timeout.solver();
        // An empty variable is an unset one.
        if let Some(program) = self.singular.as_ref().filter(|program| !program.as_os_str().is_empty()) {
            solver = solver.singular(program);
        }
        solver
    }
}

/// How the answers are computed.
#[derive(Args)]
pub struct Method {
    /// auto is singular if that is installed and p <= 32003, else native; for screen, classify, quotients and decompose, in characteristic 0 and 2, and where Gröbner bases are slow it is direct
    #[arg(long, default_value = "auto", value_parser = one_of(&[Backend::Auto, Backend::Singular, Backend::Native, Backend::Direct], Backend::name), help_heading = METHOD)]
    backend: Backend,
    #[command(flatten)]
    program: Program,
    /// Keep the Singular scripts of the Gröbner step in this folder
    #[arg(long, value_name = "DIR", help_heading = METHOD)]
    emit_scripts: Option<PathBuf>,
    /// Show each normal form tried, with its verdict and time
    #[arg(long, short, help_heading = METHOD)]
    verbose: bool,
}

/// The choice with the name that is given.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T> {
    let (names, choices) = (PossibleValuesParser::new(choices.iter().copied().map(name)), choices.to_vec());
    names.map(move |given| *choices.iter().find(|choice| name(**choice) == given).expect("clap has matched a name"))
}

impl Solving for Method {
    fn solver(&self) -> Solver {
        let mut solver = self.program.solver().backend(self.backend);
        solver = self.emit_scripts.iter().fold(solver, Solver::keep_scripts);
        if self.verbose { solver.observe(show_trial) } else { solver }
    }
}

fn show_trial(trial: &Trial<'_>) {
    let verdict = if trial.is_solvable { "yes" } else { "no" };
    output::note(&format!("{verdict:<3} {:>9.3} ms  {}\n", trial.time.as_secs_f64() * 1e3, trial.label));
}

/// A field and a genus.
#[derive(Args)]
pub struct Genus {
    /// The field: 7, 49, 2^8, 2^127-1, GF(49), Q
    #[arg(long, value_name = "Q", default_value = "Q")]
    field: String,
    /// The minimal polynomial of the generator a [default for a finite field: Conway's]
    #[arg(long, value_name = "POLY")]
    modulus: Option<String>,
    /// The genus, at least 2
    #[arg(long, value_name = "G")]
    pub genus: usize,
}

impl Genus {
    pub fn field(&self) -> Result<Field> {
        match &self.modulus {
            Some(modulus) => Field::with_modulus(&self.field, modulus),
            None => Field::new(&self.field),
        }
    }
}
