//! The folders of `src` form layers, and the files of a folder do not import each other in a circle.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::support::*;

/// Each may use only those before it.
const LAYERS: [&str; 20] = [
    "limits", "error", "progress", "stop", "algebra", "curve", "kinds", "check", "notation", "backends", "search",
    "galois", "lifting", "moduli", "kernel", "answer", "api", "report", "input", "cli",
];

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] })
        .filter(|path| path.extension().unwrap() == "rs")
        .collect()
}

/// The names that follow `prefix` in the code of a file, outside its tests.
fn names_after(prefix: &str, file: &Path) -> Vec<String> {
    let source = std::fs::read_to_string(file).unwrap();
    let code = source.split("#[cfg(test)]").next().unwrap().lines().filter(|line| !line.trim_start().starts_with("//"));
    let name = |rest: &str| rest.chars().take_while(|c| c.is_lowercase() || *c == '_').collect();
    code.flat_map(|line| line.split(prefix).skip(1).map(name)).collect()
}

#[test]
fn no_layer_uses_a_later_one() {
    for (depth, layer) in LAYERS.iter().enumerate() {
        let folder = if *layer == "backends" { project_file(layer) } else { project_file("src").join(layer) };
        for file in files_in(&folder) {
            let later =
                names_after("crate::", &file).into_iter().find(|name| LAYERS[depth + 1..].contains(&name.as_str()));
            assert_eq!(later, None, "{}", file.display());
        }
    }
}

#[test]
fn the_files_of_a_folder_import_in_one_direction() {
    let imports = |file: PathBuf| {
        let siblings = names_after("use super::", &file)
            .into_iter()
            .map(|name| file.with_file_name(name + ".rs"))
            .collect::<Vec<_>>();
        (file, siblings)
    };
    let mut left: BTreeMap<_, _> = [project_file("src"), project_file("backends")]
        .iter()
        .flat_map(|folder| files_in(folder))
        .map(imports)
        .collect();
    assert!(left.len() > 100);
    while let Some(leaf) = left
        .iter()
        .find(|(_, siblings)| siblings.iter().all(|sibling| !left.contains_key(sibling)))
        .map(|(file, _)| file.clone())
    {
        left.remove(&leaf);
    }
    assert_eq!(left.keys().collect::<Vec<_>>(), [] as [&PathBuf; 0]);
}
