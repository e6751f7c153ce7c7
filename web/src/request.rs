//! From the options of an address to a [`Question`], as the command does from its arguments.

use std::time::Duration;

use hyperaut::input::{CoefficientOrder, PairOrder, RowParser, Settings};
use hyperaut::report::Format;
use hyperaut::report::question::{Answer, AutOptions, Question, readings};
use hyperaut::{Backend, Field, InvariantList, Maps, Result, Solver};

use crate::options::{Options, refusal};

/// What a question is about.
enum Subject {
    Curves(String, Option<String>),
    Invariants(InvariantList, String),
    /// The page has the bytes.
    File,
    /// For `types`, which is about no row.
    Genus {
        genus: usize,
        strata: bool,
    },
}

pub struct Request {
    pub question: Question,
    subject: Subject,
    field: [Option<String>; 2],
    /// Without the field, which may take a while to build.
    reading: Settings,
    pub solver: Solver,
    pub maps: Maps,
    pub command: String,
}

fn question(command: &str, options: &mut Options) -> Result<Question> {
    Ok(match command {
        "aut" if options.flag("order-only")? => Question::Order,
        "aut" => Question::Aut(AutOptions {
            over: options.positive("over")?,
            elements: options.flag("elements")?,
            one_field: options.flag("one-field")?,
        }),
        "iso" => Question::Iso { all: options.flag("all")? },
        "screen" | "types" => Question::Screen,
        "twists" => Question::Twists { by: options.text("by") },
        "quotients" if options.flag("closure")? => Question::Quotients { closure: true, by: Vec::new() },
        "quotients" => Question::Quotients { closure: false, by: options.texts("by") },
        "decompose" => Question::Decompose,
        "family" => Question::Family { parameter: options.text("parameter") },
        "primes" => Question::Primes,
        "reduce" => Question::Reduce { twist: options.flag("twist")? },
        "invariants" => Question::Invariants,
        "reconstruct" => Question::Reconstruct,
        _ => return Err(refusal(format!("the page has no command `{command}`"))),
    })
}

fn subject(command: &str, options: &mut Options) -> Result<Subject> {
    let subject = match command {
        "types" => options
            .flag("strata")
            .and_then(|strata| Ok(options.positive("genus")?.map(|genus| Subject::Genus { genus, strata })))?,
        _ if options.text("input").is_some() => Some(Subject::File),
        "reconstruct" => InvariantList::ALL
            .iter()
            .find_map(|list| Some(Subject::Invariants(*list, options.text(&list.key().replace('_', "-"))?))),
        "iso" => options.argument("curve").map(|curve| Subject::Curves(curve, options.argument("other"))),
        _ => options.argument("curve").map(|curve| Subject::Curves(curve, None)),
    };
    subject.ok_or_else(|| refusal("there is nothing to ask about yet".into()))
}

fn reading(options: &mut Options) -> Result<Settings> {
    let orders = [("ascending", CoefficientOrder::Ascending), ("descending", CoefficientOrder::Descending)];
    let settings = options.choice("coefficients", &orders)?.into_iter().fold(Settings::new(), Settings::coefficients);
    let pairs = options.choice("pairs", &[("f,h", PairOrder::FThenH), ("h,f", PairOrder::HThenF)])?;
    options.texts("column").iter().try_fold(pairs.into_iter().fold(settings, Settings::pairs), |settings, text| {
        let (role, name) = text.split_once('=').ok_or_else(|| refusal("a column is given as in curve=NAME".into()))?;
        settings.column(role.trim(), name)
    })
}

fn solver(options: &mut Options) -> Result<Solver> {
    let backends = [Backend::Auto, Backend::Native, Backend::Direct].map(|backend| (backend.name(), backend));
    let solver = options.choice("backend", &backends)?.into_iter().fold(Solver::new(), Solver::backend);
    let time = options.positive("timeout")?.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    Ok(time.into_iter().fold(solver, Solver::timeout))
}

impl Request {
    pub fn new(pairs: &str, format: Format) -> Result<Self> {
        let mut options = Options::new(pairs)?;
        let command = options.argument("command").unwrap_or_default();
        let mut question = question(&command, &mut options)?;
        let [field, modulus] = ["field", "modulus"].map(|name| options.text(name));
        let field = field.map(|name| if modulus.is_none() { question.constants(&name).to_owned() } else { name });
        let has_no_maps = ["aut", "iso"].contains(&command.as_str()) && options.flag("no-maps")?;
        let maps = if has_no_maps { Maps::RationalOnly } else { question.maps(format) };
        let reading = question.reading(reading(&mut options)?);
        let (solver, subject) = (solver(&mut options)?.maps(maps), subject(&command, &mut options)?);
        Ok(Self { question, subject, field: [field, modulus], reading, solver, maps, command: options.finish()? })
    }

    pub fn settings(&self) -> Result<Settings> {
        self.reading.clone().field(self.field[0].as_deref(), self.field[1].as_deref())
    }

    /// Those in which the command can write the answer.
    pub fn formats(&self) -> Vec<Format> {
        match (&self.question, &self.subject) {
            (Question::Aut(options), _) => Format::offered(!options.elements, false),
            (Question::Quotients { .. }, _) => Format::offered(true, true),
            (Question::Family { .. }, _) | (_, Subject::Genus { strata: true, .. }) => Format::offered(false, true),
            _ => Format::offered(false, false),
        }
    }

    /// With the notes on how its subject was read.
    pub fn answer(&self) -> Result<(Box<dyn Answer>, Vec<String>)> {
        let row = match &self.subject {
            Subject::Curves(curve, other) => RowParser::new(&self.settings()?).parse_text(curve, other.as_deref()),
            Subject::Invariants(list, text) => RowParser::new(&self.settings()?).parse_invariants(*list, text),
            Subject::File => return Err(refusal("an address cannot hold a file: choose it again".into())),
            Subject::Genus { genus, strata } => {
                let name = self.field[0].as_deref().unwrap_or("Q");
                let field =
                    self.field[1].as_ref().map_or_else(|| Field::new(name), |own| Field::with_modulus(name, own))?;
                return Ok((
                    if *strata { Box::new(field.strata(*genus)?) } else { Box::new(field.normal_forms(*genus)?) },
                    Vec::new(),
                ));
            }
        };
        let shows_changes = !matches!(self.question, Question::Order);
        let notes = row.note.iter().cloned().chain(readings(&row, shows_changes)).collect();
        Ok((self.question.ask(&self.solver, &row)?, notes))
    }
}
