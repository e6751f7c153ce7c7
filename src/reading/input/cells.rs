//! The cells of one question.

use std::borrow::Cow;

use super::columns::{Columns, Role};
use super::row_id::RowId;
use crate::curves::moduli::InvariantList;
use crate::error::{Error, Result};
use crate::reading::notation::{Remarks, Topic, quoted, spreadsheet_coefficient, topics};

/// One question, as text.
#[derive(Debug, Default)]
pub struct Cells<'a> {
    pub id: Option<RowId>,
    pub curve: Option<Cow<'a, str>>,
    pub h: Option<Cow<'a, str>>,
    pub other: Option<Cow<'a, str>>,
    /// The field, the degree over that, and the modulus.
    pub field: [Option<Cow<'a, str>>; 3],
    pub invariants: Vec<(InvariantList, Cow<'a, str>)>,
    /// What the ignored cells may say.
    pub remarks: Remarks,
    /// Whether `curve` is a pair that was made of columns for f and h.
    pub is_f_then_h: bool,
}

impl<'a> Cells<'a> {
    /// Puts each value in the cell for its role. `id` makes the id from a value.
    pub fn fill(
        &mut self,
        columns: &Columns,
        values: Vec<Cow<'a, str>>,
        id: &dyn Fn(usize, &str) -> RowId,
    ) -> Result<()> {
        let (mut coefficients, mut ignored, mut outcome) = ([Vec::new(), Vec::new()], Vec::new(), Ok(()));
        for (i, (role, value)) in columns.roles.iter().zip(values).enumerate() {
            let slot = match role {
                _ if value.trim().is_empty() => continue,
                None => {
                    ignored.extend(columns.topics[i].as_ref().map(|of_name| (&columns.names[i], &of_name[..], value)));
                    continue;
                }
                Some(Role::Id) => {
                    self.id.get_or_insert_with(|| id(i, &value));
                    // A label of one word is no remark.
                    let has_words = value.contains([' ', '=', '(']) && !topics(&value).is_empty();
                    ignored.extend(has_words.then_some((&columns.names[i], &[][..], value)));
                    continue;
                }
                Some(Role::Coefficient { is_of_h, index }) => {
                    let list = &mut coefficients[usize::from(*is_of_h)];
                    list.resize(list.len().max(index + 1), None);
                    &mut list[*index]
                }
                Some(Role::Curve) => &mut self.curve,
                Some(Role::H) => &mut self.h,
                Some(Role::Other) => &mut self.other,
                Some(Role::Field) => &mut self.field[0],
                Some(Role::Degree) => &mut self.field[1],
                Some(Role::Modulus) => &mut self.field[2],
            };
            if slot.replace(value).is_some_and(|old| Some(old) != *slot) {
                outcome = Err(Error::input(format!("the row gives {} twice", quoted(&columns.names[i]))));
            }
        }
        ignored.iter().for_each(|(name, of_name, value)| self.remark(name, of_name, value));
        let [f, h] = coefficients.map(coefficient_list);
        if let Some(f) = f? {
            // The two lists are a pair, so their order is ascending unless the settings say otherwise.
            let h = h?.or(self.h.take().map(Cow::into_owned)).unwrap_or_else(|| "[]".into());
            (self.curve, self.is_f_then_h) = (Some(format!("[{f}, {h}]").into()), true);
        }
        outcome
    }

    /// Holds an ignored cell against the test of skipped text. A nested value is inert, and so is a degree of 1.
    fn remark(&mut self, name: &str, of_name: &[Topic], value: &str) {
        if value.starts_with(['[', '{']) || (of_name.is_empty() && value.bytes().all(|byte| byte.is_ascii_digit())) {
            return;
        }
        let (place, curve) = (format!("the column {}", quoted(name)), self.curve.as_deref().unwrap_or(""));
        let says_more = value != "1" && Some(value) != self.field[0].as_deref();
        let of_name = of_name.iter().copied().filter(|topic| *topic != Topic::Degree || says_more);
        of_name.chain(topics(value)).for_each(|topic| self.remarks.add_topic(topic, &place, value));
        let is_variable =
            |own: &str| own == "x" || (own.len() == 1 && !"ayY".contains(own) && curve.contains(&format!("{own}^")));
        self.remarks.add_polynomial(&place, value, &is_variable);
    }
}

/// Only the highest coefficients may be left empty.
fn coefficient_list(cells: Vec<Option<Cow<'_, str>>>) -> Result<Option<String>> {
    let coefficient = |(i, cell): (usize, &Option<Cow<'_, str>>)| {
        let empty =
            || Error::input(format!("coefficient {i} is empty, and a higher one is not; write 0 if that is meant"));
        let cell = cell.as_ref().ok_or_else(empty)?;
        let doubtful = |why| Error::input(format!("coefficient {i} is {}, which {why}", quoted(cell)));
        spreadsheet_coefficient(cell.trim()).map(Cow::into_owned).map_err(doubtful)
    };
    let list = cells.iter().enumerate().map(coefficient).collect::<Result<Vec<_>>>()?;
    Ok((!list.is_empty()).then(|| format!("[{}]", list.join(", "))))
}
