//! Which column of a table, or key of an object, holds what.

use std::borrow::Cow;

use csv::StringRecord;

use super::cells::Cells;
use crate::error::{Error, Remedy, Result};
use crate::notation::{Topic, is_among, looks_like_curve, quoted, spreadsheet_coefficient, topics};
use crate::report::RowId;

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
    CoefficientOfF(usize),
    CoefficientOfH(usize),
}

/// The usual names, without case, spaces or punctuation. Of two columns for one role, the earlier name here is used.
const NAMES: [(Role, &[&str]); 7] = [
    (
        Role::Curve,
        &["curve equation eqn eq model minimalequation mineqn hyperellipticcurve curveequation fh curve1", NAMES_OF_F],
    ),
    (Role::H, &["h hx hpoly hpol hpolynomial hcoeffs hcoefficients"]),
    (Role::Other, &["other othercurve curve2"]),
    (Role::Id, &["id label name curveid curvelabel curvename lmfdblabel # no nr number index n"]),
    (Role::Field, &["field basefield finitefield groundfield basering", NAMES_OF_Q, "gf", NAMES_OF_P]),
    (Role::Degree, &["extensiondegree extdegree fielddegree extension ext"]),
    (Role::Modulus, &["modulus minpoly minimalpolynomial definingpolynomial fieldpolynomial"]),
];
/// Those of f alone, of the field's size, and of its characteristic.
const NAMES_OF_F: &str = "f fx polynomial poly pol fpoly fcoeffs fcoefficients coefficients coeffs sextic quintic";
const NAMES_OF_Q: &str = "fieldsize fieldorder fieldq q fq";
const NAMES_OF_P: &str = "p prime fp primep characteristic fieldcharacteristic char mod";
/// Beside a field that is not given by its size, these may be its degree, or anything else.
const DOUBTFUL_DEGREES: &str = "k n m r e d deg degree";
/// Parts of the names of the LMFDB's columns that hold fields or primes, but never those of the curve.
const PARTS_OF_LMFDB: [&str; 5] = ["primes", "places", "torsion", "endalg", "lfactors"];
/// The keys that hyperaut writes for a curve, and that need no note.
const USUAL_KEYS: &str = "schema id field modulus curve change_of_variables other genus subgroup_order order";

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
    roles: Vec<Option<Role>>,
    /// Whether the ignored ones are known to say nothing of the curve, since hyperaut or the LMFDB has written them.
    pub are_inert: bool,
    /// For each ignored one, what its name may be about; `None` if it is known to be inert.
    topics: Vec<Option<Vec<Topic>>>,
}

/// A heading as it is shown. The LMFDB makes each a link.
pub fn shown_name(heading: &str) -> &str {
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
        let index_after =
            |prefixes: &[&str]| prefixes.iter().find_map(|prefix| name.strip_prefix(prefix)?.parse::<u16>().ok());
        let listed = NAMES.iter().find_map(|(role, names)| {
            Some((*role, names.iter().flat_map(|part| part.split(' ')).position(|known| known == name)?))
        });
        listed
            .or_else(|| Some((Self::CoefficientOfF(index_after(&["a", "c", "f", "x^"])?.into()), 0)))
            .or_else(|| Some((Self::CoefficientOfH(index_after(&["h"])?.into()), 0)))
    }

    fn description(self) -> &'static str {
        match self {
            Self::Curve => "curve",
            Self::H => "h",
            Self::Other => "other curve",
            Self::Id => "id",
            Self::Field => "field",
            Self::Degree => "degree of the field",
            Self::Modulus => "modulus",
            Self::CoefficientOfF(_) => "coefficients of f",
            Self::CoefficientOfH(_) => "coefficients of h",
        }
    }
}

pub fn cannot_tell(why: impl std::fmt::Display) -> Error {
    Error::input(format!("the columns cannot be told: {why}")).with_remedy(Remedy::Columns)
}

