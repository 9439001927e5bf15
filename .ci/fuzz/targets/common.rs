//! Tight limits, so that the fuzzer spends its time on syntax rather than on large answers.

use freeideal::{Control, Limits, Reader, Submodule};
use std::time::Duration;

pub fn limits() -> Limits {
    let mut limits = Limits::default();
    (limits.word_length, limits.expansion, limits.digits) = (300, 3000, 100);
    limits
}

pub fn control() -> Control {
    Control::new().with_timeout(Duration::from_millis(20)).with_warnings(|warning| _ = warning.to_string())
}

/// Whatever is read must print as something that reads back the same, with no warning, and is strict.
pub fn check_round_trip(problem: &Submodule) {
    let text = problem.to_string();
    for mut reader in [Reader::new(), Reader::new().strict()] {
        reader.add_problem("printed", &text);
        let again = reader
            .read(&Control::new().with_warnings(|warning| panic!("{warning}")))
            .unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(again.problems[0].to_string(), text);
    }
}

/// As a problem, and as a subgroup.
pub fn check_reading(text: &str) {
    for add in [Reader::add_problem, Reader::add_subgroup] {
        let mut reader = Reader::new().with_limits(limits());
        add(&mut reader, "fuzz", text);
        match reader.read(&control()) {
            Ok(reading) => check_round_trip(&reading.problems[0]),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
}
