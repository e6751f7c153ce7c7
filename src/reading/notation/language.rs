//! The languages that a text may be in. One is known by its prompts and a few marks, and decides what is a comment and where a
//! statement ends. An operator on which they differ is read in none, but for Oscar's `//`.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    /// Mathematics as it is printed, typeset or typed.
    #[default]
    Print,
    /// GP, or a program that shows no more of its language.
    Other,
    Sage,
    /// Or GAP, whose statements end in the same way.
    Magma,
    Oscar,
}

/// Longer ones come first.
const PROMPTS: [(&str, Language); 12] = [
    ("sage:", Language::Sage),
    ("....:", Language::Sage),
    ("...:", Language::Sage),
    (">>>", Language::Sage),
    ("magma>", Language::Magma),
    ("magma:", Language::Magma),
    ("gap>", Language::Magma),
    ("julia>", Language::Oscar),
    ("gp >", Language::Other),
    ("gp>", Language::Other),
    ("?", Language::Other),
    (">", Language::Print),
];

/// What [`after_prompt`] gives for the label of a result, `%12 =` or `Out[12]:`.
pub const RESULT: &str = "%";

/// The first that a text has decides.
const MARKS: [(&str, Language); 8] = [
    (":=", Language::Magma),
    (".<", Language::Sage),
    ("from sage", Language::Sage),
    ("polygen(", Language::Sage),
    ("using Oscar", Language::Oscar),
    ("polynomial_ring(", Language::Oscar),
    ("hyperelliptic_curve(", Language::Oscar),
    ("PolynomialRing(", Language::Other),
];

impl Language {
    pub fn is_program(self) -> bool {
        self != Self::Print
    }

    /// With what more code shows.
    pub fn with_marks(self, code: &str) -> Self {
        let marked = MARKS.iter().find(|(mark, _)| code.contains(mark)).map(|(_, language)| *language);
        self.or(marked.or_else(|| calls(code).any(is_constructor).then_some(Self::Other)).unwrap_or(self))
    }

    pub fn or(self, other: Self) -> Self {
        if self == Self::Print || (self == Self::Other && other.is_program()) { other } else { self }
    }
}

/// The prompt that starts a line, its language, and what follows it.
pub fn after_prompt(line: &str) -> Option<(&'static str, Language, &str)> {
    let text = line.trim_start();
    let after_number = |opening: &str, closing: &str| {
        let digits = text.strip_prefix(opening)?;
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit() || (c == ':' && opening == "("));
        rest.trim_start().strip_prefix(closing).filter(|_| rest.len() < digits.len())
    };
    let listed = PROMPTS.iter().find_map(|(prompt, language)| Some((*prompt, *language, text.strip_prefix(prompt)?)));
    // That `>` closes a tuple.
    listed
        .filter(|(prompt, _, rest)| *prompt != ">" || !rest.trim_start().starts_with([',', ';', ']']))
        .or_else(|| Some(("gp >", Language::Other, after_number("(", ") gp >")?)))
        .or_else(|| Some(("sage:", Language::Sage, after_number("In [", "]:")?)))
        .or_else(|| Some((RESULT, Language::Print, after_number("%", "=").or_else(|| after_number("Out[", "]:"))?)))
}

pub fn is_name_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c| !is_name_letter(c)).filter(|word| !word.is_empty())
}

/// Whether a word is one of those that spaces part.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|own| own == word)
}

/// The names that stand directly before a bracket.
pub fn calls(code: &str) -> impl Iterator<Item = &str> {
    code.match_indices('(').map(|(bracket, _)| &code[code[..bracket].trim_end_matches(is_name_letter).len()..bracket])
}

/// Whether a function is one of GP's that take f or [f, h] for a curve.
pub fn takes_curve(name: &str) -> bool {
    name == "lfungenus2" || name.starts_with("genus2") || (name.starts_with("hyperell") && !name.contains('_'))
}

pub fn is_constructor(name: &str) -> bool {
    takes_curve(name)
        || is_among(name, "HyperellipticCurve HyperellipticCurveOfGenus hyperelliptic_curve HypellCrv Curve")
}
