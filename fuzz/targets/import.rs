//! Any file as the input of `import`, and any bytes as the blocks of an EDID.

#![no_main]

#[path = "../../tests/specc/invariants.rs"]
#[expect(dead_code, reason = "the other target uses the rest")]
mod invariants;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    invariants::import(bytes);
    invariants::round_trip(bytes);
});
