//! The statements of a text, one after the other: the names that they assign, the field that they declare, and the
//! curves that they give.
//!
//! A statement that is not understood spoils every name that it could change. In a program it is otherwise passed
//! over, unless it makes a curve. In print every statement is meant to be a curve, so there it is an error.

use std::collections::{HashMap, VecDeque};

use super::curve_text::{CurveText, Kind};
use super::cutter::{CUT_SHORT, Statement};
use super::declarations::Declarations;
use super::effects::Effects;
use super::environment::Environment;
use super::field_name::FieldName;
use super::language::{Language, Marks};
use super::lexer::{self, Token};
use super::parser::Parser;
use super::place::{Place, quoted};
use super::reading::LEAST_DEGREE;
use super::records::Records;
use super::statement::Targets;
use super::value::{Brackets, Value};
use super::waiting::{Candidate, State, Verdict, Waiting, h_of, is_name_of_h};
use crate::error::{Error, Result};

/// So many of the lines that are passed over are named in the note.
const NAMED_LINES: usize = 10;

/// A curve, or a statement that failed.
pub struct Found {
    pub line: usize,
    pub label: Option<String>,
    pub curve: Result<CurveText>,
    /// Its statement as it was written, if that gives this curve alone, and no other.
    pub text: Option<String>,
}

/// Where a text comes from. A line of a file may hold columns that are no part of its curve.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    Argument,
    File,
}

/// Reads a curve in quotes.
pub type TextReader = fn(&str, &Environment) -> Result<CurveText>;

pub struct Script {
    pub declarations: Declarations,
    pub language: Language,
    origin: Origin,
    read_text: TextReader,
    waiting: Waiting,
    /// What a call could do, for each function that the text defines.
    functions: HashMap<String, Effects>,
    /// Whether the last statement gave or showed a curve, which a session then prints.
    has_shown_curve: bool,
    /// The last curve that was made only for a question.
    last_asked: Option<CurveText>,
    /// The first lines that are passed over, their number, and why the first that looked like a curve was.
    passed_lines: Vec<usize>,
    passed_count: usize,
    first_fault: Option<(usize, Error)>,
    has_found: bool,
    pub found: VecDeque<Found>,
}

impl Script {
    pub fn new(declarations: Declarations, origin: Origin, read_text: TextReader) -> Self {
        Self {
            declarations,
            language: Language::PRINT,
            origin,
            read_text,
            waiting: Waiting::default(),
            functions: HashMap::new(),
            has_shown_curve: false,
            last_asked: None,
            passed_lines: Vec::new(),
            passed_count: 0,
            first_fault: None,
            has_found: false,
            found: VecDeque::new(),
        }
    }

    pub fn has_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    pub fn read(&mut self, statement: &Statement) {
        let has_shown_curve = std::mem::take(&mut self.has_shown_curve);
        if statement.is_output && (statement.code.is_empty() || has_shown_curve) {
            return self.pass_over(statement.line);
        }
        let language = if self.language.is_program() { self.language } else { Marks::of(&statement.code).language() };
        let stands_alone = self.declarations.is_blank() && self.declarations.environment.has_no_names();
        let text = statement.text.clone().filter(|_| stands_alone && !self.language.is_program());
        let mut environment = std::mem::take(&mut self.declarations.environment);
        let mut parser = Parser::new(&statement.code, statement.line, language, &mut environment);
        let place = parser.place();
        let mut outcome = statement.fault.clone().or_else(|| only_a_label(&statement.code)).map_or(Ok(()), Err);
        // In print, commas and `and` part statements too.
        let mut is_first = true;
        while outcome.is_ok() && parser.peek(0).is_some() {
            if parser.ends_statement() {
                parser.skip(1);
            } else {
                outcome = self.statement(&mut parser, text.as_ref().filter(|_| is_first));
                is_first = false;
            }
        }
        let asked_about = parser.asked_about.take();
        let used = std::mem::take(&mut parser.used);
        self.declarations.environment = environment;
        if let Err(fault) = outcome {
            let tokens = lexer::tokens(&statement.code, language);
            let mut effects = Effects::of(&tokens.iter().collect::<Vec<_>>(), language);
            let fault = effects.reason.filter(|_| statement.fault.is_none()).map_or(fault, Error::input);
            if let Some(curve) = asked_about.filter(|_| effects.curves == 1) {
                effects.curves = 0;
                self.add_question(curve, &used, &place);
                self.spoil(&effects, &fault, statement.line);
                self.pass_over(statement.line);
            } else {
                effects.runs_other_code |= statement.code.ends_with(CUT_SHORT);
                self.not_understood(effects, fault, &place, statement.fault.is_some());
            }
        }
        self.release(false);
    }

