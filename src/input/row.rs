//! From a record to its curves, with each field built once.

use std::collections::HashMap;
use std::fmt;

use super::batch::{Content, Entry, Record};
use super::cells::Cells;
use super::json::{Keys, invariants_in};
use super::settings::Settings;
use crate::api::{Curve, Family, Field, ModuliPoint};
use crate::error::{Error, Remedy, Result};
use crate::moduli::InvariantList;
use crate::notation::{
    CurveText, Doubt, Elements, FieldName, PairOrder, Topic, field_of_radicals, read_curve, read_curves, read_field,
    read_modulus, with_modulus,
};
use crate::report::RowId;

/// A parser forgets its fields past this many, so that a stream of distinct ones needs no more memory.
const KEPT_FIELDS: usize = 256;

/// One question of the input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The name that the row gave itself.
    pub id: Option<RowId>,
    /// Its curve, or why it has none.
    pub curve: Result<Curve>,
    /// Its second curve, if it gives one.
    pub other: Option<Result<Curve>>,
    /// What the user should be told of how it was read. Many rows may have the same note.
    pub note: Option<String>,
    /// With [`Settings::invariants`]: its invariants. If there are none, `curve` says why.
    pub point: Option<ModuliPoint>,
    /// With [`Settings::families`] or [`Settings::curves_or_families`]: its family, if it is one. It then has no `curve`.
    pub family: Option<Box<Family>>,
}

impl Row {
    fn of(curve: Result<Curve>) -> Self {
        Self { id: None, curve, other: None, note: None, point: None, family: None }
    }
}

/// The field that is given beside a curve: as it was named, and as it was built.
type Given = Option<(FieldName, Field)>;

/// Turns records into rows. Each thread should have its own.
pub struct RowParser {
    settings: Settings,
    /// The one in the settings.
    given: Given,
    /// The fields of rows, by their cells; and all that have been built, by name.
    by_cells: HashMap<[Option<String>; 3], Result<Given>>,
    by_name: HashMap<FieldName, Result<Field>>,
    /// What they leave no doubt of.
    settled: Vec<Topic>,
    keys: Keys,
    /// The field of a row of which none is said.
    rationals: Field,
}

impl RowParser {
    /// For records that are read with these settings.
    pub fn new(settings: &Settings) -> Self {
        let given = settings.field.as_ref().map(|(name, field)| (name.clone(), field.unshared()));
        let by_name = given.iter().map(|(name, field)| (name.clone(), Ok(field.clone()))).collect();
        Self {
            settings: settings.clone(),
            given,
            by_cells: HashMap::new(),
            by_name,
            settled: settings.settled(),
            keys: Keys::default(),
            rationals: Field::rationals(),
        }
    }

    /// The row of a record.
    #[inline]
    pub fn parse(&mut self, record: Record<'_>) -> Row {
        if let (Content::Line, None, None, Some((_, field))) =
            (&record.entry.content, &record.entry.scope, &record.batch.other, &self.given)
            && self.settings.limit.is_none()
            && let Some(curve) = self.read_plain(field, record.text(), false)
        {
            return Row::of(Ok(curve));
        }
        self.parse_in_general(record)
    }

    /// The quick reader takes a pair for [f, h]. The full one must see a pair that may be meant otherwise.
    #[inline]
    fn read_plain(&self, field: &Field, text: &str, is_cell: bool) -> Option<Curve> {
        let curve = Curve::read_plain(field, text, self.settings.order)?;
        let is_doubtful = match self.settings.pairs {
            Some(order) => order == PairOrder::HThenF && text.trim_start().starts_with('['),
            None => !is_cell && curve.may_be_doubtful_pair(text),
        };
        (!is_doubtful).then_some(curve)
    }

    fn parse_in_general(&mut self, record: Record<'_>) -> Row {
        let (cells, note) = record.cells(&mut self.keys, &self.settings);
        let read = |parser: &mut Self| match parser.settings.has_invariants {
            true => Ok(Row {
                point: Some(parser.point(&cells, record.text())?),
                ..Row::of(Err(Error::input("the row holds invariants")))
            }),
            false => parser.row(&cells, record),
        };
        let row = note
            .clone()
            .and_then(|_| self.settings.limit.clone().run(|| read(self)))
            .unwrap_or_else(|fault| Row::of(Err(fault)));
        Row { id: cells.id, note: note.ok().flatten().or(row.note), ..row }
    }

