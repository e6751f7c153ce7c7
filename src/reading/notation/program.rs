//! Which statements of a text are its curves. Nothing is run, and a text with a statement that could matter and is not read is
//! refused as a whole.
//!
//! If it calls constructors, those are its curves. If not, each of its statements must be used: as a curve, as its h, as a
//! declaration of its field, or by another statement.

use super::curve_text::CurveText;
use super::environment::Environment;
use super::language::{calls, is_among, is_constructor, words};
use super::naming::Declaration;
use super::position::{Place, quoted, too_many_bytes};
use super::records::{Curves, Found};
use super::remarks::{Remarks, Topic, looks_like_curve};
use super::scanner::{Line, Scanner};
use super::statement::assigned_name;
use super::statements::{Statement, statements};
use super::steps::{Step, Steps};
use super::value::Value;
use crate::error::{Error, Remedy, Result};
use crate::limits;

const ADVICE: &str = "no program is run: let Sage or Magma run it and print its curves, and give those lines alone; or use hyperaut.sage";

/// Parts of the names of functions that may build a curve.
const BUILDERS: &str = "curve hyperell genus2 twist reduction changering change_ring basechange base_ baseextend";

/// The names that f and h may have.
const SIDES: [[&str; 2]; 3] = [["f", "h"], ["F", "H"], ["P", "Q"]];

struct Program<'a> {
    statements: &'a [Statement],
    steps: Steps,
    remarks: Remarks,
}

/// The one curve of a text that stands by itself.
pub fn read_curve(text: &str, environment: Environment) -> Result<CurveText> {
    if text.len() > limits::LINE_BYTES {
        return Err(too_many_bytes("text", limits::LINE_BYTES));
    }
    let mut scanner = Scanner::default();
    let lines = Vec::from_iter(text.lines().zip(1..).map(|(line, number)| scanner.line(number, line)));
    let mut curves = read_lines(&lines, &scanner, environment)?.map(|found| found.curve).collect::<Result<Vec<_>>>()?;
    let count = curves.len();
    let too_many = || Error::input(format!("expected one curve, but the text has {count}")).with_remedy(Remedy::File);
    curves.pop().filter(|_| count == 1).ok_or_else(too_many)
}

/// The curves of the lines that a scanner has given.
pub fn read_lines(lines: &[Line], scanner: &Scanner, environment: Environment) -> Result<Curves> {
    let (environment, mut remarks) = (Environment { language: scanner.language(), ..environment }, Remarks::default());
    let statements = statements(lines, environment.language, &mut remarks)?;
    let read = |statements: &[Statement]| {
        Program { statements, steps: Steps::new(environment.clone()), remarks: remarks.clone() }.curves()
    };
    let mut curves = match as_records(&statements).filter(|_| !environment.language.is_program()) {
        None => read(&statements)?,
        Some((headings, records)) => {
            let of_record =
                |record: &&[Statement]| Found::all_or_fault(read(&[headings, record].concat()), record[0].lines[0]);
            Box::new(Vec::from_iter(records.iter().flat_map(of_record)).into_iter())
        }
    };
    let mut first = Vec::from_iter(curves.by_ref().take(3));
    if environment.has_two_curves
        && let [Found { curve: Ok(curve), .. }, second] = &mut first[..]
    {
        curve.other = Some(Box::new(second.curve.clone()));
        first.pop();
    }
    Ok(Box::new(first.into_iter().chain(curves)))
}

/// Several records, some perhaps `f = …` with `h = …` after it, and the declarations above them all. None may use another.
fn as_records(statements: &[Statement]) -> Option<(&[Statement], Vec<&[Statement]>)> {
    let is_declaration = |statement: &Statement| Declaration::read(&statement.code, false).is_some();
    let (headings, rest) = statements.split_at(statements.iter().take_while(|own| is_declaration(own)).count());
    let is_h = |statement: &Statement| assigned_name(&statement.code).is_some_and(|name| name == "h");
    let records = Vec::from_iter(rest.chunk_by(|_, next| !next.starts_line || is_h(next)));
    let stands_alone = |Statement { code, .. }: &Statement| {
        let uses_of_names = words(code).filter(|word| *word == "f").count();
        matches!((assigned_name(code).as_deref(), uses_of_names), (None, 0) | (Some("f"), 1)) && looks_like_curve(code)
    };
    (records.len() > 1 && records.iter().all(|record| stands_alone(&record[0]))).then_some((headings, records))
}

