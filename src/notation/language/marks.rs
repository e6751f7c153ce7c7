//! Telling the language of a text from its marks.
//!
//! A mark is a piece of code with the languages that have it. A text is in those that have all its marks. Some
//! marks, such as `=` or `#`, are common in print too: they choose among programs, but make no text a program.

use super::candidates::Language;
use super::table::Table;

#[derive(Clone, Debug)]
pub struct Marks {
    /// The languages that have every mark of a program; and those that have any.
    common: Language,
    seen: Language,
    /// The marks that print has too, once each.
    hints: Vec<Language>,
    /// Whether a line may bear on another. In a list of curves without prompts or names, none does.
    is_session: bool,
    calls_unknown_function: bool,
    /// What ends the comment or string that the last line left open.
    closing: Option<&'static str>,
}

impl Default for Marks {
    fn default() -> Self {
        Self {
            common: Language::PROGRAMS,
            seen: Language::NONE,
            hints: Vec::new(),
            is_session: false,
            calls_unknown_function: false,
            closing: None,
        }
    }
}

/// The prompt that starts a line, and what follows it.
pub fn after_prompt(line: &str) -> Option<(&'static str, &str)> {
    let text = line.trim_start();
    let after_number = |opening: &str, closing: &str| {
        let digits = text.strip_prefix(opening)?;
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit() || (c == ':' && opening == "("));
        rest.trim_start().strip_prefix(closing).filter(|_| rest.len() < digits.len())
    };
    let prompts = Language::ALL.tables().flat_map(|table| table.prompts);
    prompts
        .filter_map(|prompt| Some((*prompt, text.strip_prefix(prompt)?)))
        .max_by_key(|(prompt, _)| prompt.len())
        // That `>` closes a tuple.
        .filter(|(prompt, rest)| *prompt != ">" || !rest.trim_start().starts_with([',', ';', ']']))
        .or_else(|| Some(("gp >", after_number("(", ") gp >")?)))
        .or_else(|| Some(("", after_number("In [", "]:")?)))
}

fn is_name_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn has_mark(code: &str, mark: &str) -> bool {
    match (mark.strip_prefix('^'), mark.strip_suffix('$')) {
        (Some(_), Some(whole)) => code == &whole[1..],
        (Some(start), None) => code.starts_with(start),
        (None, Some(end)) => code.ends_with(end),
        (None, None) => code.contains(mark),
    }
}

/// The sign of the assignment that a statement starts with. An equation such as `y = …` is none.
pub fn assignment_sign(statement: &str) -> Option<&'static str> {
    let (targets, value) = statement.split_once('=')?;
    let (targets, sign) = targets.strip_suffix(':').map_or((targets, "="), |targets| (targets, ":="));
    let targets = targets.trim_end_matches(['+', '-', '*', '/']).trim().trim_end_matches("(x)");
    let is_names = targets.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && targets.split([',', '<', '>', '.']).all(|name| name.trim().chars().all(is_name_letter));
    (is_names && !value.starts_with('=') && targets != "y").then_some(sign)
}

impl Marks {
    pub fn of(text: &str) -> Self {
        let mut marks = Self::default();
        text.lines().for_each(|line| marks.add_line(line));
        marks
    }

    /// For lines that do not follow the last one.
    pub fn between_lines(self) -> Self {
        Self { closing: None, ..self }
    }

    fn add(&mut self, languages: Language) {
        if languages.is_program() && languages != Language::NONE {
            self.common = self.common.and(languages);
            self.seen = self.seen.or(languages);
        } else if !self.hints.contains(&languages) {
            self.hints.push(languages);
        }
    }

    /// For a mark that only the statements of a session have.
    fn add_of_session(&mut self, test: impl Fn(&Table) -> bool) {
        let languages = Language::ALL.with(test);
        self.is_session |= languages.is_program() && languages != Language::NONE;
        self.add(languages);
    }

