#![no_main]

use freeideal_fuzz::check_reading;

/// The first byte chooses one, so that the rest is read as that system's.
const OPENINGS: [&str; 9] = [
    "",
    "gap> F := FreeGroup(\"a\", \"b\");;\n",
    "sage: F.<a,b> = FreeGroup()\n",
    "from sympy import *\nF, a, b = free_group(\"a, b\")\n",
    "F<a,b> := FreeGroup(2);\n",
    "julia> F = @free_group(:a, :b)\n",
    "Gr: a,b;\n",
    "Generators:\n a,b\nRelators:\n",
    "_RWS := rec(generatorOrder := ",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, rest)) = bytes.split_first() else { return };
    let text = OPENINGS[usize::from(*choice) % OPENINGS.len()].to_string() + &String::from_utf8_lossy(rest);
    check_reading(&text);
});
