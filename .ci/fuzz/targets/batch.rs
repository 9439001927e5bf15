#![no_main]

use freeideal_fuzz::{control, limits};

libfuzzer_sys::fuzz_target!(|line: &[u8]| {
    // A line may ask for more time than the fuzzer has.
    if line.windows(7).all(|window| window != b"timeout") {
        let answer = freeideal_cli::answer_line(line, limits(), control());
        assert!(serde_json::from_slice::<serde_json::Value>(&answer).is_ok_and(|answer| answer.is_object()));
        assert_eq!(answer.iter().position(|&byte| byte == b'\n'), Some(answer.len() - 1));
    }
});
