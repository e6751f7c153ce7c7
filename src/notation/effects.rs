//! What a statement could do, from its tokens alone. This is all that is known of one that is not understood.

use super::calls::function;
use super::language::{Function, Language, Lists};
use super::lexer::{Placed, Token};

/// Calls that only look at their arguments.
const OBSERVERS: [&str; 12] =
    ["print", "println", "Print", "printf", "show", "display", "len", "length", "Length", "str", "latex", "enumerate"];
const DEFINING_WORDS: [&str; 5] = ["def", "class", "function", "procedure", "intrinsic"];

#[derive(Clone, Debug, Default)]
pub struct Effects {
    /// The names that it could assign, or whose value it could change.
    pub written: Vec<String>,
    /// The names that it leaves without a value.
    pub deleted: Vec<String>,
    pub mentioned: Vec<String>,
    /// Whether it could assign any name at all.
    pub runs_other_code: bool,
    /// Whether it could change a list that it mentions, in a language that shares lists.
    pub may_change_lists: bool,
    /// The name of the function that it defines. The rest is then what a call could do.
    pub defined: Option<String>,
    /// How many curves it constructs.
    pub curves: usize,
    pub declares_field: bool,
    /// The names that stand in it as operands, outside the arguments of any call.
    pub operands: Vec<String>,
    /// Whether it starts with a word such as `for` or `print`, and so is no formula.
    pub is_command: bool,
    /// Why it is not read, where its first word tells that better than the parser can.
    pub reason: Option<&'static str>,
}

struct Tokens<'a>(&'a [&'a Placed]);

impl Tokens<'_> {
    fn name(&self, i: usize) -> Option<&str> {
        if let Token::Name(name) = &self.0.get(i)?.token { Some(name) } else { None }
    }

    fn sign(&self, i: usize) -> &str {
        if let Some(Token::Sign(sign)) = self.0.get(i).map(|placed| &placed.token) { sign } else { "" }
    }

    /// The names after this place, up to a word that ends their list or the end of their line.
    fn names_after(&self, i: usize) -> impl Iterator<Item = String> {
        let is_inside = |j: &usize| {
            !self.0[*j].starts_line && ![";", "=", ":=", ":"].contains(&self.sign(*j)) && self.name(*j) != Some("in")
        };
        (i + 1..self.0.len()).take_while(is_inside).filter_map(|j| self.name(j).map(str::to_owned))
    }

    /// The names on the left of the assignment sign at this place: `f`, `R.<x>`, `c[i]`, `[f, h]` or `f, h`.
    fn targets(&self, sign: usize, is_outermost: bool) -> Vec<String> {
        let mut names = Vec::new();
        let mut depth = 0usize;
        let mut inside = Vec::new();
        for i in (0..sign).rev() {
            match (self.name(i), self.sign(i)) {
                (Some(name), _) if depth > 0 => inside.push(name.to_owned()),
                (Some(name), _) => names.push(name.to_owned()),
                (_, ")" | "]" | "}") => depth += 1,
                (_, "(" | "[" | "{") if depth > 0 => {
                    depth -= 1;
                    // After a name, they hold an index or an argument.
                    let is_index =
                        i > 0 && self.0[i].gap == 0 && (self.name(i - 1).is_some() || self.sign(i - 1) == "]");
                    if depth == 0 {
                        names.extend(inside.drain(..).filter(|_| !is_index));
                    }
                }
                _ if depth > 0 => {}
                (_, "." | "<" | ">" | "`" | "_" | "*") => {}
                (_, ",") if is_outermost => {}
                _ => break,
            }
            let follows_word = i > 0 && self.name(i).is_some() && self.name(i - 1).is_some();
            if depth == 0 && (self.0[i].starts_line || follows_word) {
                break;
            }
        }
        names
    }
}

