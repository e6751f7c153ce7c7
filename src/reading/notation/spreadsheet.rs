//! Integers as spreadsheets write them.

use std::borrow::Cow;

use dashu_int::IBig;

/// A coefficient in a cell of its own, as a formula; or what else it could be.
pub fn spreadsheet_coefficient(cell: &str) -> Result<Cow<'_, str>, &'static str> {
    let (sign, size) = cell.split_at(if cell.starts_with('-') { 1 } else { 0 });
    let has_only = |signs: &str| size.chars().all(|c| c.is_ascii_digit() || signs.contains(c));
    let is_in_threes = size.split('.').nth(1).is_some_and(|decimals| decimals.len() == 3 && is_digits(decimals));
    if is_digits(size) {
        Ok(cell.into())
    } else if cell.contains([',', ';', '[', ']', '#', '=']) {
        Err("is not one number")
    } else if size.starts_with('(') && has_only("(). ") {
        Err("is negative in accounts, and positive in mathematics")
    } else if has_only("-/: ") && (size.contains(['-', ':']) || size.matches('/').count() > 1) {
        Err("looks like a date, which a spreadsheet may have made of a fraction")
    } else if has_only(".") && is_in_threes {
        Err("could have a decimal point, or a separator of thousands")
    } else {
        Ok(scientific(size).map_or(cell.into(), |digits| format!("{sign}{digits}").into()))
    }
}

/// The integer that is written as `7.0`, `1.0007E+04` or `10,007`.
pub fn spreadsheet_integer(text: &str) -> Option<IBig> {
    scientific(text).or_else(|| grouped(text))?.parse().ok()
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Every digit must be there, and no more than a double holds: else it may have been rounded.
fn scientific(text: &str) -> Option<String> {
    const DIGITS_OF_A_DOUBLE: usize = 15;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (shifted, rest) = fraction.split_at_checked(exponent.parse().ok()?)?;
    let digits = format!("{whole}{shifted}");
    let is_exact = !whole.is_empty()
        && is_digits(&digits)
        && digits.len() <= DIGITS_OF_A_DOUBLE
        && rest.bytes().all(|digit| digit == b'0');
    is_exact.then_some(digits)
}

fn grouped(text: &str) -> Option<String> {
    let groups: Vec<_> = text.split([',', '.', '\'', ' ', '\u{a0}', '\u{202f}']).collect();
    let (first, others) = groups.split_first()?;
    let is_grouped = (1..=3).contains(&first.len())
        && (1..1000).contains(&others.len())
        && others.iter().all(|group| group.len() == 3);
    Some(groups.concat()).filter(|digits| is_grouped && is_digits(digits))
}