    /// The invariants in a JSON object, whose other keys have filled the cells.
    fn point(&mut self, cells: &Cells<'_>, object: &str) -> Result<ModuliPoint> {
        let given = self.given_field(cells)?;
        cells.remarks.ensure_settled(|topic| topic == Topic::Field && given.is_none())?;
        let lists = invariants_in(object)?.into_iter().map(|(list, text)| self.point_over(&given, list, &text));
        lists.reduce(|first, other| first?.joined(other?)).unwrap_or_else(|| {
            let keys: Vec<_> = InvariantList::ALL.iter().map(|list| list.key()).collect();
            Err(Error::input(format!(
                "the row has no invariants of genus 2, under any of the keys {}",
                keys.join(", ")
            )))
        })
    }

    /// One list of invariants that is given by itself. Its field is that of the settings, or that which its entries name, or Q.
    ///
    /// # Errors
    ///
    /// If an entry names another field than the settings do, and as for [`ModuliPoint::read`].
    pub fn parse_invariants(&mut self, list: InvariantList, text: &str) -> Result<ModuliPoint> {
        self.point_over(&self.given.clone(), list, text)
    }

    fn point_over(&mut self, given: &Given, list: InvariantList, text: &str) -> Result<ModuliPoint> {
        let field = match (given, &self.settings.modulus) {
            (Some((_, field)), _) => field.clone(),
            (None, Some(modulus)) => {
                let own = Elements::list(text, &modulus.first_name().unwrap_or_default())?.field_with(None)?;
                self.field(&with_modulus(own, modulus)?)?
            }
            (None, None) => self.field(&Elements::list(text, "a")?.field_with(None)?)?,
        };
        ModuliPoint::read(&field, list, text)
    }

    /// The row of a curve, and perhaps a second one, that are given by themselves.
    pub fn parse_text(&mut self, curve: &str, other: Option<&str>) -> Row {
        let read = |parser: &mut Self| {
            let (given, environment) = (parser.given.clone(), parser.settings.environment(None));
            let other = other.map(|other| read_curve(other, environment.clone()));
            if other.is_none()
                && parser.settings.has_two_curves
                && let [first, second] = &read_curves(curve, environment.clone())?[..]
            {
                return parser.row_of_texts(first.clone(), Some(Ok(second.clone())), &given);
            }
            parser.row_of_texts(read_curve(curve, environment)?, other, &given)
        };
        self.settings.limit.clone().run(|| read(self)).unwrap_or_else(|fault| Row::of(Err(fault)))
    }

    fn row(&mut self, cells: &Cells<'_>, record: Record<'_>) -> Result<Row> {
        let text = cells
            .curve
            .as_deref()
            .ok_or_else(|| Error::input("the row has no `curve`").with_remedy(Remedy::Columns))?;
        let (given, entry) = (self.given_field(cells)?, record.entry);
        let is_cell = matches!(entry.content, Content::Json | Content::Cells(_));
        let has_no_order = self.settings.pairs.is_none();
        let swap_note = |row: Row| {
            let is_swapped =
                |curve: &Curve| is_cell && !cells.is_f_then_h && has_no_order && looks_swapped(curve, text);
            let note = "in a pair, h has much the higher degree, so f and h look swapped; it is read as [f, h], for y^2 + h*y = f";
            Row { note: row.note.or(row.curve.as_ref().is_ok_and(is_swapped).then(|| note.into())), ..row }
        };
        if let Some(field) = self.plain_field(&given, cells, record) {
            let other = cells.other.as_deref().map(|other| self.read_plain(&field, other, is_cell));
            if let (Some(curve), None | Some(Some(_))) = (self.read_plain(&field, text, is_cell), &other) {
                return Ok(swap_note(Row { other: other.flatten().map(Ok), ..Row::of(Ok(curve)) }));
            }
        }
        let mut environment = self.settings.environment(given.as_ref().map(|(_, field)| field));
        environment.pairs = if cells.is_f_then_h { Some(PairOrder::FThenH) } else { environment.pairs };
        let heading = entry.scope.as_ref().and_then(|scope| scope.heading.field.as_ref()?.generator.clone());
        environment.given_generator = heading.or(environment.given_generator);
        // A cell or a key is said to hold one curve.
        let read = |text: &str| {
            read_curve(text, environment.clone())
                .map(|own| CurveText { doubt: own.doubt.filter(|doubt| !is_cell || *doubt != Doubt::Pair), ..own })
        };
        let of_entry = |entry: &Entry, text: &str| {
            if let Content::Read(found) = &entry.content { found.curve.clone() } else { read(text) }
        };
        let mut curve = of_entry(entry, text)?;
        if let Some(h) = &cells.h {
            curve = curve.with_h(read(h).map_err(|fault| fault.about("h"))?)?;
        }
        curve.remarks.extend(&cells.remarks);
        let curve = self.in_scope(curve, entry, &given, cells.needs_field)?;
        let other = match &record.batch.other {
            Some(second) => Some(
                of_entry(second, Record { entry: second, ..record }.text())
                    .and_then(|own| self.in_scope(own, second, &given, false)),
            ),
            None => cells.other.as_deref().map(read),
        };
        self.row_of_texts(curve, other, &given).map(swap_note)
    }

