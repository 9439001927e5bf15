#![no_main]

use freeideal_fuzz::check_reading;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = freeideal::decode(bytes.to_vec()) else { return };
    check_reading(&text);
});
