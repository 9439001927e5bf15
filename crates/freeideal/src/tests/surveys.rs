//! Surveys against one question for each orbit, and their folders.

use super::control;
use crate::{Algebra, Control, ErrorKind, Field, Survey, SurveyResult};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

fn algebra(q: u64, rank: usize) -> Algebra {
    Algebra::new(Field::finite(q).unwrap(), ["x", "y", "z", "t"][..rank].iter().copied()).unwrap()
}

fn run(survey: &Survey) -> SurveyResult {
    survey.run(&control()).unwrap()
}

fn no_time() -> Control {
    Control::new().with_timeout(Duration::ZERO)
}

fn files(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn a_survey_counts_each_orbit_with_all_the_letters_under_its_rank() {
    for (q, rank, longest) in [(2, 1, 4), (2, 2, 10), (3, 3, 9), (2, 4, 9)] {
        let algebra = algebra(q, rank);
        for length in 0..=longest {
            let mut by_rank = BTreeMap::new();
            for word in algebra.group().orbits(length).unwrap().map(Result::unwrap) {
                if word.letters().iter().any(|letter| letter.index() == rank - 1) {
                    *by_rank.entry(algebra.group().primitivity_rank(&word, &control()).unwrap().rank).or_default() += 1;
                }
            }
            let expected = SurveyResult { orbits: by_rank.values().sum(), by_rank, counterexamples: Vec::new() };
            assert_eq!(run(&algebra.survey(length)), expected, "length {length} in F{rank}");
            assert_eq!(run(&algebra.survey(length).with_leading_terms()), expected, "length {length} in F{rank}");
        }
    }
}

#[test]
fn shards_add_up_whichever_way_they_are_numbered() {
    let survey = algebra(2, 3).survey(10);
    let orbits = |shard, shards| run(&survey.clone().with_shard(shard, shards).unwrap()).orbits;
    let shares: Vec<_> = (0..=5).map(|shard| orbits(shard, 5)).collect();
    assert_eq!([shares[..5].iter().sum::<u64>(), shares[1..].iter().sum()], [891; 2]);
    assert!(shares.iter().all(|&share| share > 0));
    assert_eq!(orbits(usize::MAX - 1, usize::MAX), 0);
    assert!(survey.clone().with_shard(6, 5).is_err() && survey.with_shard(0, 0).is_err());
}

#[test]
fn a_run_that_is_cut_off_anywhere_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let survey = algebra(2, 3).survey(8).with_folder(folder.path());
    let whole = run(&survey);
    assert_eq!(survey.run(&no_time()).unwrap(), whole);
    let [file] = &files(folder.path())[..] else { panic!("a run with nothing to do wrote a file") };
    let bytes = fs::read(file).unwrap();
    for kept in (0..bytes.len()).step_by(37).chain([bytes.len() - 1]) {
        files(folder.path()).iter().for_each(|path| fs::remove_file(path).unwrap());
        fs::write(file, &bytes[..kept]).unwrap();
        let stopped = survey.run(&no_time()).unwrap_err();
        let parts = bytes[..kept].iter().filter(|&&byte| byte == b'\n').count().saturating_sub(1);
        assert!(stopped.hint().unwrap().contains(&format!("holds {parts} of")), "{stopped}");
        assert_eq!(run(&survey), whole);
        assert_eq!(survey.run(&no_time()).unwrap(), whole);
    }
}

#[test]
fn a_folder_serves_overlapping_shards_and_different_surveys() {
    let folder = tempfile::tempdir().unwrap();
    let survey = algebra(2, 3).survey(9);
    let kept = survey.clone().with_folder(folder.path());
    for (shard, shards) in [(1, 2), (1, 3), (2, 2)] {
        let share = |survey: &Survey| run(&survey.clone().with_shard(shard, shards).unwrap());
        assert_eq!(share(&kept), share(&survey));
    }
    fs::copy(&files(folder.path())[0], folder.path().join("survey-GF2-copy.jsonl")).unwrap();
    assert_eq!(kept.run(&no_time()).unwrap(), run(&survey));
    for other in
        [algebra(3, 3).survey(9), algebra(2, 2).survey(9), algebra(2, 3).survey(8), survey.with_leading_terms()]
    {
        assert_eq!(other.with_folder(folder.path()).run(&no_time()).unwrap_err().kind(), ErrorKind::Timeout);
    }
}

/// Version 1, as users' folders hold it. The counterexample is made up.
const STORED: &str = r#"{"version":1,"q":2,"rank":2,"length":4,"leading":false}
{"prefix":[1,1],"by_rank":[[2,1]],"counterexamples":[]}
{"prefix":[1,2],"by_rank":[[2,1]],"counterexamples":[[1,2,-1,-2]]}
"#;

#[test]
fn a_stored_folder_opens_and_a_damaged_one_is_refused_with_the_place() {
    let folder = tempfile::tempdir().unwrap();
    let algebra = algebra(2, 2);
    let read = |text: &str| {
        fs::write(folder.path().join("survey-GF2-1.jsonl"), text).unwrap();
        algebra.survey(4).with_folder(folder.path()).run(&no_time())
    };
    let stored = read(STORED).unwrap();
    assert_eq!((stored.orbits, &stored.counterexamples[..]), (2, &[algebra.parse_word("xyXY").unwrap()][..]));
    assert_eq!(read(&STORED.replace('\n', "\r\n")).unwrap(), stored);
    for (old, new, mention) in [
        (r#""version":1"#, r#""version":2"#, "format 2"),
        (r#""rank":2,"#, "", "line 1 of"),
        ("[1,1]", "[1,1", "line 2 of"),
        ("[1,1]", "[1,3]", "line 2 of"),
        ("[1,1]", "[1,2]", "different result"),
        ("-1,-2", "-2,-1", "line 3 of"),
        ("-1,-2", "0,-2", "line 3 of"),
        ("[[2,1]]", "[[2,18446744073709551615]]", "more orbits"),
    ] {
        let error = read(&STORED.replace(old, new)).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.message().contains(mention), "{error}");
    }
}
