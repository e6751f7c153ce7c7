//! Magma, by its *Handbook*. The comments name the sections, and the tests hold each entry against its rule.

use super::table::{Application, Braces, Function, Lists, Operation, Precedence, Rounding, StatementEnd, Table};

pub const MAGMA: Table = Table {
    name: "Magma",
    prompts: &["magma>", "magma:", ">"],
    marks: &["> :=", ">:=", "![", "[*", "ext<", "end for", "end if", "end while", "end function", "end procedure"],
    // Statements and Expressions: "Comments and Continuation", "Assignment", "Iterative Statements" and
    // "Conditional Statements and Expressions".
    comments: &[("//", None), ("/*", Some("*/"))],
    quotes: &["\""],
    statement_end: StatementEnd::Semicolon,
    braces: Braces::Set,
    blocks: &[
        ("for", Some("end")),
        ("while", Some("end")),
        ("if", Some("end")),
        ("case", Some("end")),
        ("try", Some("end")),
        ("repeat", Some("until")),
        ("function", Some("end")),
        ("procedure", Some("end")),
        ("intrinsic", Some("end")),
    ],
    // `=` makes a relation.
    assignments: &[":="],
    // Functions, Procedures and Packages: parameters follow a colon, and only `~` lets a call change a name.
    has_keyword_arguments: true,
    prints_assignments: false,
    functions_share_names: false,
    loaders: &["load", "iload", "restore", "clear"],
    // Magma Semantics, "Appendix A: Precedence". Ring of Integers, "Arithmetic Operations", has the rounding.
    operators: &[
        ("+", Precedence::Sum, Operation::Add),
        ("-", Precedence::Sum, Operation::Subtract),
        ("*", Precedence::Product, Operation::Multiply),
        ("/", Precedence::Product, Operation::Divide),
        ("div", Precedence::Product, Operation::Quotient(Rounding::Down)),
        ("mod", Precedence::Product, Operation::Remainder(Rounding::Down)),
        ("cat", Precedence::Fraction, Operation::Concatenate),
    ],
    reciprocal: None,
    juxtaposition: Precedence::Product,
    application: Application::Product,
    number_suffixes: "eEpP",
    has_machine_integers: false,
    has_rings: true,
    has_imaginary_unit: false,
    lists: Lists::Copied,
    first_index: 1,
    functions: &[
        // Finite Fields, "Creation Functions".
        ("GF", Function::FiniteField),
        ("FiniteField", Function::FiniteField),
        ("GaloisField", Function::FiniteField),
        // Ring of Integers; Integer Residue Class Rings; Rational Field.
        ("Integers", Function::Integers),
        ("IntegerRing", Function::Integers),
        ("ResidueClassRing", Function::Integers),
        ("NextPrime", Function::PrimeAbove),
        ("PreviousPrime", Function::PrimeBelow),
        ("Rationals", Function::Rationals),
        ("RationalField", Function::Rationals),
        // Number Fields; Cyclotomic Fields; Quadratic Fields, "Representation".
        ("NumberField", Function::NumberField),
        ("CyclotomicField", Function::CyclotomicField),
        ("QuadraticField", Function::SquarefreeQuadraticField),
        ("Sqrt", Function::SquareRoot),
        // Univariate Polynomial Rings; Sequences, "Power Sequences".
        ("PolynomialRing", Function::PolynomialRing),
        ("PolynomialAlgebra", Function::PolynomialRing),
        ("Polynomial", Function::AscendingPolynomial),
        ("Evaluate", Function::Substitution),
        ("Parent", Function::Parent),
        ("PowerSequence", Function::Sequences),
        // Hyperelliptic Curves, "Creation Functions"; Algebraic Curves.
        ("HyperellipticCurve", Function::Curve),
        ("HyperellipticCurveOfGenus", Function::CurveOfGenus),
        ("Curve", Function::PlaneCurve),
        ("ChangeRing", Function::ChangeRing),
        ("BaseChange", Function::ChangeRing),
        ("BaseExtend", Function::ChangeRing),
    ],
};
