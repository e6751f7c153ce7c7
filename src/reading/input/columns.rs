//! Which column of a table, or key of an object, holds what.

use csv::StringRecord;

use crate::error::{Error, Remedy, Result};
use crate::reading::notation::{Topic, is_among, looks_like_curve, quoted, topics};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Curve,
    H,
    Other,
    Id,
    Field,
    /// Of the field, over the one in the column [`Role::Field`].
    Degree,
    Modulus,
    Coefficient {
        is_of_h: bool,
        index: usize,
    },
}

/// What a note calls each role, and its usual names, without case, spaces or punctuation. Of two columns for one role, that with the
/// earlier name is used.
const NAMES: [(Role, &str, &[&str]); 7] = [
    (Role::Curve, "curve", &[NAMES_OF_CURVE, NAMES_OF_F]),
    (Role::H, "h", &["h hx hpoly hpol hpolynomial hcoeffs hcoefficients"]),
    (Role::Other, "other curve", &["other othercurve curve2"]),
    (Role::Id, "id", &["id label name curveid curvelabel curvename lmfdblabel # no nr number index n"]),
    (Role::Field, "field", &["field basefield finitefield groundfield basering", NAMES_OF_Q, NAMES_OF_P]),
    (Role::Degree, "degree of the field", &["extensiondegree extdegree fielddegree extension ext"]),
    (Role::Modulus, "modulus", &["modulus minpoly minimalpolynomial definingpolynomial fieldpolynomial"]),
];
const NAMES_OF_CURVE: &str =
    "curve equation eqn eq model minimalequation mineqn hyperellipticcurve curveequation fh curve1";
const NAMES_OF_F: &str = "f fx polynomial poly pol fpoly fcoeffs fcoefficients coefficients coeffs sextic quintic";
const NAMES_OF_Q: &str = "fieldsize fieldorder fieldq q fq";
const NAMES_OF_P: &str = "gf p prime fp primep characteristic fieldcharacteristic char mod";
/// Beside a field that is not given by its size, these may be its degree, or anything else.
const DOUBTFUL_DEGREES: &str = "k n m r e d deg degree power exponent";
/// Parts of the names of the LMFDB's columns that hold fields or primes, but never those of the curve.
const PARTS_OF_LMFDB: [&str; 5] = ["primes", "places", "torsion", "endalg", "lfactors"];

/// A user's word on one role.
#[derive(Clone, Debug)]
pub struct Choice {
    pub role: Role,
    /// A name, a number from 1, or nothing.
    pub column: String,
}

#[derive(Debug)]
pub struct Columns {
    pub names: Vec<String>,
    pub roles: Vec<Option<Role>>,
    /// For each that is ignored and not known to be inert: what its name may be about.
    pub topics: Vec<Option<Vec<Topic>>>,
}

/// A heading as it is shown. The LMFDB makes each a link.
fn shown_name(heading: &str) -> &str {
    let linked = heading.starts_with("=HYPERLINK(").then(|| heading.rsplit('"').nth(1)).flatten();
    linked.unwrap_or(heading).trim()
}

fn plain_name(heading: &str) -> String {
    heading.chars().filter(|c| c.is_alphanumeric() || "#^".contains(*c)).flat_map(char::to_lowercase).collect()
}

impl Role {
    pub fn named(name: &str) -> Option<Self> {
        let name = plain_name(name);
        if name == "degree" { Some(Self::Degree) } else { Self::with_rank(&name).map(|(role, _)| role) }
    }

    /// The role of a plain name, and its place among the names of that role.
    fn with_rank(name: &str) -> Option<(Self, usize)> {
        let rank = |names: &[&str]| names.iter().flat_map(|part| part.split(' ')).position(|known| known == name);
        let coefficient = |prefix: &str| {
            let index = name.strip_prefix(prefix)?.parse::<u16>().ok()?.into();
            Some((Self::Coefficient { is_of_h: prefix == "h", index }, 0))
        };
        let listed = NAMES.iter().find_map(|(role, _, names)| Some((*role, rank(names)?)));
        listed.or_else(|| ["a", "c", "f", "x^", "h"].into_iter().find_map(coefficient))
    }