    /// With what the lines around it say. A field that is neither given nor named is lost, if other rows have one.
    fn in_scope(&self, mut curve: CurveText, entry: &Entry, given: &Given, needs_field: bool) -> Result<CurveText> {
        let given = given.as_ref().map(|(name, _)| name);
        if let Some(scope) = &entry.scope {
            curve.remarks.extend(&scope.remarks);
            curve.remarks.settle(&self.settled);
            curve.ensure_settled(given, scope.heading.field.as_ref())?;
            // A field in the row's cells comes before a heading, and one in the settings must agree with it.
            let is_own =
                given.zip(scope.heading.field.as_ref()).is_some_and(|(own, heading)| own.agreed_with(heading).is_err())
                    && given != self.given.as_ref().map(|(name, _)| name);
            curve = CurveText {
                remarks: Default::default(),
                ..if is_own { curve } else { scope.heading.heading_of(curve) }
            };
        }
        let why = match entry.named_on {
            _ if curve.field_with(given)?.is_some() => return Ok(curve),
            _ if needs_field => "the row's field is empty".to_owned(),
            Some(line) => format!("the row names no field, and line {line} may name one for more than its own curve"),
            None => return Ok(curve),
        };
        Err(Error::input(why).with_remedy(Remedy::Field))
    }

    /// The two curves lie over one field, which either may name.
    fn row_of_texts(&mut self, curve: CurveText, other: Option<Result<CurveText>>, given: &Given) -> Result<Row> {
        let given = given.as_ref().map(|(name, _)| name);
        let mut name = curve.field_with(given)?;
        if let Some(Ok(other)) = &other {
            // A contradiction is the other curve's fault, and is found again when that is read.
            name = other
                .field_with(name.as_ref().filter(|name| given.is_some() || !name.is_rational()))
                .ok()
                .flatten()
                .or(name);
        }
        let both = Vec::from_iter(std::iter::once(&curve).chain(other.iter().flatten()));
        for text in both.iter().filter(|text| !text.remarks.is_empty()) {
            let mut text = (*text).clone();
            text.remarks.settle(&self.settled);
            text.ensure_settled(name.as_ref(), None)?;
        }
        if given.is_none() && self.settings.modulus.is_none() && name.as_ref().is_none_or(FieldName::is_rational) {
            name = field_of_radicals(&Vec::from_iter(both.into_iter().flat_map(CurveText::terms)))?.or(name);
        }
        let name = name.unwrap_or_else(FieldName::rationals);
        let field =
            self.field(&self.settings.modulus.iter().filter(|_| given.is_none()).try_fold(name, with_modulus)?)?;
        let (order, families) = (self.settings.order, self.settings.families.as_ref());
        let first = Curve::of_text(&field, &curve, order);
        if let Some(families) = families.filter(|families| families.come_first || first.is_err())
            && let Some(family) = Family::of_text(&field, &curve, order, families.parameter.as_deref())?
        {
            return Ok(Row {
                note: curve.note,
                family: Some(family.into()),
                ..Row::of(Err(Error::input("the row holds a family")))
            });
        }
        let other = other.map(|other| {
            other.and_then(|own| Curve::of_text(&field, &own, order)).map_err(|fault| fault.about("the other curve"))
        });
        Ok(Row { other, note: curve.note, ..Row::of(Ok(first?)) })
    }

