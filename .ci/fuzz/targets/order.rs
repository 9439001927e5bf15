#![no_main]

use freeideal::{Reader, Setting};
use freeideal_fuzz::{check_round_trip, control, limits};

libfuzzer_sys::fuzz_target!(|order: &str| {
    for side in ["right", "left"] {
        let mut reader = Reader::new().with_limits(limits());
        reader.set(Setting::Order, order);
        reader.set(Setting::Side, side);
        reader.add_problem("fuzz", "field: GF(3)\nx*y - y + 1, y^2*x + x^-1");
        let Ok(reading) = reader.read(&control()) else { continue };
        let problem = &reading.problems[0];
        check_round_trip(problem);
        if let (Ok(basis), Ok(rank)) = (problem.basis_by_paper(None, &control()), problem.rank(&control())) {
            assert_eq!(basis.rank(), rank);
        }
    }
});