    /// A member of a long list, which is read by itself.
    pub fn read_member(&mut self, code: &str, line: usize, universe: Option<&str>, label: Option<String>) {
        let code = universe.map_or_else(|| code.to_owned(), |universe| format!("[{universe} | {code}]"));
        let mut parser = Parser::new(&code, line, self.language, &mut self.declarations.environment);
        let place = parser.place();
        let value = parser
            .relation()
            .and_then(|value| if parser.peek(0).is_none() { Ok(value) } else { Err(parser.expected("`,`")) });
        let value = value.map(|value| match value.sequence() {
            Some([only]) if universe.is_some() => only.clone(),
            _ => value,
        });
        let value = value.map(|value| label.map_or(value.clone(), |label| Value::Keyed(label, value.into())));
        self.add(value, None, State::Certain, &place, self.language);
        self.release(false);
    }

    /// The members of this list have been read one by one, so it has no value.
    pub fn forget_list(&mut self, name: &str, line: usize) {
        let why =
            Error::input(format!("the list on line {line} is read member by member, and has no value as a whole"));
        self.waiting.unname(&[name.to_owned()]);
        self.declarations.bind(name, Err(why));
        self.release(true);
    }

    fn statement(&mut self, parser: &mut Parser<'_>, text: Option<&String>) -> Result<()> {
        let place = parser.place();
        let language = parser.language;
        parser.used.clear();
        parser.has_constructed = false;
        let targets = parser.targets();
        if targets.names == ["modulus"] && !self.language.is_program() {
            let modulus = parser.modulus()?;
            self.declarations.set_modulus(modulus);
            return Ok(());
        }
        let is_one_name = parser.name_at(0).is_some() && parser.tokens_left() == 1;
        let is_comparison = self.language.is_program() && parser.rest().any(|placed| placed.token == Token::Sign("=="));
        let value = parser.assigned_value(&targets)?;
        let value = size_as_field(&targets, value)?;
        let assigned = parser.assign(&targets, value.clone(), &place)?;
        self.declarations.note(parser.environment, &targets, &value, &parser.used, language);
        self.waiting.constructs_curves |= parser.has_constructed;
        self.has_shown_curve = matches!(value, Value::Curve(_));

        let is_idle = match &value {
            _ if !targets.names.is_empty() => false,
            Value::Field(_) | Value::Ring(..) => false,
            _ if is_one_name && !parser.used.is_empty() => return Ok(()),
            Value::Curve(equation) => {
                is_comparison && equation.kind == Kind::Equation && !equation.main.has_two_letters()
            }
            value => self.language.is_program() && is_no_curve(value),
        };
        if is_idle {
            self.pass_over(place.line());
            return Ok(());
        }
        // A constant, such as f(3), leaves f as it was.
        if !value.is_constant() || targets.names.iter().any(|name| parser.used.contains(name)) {
            let is_gathered = is_one_name || (value.has_curve() && matches!(value, Value::List(..)));
            let is_curve_gone = |name: &str| is_gathered || targets.names.iter().any(|own| own == name);
            self.waiting.use_up(&parser.used, is_curve_gone);
        }
        self.waiting.unname(&targets.names);
        self.waiting.unname(&targets.generators);
        // What follows needs the declarations, which live with the parser meanwhile.
        std::mem::swap(&mut self.declarations.environment, parser.environment);
        if assigned.is_empty() && !matches!(value, Value::Field(_) | Value::Ring(..)) {
            let is_derived = !parser.used.is_empty() && self.waiting.constructs_curves && !value.has_curve();
            let is_part = is_derived
                || (self.language.is_program()
                    && matches!(&value, Value::Formula(term) if term.degree() < LEAST_DEGREE as u64 && !parser.used.is_empty()));
            let text = text.filter(|_| parser.rest().all(|placed| matches!(placed.token, Token::Sign(_))));
            self.add(Ok(value), None, if is_part { State::Unnamed } else { State::Certain }, &place, language).text =
                text.cloned();
        }
        for (name, value) in
            assigned.into_iter().filter(|(name, value)| could_be_curve(name, value, &targets, is_one_name))
        {
            self.add(Ok(value), Some(name), State::Named, &place, language);
        }
        std::mem::swap(&mut self.declarations.environment, parser.environment);
        Ok(())
    }

    fn add(
        &mut self,
        value: Result<Value>,
        name: Option<String>,
        state: State,
        place: &Place,
        language: Language,
    ) -> &mut Candidate {
        let h = name.as_deref().and_then(h_of).and_then(|h| self.declarations.environment.get(&h));
        let had_h = matches!(h, Some(Ok(Value::Formula(_) | Value::List(..)) | Err(_)));
        let field = self.declarations.field();
        let modulus = self.declarations.modulus.clone();
        self.waiting.push(Candidate {
            value,
            name,
            state,
            place: place.clone(),
            language,
            field,
            modulus,
            had_h,
            text: None,
        })
    }

