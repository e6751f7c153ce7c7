//! Which statements of a text are its curves. Nothing is run, and a text with a statement that could matter and is not read is
//! refused as a whole.
//!
//! If it calls constructors, those are its curves. If not, each of its statements must be used: as a curve, as its h, as a
//! declaration of its field, or by another statement.

use super::curve_text::CurveText;
use super::declaration::Declaration;
use super::environment::Environment;
use super::language::{Language, assigned_names, calls, is_among, words};
use super::place::{Place, quoted, too_many_bytes};
use super::records::{Curves, Found, Listing, curves_in};
use super::remarks::{Remarks, Topic, looks_like_curve};
use super::scanner::{Line, Scanner};
use super::statements::{Layout, Statement};
use super::steps::{Meaning, Step, Steps};
use super::term::Declared;
use super::value::Value;
use crate::error::{Error, Remedy, Result};
use crate::limits;

const ADVICE: &str = "no program is run: let Sage or Magma run it and print its curves, and give those lines alone; or use hyperaut.sage";

/// Parts of the names of functions that may build a curve.
const BUILDERS: [&str; 11] = [
    "curve",
    "hyperell",
    "genus2",
    "twist",
    "model",
    "reduction",
    "changering",
    "change_ring",
    "basechange",
    "base_",
    "baseextend",
];

/// The names that f and h may have.
const SIDES: [[&str; 2]; 3] = [["f", "h"], ["F", "H"], ["P", "Q"]];

struct Program<'a> {
    statements: &'a [Statement],
    language: Language,
    environment: Environment,
    remarks: Remarks,
}

/// The one curve of a text that stands by itself.
pub fn read_curve(text: &str, environment: Environment) -> Result<CurveText> {
    match <[_; 1]>::try_from(read_curves(text, environment)?) {
        Ok([curve]) => Ok(curve),
        Err(all) => {
            Err(Error::input(format!("expected one curve, but the text has {}", all.len())).with_remedy(Remedy::File))
        }
    }
}

pub fn read_curves(text: &str, environment: Environment) -> Result<Vec<CurveText>> {
    if text.len() > limits::LINE_BYTES {
        return Err(too_many_bytes("text", limits::LINE_BYTES));
    }
    let mut scanner = Scanner::default();
    let lines = Vec::from_iter(text.lines().zip(1..).map(|(line, number)| scanner.line(number, line)));
    read_lines(&lines, &scanner, true, environment)?.map(|found| found.curve).collect()
}

/// The curves of the lines that a scanner has given. They are one record, or else a program.
pub fn read_lines(lines: &[Line], scanner: &Scanner, is_record: bool, environment: Environment) -> Result<Curves> {
    let (language, mut remarks) = (scanner.language(), Remarks::default());
    let statements = Layout { language, is_record }.statements(lines, &mut remarks)?;
    let read = |statements: &[Statement]| {
        Program { statements, language, environment: environment.clone(), remarks: remarks.clone() }.curves()
    };
    let Some((headings, records)) = as_records(&statements).filter(|_| !language.is_program()) else {
        return read(&statements);
    };
    let of_record = |record: &&[Statement]| match read(&[headings, record].concat()) {
        Ok(curves) => Vec::from_iter(curves),
        Err(fault) => vec![Found { line: record[0].line, label: None, curve: Err(fault) }],
    };
    Ok(Box::new(Vec::from_iter(records.iter().flat_map(of_record)).into_iter()))
}

/// Several records, some of them `f = …` with perhaps `h = …` after it, and the declarations above them all. None may use another.
fn as_records(statements: &[Statement]) -> Option<(&[Statement], Vec<&[Statement]>)> {
    let is_declaration = |statement: &Statement| Declaration::read(&statement.code, false).is_some();
    let (headings, rest) = statements.split_at(statements.iter().take_while(|own| is_declaration(own)).count());
    let is_h = |statement: &Statement| assigned_names(&statement.code) == Some("h");
    let records = Vec::from_iter(rest.chunk_by(|_, next| !next.starts_line || is_h(next)));
    let stands_alone = |record: &&[Statement]| {
        let (code, name) = (&record[0].code, assigned_names(&record[0].code));
        let uses_of_names = words(code).filter(|word| is_among(word, "f h")).count();
        matches!((name, uses_of_names), (None, 0) | (Some("f"), 1)) && looks_like_curve(code)
    };
    (records.len() > 1 && records.iter().all(stands_alone)).then_some((headings, records))
}

