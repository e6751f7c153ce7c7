//! The other names that people have for the finite subgroups of PGL₂.

use super::kind::Kind;
use crate::algebra::Fit as _;
use crate::algebra::integer::{prime_divisors, valuation};

/// The name that hyperaut prints for the group that `text` names, if that is a reduced group in some
/// characteristic. `Dn` has order 2n.
pub fn usual_name(text: &str) -> Option<String> {
    let plain: String = text.chars().filter(|c| !" _{}\\$".contains(*c)).collect::<String>().to_uppercase();
    let plain = plain
        .replace("MATHBB", "")
        .replace("MATHRM", "")
        .replace("RTIMES", ":")
        .replace("TIMES", "X")
        .replace('×', "X")
        .replace('⋊', ":");
    let alias = match plain.as_str() {
        "1" | "TRIVIAL" | "S1" => "C1",
        "D1" | "S2" => "C2",
        "A3" => "C3",
        "V" | "V4" | "K4" | "KLEIN" | "KLEIN4" | "KLEINFOUR" => "D2",
        "S3" => "D3",
        "TETRAHEDRAL" => "A4",
        "OCTAHEDRAL" => "S4",
        "ICOSAHEDRAL" => "A5",
        "S5" => "PGL2(5)",
        "A6" => "PSL2(9)",
        "F20" => "C5:C4",
        name => name,
    };
    Some(kind_of(alias)?.to_string())
}

fn number_after(text: &str, prefixes: &[&str]) -> Option<usize> {
    let digits = prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))?;
    digits.trim_start_matches('(').trim_end_matches([')', 'Z']).parse::<u16>().ok().filter(|n| *n > 0).map(usize::from)
}

/// (n, m) for Cn^m, which may also be written as a product of m factors.
fn cyclic_power(text: &str) -> Option<(usize, u32)> {
    let order = |text: &str| number_after(text.trim_start_matches('('), &["C", "Z/", "Z"]);
    if let Some((base, exponent)) = text.split_once('^') {
        return Some((order(base)?, exponent.trim_end_matches(')').parse().ok().filter(|m| (1..=16).contains(m))?));
    }
    let factors = text.split('X').map(order).collect::<Option<Vec<_>>>()?;
    (factors.len() <= 16 && factors.iter().all(|n| *n == factors[0])).then_some((factors[0], factors.len().fit()))
}

/// (p, m) for r = p^m.
fn prime_power(r: usize) -> Option<(usize, u32)> {
    let [p] = prime_divisors(r as u64)[..] else { return None };
    Some((p.fit(), valuation(r as u64, p)))
}

fn kind_of(name: &str) -> Option<Kind> {
    let affine = |(p, m): (usize, u32), n: usize| {
        let r = p.checked_pow(m).filter(|_| prime_power(p) == Some((p, 1)))?;
        (r - 1).is_multiple_of(n).then_some(Kind::Affine { n, p, m })
    };
    if let Some((normal, top)) = name.split_once(':') {
        let (normal, (n, 1)) = (cyclic_power(normal)?, cyclic_power(top)?) else { return None };
        return if (n, normal.1) == (2, 1) { Some(Kind::Dihedral(normal.0)) } else { affine(normal, n) };
    }
    for (general, prefixes) in [(true, &["PGL(2,", "PGL2"][..]), (false, &["PSL(2,", "PSL2", "L2"])] {
        if let Some(r) = number_after(name, prefixes) {
            return prime_power(r).map(|(p, m)| Kind::Linear { general, p, m });
        }
    }
    match (name, cyclic_power(name)) {
        ("A4", _) => Some(Kind::Tetrahedral),
        ("S4", _) => Some(Kind::Octahedral),
        ("A5", _) => Some(Kind::Icosahedral),
        (_, Some((n, 1))) => Some(Kind::Cyclic(n)),
        (_, Some((2, 2))) => Some(Kind::Dihedral(2)),
        (_, Some(power)) => affine(power, 1),
        (_, None) => match number_after(name, &["AGL(1,", "AGL1"]) {
            Some(r) => affine(prime_power(r)?, r - 1),
            None => number_after(name, &["DIH", "D"]).map(Kind::Dihedral),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_printed_name_is_its_own_usual_name() {
        for kind in [3, 5, 7, 101].into_iter().flat_map(|p| Kind::all(30, p)) {
            assert_eq!(usual_name(&kind.to_string()), Some(kind.to_string()));
        }
    }

    #[test]
    fn other_names_are_known_and_full_groups_are_not() {
        for (names, usual) in [
            ("V4 v_4 C2xC2 C2^2 Z2×Z2 (Z/2Z)^2 Klein", "D2"),
            ("S3 D_{3} C3:C2 Dih(3)", "D3"),
            ("Z5 Z/5 Z/5Z c5", "C5"),
            ("PGL(2,5) S5 PGL_2(5)", "PGL2(5)"),
            ("PSL(2,3) tetrahedral", "A4"),
            ("AGL(1,9) C3^2:C8", "C3^2:C8"),
        ] {
            names.split(' ').for_each(|name| assert_eq!(usual_name(name).as_deref(), Some(usual), "{name}"));
        }
        assert!(
            ["Q8", "GL2(3)", "C2xC4", "banana", "C0", "", "PGL2(6)", "C5:C3"]
                .iter()
                .all(|name| usual_name(name).is_none())
        );
    }
}
