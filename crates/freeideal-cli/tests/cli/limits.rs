//! Limits on memory hold, and stop no more than they must.

use crate::behaviour::tower;
use crate::{PROGRAM, Run, run};
use serde_json::{Value, json};
use std::process::Command;

fn under(limit: &str, script: &str, input: &str) -> Run {
    let script = format!("ulimit {limit}; \"$0\" {script}");
    Run::of(Command::new("bash").args(["-o", "pipefail", "-c", &script, PROGRAM]), input.as_bytes())
}

#[test]
fn the_limits_of_the_system_end_a_run_with_a_message() {
    for limit in ["-v 1000000", "-d 1000000"] {
        under(limit, "basis - --threads 16", &tower(200)).refused(3, "memory limit of 244 MiB");
        let answer = under(limit, "basis - --threads 16", &tower(14)).text();
        assert!(answer == run(&["basis", "-"], &tower(14)).text());
    }
}

#[test]
fn an_answer_whose_text_is_larger_than_the_memory_is_printed() {
    // The remainder has 300 terms that share 1000 letters with long names.
    let [a, b] = ["a", "b"].map(|letter| letter.repeat(1000));
    let powers: Vec<_> = (1..=300).map(|power| format!("x^{power}")).collect();
    let element = format!("({a}*{b})^500*({})", powers.join(" + "));
    for format in ["text", "json", "latex"] {
        let script = format!("reduce - '{element}' --letters {a},{b},x --format {format} --threads 1 | wc -c");
        assert!(under("-d 250000", &script, "0").text().trim().parse::<usize>().unwrap() > 300_000_000);
    }
}

#[test]
fn a_hungry_line_of_a_batch_fails_alone() {
    let hungry = json!({"command": "basis", "problem": tower(200)});
    let modest = json!({"command": "info", "problem": tower(200)});
    let lines = [&hungry, &modest, &modest, &modest, &hungry, &modest, &modest].map(Value::to_string).join("\n");
    let answers = run(&["batch", "--max-memory", "200M", "--threads", "8"], &lines).text();
    let statuses = answers.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["status"].as_u64());
    assert_eq!(statuses.collect::<Vec<_>>(), [Some(3), None, None, None, Some(3), None, None]);
}