    fn description(self) -> &'static str {
        let of_coefficient = if matches!(self, Self::Coefficient { is_of_h: true, .. }) {
            "coefficients of h"
        } else {
            "coefficients of f"
        };
        NAMES.iter().find(|(role, ..)| *role == self).map_or(of_coefficient, |(_, description, _)| description)
    }
}

pub fn cannot_tell(why: impl std::fmt::Display) -> Error {
    Error::input(format!("the columns cannot be told: {why}")).with_remedy(Remedy::Columns)
}

impl Columns {
    /// From the headings, the user's choices, and a first row if there is one. The columns that the LMFDB or hyperaut has written say
    /// nothing of the curve, unless they are used.
    pub fn new(
        headings: &[impl AsRef<str>],
        choices: &[Choice],
        row: &[impl AsRef<str>],
        is_lmfdbs: bool,
    ) -> Result<Self> {
        let names = Vec::from_iter(headings.iter().map(|heading| shown_name(heading.as_ref()).to_owned()));
        let plain = Vec::from_iter(names.iter().map(|name| plain_name(name)));
        let has = |keys: [&str; 2]| keys.iter().all(|key| names.iter().any(|name| name == key));
        let is_own = has(["schema", "curve"]) || has(["error", "line"]);
        let are_inert = is_own || is_lmfdbs || headings.iter().any(|own| own.as_ref().contains("lmfdb.org/knowledge"));
        let mut columns = Self { roles: vec![None; names.len()], topics: Vec::new(), names };
        columns.assign(&plain, choices, &|i| row.get(i).is_some_and(|cell| looks_like_curve(cell.as_ref())))?;
        columns.settle_the_curve(&plain, choices.iter().any(|choice| choice.role == Role::H))?;

        let field = columns.index_of(Role::Field);
        let is_sized = field.is_some_and(|i| is_among(&plain[i], NAMES_OF_Q));
        let has_degree =
            is_sized || columns.has(Role::Degree) || choices.iter().any(|choice| choice.role == Role::Degree);
        let doubtful =
            plain.iter().position(|name| is_among(name, DOUBTFUL_DEGREES)).filter(|_| !has_degree && !are_inert);
        if let Some(both) = field.zip(doubtful) {
            let [p, k] = <[_; 2]>::from(both).map(|i| quoted(&columns.names[i]));
            return Err(cannot_tell(format!("beside {p}, the column {k} could be the degree of the field, or not")));
        }
        let of_column = |i: usize| {
            let is_inert =
                are_inert || columns.roles[i].is_some() || PARTS_OF_LMFDB.iter().any(|part| plain[i].contains(part));
            let mut of_name =
                topics(&format!("{} = 2", if plain[i].len() == 1 { &plain[i] } else { &columns.names[i] }));
            of_name.retain(|topic| *topic != Topic::Degree || !is_sized);
            of_name.extend(is_among(&plain[i], "ell base ring size").then_some(Topic::Field));
            of_name.extend(is_among(&plain[i], NAMES_OF_Q).then_some(Topic::Degree));
            (!is_inert).then_some(of_name)
        };
        Ok(Self { topics: (0..plain.len()).map(of_column).collect(), ..columns })
    }

    fn assign(&mut self, plain: &[String], choices: &[Choice], holds_curve: &dyn Fn(usize) -> bool) -> Result<()> {
        for Choice { role, column } in choices.iter().filter(|choice| !choice.column.is_empty()) {
            let by_name = self.names.iter().position(|name| name == column);
            let by_plain_name = plain.iter().position(|name| *name == plain_name(column));
            let by_number = (0..plain.len()).find(|i| (i + 1).to_string() == *column);
            let missing =
                || cannot_tell(format!("there is no column {} among {}", quoted(column), self.listed(|_| true)));
            let index = by_name.or(by_plain_name).or(by_number).ok_or_else(missing)?;
            self.roles[index] = Some(*role);
        }
        let is_open = |(role, _): &(Role, usize)| choices.iter().all(|choice| choice.role != *role);
        let mut usual = Vec::from_iter(plain.iter().map(|name| Role::with_rank(name).filter(is_open)));
        // A column `curve` of labels gives way to one of equations.
        let curve_columns = (0..plain.len()).filter(|i| matches!(usual[*i], Some((Role::Curve, _))));
        let (equations, labels): (Vec<_>, Vec<_>) = curve_columns.partition(|i| holds_curve(*i));
        for i in labels.into_iter().filter(|_| !equations.is_empty()) {
            usual[i] = (plain[i] == "curve").then_some((Role::Id, usize::MAX));
        }
        let is_best =
            |(role, rank): &(Role, usize)| usual.iter().flatten().all(|(other, its)| other != role || its >= rank);
        for (own, candidate) in self.roles.iter_mut().zip(&usual) {
            *own = own.or(candidate.filter(is_best).map(|(role, _)| role));
        }
        Ok(())
    }

