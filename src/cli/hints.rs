//! The library's messages name no flag. These add the one that would help.

use std::path::Path;

use crate::error::{Error, Remedy};

/// The message of an error, with its remedy in the command's terms.
pub fn explained(fault: &Error) -> String {
    let advice = match fault.remedy() {
        Some(Remedy::Field) => "use --field, as in --field 7",
        Some(Remedy::Modulus) => "use --modulus, as in --modulus 'a^2 + 1'",
        Some(Remedy::CoefficientOrder) => {
            "use --coefficients ascending (constant term first) or --coefficients descending"
        }
        Some(Remedy::PairOrder) => "for a pair, use --pairs f,h or --pairs h,f",
        Some(Remedy::QuadraticExtension) => "use --by D for those that split over the extension by sqrt(D)",
        Some(Remedy::File) => "use --input to answer many",
        Some(Remedy::Columns) => "say which is which, as in --column curve=NAME",
        Some(Remedy::TimeLimit) => "use --timeout",
        Some(Remedy::Singular) => "`hyperaut doctor` tells how to install it",
        Some(Remedy::Family) => "for a parameter, use `hyperaut family`, over the field of the constants",
        Some(Remedy::Type) => "`hyperaut types` lists those of a genus",
        None => return fault.to_string(),
    };
    fault.clone().with_remark(advice).to_string()
}

/// A better error for an argument that is no curve, where it looks like a file's name.
pub fn about_argument(text: &str, fault: &Error) -> Error {
    const EXTENSIONS: [&str; 11] = ["txt", "csv", "tsv", "json", "jsonl", "gz", "gp", "sage", "m", "dat", "xlsx"];
    let path = Path::new(text);
    if text == "-" {
        Error::input("`-` is no curve: use --input - to read curves from standard input")
    } else if path.is_file()
        || path.extension().is_some_and(|extension| EXTENSIONS.iter().any(|known| extension == *known))
    {
        Error::input(format!("{text:?} is no curve, but looks like the name of a file: use --input to read one"))
    } else {
        fault.clone()
    }
}

/// Whether the shell has cut a formula at its spaces, as it does with `x^5 + 1`.
pub fn has_unquoted_formula(arguments: &[std::ffi::OsString]) -> bool {
    let is_loose =
        |word: &str| word.starts_with(['+', '=']) || word.ends_with(['+', '=', ',']) && !word.starts_with("--");
    let words: Vec<_> = arguments.iter().skip(2).filter_map(|word| word.to_str()).collect();
    words.iter().any(|word| is_loose(word)) || words.windows(3).any(|three| three[1] == "-" && three[0].contains('^'))
}