impl Columns {
    /// From the headings, the user's choices, and a first row if there is one.
    pub fn new(headings: &[impl AsRef<str>], choices: &[Choice], sample: &[impl AsRef<str>]) -> Result<Self> {
        let names: Vec<_> = headings.iter().map(|heading| shown_name(heading.as_ref()).to_owned()).collect();
        let sample: Vec<_> = sample.iter().map(AsRef::as_ref).collect();
        let has = |keys: [&str; 2]| keys.iter().all(|key| names.iter().any(|name| name == key));
        let are_inert = has(["schema", "curve"])
            || has(["error", "line"])
            || headings.iter().any(|own| own.as_ref().contains("lmfdb.org/knowledge"));
        let mut columns = Self { roles: vec![None; names.len()], are_inert, topics: Vec::new(), names };
        columns.assign(choices, &sample)?;
        let is_sized =
            columns.index_of(Role::Field).is_some_and(|i| is_among(&plain_name(&columns.names[i]), NAMES_OF_Q));
        let of_column = |(name, role): (&String, &Option<Role>)| {
            let is_inert =
                role.is_some() || are_inert || PARTS_OF_LMFDB.iter().any(|part| plain_name(name).contains(part));
            let name = if name.len() == 1 { name.to_lowercase() } else { name.clone() };
            (!is_inert).then(|| {
                Vec::from_iter(
                    topics(&format!("{name} = 2")).into_iter().filter(|own| !is_sized || *own != Topic::Degree),
                )
            })
        };
        Ok(Self { topics: columns.names.iter().zip(&columns.roles).map(of_column).collect(), ..columns })
    }

    pub fn of_lmfdb(self) -> Self {
        Self { are_inert: true, topics: vec![None; self.names.len()], ..self }
    }

    fn assign(&mut self, choices: &[Choice], sample: &[&str]) -> Result<()> {
        let plain: Vec<_> = self.names.iter().map(|name| plain_name(name)).collect();
        for choice in choices.iter().filter(|choice| !choice.column.is_empty()) {
            let by_name = self
                .names
                .iter()
                .position(|name| *name == choice.column)
                .or_else(|| plain.iter().position(|name| *name == plain_name(&choice.column)));
            let by_number =
                choice.column.parse::<usize>().ok().and_then(|n| n.checked_sub(1)).filter(|i| *i < plain.len());
            let missing = || {
                cannot_tell(format!("there is no column {} among {}", quoted(&choice.column), self.listed(|_| true)))
            };
            let index = by_name.or(by_number).ok_or_else(missing)?;
            self.roles[index] = Some(choice.role);
        }
        let is_chosen = |role| choices.iter().any(|choice| choice.role == role);
        let mut usual: Vec<_> =
            plain.iter().map(|name| Role::with_rank(name).filter(|(role, _)| !is_chosen(*role))).collect();
        // A column `curve` of labels gives way to one of equations.
        let holds_curve = |i: usize| sample.get(i).is_some_and(|cell| looks_like_curve(cell));
        let curve_columns: Vec<_> = (0..plain.len()).filter(|i| matches!(usual[*i], Some((Role::Curve, _)))).collect();
        if curve_columns.iter().any(|i| holds_curve(*i)) {
            for i in curve_columns.into_iter().filter(|i| !holds_curve(*i)) {
                usual[i] = (plain[i] == "curve").then_some((Role::Id, usize::MAX));
            }
        }
        for (i, candidate) in usual.iter().enumerate() {
            let is_outranked = |(role, rank): (Role, usize)| {
                usual.iter().flatten().any(|(other, better)| *other == role && *better < rank)
            };
            self.roles[i] =
                self.roles[i].or(candidate.filter(|candidate| !is_outranked(*candidate)).map(|(role, _)| role));
        }
        self.settle_the_curve(&plain, is_chosen(Role::H))?;
        self.settle_the_degree(&plain, is_chosen(Role::Degree))
    }