    /// The curve that a statement makes only to ask about it. One question may follow another on the same curve.
    fn add_question(&mut self, curve: CurveText, used: &[String], place: &Place) {
        let is_repeated = self.last_asked.replace(curve.clone()).is_some_and(|last| {
            last.terms().count() == curve.terms().count()
                && last.terms().zip(curve.terms()).all(|(old, new)| old.is_same(new))
        });
        self.waiting.constructs_curves = true;
        self.waiting.use_up(used, |_| false);
        self.declarations.use_size(used);
        if !is_repeated {
            self.add(Ok(Value::curve(curve)), None, State::Certain, place, self.language);
        }
    }

    fn not_understood(&mut self, mut effects: Effects, fault: Error, place: &Place, is_cut_wrongly: bool) {
        let line = place.line();
        for called in effects.mentioned.clone().iter().filter_map(|name| self.functions.get(name)) {
            effects.add_call(called);
        }
        if let Some(name) = effects.defined.clone().filter(|name| h_of(name).is_none() && !is_name_of_h(name)) {
            self.spoil(&Effects { written: vec![name.clone()], ..Effects::default() }, &fault, line);
            self.functions.insert(name, effects);
            return self.pass_over(line);
        }
        let environment = &self.declarations.environment;
        let is_variable = |name: &String| match environment.get(name) {
            Some(value) => {
                value.as_ref().is_ok_and(|value| matches!(value, Value::Formula(term) if !term.is_constant()))
            }
            None => ["x", "X"].contains(&&**name),
        };
        let is_formula = !effects.is_command
            && effects.operands.iter().filter(|name| !effects.written.contains(name)).any(is_variable);
        let target = effects.defined.clone().or(effects.written.first().cloned()).filter(|_| !effects.is_command);
        let is_side = target
            .as_deref()
            .is_some_and(|name| name.starts_with(['f', 'h']) && (h_of(name).is_some() || is_name_of_h(name)));
        // A loop over a list of polynomials only makes the curves that the list gives here.
        let is_loop_over_list =
            effects.is_command && effects.curves > 0 && self.waiting.confirm_lists(&effects.mentioned);
        self.waiting.constructs_curves |= effects.curves > 0;
        let had_candidate = self.spoil(&effects, &fault, line);

        if !self.language.is_program()
            || is_cut_wrongly
            || (effects.curves > 0 && !is_loop_over_list)
            || (is_formula && target.is_none())
        {
            self.waiting.use_up(&effects.written, |_| false);
            self.add(Err(fault), None, State::Certain, place, self.language);
        } else if (is_formula || is_side) && !had_candidate {
            self.waiting.use_up(&effects.operands, |_| false);
            self.add(Err(fault), target, State::Named, place, self.language);
        } else {
            self.first_fault.get_or_insert((line, fault));
            self.pass_over(line);
        }
    }

    /// Tells whether a value that could have been a curve was among what is spoilt.
    fn spoil(&mut self, effects: &Effects, fault: &Error, line: usize) -> bool {
        let cause = fault.to_string();
        let cause = cause.lines().next().unwrap_or("");
        // The first cause is enough, where one failure leads to the next.
        let is_chain = cause.starts_with("line ");
        let why = if is_chain {
            cause.to_owned()
        } else {
            format!("line {line}, which this depends on, was not understood: {cause}")
        };
        let spoilt = fault.remedy().into_iter().fold(Error::input(why), Error::with_remedy);
        self.declarations.spoil(effects, &spoilt, self.language);
        self.waiting.unname(&effects.deleted);
        let names: Vec<_> = effects.written.iter().map(|name| quoted(name)).collect();
        let changed =
            Error::input(format!("line {line} may change {}, and was not understood: {cause}", names.join(" or ")));
        self.waiting.spoil(&effects.written, &changed)
    }

    fn pass_over(&mut self, line: usize) {
        if !self.passed_lines.contains(&line) {
            self.passed_lines.extend((self.passed_count < NAMED_LINES).then_some(line));
            self.passed_count += 1;
        }
    }

    /// The one note on all that was passed over.
    pub fn note(&self) -> Option<String> {
        let mut lines = self.passed_lines.clone();
        lines.sort_unstable();
        let mut named: Vec<_> = lines.iter().map(ToString::to_string).collect();
        named.extend((self.passed_count > lines.len()).then(|| "more".to_owned()));
        let last = named.pop()?;
        let lines =
            if named.is_empty() { format!("line {last}") } else { format!("lines {} and {last}", named.join(", ")) };
        Some(format!("statements that give no curve are passed over, on {lines}"))
    }

    /// The curves that have names are answered without waiting for more input.
    pub fn hurry(&mut self) {
        self.waiting.confirm_curves();
        self.release(false);
    }

    /// Takes all the values that wait for what they are now.
    pub fn release_all(&mut self) {
        self.release(true);
    }

