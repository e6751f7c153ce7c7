//! Oscar, by the manuals of Julia and of Oscar's parts Nemo, Hecke and AbstractAlgebra. The comments name
//! the sections, and the tests hold each entry against its rule.

use super::table::{Application, Braces, Function, Lists, Operation, Precedence, Rounding, StatementEnd, Table};

pub const OSCAR: Table = Table {
    name: "Oscar",
    prompts: &["julia>"],
    marks: &[
        "^using Oscar",
        "^using Hecke",
        "^using Nemo",
        "^import ",
        "^end$",
        "^#= ",
        "^#=$",
        "^\"\"\"",
        "println(",
        "^@show",
        "push!(",
    ],
    // Julia: "Punctuation", "Control Flow", "Scope of Variables" and "Functions".
    comments: &[("#=", Some("=#")), ("#", None)],
    quotes: &["\"\"\"", "\""],
    statement_end: StatementEnd::Line,
    braces: Braces::Set,
    blocks: &[
        ("for", Some("end")),
        ("while", Some("end")),
        ("if", Some("end")),
        ("try", Some("end")),
        ("begin", Some("end")),
        ("let", Some("end")),
        ("do", Some("end")),
        ("function", Some("end")),
        ("struct", Some("end")),
        ("module", Some("end")),
    ],
    assignments: &["="],
    has_keyword_arguments: true,
    prints_assignments: true,
    functions_share_names: false,
    loaders: &["include", "eval"],
    // Julia: "Mathematical Operations and Elementary Functions", with "Operator Precedence and Associativity".
    operators: &[
        ("+", Precedence::Sum, Operation::Add),
        ("-", Precedence::Sum, Operation::Subtract),
        ("*", Precedence::Product, Operation::Multiply),
        ("/", Precedence::Product, Operation::Divide),
        ("÷", Precedence::Product, Operation::Quotient(Rounding::TowardsZero)),
        ("%", Precedence::Product, Operation::Remainder(Rounding::TowardsZero)),
        ("//", Precedence::Fraction, Operation::Divide),
    ],
    reciprocal: None,
    // Julia: "Integers and Floating-Point Numbers", with "Numeric Literal Coefficients" and "Overflow behavior".
    juxtaposition: Precedence::Coefficient,
    application: Application::Composition,
    number_suffixes: "eEf",
    has_machine_integers: true,
    has_rings: true,
    has_imaginary_unit: false,
    lists: Lists::Shared,
    first_index: 1,
    functions: &[
        // Nemo: "Finite fields", "Integers" and "Number field arithmetic". Hecke: `quadratic_field`, whose field has the
        // defining polynomial x² − d.
        ("GF", Function::FiniteField),
        ("finite_field", Function::FiniteField),
        ("rational_field", Function::Rationals),
        ("number_field", Function::NumberField),
        ("quadratic_field", Function::QuadraticField),
        ("cyclotomic_field", Function::CyclotomicField),
        ("next_prime", Function::PrimeAbove),
        ("mod", Function::Remainder),
        ("big", Function::Integer),
        ("sqrt", Function::SquareRoot),
        // AbstractAlgebra: "Univariate polynomial functionality".
        ("polynomial_ring", Function::PolynomialRing),
        ("polynomial", Function::AscendingPolynomial),
        ("evaluate", Function::Substitution),
        ("gen", Function::Generator),
        ("parent", Function::Parent),
        // Hecke: `hyperelliptic_curve`, for y² + h·y = f.
        ("hyperelliptic_curve", Function::Curve),
        ("HypellCrv", Function::Curve),
        ("base_change", Function::ChangeRing),
        // The names in older releases, which Sage has too.
        ("FiniteField", Function::FiniteField),
        ("NumberField", Function::NumberField),
        ("CyclotomicField", Function::CyclotomicField),
        ("PolynomialRing", Function::PolynomialRing),
        ("HyperellipticCurve", Function::Curve),
    ],
};