    fn index_of(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|own| *own == Some(role))
    }

    pub fn has(&self, role: Role) -> bool {
        self.index_of(role).is_some()
    }

    /// A whole curve comes before f and h, and polynomials before their coefficients.
    fn settle_the_curve(&mut self, plain: &[String], is_h_chosen: bool) -> Result<()> {
        let (curve, has_h) = (self.index_of(Role::Curve), self.has(Role::H));
        let is_f = |name: &String| is_among(name, NAMES_OF_F);
        let is_ignored = |role: &mut Role| match role {
            Role::Coefficient { is_of_h, .. } => curve.is_some() || (*is_of_h && has_h),
            role => {
                *role == Role::H && !is_h_chosen && curve.is_some_and(|i| !is_f(&plain[i])) && plain.iter().any(is_f)
            }
        };
        self.roles.iter_mut().for_each(|role| _ = role.take_if(is_ignored));
        for is_of_h in [false, true] {
            let is_such =
                |role: Option<Role>| matches!(role, Some(Role::Coefficient { is_of_h: own, .. }) if own == is_of_h);
            let count = self.roles.iter().filter(|role| is_such(**role)).count();
            if !(0..count).all(|index| self.has(Role::Coefficient { is_of_h, index })) {
                let why = "look like coefficients, but are not numbered 0, 1, 2, … with each number once";
                return Err(cannot_tell(format!("{} {why}", self.listed(is_such))));
            }
        }
        Ok(())
    }

    /// Whether some headings are those of a table of curves, even if their roles cannot be told.
    pub fn names_a_curve(headings: &StringRecord, choices: &[Choice]) -> bool {
        let names = Vec::from_iter(headings.iter().map(|heading| plain_name(shown_name(heading))));
        let roles = || names.iter().filter_map(|name| Role::with_rank(name)).map(|(role, _)| role);
        let is_formula = |heading: &str| heading.contains(['+', '*', '[', '=']) && looks_like_curve(heading);
        let has_curve = roles().any(|role| role == Role::Curve)
            || roles().filter(|role| matches!(role, Role::Coefficient { .. })).count() > 4;
        match choices.iter().find(|choice| choice.role == Role::Curve && choice.column.parse::<usize>().is_err()) {
            Some(choice) => names.contains(&plain_name(&choice.column)),
            None => has_curve && !headings.iter().map(shown_name).any(is_formula),
        }
    }

    /// The names of the columns whose role is wanted.
    fn listed(&self, wanted: impl Fn(Option<Role>) -> bool) -> String {
        const MOST_SHOWN: usize = 30;
        let names =
            Vec::from_iter((0..self.names.len()).filter(|i| wanted(self.roles[*i])).map(|i| quoted(&self.names[i])));
        names[..names.len().min(MOST_SHOWN)].join(", ") + if names.len() > MOST_SHOWN { ", …" } else { "" }
    }

    /// Which are used, and which ignored; an error if none is the curve. `kind` is "columns" or "keys".
    pub fn note(&self, kind: &str) -> Result<String> {
        if !self.has(Role::Curve) && !self.has(Role::Coefficient { is_of_h: false, index: 0 }) {
            return Err(cannot_tell(format!("none of {} is a usual name for the curve", self.listed(|_| true))));
        }
        let mut descriptions = Vec::from_iter(self.roles.iter().flatten().map(|role| role.description()));
        descriptions.dedup();
        let used =
            |what: &str| format!("{} as the {what}", self.listed(|role| role.map(Role::description) == Some(what)));
        let ignored =
            Some(self.listed(|role| role.is_none())).filter(|names| !names.is_empty()).unwrap_or("none".into());
        Ok(format!(
            "{kind} used: {}; ignored: {ignored}",
            Vec::from_iter(descriptions.into_iter().map(used)).join(", ")
        ))
    }
}
