//! Limits hold, and stop no more than they must.

use crate::behaviour::tower;
use crate::{PROGRAM, Run, run};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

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

#[test]
fn a_long_relation_under_a_cap_ends_with_a_message() {
    for exponent in [2_000_000, 5_000_000, 9_000_000] {
        under("-v 1000000", "info -", &format!("relations: x^{exponent} - x - 1")).refused(3, "memory limit");
    }
}

/// Starts a batch, and asks one question. The batch then waits for more.
fn asked(arguments: &[&str], line: &Value) -> Child {
    let mut command = Command::new(PROGRAM);
    let mut batch = command.arg("batch").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    writeln!(batch.stdin.as_mut().unwrap(), "{line}").unwrap();
    batch
}

/// A batch has only the library's own count, and stays alive to have its peak read.
#[test]
fn what_the_input_sizes_is_counted_before_it_is_allocated() {
    for line in [
        json!({"command": "info", "problem": "relations: x^1500000 - x - 1"}),
        json!({"command": "info", "problem": "x^9000000 - x - 1"}),
        json!({"command": "subgroup basis", "problem": "x^1700000, y*x*y"}),
        json!({"command": "intersect", "problem": "x^300000 - x - 1", "other": "x - 1, y - 1"}),
        json!({"command": "representation", "problem": "x^300000 - 1", "sparse": true}),
    ] {
        let mut batch = asked(&["--max-memory", "100M"], &line);
        let answer = BufReader::new(batch.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        let status = std::fs::read_to_string(format!("/proc/{}/status", batch.id())).unwrap();
        let peak = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap().parse::<u64>().unwrap();
        batch.wait().unwrap();
        // The second try of a line has half of the limit beside what the first has left behind.
        assert!(answer.contains("memory limit") && peak < 160 << 10, "{line}: {peak} KiB, {answer:.100}");
    }
}

#[test]
fn a_busy_batch_ends_with_its_reader_but_not_with_its_input() {
    let endless =
        |seconds| json!({"command": "word-measure", "field": "101", "word": "[a,b]^3*[a,c]^2", "timeout": seconds});
    let mut abandoned = asked(&[], &endless(100));
    drop(abandoned.stdout.take());
    let _input = abandoned.stdin.take();
    assert!(abandoned.wait().unwrap().success());

    let answered = asked(&[], &endless(1)).wait_with_output().unwrap();
    assert_eq!(serde_json::from_slice::<Value>(&answered.stdout).unwrap()["status"], 3);
}

#[test]
fn the_timeout_of_a_line_holds_while_its_answer_is_written() {
    // The dense matrix has 400 million entries.
    let line = json!({"command": "representation", "problem": "x^20000 - 1", "timeout": 0.5});
    let answer = run(&["batch"], &line.to_string()).json();
    assert!(answer["error"].as_str().unwrap().contains("time limit"));
}