    pub fn add_line(&mut self, line: &str) {
        let (prompt, text) = after_prompt(line).unwrap_or(("", line));
        let start = if self.closing.is_none() { text.trim() } else { "" };
        self.add_of_session(|table| table.prompts.contains(&prompt));
        self.add(Language::ALL.with(|table| table.comments.iter().any(|(opening, _)| start.starts_with(opening))));
        let code = self.sure_code(text);
        let code = code.trim();
        for mark in Language::ALL.tables().flat_map(|table| table.marks) {
            if has_mark(code, mark) || (mark.starts_with('^') && has_mark(start, mark)) {
                self.add_of_session(|table| table.marks.contains(mark));
            }
        }
        let first_word = code.split(|c| !is_name_letter(c)).next().unwrap_or("");
        if ["for", "if", "while"].contains(&first_word)
            && (code.ends_with(':') || code.contains(": ") && !code.contains(":="))
        {
            self.add_of_session(|table| table.blocks.contains(&(first_word, None)));
        }
        self.is_session |= first_word == "print";
        for sign in code.split(';').filter_map(assignment_sign) {
            self.is_session = true;
            // Papers define things by `:=` too, but end nothing with a semicolon.
            let is_in_program = sign == ":=" && code.contains(';');
            let among = if is_in_program { Language::PROGRAMS } else { Language::ALL };
            self.add(among.with(|table| table.assignments.contains(&sign)));
        }
        for (bracket, _) in code.match_indices('(') {
            let before = code[..bracket].trim_end_matches(is_name_letter);
            let name = &code[before.len()..bracket];
            let is_method = before.ends_with('.');
            let languages = Language::ALL.with(|table| table.function(name).is_some() && !is_method);
            let is_word = name.len() > 2 && name.starts_with(char::is_alphabetic) && !before.ends_with('\\');
            self.calls_unknown_function |= languages == Language::NONE && is_word && !name.starts_with("zeta");
            self.add(languages);
        }
    }

    /// The part of a line that no language takes for a comment or a string.
    fn sure_code(&mut self, mut line: &str) -> String {
        const SPANS: [(&str, &str); 4] = [("/*", "*/"), ("#= ", "=#"), ("\"\"\"", "\"\"\""), ("\"", "\"")];
        let mut code = String::new();
        while let Some(first) = line.chars().next() {
            if let Some(closing) = self.closing {
                let Some((_, rest)) = line.split_once(closing) else { break };
                (self.closing, line) = (None, rest);
            } else if let Some((opening, closing)) = SPANS.iter().find(|(opening, _)| line.starts_with(opening)) {
                (self.closing, line) = (Some(*closing), &line[opening.len()..]);
            } else if first == '#' || (line.starts_with(['/', '\\', '%']) && is_comment_here(&code, line)) {
                break;
            } else {
                code.push(first);
                line = &line[first.len_utf8()..];
            }
        }
        self.closing.take_if(|closing| *closing == "\"");
        code
    }

    /// The language of a text that is read as a whole. Marks that contradict each other leave it open
    /// between all their languages.
    pub fn language(&self) -> Language {
        let marked = match (self.seen, self.common) {
            (Language::NONE, _) if self.is_session && self.calls_unknown_function => Language::PROGRAMS,
            (Language::NONE, _) => return Language::PRINT,
            (seen, Language::NONE) => return seen,
            (_, common) => common,
        };
        let narrowed =
            |language: Language, hint: &Language| Some(language.and(*hint)).filter(|both| *both != Language::NONE);
        self.hints.iter().fold(marked, |language, hint| narrowed(language, hint).unwrap_or(language))
    }

    /// The language of a file. Where no line bears on another, each is in the language of its own marks.
    pub fn language_of_file(&self) -> Language {
        if self.is_session { self.language() } else { Language::PRINT }
    }
}

/// Whether `//`, `\\` or `%` may start a comment here. Between two operands they are more likely an operator.
fn is_comment_here(before: &str, rest: &str) -> bool {
    let Some(after) = ["//", "\\\\", "%"].iter().find_map(|opening| rest.strip_prefix(opening)) else { return false };
    !before.trim_end().ends_with(|c: char| is_name_letter(c) || c == ')') || leading_word(after).is_some()
}

/// The first word of a text that reads as prose, and not as the rest of a formula.
pub fn leading_word(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let rest = text.trim_start_matches(is_name_letter);
    let word = &text[..text.len() - rest.len()];
    let is_operand = rest.starts_with(['(', '['])
        || rest.strip_prefix('.').is_some_and(|member| member.starts_with(is_name_letter))
        || rest.trim_start().starts_with(['+', '*', '/', '^', '%', ')', ']', ';'])
        || rest.starts_with(" -");
    let is_word =
        word.chars().take_while(|c| c.is_alphabetic()).count() > 1 && !["over", "mod", "xy", "ax"].contains(&word);
    (text.is_empty() || (is_word && !is_operand)).then_some(word)
}
