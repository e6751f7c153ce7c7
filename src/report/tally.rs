//! A count of curves by their groups.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::group_report::GroupReport;
use super::json::{GroupName, SCHEMA};
use super::latex;
use crate as api;

/// It holds one number for each pair of a group over the closure and a group over the field.
#[derive(Clone, Debug, Default)]
pub struct Tally(BTreeMap<[Key; 2], (u64, [api::GroupName; 2])>);

/// The order, the name and that of the reduced group.
type Key = (u64, String, String);

/// A row of `aut --tally`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TallyRow {
    /// The version of the format.
    pub schema: u32,
    /// The number of curves.
    pub count: u64,
    /// Their group over the closure.
    pub geometric: GroupName,
    /// And that over the field.
    pub rational: GroupName,
}

impl Tally {
    /// Counts one more curve.
    pub fn add(&mut self, report: &GroupReport<'_>) {
        let groups = [report.whole.geometric(), &report.rational].map(|group| api::GroupName::of_shape(&group.shape));
        let key = groups.each_ref().map(|group| (group.order, group.structure.clone(), group.reduced.clone()));
        self.0.entry(key).or_insert((0, groups)).0 += 1;
    }

    /// By increasing order over the closure, and then over the field.
    pub fn rows(&self) -> Vec<TallyRow> {
        let row = |(count, groups): &(u64, [api::GroupName; 2])| {
            let [geometric, rational] = groups.each_ref().map(GroupName::new);
            TallyRow { schema: SCHEMA, count: *count, geometric, rational }
        };
        self.0.values().map(row).collect()
    }

    fn total(&self) -> u64 {
        self.0.values().map(|(count, _)| count).sum()
    }

    /// A table for people, with the total.
    pub fn text(&self) -> String {
        let named = |group: &api::GroupName| match group.small_group_id {
            Some([order, number]) => format!("{} = SmallGroup({order}, {number})", group.structure),
            None => format!("{}, of order {}", group.structure, group.order),
        };
        let rows = self.0.values().map(|(count, [whole, own])| [count.to_string(), named(whole), named(own)]);
        let ends = [
            ["curves", "over the closure", "over the field"].map(String::from),
            [self.total().to_string(), "in all".into(), String::new()],
        ];
        let rows = Vec::from_iter([ends[0].clone()].into_iter().chain(rows).chain([ends[1].clone()]));
        let [left, middle] = [0, 1].map(|i| rows.iter().map(|row| row[i].len()).max().unwrap_or(0));
        rows.iter()
            .map(|[count, whole, own]| format!("{count:>left$}  {whole:<middle$}  {own}").trim_end().to_owned() + "\n")
            .collect()
    }

    /// CSV, with the names that the columns have for one curve.
    pub fn csv(&self) -> String {
        let cells = |group: &api::GroupName| {
            let id = group.small_group_id.map(|[order, number]| format!("\"[{order}, {number}]\"")).unwrap_or_default();
            format!("{},{},{},{id}", group.order, group.reduced, group.structure)
        };
        let rows = self.0.values().map(|(count, [whole, own])| format!("{count},{},{}\n", cells(whole), cells(own)));
        let header = "count,order,reduced,structure,small_group,rational_order,rational_reduced,rational_structure,rational_small_group\n";
        header.to_owned() + &String::from_iter(rows)
    }

    /// A table for a paper.
    pub fn latex(&self) -> String {
        let rows = self
            .0
            .values()
            .map(|(count, [whole, own])| format!("{} & {} & ${count}$", latex::cells(whole), latex::cells(own)));
        latex::tabular("l l l l r", "over the closure & id & over the field & id & curves", rows)
    }
}