    fn index_of(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|own| *own == Some(role))
    }

    fn ignore(&mut self, is_ignored: impl Fn(Role) -> bool) {
        self.roles.iter_mut().for_each(|role| _ = role.take_if(|role| is_ignored(*role)));
    }

    /// A whole curve comes before f and h, and polynomials before their coefficients.
    fn settle_the_curve(&mut self, plain: &[String], is_h_chosen: bool) -> Result<()> {
        if let Some(curve) = self.index_of(Role::Curve) {
            let is_f = |name: &String| is_among(name, NAMES_OF_F);
            let h_belongs_to_another = !is_h_chosen && !is_f(&plain[curve]) && plain.iter().any(is_f);
            self.ignore(|role| {
                matches!(role, Role::CoefficientOfF(_) | Role::CoefficientOfH(_))
                    || (role == Role::H && h_belongs_to_another)
            });
        } else if self.index_of(Role::H).is_some() {
            self.ignore(|role| matches!(role, Role::CoefficientOfH(_)));
        }
        for coefficient in [Role::CoefficientOfF, Role::CoefficientOfH] {
            let is_such = |role: Role| std::mem::discriminant(&role) == std::mem::discriminant(&coefficient(0));
            let count = self.roles.iter().flatten().filter(|role| is_such(**role)).count();
            if (0..count).any(|i| self.index_of(coefficient(i)).is_none()) {
                let names = self.listed(|role| role.is_some_and(is_such));
                return Err(cannot_tell(format!(
                    "{names} look like coefficients, but are not numbered 0, 1, 2, … with each number once"
                )));
            }
        }
        Ok(())
    }

    /// A degree goes with a characteristic, and not with a size.
    fn settle_the_degree(&mut self, plain: &[String], is_chosen: bool) -> Result<()> {
        let doubtful = plain.iter().position(|name| is_among(name, DOUBTFUL_DEGREES));
        match (self.index_of(Role::Field), doubtful) {
            _ if is_chosen => {}
            (Some(field), Some(doubtful))
                if !is_among(&plain[field], NAMES_OF_Q)
                    && self.index_of(Role::Degree).is_none()
                    && self.has_curve()
                    && !self.are_inert =>
            {
                let [p, k] = [field, doubtful].map(|i| quoted(&self.names[i]));
                return Err(cannot_tell(format!(
                    "beside {p}, the column {k} could be the degree of the field, or not"
                )));
            }
            (Some(field), _) if is_among(&plain[field], NAMES_OF_P) => {}
            _ => self.ignore(|role| role == Role::Degree),
        }
        Ok(())
    }

    /// Whether some headings are those of a table of curves, even if their roles cannot be told.
    pub fn names_a_curve(headings: &StringRecord, choices: &[Choice]) -> bool {
        let names = Vec::from_iter(headings.iter().map(|heading| plain_name(shown_name(heading))));
        let roles = || names.iter().filter_map(|name| Role::with_rank(name)).map(|(role, _)| role);
        let has_formula = headings
            .iter()
            .map(shown_name)
            .any(|heading| heading.contains(['+', '*', '[', '=']) && looks_like_curve(heading));
        match choices.iter().find(|choice| choice.role == Role::Curve && choice.column.parse::<usize>().is_err()) {
            Some(choice) => names.contains(&plain_name(&choice.column)),
            None => {
                !has_formula
                    && (roles().any(|role| role == Role::Curve)
                        || roles().filter(|role| matches!(role, Role::CoefficientOfF(_))).count() > 4)
            }
        }
    }

    pub fn has_curve(&self) -> bool {
        self.index_of(Role::Curve).or(self.index_of(Role::CoefficientOfF(0))).is_some()
    }

    pub fn ensure_curve(&self) -> Result<()> {
        if self.has_curve() {
            Ok(())
        } else {
            Err(cannot_tell(format!("none of {} is the curve", self.listed(|_| true))))
        }
    }

    /// Whether a row with only this many cells lacks part of its curve.
    pub fn needs_more_than(&self, count: usize) -> bool {
        self.roles[count..].iter().flatten().any(|role| matches!(role, Role::Curve | Role::H | Role::Degree))
    }

    pub fn has_field(&self) -> bool {
        self.index_of(Role::Field).is_some()
    }

    /// The names of the columns whose role is wanted.
    pub fn listed(&self, wanted: impl Fn(Option<Role>) -> bool) -> String {
        const MOST_SHOWN: usize = 30;
        let names: Vec<_> = self
            .names
            .iter()
            .zip(&self.roles)
            .filter(|(_, role)| wanted(**role))
            .map(|(name, _)| quoted(name))
            .collect();
        names[..names.len().min(MOST_SHOWN)].join(", ") + if names.len() > MOST_SHOWN { ", …" } else { "" }
    }

    /// Which are used, and which ignored. `kind` is "columns" or "keys".
    pub fn note(&self, kind: &str) -> String {
        let mut descriptions: Vec<_> = self.roles.iter().flatten().map(|role| role.description()).collect();
        descriptions.dedup();
        let used = descriptions.iter().map(|what| {
            format!("{} as the {what}", self.listed(|role| role.is_some_and(|role| role.description() == *what)))
        });
        let ignored = Some(self.listed(|role| role.is_none())).filter(|names| !names.is_empty());
        format!(
            "{kind} used: {}; ignored: {}",
            used.collect::<Vec<_>>().join(", "),
            ignored.as_deref().unwrap_or("none")
        )
    }

    pub fn are_usual_keys(&self) -> bool {
        self.are_inert || self.names.iter().all(|name| is_among(name, USUAL_KEYS))
    }

    /// Holds an ignored cell against the test of skipped text. A nested value is inert, and so is a degree of 1.
    fn remark(&self, cells: &mut Cells<'_>, i: usize, value: &str) {
        let is_number = value.bytes().all(|byte| byte.is_ascii_digit());
        let is_nested = value.starts_with(['[', '{']);
        let Some(of_name) = self.topics[i].as_ref().filter(|own| !(is_nested || is_number && own.is_empty())) else {
            return;
        };
        let place = format!("the column {}", quoted(&self.names[i]));
        for topic in
            of_name.iter().copied().filter(|topic| *topic != Topic::Degree || value != "1").chain(topics(value))
        {
            cells.remarks.add_topic(topic, &place, value);
        }
        let curve = cells.curve.as_deref().unwrap_or("");
        cells.remarks.add_polynomial(&place, value, &|name| {
            name == "x" || name.len() == 1 && !"ayY".contains(name) && curve.contains(&format!("{name}^"))
        });
    }

    /// Puts each value in the cell for its role. `id` makes the id from a value.
    pub fn fill<'a>(
        &self,
        cells: &mut Cells<'a>,
        values: Vec<Cow<'a, str>>,
        id: &dyn Fn(usize, &str) -> RowId,
    ) -> Result<()> {
        let mut coefficients = [Vec::new(), Vec::new()];
        let (mut outcome, mut ignored) = (Ok(()), Vec::new());
        for (i, (role, value)) in
            self.roles.iter().zip(values).enumerate().filter(|(_, (_, value))| !value.trim().is_empty())
        {
            let slot = match role {
                None => {
                    ignored.extend(self.topics[i].as_ref().map(|_| (i, value)));
                    continue;
                }
                Some(Role::Id) => {
                    cells.id.get_or_insert_with(|| id(i, &value));
                    continue;
                }
                Some(role @ (Role::CoefficientOfF(index) | Role::CoefficientOfH(index))) => {
                    let list = &mut coefficients[usize::from(matches!(role, Role::CoefficientOfH(_)))];
                    list.resize(list.len().max(index + 1), None);
                    &mut list[*index]
                }
                Some(Role::Curve) => &mut cells.curve,
                Some(Role::H) => &mut cells.h,
                Some(Role::Other) => &mut cells.other,
                Some(Role::Field) => &mut cells.field,
                Some(Role::Degree) => &mut cells.degree,
                Some(Role::Modulus) => &mut cells.modulus,
            };
            if slot.as_ref().is_some_and(|old| *old != value) {
                outcome = Err(Error::input(format!("the row gives {} twice", quoted(&self.names[i]))));
            }
            *slot = Some(value);
        }
        ignored.iter().for_each(|(i, value)| self.remark(cells, *i, value));
        let [f, h] = coefficients.map(coefficient_list);
        if let Some(f) = f? {
            // The two lists are a pair, so their order is ascending unless the settings say otherwise.
            let h = h?.or(cells.h.take().map(Cow::into_owned)).unwrap_or_else(|| "[]".into());
            cells.curve = Some(format!("[{f}, {h}]").into());
            cells.is_f_then_h = true;
        }
        outcome
    }
}

/// Only the highest coefficients may be left empty.
fn coefficient_list(cells: Vec<Option<Cow<'_, str>>>) -> Result<Option<String>> {
    let bracketed = |(i, cell): (usize, &Option<Cow<'_, str>>)| match cell {
        Some(cell) => spreadsheet_coefficient(cell.trim())
            .map(Cow::into_owned)
            .map_err(|why| Error::input(format!("coefficient {i} is {}, which {why}", quoted(cell)))),
        None => {
            Err(Error::input(format!("coefficient {i} is empty, and a higher one is not; write 0 if that is meant")))
        }
    };
    let list = cells.iter().enumerate().map(bracketed).collect::<Result<Vec<_>>>()?;
    Ok((!list.is_empty()).then(|| format!("[{}]", list.join(", "))))
}
