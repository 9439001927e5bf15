#![no_main]

use freeideal::{Certificate, InnerRankCertificate};
use freeideal_fuzz::{control, limits};

libfuzzer_sys::fuzz_target!(|json: &str| {
    // What a checker accepts must be what the engine finds.
    if let Ok(certificate) = InnerRankCertificate::from_json(json, limits(), &control())
        && let Ok(Ok(())) = certificate.verify(&control())
        && let Ok(rank) = certificate.problem().inner_rank(certificate.ambient(), &control())
    {
        assert_eq!(rank, certificate.inner_rank());
    }
    let Ok(certificate) = Certificate::from_json(json, limits(), &control()) else { return };
    if let (Ok(Ok(())), Ok(own)) = (certificate.verify(&control()), certificate.problem().certificate(&control())) {
        let [claimed, found] =
            [certificate, own].map(|one| serde_json::from_str::<serde_json::Value>(&one.to_json().unwrap()).unwrap());
        assert!(["rank", "codimension", "firsts", "seconds"].iter().all(|key| claimed[key] == found[key]));
    }
});
