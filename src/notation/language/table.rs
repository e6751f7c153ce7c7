//! What the reader must know of a language. Each of the neighbouring files fills this in for one.

/// How tightly an infix operator binds; later ones are tighter. A sign binds more tightly than all of
/// these, and `^`, which groups to the right, more tightly still. The languages agree on that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Sum,
    Product,
    /// Julia's `//`, and Magma's `cat`.
    Fraction,
    /// Julia's `2x`.
    Coefficient,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient(Rounding),
    Remainder(Rounding),
    Concatenate,
}

/// Of the quotient of an integer by a positive integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Down,
    TowardsZero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatementEnd {
    /// The end of a line, or a semicolon.
    Line,
    Semicolon,
    /// A printed formula may be wrapped anywhere, and only its terms tell.
    Unmarked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Braces {
    /// Like round brackets.
    Group,
    /// A set or a dictionary.
    Set,
    /// They only let a statement span lines.
    JoinLines,
}

/// What `(x^5 + 3)(x + 1)` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Application {
    /// So it is in print. Where a language has no meaning for it, no other can be meant.
    Product,
    Composition,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lists {
    /// An assignment or a call copies a list.
    Copied,
    /// It passes the list itself, which may then be changed under any of its names.
    Shared,
    /// Lists are shared, and `+` joins lists and `*` repeats them.
    SharedWithArithmetic,
}

/// The functions that have a meaning here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    FiniteField,
    /// Z/nZ, or Z without an argument.
    Integers,
    Rationals,
    NumberField,
    /// Its generator is a root of the argument.
    QuadraticField,
    /// Its generator is a root of the argument's squarefree part.
    SquarefreeQuadraticField,
    CyclotomicField,
    PolynomialRing,
    /// The variable of a new ring over a field.
    Indeterminate,
    /// Variables over no field.
    Symbols,
    /// The generator of a field or a ring.
    Generator,
    /// The generator of a finite field whose modulus the system chooses.
    FiniteFieldGenerator,
    /// The ring or field that a formula lies in.
    Parent,
    /// The universe of sequences over a ring.
    Sequences,
    Curve,
    /// From a polynomial in two variables that vanishes on it.
    PlaneCurve,
    CurveOfGenus,
    /// A question that takes f or [f, h] for a curve.
    AboutCurve,
    ChangeRing,
    /// From coefficients, with the constant term first.
    AscendingPolynomial,
    DescendingPolynomial,
    /// f(g), from f and g, or from f, its variable and g.
    Substitution,
    /// A number modulo a prime, or a polynomial modulo a polynomial.
    Residue,
    /// The least non-negative one, as an integer.
    Remainder,
    Integer,
    SquareRoot,
    PrimeAbove,
    PrimeBelow,
    PrimeAtLeast,
    PrimeAtMost,
    /// Named members.
    Record,
}

pub struct Table {
    pub name: &'static str,
    pub prompts: &'static [&'static str],
    /// Code that shows a text to be a program, in one of the languages that list it. `^` stands for the
    /// start of a line, and `$` for its end.
    pub marks: &'static [&'static str],
    /// How a comment starts, and how it ends unless that is with the line.
    pub comments: &'static [(&'static str, Option<&'static str>)],
    /// What opens and closes a string. Longer ones come first.
    pub quotes: &'static [&'static str],
    pub statement_end: StatementEnd,
    pub braces: Braces,
    /// The words that open a block, each with the word that closes it. `None` is for a block that is indented.
    pub blocks: &'static [(&'static str, Option<&'static str>)],
    pub assignments: &'static [&'static str],
    /// Whether `f(n = 2)` names an argument, and assigns nothing.
    pub has_keyword_arguments: bool,
    /// Whether the session prints the value of an assignment.
    pub prints_assignments: bool,
    /// Whether an assignment inside a function reaches the names outside, without a word that says so.
    pub functions_share_names: bool,
    /// The words that run other code, which may assign any name.
    pub loaders: &'static [&'static str],
    pub operators: &'static [(&'static str, Precedence, Operation)],
    /// The prefix for 1/c.
    pub reciprocal: Option<&'static str>,
    /// The precedence of a product that has no sign.
    pub juxtaposition: Precedence,
    pub application: Application,
    /// The letters that belong to a number if they follow its digits, as in `2e3`.
    pub number_suffixes: &'static str,
    /// Whether arithmetic on written integers wraps around at 64 bits.
    pub has_machine_integers: bool,
    /// Whether a polynomial lies in a ring that was declared, and not just over the field of its coefficients.
    pub has_rings: bool,
    /// Whether `I` is a root of −1.
    pub has_imaginary_unit: bool,
    pub lists: Lists,
    pub first_index: usize,
    pub functions: &'static [(&'static str, Function)],
}
