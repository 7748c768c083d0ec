//! Any text as a spec, through to every output.

#![no_main]

#[path = "../../tests/specc/invariants.rs"]
#[expect(dead_code, reason = "the other target uses the rest")]
mod invariants;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| invariants::spec(bytes));
