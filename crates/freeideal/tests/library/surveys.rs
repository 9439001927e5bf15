//! Surveys against one question for each orbit, and their folders.

use crate::control;
use freeideal::{Algebra, Control, ErrorKind, Field, Survey, SurveyResult};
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
            let mut expected = SurveyResult::default();
            expected.orbits = by_rank.values().sum();
            expected.by_rank = by_rank;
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

/// Each version, as users' folders hold it.
const STORED: [&str; 2] = [
    r#"{"version":1,"q":2,"rank":2,"length":4,"leading":false}
{"prefix":[1,1],"by_rank":[[2,1]],"counterexamples":[]}
{"prefix":[1,2],"by_rank":[[2,1]],"counterexamples":[]}
"#,
    r#"{"version":2,"q":2,"rank":2,"length":4,"leading":false}
{"prefix":[1,1],"by_rank":[[2,1]],"counterexamples":[],"checksum":1887971924}
{"prefix":[1,2],"by_rank":[[2,1]],"counterexamples":[],"checksum":3116118361}
"#,
];

fn with_file(text: impl AsRef<[u8]>) -> (tempfile::TempDir, Survey) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("survey-GF2-1.jsonl"), text).unwrap();
    let survey = algebra(2, 2).survey(4).with_folder(folder.path());
    (folder, survey)
}

/// The result, and the warnings on the way to it.
fn run_warned(survey: &Survey) -> (SurveyResult, String) {
    let (sender, warnings) = std::sync::mpsc::channel();
    let result = survey.run(&control().with_warnings(move |warning| sender.send(warning.to_string()).unwrap()));
    (result.unwrap(), warnings.iter().collect())
}

#[test]
fn stored_folders_open_with_no_work_and_a_later_one_is_refused() {
    let expected = run(&algebra(2, 2).survey(4));
    for text in STORED.into_iter().flat_map(|text| [text.to_string(), text.replace('\n', "\r\n")]) {
        assert_eq!(with_file(text).1.run(&no_time()).unwrap(), expected);
    }
    let refusal = |text: String| with_file(text).1.run(&control()).unwrap_err().to_string();
    assert!(refusal(STORED[1].replace(r#""version":2"#, r#""version":3"#)).contains("format 3"));
    assert!(refusal(STORED[0].replace("[[2,1]]", "[[2,18446744073709551615]]")).contains("more orbits"));
}

#[test]
fn what_is_edited_is_named_and_done_again() {
    let expected = run(&algebra(2, 2).survey(4));
    let last = r#"[1,2],"by_rank":[[2,1]],"counterexamples":[]"#;
    let planted = &last.replace("[]", "[[1,2,-1,-2]]");
    for (version, old, new, mention) in [
        (1, r#""rank":2,"#, "", "line 1 of"),
        (1, "[1,1]", "[1,1", "line 2 of"),
        (1, "[1,1]", "[1,3]", "line 2 of"),
        (1, r#"[1,1],"by_rank":[[2,1]]"#, r#"[1,2],"by_rank":[[2,5]]"#, "wrong result for the prefix [1, 2]"),
        (1, last, planted, "wrong result for the prefix [1, 2]"),
        (1, last, &last.replace("[]", "[[1,2,0,-2]]"), "line 3 of"),
        (1, r#""version":1"#, r#""version":2"#, "like 1 more"),
        (2, last, planted, "line 3 of"),
        (2, "[[2,1]]", "[[2,7]]", "line 2 of"),
        (2, "checksum", "note", "line 2 of"),
    ] {
        let (_folder, survey) = with_file(STORED[version - 1].replace(old, new));
        let (result, warnings) = run_warned(&survey);
        assert!(result == expected && warnings.contains(mention), "{new}: {warnings}");
        assert_eq!(survey.run(&no_time()).unwrap(), expected, "{new}");
    }
}

#[test]
fn a_counterexample_is_not_believed_for_its_checksum() {
    let question = r#"{"q":2,"rank":2,"length":4,"leading":false}"#;
    let part = r#"{"prefix":[1,2],"by_rank":[[2,1]],"counterexamples":[[1,2,-1,-2]]"#;
    let checksum = crc32fast::hash(format!("[{question},{part}}}]").as_bytes());
    let (_folder, survey) = with_file(format!("{}{part},\"checksum\":{checksum}}}\n", STORED[0]));
    for _ in 0..2 {
        let (result, warnings) = run_warned(&survey);
        assert!(result.counterexamples.is_empty() && warnings.contains("wrong result"), "{warnings}");
    }
}

#[test]
fn a_block_of_zero_bytes_anywhere_costs_only_its_own_parts() {
    let expected = run(&algebra(2, 2).survey(4));
    for (start, text) in STORED.into_iter().flat_map(|text| (0..text.len() - 20).step_by(7).zip([text; 99])) {
        let mut bytes = text.as_bytes().to_vec();
        bytes[start..start + 20].fill(0);
        assert_eq!(run(&with_file(bytes).1), expected);
    }
    let headless = STORED[1].replacen("version", "\0\0\0\0", 1);
    assert_eq!(with_file(headless).1.run(&no_time()).unwrap(), expected);
}
