#![no_main]

use freeideal::Certificate;
use freeideal_fuzz::{control, limits};

libfuzzer_sys::fuzz_target!(|json: &str| {
    let Ok(certificate) = Certificate::from_json(json, limits(), &control()) else { return };
    // What the checker accepts must be what the engine finds.
    if let (Ok(Ok(())), Ok(own)) = (certificate.verify(&control()), certificate.problem().certificate(&control())) {
        let [claimed, found] =
            [certificate, own].map(|one| serde_json::from_str::<serde_json::Value>(&one.to_json().unwrap()).unwrap());
        assert!(["rank", "codimension", "firsts", "seconds"].iter().all(|key| claimed[key] == found[key]));
    }
});