impl Program<'_> {
    /// An error of one statement.
    fn refusal(&self, index: usize, fault: Error) -> Error {
        let fault =
            if self.language.is_program() && self.statements.len() > 1 { fault.with_remark(ADVICE) } else { fault };
        let is_one_line = self.statements.iter().all(|own| own.line == self.statements[0].line);
        if is_one_line { fault } else { fault.about(&format!("line {}", self.statements[index].line)) }
    }

    fn unused(&self, index: usize) -> Error {
        let code = quoted(self.statements[index].code.trim());
        self.refusal(
            index,
            Error::input(format!(
                "nothing says what {code} is to the curve; write one curve as an equation or as `f = …; h = …`"
            )),
        )
    }

    fn curves(mut self) -> Result<Curves> {
        let Steps { list, environment, unread, .. } =
            Steps::of(self.statements, self.language, self.environment.clone());
        self.environment = environment;
        let last_constructor = list.iter().rfind(|step| step.constructs).map(|step| step.index);
        let end = last_constructor.map(|index| index + 1).or(unread.as_ref().map(|(index, _)| *index));
        let end = end.unwrap_or(self.statements.len());
        self.pass_over(end, unread, last_constructor.is_some())?;

        let steps =
            Vec::from_iter(list.into_iter().filter(|step| step.index < end && (step.constructs || !step.is_used)));
        let (declaration, steps) = self.declarations(steps, last_constructor.is_some())?;
        let curves = if last_constructor.is_some() { self.constructed(steps)? } else { self.stated(steps)? };
        let note =
            (end < self.statements.len()).then(|| "the statements after the last curve are passed over".to_owned());
        let remarks = self.remarks;
        Ok(Box::new(curves.map(move |found| {
            let completed = |mut curve: CurveText| {
                curve.remarks.extend(&remarks);
                // A constructor's ring is the whole field.
                if last_constructor.is_some() && curve.field.is_some() {
                    curve.remarks.settle(&[Topic::Degree]);
                }
                declaration.applied_to(CurveText { note: note.clone(), ..curve })
            };
            Found { curve: found.curve.and_then(completed), ..found }
        })))
    }

    /// The statements from `end` on come after the last curve. Without a constructor, all but a print could change the curve.
    fn pass_over(&mut self, end: usize, unread: Option<(usize, Error)>, has_constructor: bool) -> Result<()> {
        let is_variable = |name: &str| match self.environment.get(name) {
            Some(Value::Formula(term)) => {
                term.as_symbol().is_some_and(|own| matches!(own.declared_as, Declared::Variable(_)))
            }
            _ => name == "x",
        };
        for Statement { line, code, .. } in &self.statements[end..] {
            let may_build = |name: &str| BUILDERS.iter().any(|part| name.to_lowercase().contains(part));
            let replaces_curve =
                assigned_names(code).and_then(|name| self.environment.get(name)).is_some_and(Value::has_curve);
            let is_print = words(code).next().is_some_and(|word| is_among(word, "print printf println show quit exit"));
            if let Some((index, fault)) = &unread
                && (end == 0 || calls(code).any(may_build) || replaces_curve || !(has_constructor || is_print))
            {
                return Err(self.refusal(*index, fault.clone()));
            }
            self.remarks.add(*line, code);
            self.remarks.add_polynomial(&format!("line {line}"), code, &is_variable);
        }
        Ok(())
    }

    /// What is declared for all the curves, and the other steps. A name that happens to be bound declares nothing for a constructor
    /// or a list.
    fn declarations(&mut self, steps: Vec<Step>, has_constructor: bool) -> Result<(Declaration, Vec<Step>)> {
        let is_list = |step: &Step| step.name.is_some() && matches!(step.meaning, Meaning::Members(_));
        let names_declare = !has_constructor && !steps.iter().any(is_list);
        let (mut all, mut others, mut first_below) = (Declaration::default(), Vec::new(), None);
        for step in steps {
            let declaration = match &step.meaning {
                Meaning::Declaration(declaration) => Some(declaration.clone()),
                Meaning::Value(value) if !step.constructs => {
                    Declaration::of_assignment(step.name.as_deref().unwrap_or(""), value)
                }
                _ => None,
            };
            let Statement { line, code, .. } = &self.statements[step.index];
            match declaration {
                _ if step.name.is_some() && !step.constructs && has_constructor => self.remarks.add(*line, code),
                Some(_) if step.name.is_some() && !names_declare => self.remarks.add(*line, code),
                Some(own) => {
                    all = all.joined(&own).map_err(|fault| self.refusal(step.index, fault))?;
                    first_below = first_below.or((!others.is_empty()).then_some(step.index));
                }
                None => others.push(step),
            }
        }
        let is_one_curve = others.len() == 1 || self.sides(&others).is_some();
        match first_below.filter(|_| !is_one_curve) {
            Some(index) => {
                Err(self.refusal(index, Error::input("it is not known which of the curves this field belongs to")))
            }
            None => Ok((all, others)),
        }
    }

    fn place(&self, step: &Step) -> Place {
        let Statement { line, code, .. } = &self.statements[step.index];
        Place { text: code.as_str().into(), offset: 0, first_line: *line }
    }

    fn curves_of(&self, step: Step) -> Curves {
        let listing = Listing { pairs: self.environment.pairs, language: self.language, is_named: step.name.is_some() };
        let place = self.place(&step);
        match step.meaning {
            Meaning::Value(value) => Box::new(curves_in(&value, &place, listing).into_iter()),
            Meaning::Members(members) => members,
            Meaning::Declaration(_) => Box::new(std::iter::empty()),
        }
    }

    /// GP's questions on one curve follow each other, and that curve counts once.
    fn constructed(&self, steps: Vec<Step>) -> Result<Curves> {
        if let Some(step) = steps.iter().find(|step| !step.constructs) {
            return Err(self.unused(step.index));
        }
        let mut last: Option<CurveText> = None;
        let is_new = move |found: &Found| {
            let before = std::mem::replace(&mut last, found.curve.clone().ok());
            !before.zip(last.as_ref()).is_some_and(|(before, curve)| before.is_same(curve))
        };
        Ok(Box::new(
            Vec::from_iter(steps.into_iter().map(|step| self.curves_of(step))).into_iter().flatten().filter(is_new),
        ))
    }

    /// If the steps are `f = …` and `h = …`, in either order.
    fn sides<'a>(&self, steps: &'a [Step]) -> Option<[&'a Value; 2]> {
        let named = |name: &str| match &steps.iter().find(|step| step.name.as_deref() == Some(name))?.meaning {
            Meaning::Value(value) => Some(value),
            _ => None,
        };
        SIDES.iter().filter(|_| steps.len() == 2).find_map(|[f, h]| Some([named(f)?, named(h)?]))
    }

    /// One value or list; f with h; or equations and formulas that have a line each.
    fn stated(&self, steps: Vec<Step>) -> Result<Curves> {
        if let Some([f, h]) = self.sides(&steps) {
            let place = self.place(&steps[0]);
            let found = Found { line: place.first_line, label: None, curve: CurveText::of_pair(f, h, &place) };
            return Ok(Box::new(std::iter::once(found)));
        }
        let stands_alone = |step: &Step| match &step.meaning {
            Meaning::Value(value) if value.has_curve() => true,
            Meaning::Value(value) if value.is_constant() && step.name.is_some() => false,
            _ if steps.len() == 1 => step.name.as_deref() != Some("h"),
            _ => step.name.is_none() && self.statements[step.index].starts_line,
        };
        match steps.iter().rfind(|step| !stands_alone(step)) {
            Some(step) => Err(self.unused(step.index)),
            None if self.statements.is_empty() => Err(Error::input("the curve is empty")),
            None if steps.is_empty() => Err(Error::input("the text gives no curve")),
            None => {
                Ok(Box::new(Vec::from_iter(steps.into_iter().map(|step| self.curves_of(step))).into_iter().flatten()))
            }
        }
    }
}