impl Effects {
    pub fn of(tokens: &[&Placed], language: Language) -> Self {
        let tokens = Tokens(tokens);
        let mut effects = Self::default();
        let first = tokens.name(0).unwrap_or("");
        let is_block = language.any(|table| table.blocks.iter().any(|(opening, _)| *opening == first));
        effects.is_command =
            is_block || OBSERVERS.contains(&first) || ["import", "from", "assert", "return"].contains(&first);
        // For each open bracket, whether it holds the arguments of a call.
        let mut open: Vec<bool> = Vec::new();
        for (i, placed) in tokens.0.iter().enumerate() {
            let previous = if i > 0 { tokens.sign(i - 1) } else { "" };
            match &placed.token {
                Token::Name(name) => effects.add_name(name, i, &tokens, &open, language),
                Token::Sign("(") => open
                    .push(i > 0 && placed.gap == 0 && (tokens.name(i - 1).is_some() || [")", "!"].contains(&previous))),
                Token::Sign("[" | "{") => open.push(false),
                Token::Sign(")" | "]" | "}") => _ = open.pop(),
                Token::Sign("~" | "&") => effects.written.extend(tokens.name(i + 1).map(str::to_owned)),
                Token::Sign("\\") => {
                    effects.runs_other_code |= i == 0
                        && language.any(|table| table.loaders.contains(&"\\r"))
                        && tokens.name(1).is_some_and(|name| name.starts_with('r'))
                }
                // GP's n++.
                Token::Sign(sign @ ("+" | "-")) if previous == *sign && placed.gap == 0 => {
                    effects.written.extend(tokens.targets(i - 1, false))
                }
                Token::Sign(sign) if sign.ends_with('=') && !["==", "!=", "<=", ">="].contains(sign) => {
                    let is_keyword = open.last() == Some(&true)
                        && language.all(|table| table.has_keyword_arguments && table.assignments.contains(sign));
                    // `<<=`, `**=` and `|=` are two tokens.
                    let end = (0..i)
                        .rev()
                        .take_while(|j| {
                            ["<", ">", "^", "|", "^^", "÷"].contains(&tokens.sign(*j)) && tokens.0[j + 1].gap == 0
                        })
                        .last();
                    if !is_keyword {
                        effects.written.extend(tokens.targets(i, open.is_empty()));
                        effects.written.extend(end.into_iter().flat_map(|end| tokens.targets(end, false)));
                    }
                }
                _ => {}
            }
        }
        effects.runs_other_code |= tokens.0.len() > crate::limits::TOKENS;
        let assignment = (0..tokens.0.len()).find(|i| ["=", ":="].contains(&tokens.sign(*i)));
        let has_parameters = tokens.sign(1) == "("
            && assignment.is_some_and(|i| i > 0 && tokens.sign(i - 1) == ")" && (2..i).all(|j| tokens.sign(j) != "("));
        let is_assigned_function = assignment.is_some_and(|i| {
            ["function", "procedure", "func", "lambda"].contains(&tokens.name(i + 1).unwrap_or(""))
                || (i + 1..tokens.0.len()).take(8).any(|j| tokens.sign(j) == "->")
        });
        effects.defined = match () {
            () if !language.is_program() => None,
            () if DEFINING_WORDS.contains(&first) => tokens.name(1).map(str::to_owned),
            () if !is_block && (has_parameters || is_assigned_function && assignment == Some(1)) => {
                Some(first.to_owned())
            }
            () => None,
        };
        effects.reason = match () {
            () if effects.defined.is_some() && !has_parameters => Some("a function is not run"),
            () if is_block || (["for", "forprime", "while", "if"].contains(&first) && tokens.sign(1) == "(") => {
                Some("a loop or a branch is not run")
            }
            () if effects.runs_other_code => Some("it runs other code, which is not read"),
            () => None,
        };
        let says_global = effects.mentioned.iter().any(|name| name == "global");
        if effects.defined.is_some() && !says_global && !language.any(|table| table.functions_share_names) {
            effects.written.clear();
        }
        effects
    }

    fn add_name(&mut self, name: &str, i: usize, tokens: &Tokens<'_>, open: &[bool], language: Language) {
        let is_member = i > 0 && tokens.sign(i - 1) == ".";
        let is_called = tokens.sign(i + 1) == "(" && tokens.0[i + 1].gap == 0;
        let shares_lists = language.any(|table| table.lists != Lists::Copied);
        match name {
            "for" if open.is_empty() => self.written.extend(tokens.names_after(i)),
            "as" => self.written.extend(tokens.name(i + 1).map(str::to_owned)),
            "import" => {
                let is_sages = tokens.name(1).is_some_and(|module| module.starts_with("sage"));
                self.runs_other_code |= tokens.sign(i + 1) == "*" && !is_sages;
                // What comes from Sage has the meaning that it has in the table.
                let imported = tokens.0[i + 1..].iter().filter_map(|placed| {
                    if let Token::Name(name) = &placed.token { Some(name.to_string()) } else { None }
                });
                self.written.extend(imported.filter(|name| !is_sages || name.len() == 1));
            }
            "del" | "delete" | "kill" | "Unbind" => self.deleted.extend(tokens.names_after(i)),
            // These change their first argument.
            "Add" | "Append" | "Remove" | "Sort" | "listput" | "listpop" | "listinsert" | "shuffle" if is_called => {
                self.written.extend(tokens.name(i + 2).map(str::to_owned));
            }
            _ if tokens.sign(i + 1) == "!" && tokens.sign(i + 2) == "(" && shares_lists => {
                self.written.extend(tokens.name(i + 3).map(str::to_owned));
            }
            "append" | "extend" | "insert" | "pop" | "remove" | "clear" | "sort" | "update"
                if is_member && is_called =>
            {
                self.written.extend(tokens.targets(i, false));
            }
            "var" if is_called => {
                let texts = tokens.0[i..]
                    .iter()
                    .filter_map(|placed| if let Token::Text(text) = &placed.token { Some(text) } else { None });
                self.written.extend(texts.flat_map(|text| text.split([' ', ',']).map(str::to_owned)));
            }
            _ => {}
        }
        self.runs_other_code |= language.any(|table| table.loaders.contains(&name))
            && (is_called || i == 0)
            && (!is_member || name.contains('_'));
        self.may_change_lists |= shares_lists && is_called && !OBSERVERS.contains(&name);
        if is_called && !is_member {
            match function(name, language) {
                Some(Function::Curve | Function::PlaneCurve | Function::CurveOfGenus | Function::AboutCurve) => {
                    self.curves += 1
                }
                _ => self.curves += usize::from(name.to_lowercase().replace('_', "").starts_with("hyperellipticcurve")),
            }
        }
        let is_structure =
            ["GF", "Field", "_field", "Ring", "_ring", "ffgen", "nfinit"].iter().any(|end| name.ends_with(end));
        self.declares_field |= (is_structure && is_called) || ["ext", "extension"].contains(&name);
        if !is_member {
            self.mentioned.push(name.to_owned());
            if !open.contains(&true) && tokens.sign(i + 1) != "." && (!is_called || name == "x") {
                self.operands.push(name.to_owned());
            }
        }
    }

    /// With what a function does that it calls.
    pub fn add_call(&mut self, called: &Self) {
        self.written.extend(called.written.iter().cloned());
        self.mentioned.extend(called.mentioned.iter().cloned());
        self.runs_other_code |= called.runs_other_code;
        self.may_change_lists |= called.may_change_lists;
    }
}