    fn field(&mut self, name: &FieldName) -> Result<Field> {
        if self.by_name.len() == KEPT_FIELDS {
            self.by_name.clear();
        }
        self.by_name.entry(name.clone()).or_insert_with(|| Field::named(name)).clone()
    }

    /// A row's own field comes first, and then that of the settings.
    fn given_field(&mut self, cells: &Cells<'_>) -> Result<Given> {
        if cells.field.is_none() && cells.modulus.is_none() && cells.degree.is_none() {
            return Ok(self.given.clone());
        }
        let key = [&cells.field, &cells.degree, &cells.modulus].map(|cell| cell.as_deref().map(str::to_owned));
        if let Some(known) = self.by_cells.get(&key) {
            return known.clone();
        } else if self.by_cells.len() == KEPT_FIELDS {
            self.by_cells.clear();
        }
        let given = self.name_in_cells(cells).and_then(|name| Ok(Some((name.clone(), self.field(&name)?))));
        self.by_cells.insert(key, given.clone());
        given
    }

    fn name_in_cells(&self, cells: &Cells<'_>) -> Result<FieldName> {
        let general = self.given.as_ref().map(|(name, _)| name);
        let mut name = match (&cells.field, general) {
            (Some(field), _) => read_field(field)?,
            (None, Some(general)) => general.without_modulus(),
            (None, None) => {
                return Err(Error::input("the row has a modulus or a degree, but no field").with_remedy(Remedy::Field));
            }
        };
        if let Some(degree) = &cells.degree {
            name = name.extended(degree.parse().map_err(|_| Error::input("the degree of the field is no number"))?)?;
        }
        match (&cells.modulus, general, &self.settings.modulus) {
            (Some(modulus), ..) => read_modulus(name, modulus),
            _ if name.modulus.is_some() => Ok(name),
            // The modulus in the settings belongs to their field, and not to a row in some other.
            (None, Some(general), _) if general.has_size_of(&name) => general.agreed_with(&name),
            (None, _, Some(modulus)) => with_modulus(name, modulus),
            _ => Ok(name),
        }
    }

    /// The field of a plain row, if the quick reader may be tried: nothing but its cells and a heading may bear on it.
    fn plain_field(&mut self, given: &Given, cells: &Cells<'_>, record: Record<'_>) -> Option<Field> {
        let Entry { content, scope, named_on, .. } = record.entry;
        let is_open = |topic: Topic| !self.settled.contains(&topic) && (topic != Topic::Field || given.is_none());
        cells
            .remarks
            .ensure_settled(is_open)
            .and(scope.as_ref().map_or(Ok(()), |own| own.remarks.ensure_settled(is_open)))
            .ok()?;
        if matches!(content, Content::Read(_)) || cells.h.is_some() || record.batch.other.is_some() {
            return None;
        }
        let (given_name, given_field) = given.as_ref().map(|(name, field)| (name, field)).unzip();
        match scope.as_ref().map(|scope| &scope.heading).filter(|heading| !heading.is_empty()) {
            None => given_field
                .or((self.settings.modulus.is_none() && named_on.is_none() && !cells.needs_field)
                    .then_some(&self.rationals))
                .cloned(),
            Some(_) if self.settings.modulus.is_some() || cells.field.is_some() => None,
            Some(heading) => self.field(&heading.field_with(given_name).ok()??).ok(),
        }
    }
}

/// Whether the h of a pair would be the f of a curve of lower genus, with its f as the h.
fn looks_swapped(curve: &Curve, text: &str) -> bool {
    curve.may_be_doubtful_pair(text) && 2 * curve.f().degree().unwrap_or(0) <= curve.h().degree().unwrap_or(0) + 1
}

impl fmt::Debug for RowParser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RowParser").field("settings", &self.settings).finish_non_exhaustive()
    }
}