    /// At the end of the text. If it gave nothing, the first statement that was passed over is the reason.
    pub fn finish(&mut self, has_other_rows: bool) {
        self.release(true);
        if let Some((line, fault)) = self.first_fault.take().filter(|_| !self.has_found && !has_other_rows) {
            self.found.push_back(Found {
                line,
                label: None,
                curve: Err(fault.about("the text gives no curve")),
                text: None,
            });
        }
    }

    fn release(&mut self, is_end: bool) {
        while let Some(verdict) = self.waiting.release(is_end) {
            match verdict {
                Verdict::PassedOver(line) => self.pass_over(line),
                Verdict::Curves(candidate) => self.add_curves(*candidate),
            }
        }
    }

    fn add_curves(&mut self, candidate: Candidate) {
        let Candidate { value, name, place, language, field, modulus, text, .. } = candidate;
        let environment = &self.declarations.environment;
        let read_text = |text: &str| (self.read_text)(text, environment);
        let records = Records {
            pairs: environment.pairs,
            language,
            is_named: name.is_some(),
            place: &place,
            read_text: &read_text,
        };
        let value = value.and_then(|value| match &value {
            Value::List(items, Brackets::None)
                if self.origin == Origin::File
                    && matches!(&items[..], [_, Value::Formula(h)] if h.integer().is_ok_and(|n| !n.is_zero())) =>
            {
                Err(place.error("this could be a curve and an index, or f and h; a pair is written [f, h]"))
            }
            _ => Ok(value),
        });
        let curves = records.curves(&value.unwrap_or_else(|fault| Value::Fault(fault, place.clone())));
        let is_only = curves.len() == 1;
        for listed in curves {
            // A curve has the declared field, unless it has its own: by name, or from its variable's ring.
            let settled = listed.curve.and_then(|curve| {
                let has_own = curve.field.as_ref().is_some_and(|own| own.degree.is_some() || own.is_rational());
                let declared = if has_own { None } else { field.clone()? };
                declared.iter().try_fold(CurveText { modulus: modulus.clone(), ..curve }, CurveText::over)
            });
            let line = listed.line.filter(|_| !is_only).unwrap_or_else(|| place.line());
            self.found.push_back(Found {
                line,
                label: listed.label,
                curve: settled,
                text: text.clone().filter(|_| is_only),
            });
            self.has_found = true;
        }
    }
}

/// The LMFDB's labels are conductor, class, discriminant and number: `169.a.169.1`.
fn only_a_label(code: &str) -> Option<Error> {
    let label = code.trim().trim_matches('"');
    let (conductor, rest) = label.split_once('.')?;
    let is_label = conductor.parse::<u64>().is_ok()
        && rest.starts_with(|c: char| c.is_ascii_lowercase())
        && rest.chars().all(|c| c.is_ascii_alphanumeric() || c == '.');
    is_label.then(|| {
        Error::input(format!(
            "{} is a label of the LMFDB, and no table of curves is built in; give the equation",
            quoted(label)
        ))
    })
}

/// `field = 7` declares GF(7).
fn size_as_field(targets: &Targets, value: Value) -> Result<Value> {
    match value {
        Value::Formula(size) if targets.names == ["field"] => FieldName::of_size(&size.integer()?).map(Value::Field),
        value => Ok(value),
    }
}

/// Whether a value is a constant, a variable, a remark, or a list of such that is too short for coefficients.
fn is_no_curve(value: &Value) -> bool {
    match value {
        Value::Formula(term) => term.is_constant() || term.as_symbol().is_some(),
        Value::Text(text) => !text.contains('^'),
        Value::Keyed(_, value) => is_no_curve(value),
        Value::List(items, _) => {
            let is_flat = |item: &Value| !matches!(item, Value::List(..));
            let are_coefficients = items.len() > LEAST_DEGREE && items.iter().all(Value::is_constant);
            !are_coefficients && items.iter().all(|item| is_no_curve(item) && (is_flat(item) || items.len() != 2))
        }
        Value::Field(_) | Value::Ring(..) => true,
        Value::Fault(..) | Value::Curve(_) => false,
    }
}

/// Whether an assigned value is a curve, or a part of one, if nothing uses it. `is_copy` tells `g = x` from `t = R.gen()`.
fn could_be_curve(name: &str, value: &Value, targets: &Targets, is_copy: bool) -> bool {
    let is_side = is_name_of_h(name) || (h_of(name).is_some() && !value.is_constant());
    match value {
        Value::Text(_) | Value::Field(_) | Value::Ring(..) => false,
        Value::Formula(term) if term.as_symbol().is_some() && !term.is_constant() => {
            is_name_of_h(name) || (is_copy && targets.names.len() == 1 && term.first_name().as_deref() != Some(name))
        }
        _ => is_side || !is_no_curve(value),
    }
}
