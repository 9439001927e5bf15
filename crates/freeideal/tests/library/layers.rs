//! Imports run one way only: between the modules of `lib.rs` in the order of their declaration, and between files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type ModulePath = Vec<String>;

/// The code of each file but the tests, without comments, by the path of its module.
fn sources(folder: &Path, module: &[String], found: &mut BTreeMap<ModulePath, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_string();
        let own = if ["mod", "lib"].contains(&&*name) {
            module.to_vec()
        } else {
            [module, std::slice::from_ref(&name)].concat()
        };
        if name == "tests" {
            continue;
        } else if path.is_dir() {
            sources(&path, &own, found);
        } else {
            let text = std::fs::read_to_string(path).unwrap();
            let code = text.split("mod tests {").next().unwrap().lines().filter(|line| !line.trim().starts_with("//"));
            found.insert(own, code.collect::<Vec<_>>().join("\n"));
        }
    }
}

/// The paths in `a::{b, c::D}`. It reads up to the end of the path, and returns the rest of the text.
fn expand<'a>(mut text: &'a str, prefix: &[String], paths: &mut Vec<ModulePath>) -> &'a str {
    if let Some(mut inside) = text.strip_prefix('{') {
        loop {
            inside = inside.trim_start_matches([',', ' ', '\n']);
            match inside.strip_prefix('}') {
                Some(rest) => return rest,
                None => inside = expand(inside, prefix, paths),
            }
        }
    }
    let length = text.find(|c: char| !c.is_alphanumeric() && !"_*".contains(c)).unwrap_or(text.len());
    assert!(length > 0, "a path is not understood at: {text:.40}");
    let path = [prefix, &[text[..length].to_string()]].concat();
    text = &text[length..];
    match text.strip_prefix("::").filter(|rest| !rest.starts_with('<')) {
        Some(rest) => expand(rest, &path, paths),
        None => {
            paths.push(path);
            text
        }
    }
}

/// The paths that follow each `start` in the code, below `base`.
fn paths_after(start: &str, code: &str, base: &[String]) -> Vec<ModulePath> {
    let mut paths = Vec::new();
    for (offset, _) in code.match_indices(start) {
        // A macro's paths belong to the place where it is used, and `pub(in ...)` imports nothing.
        if !code[..offset].ends_with('$') && !code[..offset].ends_with("(in ") {
            expand(&code[offset + start.len()..], base, &mut paths);
        }
    }
    paths
}

/// The file that defines what a path names, through any re-exports.
fn home(path: &[String], files: &BTreeMap<ModulePath, String>) -> ModulePath {
    let depth = (0..=path.len()).rfind(|&depth| files.contains_key(&path[..depth])).unwrap();
    let module = &path[..depth];
    let exported = paths_after(" use ", &files[module], module);
    let source = exported.into_iter().find(|export| export.last() == path.get(depth) && export.len() > depth + 1);
    source.map_or(module.to_vec(), |source| home(&source, files))
}

fn imports() -> (BTreeMap<ModulePath, BTreeSet<ModulePath>>, String) {
    let mut files = BTreeMap::new();
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut files);
    let of_file = |(module, code): (&ModulePath, &String)| {
        let parent = &module[..module.len().saturating_sub(1)];
        let paths = [
            paths_after("crate::", code, &[]),
            paths_after("super::", code, parent),
            paths_after("\nuse ", code, module),
        ];
        let homes = paths.concat().into_iter().map(|path| home(&path, &files));
        (module.clone(), homes.filter(|home| home != module).collect())
    };
    (files.iter().map(of_file).collect(), files[&Vec::new()].clone())
}

#[test]
fn a_module_imports_only_from_those_declared_before_it() {
    let (imports, root) = imports();
    let place = |module: &ModulePath| root.find(&format!("\nmod {};", module[0])).unwrap();
    assert!(imports[&vec!["submodule".to_string()]].contains(&vec!["engine".to_string(), "plan".to_string()]));
    for (module, imported) in imports.iter().filter(|(module, _)| !module.is_empty()) {
        for other in imported {
            assert!(place(other) <= place(module), "{module:?} imports {other:?}");
        }
    }
}

#[test]
fn groups_know_of_no_field() {
    let (imports, _) = imports();
    for (module, imported) in imports.iter().filter(|(module, _)| module.first().is_some_and(|top| top == "group")) {
        assert!(imported.iter().all(|other| !["field", "linalg"].contains(&&*other[0])), "{module:?}");
    }
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    let (mut left, _) = imports();
    while let Some(bottom) = left.iter().find(|(_, imported)| imported.iter().all(|other| !left.contains_key(other))) {
        left.remove(&bottom.0.clone());
    }
    assert!(left.is_empty(), "these are in a circle or above one: {:?}", left.keys());
}