impl Program<'_> {
    /// An error of one statement.
    fn refusal(&self, index: usize, fault: Error) -> Error {
        let (lines, count) = (self.statements[index].lines, self.statements.len());
        let fault =
            if self.steps.environment.language.is_program() && count > 1 { fault.with_remark(ADVICE) } else { fault };
        if self.statements.iter().all(|own| own.lines == lines) {
            fault
        } else {
            fault.about(&format!("line {}", lines[0]))
        }
    }

    fn unused(&self, index: usize) -> Error {
        let (code, advice) =
            (quoted(self.statements[index].code.trim()), "write one curve as an equation or as `f = …; h = …`");
        self.refusal(index, Error::input(format!("nothing says what {code} is to the curve; {advice}")))
    }

    fn curves(mut self) -> Result<Curves> {
        let unread = self.statements.iter().enumerate().find_map(|(i, own)| Some((i, self.steps.read(i, own).err()?)));
        let mut steps = std::mem::take(&mut self.steps.list);
        let last_constructor = steps.iter().rfind(|step| step.constructs).map(|step| step.index + 1);
        let end = last_constructor.or(unread.as_ref().map(|(index, _)| *index)).unwrap_or(self.statements.len());
        let has_constructor = last_constructor.is_some();
        if let Some((index, fault)) = unread
            && (end == 0 || self.statements[end..].iter().any(|own| self.may_matter(&own.code, has_constructor)))
        {
            return Err(self.refusal(index, fault));
        }
        for Statement { lines: [line, _], code, .. } in &self.statements[end..] {
            let is_variable =
                |name: &str| name == "x" || self.steps.environment.get(name).is_some_and(Value::is_variable);
            self.remarks.add(*line, code);
            self.remarks.add_polynomial(&format!("line {line}"), code, &is_variable);
        }
        steps.retain(|step| step.index < end && (step.constructs || !step.is_used));
        let (declared, steps) = self.declarations(steps, has_constructor)?;
        let curves = if has_constructor { self.constructed(steps)? } else { self.stated(steps)? };
        let remarks = self.remarks;
        let completed = move |mut curve: CurveText| {
            curve.remarks.extend(&remarks);
            // A constructor's ring is the whole field.
            curve.remarks.retain(|topic| topic != Topic::Degree || !has_constructor || curve.named.field.is_none());
            Ok(CurveText { named: curve.named.joined(&declared)?, ..curve })
        };
        Ok(Box::new(curves.map(move |found| Found { curve: found.curve.and_then(&completed), ..found })))
    }

    /// Whether a statement after the last curve could build or change one. Without a constructor, all but a print could.
    fn may_matter(&self, code: &str, has_constructor: bool) -> bool {
        let may_build = |name: &str| BUILDERS.split(' ').any(|part| name.to_lowercase().contains(part));
        let old_value = assigned_name(code).and_then(|name| self.steps.environment.get(&name));
        let is_print = words(code).next().is_some_and(|word| is_among(word, "print printf println show quit exit"));
        let builds = calls(code).any(may_build) || words(code).any(is_constructor);
        builds || matches!(old_value, Some(Value::Curve(_))) || !(has_constructor || is_print)
    }

    /// What is declared for all the curves, and the other steps. A name that happens to be bound declares nothing for a constructor
    /// or a list.
    fn declarations(&mut self, steps: Vec<Step>, has_constructor: bool) -> Result<(Declaration, Vec<Step>)> {
        let has_list = steps.iter().any(|step| step.name.is_some() && step.value.is_none());
        let (mut all, mut others, mut first_below) = (Declaration::default(), Vec::new(), None);
        for step in steps {
            let Statement { lines: [line, _], code, .. } = &self.statements[step.index];
            if step.name.is_some() && !step.constructs && (has_constructor || has_list && step.declaration.is_some()) {
                self.remarks.add(*line, code);
            } else if let Some(own) = &step.declaration {
                all = all.joined(own).map_err(|fault| self.refusal(step.index, fault))?;
                first_below = first_below.or((!others.is_empty()).then_some(step.index));
            } else {
                others.push(step);
            }
        }
        let first_below = first_below.filter(|_| others.len() > 1 && sides(&others).is_none());
        first_below.map_or(Ok((all, others)), |index| Err(self.unused(index)))
    }

    /// GP's questions on one curve follow each other, and that curve counts once.
    fn constructed(&self, steps: Vec<Step>) -> Result<Curves> {
        steps.iter().find(|step| !step.constructs).map_or(Ok(()), |step| Err(self.unused(step.index)))?;
        let mut last: Option<CurveText> = None;
        let is_new = move |found: &Found| {
            let before = std::mem::replace(&mut last, found.curve.clone().ok());
            !before.zip(last.as_ref()).is_some_and(|(before, curve)| before.is_same(curve))
        };
        Ok(Box::new(steps.into_iter().flat_map(|step| step.curves).filter(is_new)))
    }

    /// One value or list; f with h; or equations and formulas that have a line each.
    fn stated(&self, steps: Vec<Step>) -> Result<Curves> {
        if let Some([f, h]) = sides(&steps) {
            let Statement { lines: [line, _], code, .. } = &self.statements[steps[0].index];
            let curve = CurveText::of_pair(f, h, &Place { text: code.as_str().into(), offset: 0, first_line: *line });
            return Ok(Box::new(std::iter::once(Found { line: *line, label: None, curve })));
        }
        let stands_alone = |step: &Step| match (&step.value, &step.name) {
            (Some(value), _) if value.has_curve() => true,
            (value, Some(name)) => steps.len() == 1 && name != "h" && !value.as_ref().is_some_and(Value::is_constant),
            (_, None) => steps.len() == 1 || self.statements[step.index].starts_line,
        };
        match steps.iter().rfind(|step| !stands_alone(step)) {
            Some(step) => Err(self.unused(step.index)),
            None if self.statements.is_empty() => Err(Error::input("the curve is empty")),
            None if steps.is_empty() => Err(Error::input("the text gives no curve")),
            None => Ok(Box::new(steps.into_iter().flat_map(|step| step.curves))),
        }
    }
}

/// If the steps are `f = …` and `h = …`, in either order.
fn sides(steps: &[Step]) -> Option<[&Value; 2]> {
    let named = |name: &str| steps.iter().find(|step| step.name.as_deref() == Some(name))?.value.as_ref();
    SIDES.iter().filter(|_| steps.len() == 2).find_map(|[f, h]| Some([named(f)?, named(h)?]))
}
