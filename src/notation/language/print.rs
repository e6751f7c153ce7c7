//! Mathematics as it is printed, typeset or typed. This is the language of a text that has the marks of no
//! other, so it has no operator on which those differ.

use super::table::{Application, Braces, Function, Lists, Operation, Precedence, StatementEnd, Table};

pub const PRINT: Table = Table {
    name: "plain text",
    prompts: &[">"],
    marks: &[],
    // Lists of curves borrow the comments of every language. After a formula, all but `#` and `/*` are
    // operators somewhere, and the scanner takes them for comments only before words.
    comments: &[("#", None), ("%", None), ("//", None), ("\\\\", None), ("/*", Some("*/"))],
    quotes: &["\""],
    statement_end: StatementEnd::Unmarked,
    braces: Braces::Group,
    blocks: &[],
    assignments: &["=", ":="],
    has_keyword_arguments: true,
    prints_assignments: false,
    functions_share_names: false,
    loaders: &[],
    operators: &[
        ("+", Precedence::Sum, Operation::Add),
        ("-", Precedence::Sum, Operation::Subtract),
        ("*", Precedence::Product, Operation::Multiply),
        ("/", Precedence::Product, Operation::Divide),
    ],
    reciprocal: None,
    juxtaposition: Precedence::Product,
    application: Application::Product,
    number_suffixes: "",
    has_machine_integers: false,
    has_rings: true,
    has_imaginary_unit: false,
    lists: Lists::Copied,
    first_index: 1,
    functions: &[
        ("GF", Function::FiniteField),
        ("gf", Function::FiniteField),
        ("F", Function::FiniteField),
        ("FF", Function::FiniteField),
        ("sqrt", Function::SquareRoot),
    ],
};
