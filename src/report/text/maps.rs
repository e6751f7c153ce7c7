//! Maps, and the answers of `iso`.

use super::parts::{change_line, definition_field, equation, field, formula};
use crate::limits;
use crate::questions::{Condition, Isomorphism, Map, Roots, ShortMap};
use crate::reading::Field;
use crate::report::letters::Letters;

/// `, where r^3 = 5, s^2 = 5`, or `, for one r with r^2 = 2`; nothing if there are no roots.
pub(super) fn conditions(roots: &Roots, letters: Letters<'_>) -> String {
    let said = |condition| match condition {
        Condition::Equation(sides) => sides.map(|side| letters.apply(side).to_string()).join(" = "),
        Condition::RootOfUnity(order) => format!("{} is a primitive root of unity of order {order}", letters.root(0)),
    };
    roots.clauses(&Vec::from_iter(roots.conditions().into_iter().map(said)), letters.root(0), ", ")
}

/// The images of x and y, then `after`, then the equations of the roots.
pub(super) fn short_map_with(map: &ShortMap, after: &str, letters: Letters<'_>) -> String {
    let [x, y] = map.formulas().map(|formula| letters.apply(formula));
    format!("(x, y) -> ({x}, {y}){after}{}", conditions(map.roots(), letters))
}

/// For instance `(x, y) -> (r/x, s*y/x^3), where r^3 = 5, s^2 = 5`.
pub fn short_map(map: &ShortMap) -> String {
    short_map_with(map, "", Letters::of(map.e().field()))
}

pub(super) fn map(map: &Map, letters: Letters<'_>) -> String {
    let [x, y] = map.shortest_formulas().map(|formula| letters.apply(formula));
    format!("(x, y) -> ({x}, {y})")
}

/// Why there are no maps over one field. `degree` is that of this field over the given one, if it is known.
pub(super) fn left_out(degree: Option<usize>, given: &Field, were_wanted: bool) -> String {
    let limit = if given.is_finite() { limits::WORKING_DEGREE } else { limits::DEFINITION_DEGREE };
    match degree {
        Some(degree) => format!("left out; their field has degree {degree} over the curve's"),
        None if were_wanted => format!("left out: their field has degree above {limit}"),
        None => "left out, as was asked".to_owned(),
    }
}

/// The verdict, and the map.
pub fn isomorphism(relation: &Isomorphism) -> String {
    let [first, other] = relation.curves();
    let given = first.field();
    let letters = Letters::of(given);
    let name = letters.short_name(given);
    let verdict = match relation.map() {
        None if relation.is_geometric() => {
            format!(
                "Twists: not isomorphic over {name}, but over the closure.\nThe maps are {}.\n",
                left_out(relation.definition_degree(), given, relation.were_maps_wanted())
            )
        }
        None => "Not isomorphic, even over the closure.\n".to_owned(),
        Some(found) if relation.is_rational() => {
            format!("Isomorphic over {name}, by\n  {}\n", formula(map(found, letters)))
        }
        Some(found) => {
            let (over, by) = match relation.short_map() {
                Some(short) => (format!("an extension of degree {}", short.degree()), short_map(short)),
                None => (definition_field(found.field(), found.generator_image(), letters), map(found, letters)),
            };
            format!("Twists: not isomorphic over {name}, but over {over}, by\n  {}\n", formula(by))
        }
    };
    let twist = relation.quadratic_twist().filter(|_| !relation.is_rational());
    let twist = twist
        .map(|d| format!("The second is the quadratic twist of the first by {}.\n", d.formula_in(letters.generator)));
    let verdict = verdict + &twist.unwrap_or_default();
    let changes = change_line(first) + &change_line(other);
    format!("{} and {} over {}\n{changes}{verdict}", equation(first), equation(other), field(given))
}

/// Maps between two curves over their own field, one a line.
pub fn all_isomorphisms(maps: &[Map], given: &Field) -> String {
    let letters = Letters::of(given);
    let lines: String = maps.iter().map(|each| format!("  {}\n", formula(map(each, letters)))).collect();
    format!("Over {} there are {} isomorphisms.\n{lines}", letters.short_name(given), maps.len())
}
