//! What can be asked about a row of input. The command, Python and the web page come in here.

use std::any::Any;

use super::answers::{aut, decompose, families, invariants, iso, models, quotients, screen, twists};
use super::format::Format;
use super::group_report::GroupReport;
use super::page::change_of_variables;
use super::pen::Pen;
use super::writing::Parts;
use crate::algebra::Formula;
use crate::error::Result;
pub use crate::questions::RowSolvers;
use crate::questions::{Maps, Solver};
use crate::reading::input::{Row, Settings};
use crate::reading::{Curve, Field};

/// An answer of any kind. It can be written, or taken as its own type.
pub trait Answer: Parts + Any {}

impl<T: Parts + Any> Answer for T {}

/// A command, with those of its options that choose what is computed.
#[derive(Clone, Debug)]
pub enum Question {
    Aut(AutOptions),
    /// The order over the closure alone.
    Order,
    Iso {
        all: bool,
    },
    Screen,
    Twists {
        by: Option<String>,
    },
    Quotients {
        closure: bool,
        by: Vec<String>,
    },
    Decompose,
    Family {
        parameter: Option<String>,
    },
    Primes,
    Reduce {
        twist: bool,
    },
    Invariants,
    Reconstruct,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct AutOptions {
    pub over: Option<u64>,
    pub elements: bool,
    pub one_field: bool,
}

impl AutOptions {
    fn report(self, solver: &Solver, curve: &Curve) -> Result<GroupReport> {
        if self.elements {
            solver.ensure_listable(curve)?;
        }
        let report = GroupReport::of(solver.automorphisms(curve)?, self.one_field);
        let report = self.over.into_iter().try_fold(report, GroupReport::over)?;
        if self.elements { report.with_elements() } else { Ok(report) }
    }
}

impl Question {
    /// How its rows are to be read.
    pub fn reading(&self, settings: Settings) -> Settings {
        match self {
            Self::Iso { .. } => settings.two_curves(),
            Self::Family { parameter } => settings.families(parameter.as_deref()),
            Self::Invariants => settings.curves_or_families(),
            Self::Reconstruct => settings.invariants(),
            _ => settings,
        }
    }

    /// The maps that its answer needs in this format.
    pub fn maps(&self, format: Format) -> Maps {
        match self {
            Self::Aut(options) if options.one_field || options.elements || matches!(format, Format::Script(_)) => {
                Maps::WherePossible
            }
            Self::Aut(_) | Self::Order | Self::Iso { .. } => Maps::WhereShort,
            _ => Maps::WherePossible,
        }
    }

    /// A family may be given over a field of functions, such as Q(a, b) or GF(7)(t). This takes its parameters from there, and gives the constants.
    pub fn constants<'a>(&mut self, field: &'a str) -> &'a str {
        if let Self::Family { parameter } = self
            && let Some((constants, name)) = field.trim().strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
            && name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || ", _".contains(c))
            && Field::new(field).is_err()
            && Field::new(constants).is_ok()
            && parameter.get_or_insert(name.into()) == name
        {
            return constants;
        }
        field
    }

    /// The header of its answers in CSV.
    pub fn columns(&self) -> &'static str {
        match self {
            Self::Aut(_) | Self::Order => aut::COLUMNS,
            Self::Iso { .. } => iso::COLUMNS,
            Self::Screen => screen::COLUMNS,
            Self::Twists { .. } => twists::COLUMNS,
            Self::Quotients { .. } => quotients::COLUMNS,
            Self::Decompose => decompose::COLUMNS,
            Self::Family { .. } => families::COLUMNS_OF_VALUES,
            Self::Primes => families::COLUMNS_OF_PRIMES,
            Self::Reduce { .. } => models::COLUMNS_OF_MODELS,
            Self::Invariants => invariants::COLUMNS,
            Self::Reconstruct => models::COLUMNS_OF_RECONSTRUCTIONS,
        }
    }

    /// Works it out within the solver's limit.
    ///
    /// # Errors
    ///
    /// If the row does not hold what the question is about, and as for the method of the solver or the curve.
    pub fn ask(&self, solver: &Solver, row: &Row) -> Result<Box<dyn Answer>> {
        solver.limit().run(|| {
            let answer: Box<dyn Answer> = match self {
                Self::Aut(options) => Box::new(options.report(solver, row.curve()?)?),
                Self::Order => {
                    let (order, backend) = solver.order_and_backend(row.curve()?)?;
                    Box::new(aut::Order(row.curve()?.clone(), order, backend))
                }
                Self::Iso { all } => {
                    let [curve, other] = row.pair()?;
                    let relation = solver.isomorphism(curve, other)?;
                    Box::new(iso::Compared(
                        relation,
                        all.then(|| solver.rational_isomorphisms(curve, other)).transpose()?,
                    ))
                }
                Self::Screen => Box::new(solver.screen(row.curve()?)?),
                Self::Twists { by: None } => Box::new(solver.twists(row.curve()?)?),
                Self::Twists { by: Some(d) } => {
                    let d = row.curve()?.field().element(d).map_err(|fault| fault.about("--by"))?;
                    Box::new(solver.twists_by(row.curve()?, &d)?)
                }
                Self::Quotients { closure, by } => Box::new(match &Vec::from_iter(by.iter().map(String::as_str))[..] {
                    [] if *closure => solver.geometric_quotients(row.curve()?),
                    [] => solver.quotients(row.curve()?),
                    maps => solver.quotient_by(row.curve()?, maps),
                }?),
                Self::Decompose => Box::new(solver.decomposition(row.curve()?)?),
                Self::Family { .. } => Box::new(solver.loci(row.family()?)?),
                Self::Primes => Box::new(row.curve()?.special_primes()?),
                Self::Reduce { twist: true } => Box::new(row.curve()?.canonical_twist()?),
                Self::Reduce { twist: false } => Box::new(row.curve()?.canonical_model()?),
                Self::Invariants => Box::new(match &row.family {
                    Some(family) => invariants::Lists::OfFamily(family.clone(), family.invariants()?),
                    None => invariants::Lists::OfCurve(row.curve()?.clone(), row.curve()?.invariants()?.into()),
                }),
                Self::Reconstruct => Box::new(row.point()?.reconstruct()?),
            };
            Ok(answer)
        })
    }
}

/// How the curves of a row differ from what was written, beside the changes of variables if its answer shows those.
pub fn readings(row: &Row, shows_changes: bool) -> Vec<String> {
    let lower_genus = |field: &Field, before: usize, genus: usize| {
        format!("modulo {} leading terms vanish, and the genus falls from {before} to {genus}", field.characteristic())
    };
    let mut notes = Vec::new();
    for curve in
        [Some(&row.curve), row.other.as_ref()].into_iter().flatten().flatten().filter(|own| !own.is_as_written())
    {
        notes.extend(change_of_variables(curve, &Pen::new(false, curve.field())).filter(|_| !shows_changes));
        notes.extend(curve.genus_before_reduction().map(|before| lower_genus(curve.field(), before, curve.genus())));
    }
    if let Some(family) = &row.family {
        let rewritten = |[_, y]: &[Formula; 2]| {
            format!("the answer is for the model {family}, whose y is {y} in the given equation")
        };
        notes.extend(family.change.as_ref().map(rewritten));
        notes.extend(family.genus_before_reduction().map(|before| lower_genus(family.field(), before, family.genus())));
    }
    notes
}
