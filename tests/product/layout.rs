//! The folders of `src` form layers, and no files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use regex::Regex;

use crate::support::*;

/// Each may use only those before it. The samples of `testing` are compiled for tests alone, and any may use them.
const LAYERS: [&str; 26] = [
    "error",
    "limits",
    "stop",
    "pool",
    "algebra",
    "backends",
    "curves::curve",
    "curves::kinds",
    "curves::check",
    "curves::search",
    "curves::galois",
    "curves::lifting",
    "curves::presentation",
    "curves::models",
    "curves::jacobian",
    "curves::families",
    "curves::moduli",
    "reading::notation",
    "reading::kernel",
    "reading::values",
    "reading::input",
    "questions",
    "report",
    "cli",
    "testing",
    "fuzzing",
];

/// The path of a module or an item, from the root of the crate.
type Name = Vec<String>;

/// The code of each module, without its comments and tests.
struct Modules(BTreeMap<Name, String>);

/// The paths that one `use` names: `a::{b, c::{d, e}}` has three.
fn expanded(tree: &str) -> Vec<Name> {
    let Some((start, rest)) = tree.split_once('{') else {
        let path = tree.split(" as ").next().unwrap();
        return vec![path.split("::").map(|part| part.trim().to_owned()).collect()];
    };
    let mut depth = 0;
    let is_separator = |c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    };
    let branches = rest.trim_end().strip_suffix('}').unwrap().split(is_separator);
    branches
        .filter(|branch| !branch.trim().is_empty())
        .flat_map(|branch| expanded(&format!("{start}{branch}")))
        .collect()
}

impl Modules {
    fn of_project() -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add(&project_file("src"), &[]);
        modules.add(&project_file("backends"), &["backends".into()]);
        modules
    }

    fn add(&mut self, folder: &Path, name: &[String]) {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let own = if ["mod", "lib"].contains(&&*stem) { name.to_vec() } else { [name, &[stem]].concat() };
            if path.is_dir() {
                self.add(&path, &own);
            } else if path.extension().unwrap() == "rs" && !path.ends_with("main.rs") && !path.ends_with("tests.rs") {
                let source = std::fs::read_to_string(&path).unwrap();
                let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
                self.0.insert(
                    own,
                    code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
                );
            }
        }
    }

    /// The paths in a module that match the pattern, from the root. Those into other crates are left out.
    fn paths(&self, module: &Name, pattern: &Regex) -> Vec<Name> {
        let from_root = |path: Name| {
            let ups = path.iter().take_while(|part| *part == "super").count();
            let relative = [&module[..module.len() - ups], &path[ups..]].concat();
            let is_inside = ups > 0 || self.0.contains_key(&relative[..=module.len()]);
            if path[0] == "crate" { Some(path[1..].to_vec()) } else { is_inside.then_some(relative) }
        };
        pattern.captures_iter(&self.0[module]).flat_map(|found| expanded(&found[1])).filter_map(from_root).collect()
    }

    /// For each module, those that define what it names. A `pub use` is followed to the definition.
    fn imports(&self) -> BTreeMap<Name, BTreeSet<Name>> {
        let patterns = [
            r"(?m)^pub(?:\(\w+\))? use ([^;]*);",
            r"(?m)^ *use ([^;]*);",
            r"(?m)^ *[^pu ].*?\b((?:crate|super)(?:::\w+)+)",
        ];
        let [exported, imported, inline] = patterns.map(|pattern| Regex::new(pattern).unwrap());
        let definer = |mut path: Name| loop {
            let length = (0..=path.len()).rfind(|length| self.0.contains_key(&path[..*length])).unwrap();
            let module = path[..length].to_vec();
            match self.paths(&module, &exported).into_iter().find(|export| export.last() == path.get(length)) {
                Some(export) => path = export,
                None => break module,
            }
        };
        let of_module = |module: &Name| {
            let paths = [&imported, &inline].into_iter().flat_map(|pattern| self.paths(module, pattern));
            (module.clone(), paths.map(definer).filter(|other| other != module && *other != ["testing"]).collect())
        };
        self.0.keys().map(of_module).collect()
    }

    /// The imports that go to a later layer. It panics on a folder that is in none.
    fn upward_imports(&self) -> Vec<[String; 2]> {
        let layer = |module: &Name| {
            let depth = if ["curves", "reading"].contains(&module.first()?.as_str()) { 2 } else { 1 };
            let folder = module.get(..depth)?.join("::");
            Some(LAYERS.iter().position(|layer| *layer == folder).unwrap_or_else(|| panic!("{folder} is in no layer")))
        };
        let imports = self.imports();
        let with_layers = imports.iter().filter_map(|(module, others)| Some((module, layer(module)?, others)));
        let pairs = with_layers.flat_map(|(module, own, others)| {
            others.iter().filter(move |other| layer(other) > Some(own)).map(move |other| [module, other])
        });
        pairs.map(|pair| pair.map(|name| name.join("::"))).collect()
    }

    /// What is left when modules that import nothing, or that nothing imports, are taken away one by one.
    fn circles(&self) -> Vec<String> {
        let mut left = self.imports();
        loop {
            let before = left.clone();
            let imported: BTreeSet<_> = before.values().flatten().collect();
            left.retain(|module, others| {
                imported.contains(module) && others.iter().any(|other| before.contains_key(other))
            });
            if left.len() == before.len() {
                return left.keys().map(|name| name.join("::")).collect();
            }
        }
    }
}

#[test]
fn no_layer_uses_a_later_one() {
    assert_eq!(Modules::of_project().upward_imports(), [] as [[String; 2]; 0]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_eq!(Modules::of_project().circles(), [""; 0]);
}

fn project_with(module: &[&str], line: &str) -> Modules {
    let mut modules = Modules::of_project();
    modules.0.entry(module.iter().map(ToString::to_string).collect()).or_default().insert_str(0, line);
    modules
}

#[test]
fn a_wrong_import_is_seen_in_any_spelling() {
    let place = ["algebra", "number", "place"];
    for line in [
        "use super::{Number, NumberField};\n",
        "use super::field::NumberField as Base;\n",
        "use crate::algebra::{number::{Number, NumberField}, Gf};\n",
        "fn f(k: &crate::algebra::NumberField) {}\n",
    ] {
        assert!(project_with(&place, line).circles().contains(&"algebra::number::field".to_owned()), "{line}");
    }
    let upward = project_with(&place, "use crate::{stop, curves::curve::Form};\n").upward_imports();
    assert_eq!(upward, [["algebra::number::place", "curves::curve::form"]]);
}

#[test]
#[should_panic = "extra is in no layer"]
fn a_folder_in_no_layer_is_refused() {
    project_with(&["extra"], "").upward_imports();
}
