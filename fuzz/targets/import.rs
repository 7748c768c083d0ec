//! Any file as the input of `import`, and any bytes as the blocks of an EDID.

#![no_main]

#[path = "../../tests/specc/invariants.rs"]
#[expect(dead_code, reason = "the other target uses the rest")]
mod invariants;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.len().is_multiple_of(specc_edid::BLOCK) {
        invariants::round_trip(bytes)
    } else {
        _ = invariants::import(bytes)
    }
});
