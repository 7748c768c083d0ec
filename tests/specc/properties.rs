//! Seeded random inputs.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::invariants;
use crate::support::*;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1931), failure_persistence: None, ..Default::default() }
}

const WORDS: &[&str] = &[
    "0",
    "1",
    "-1",
    "0.001",
    "999999",
    "65536",
    "4294967296",
    "tbd",
    "min",
    "max",
    "{",
    "}",
    "=",
    "\"",
    "\n",
    "frames",
    "GHz",
    "±",
    "",
    "->",
];

/// Many small bytes, so that lengths are often short enough for data blocks to be read.
fn block(starts: &'static [&'static [u8]]) -> impl Strategy<Value = Vec<u8>> {
    let bytes = prop::collection::vec(prop_oneof![3 => any::<u8>(), 2 => Just(0), 2 => 0..0x2Cu8], 128);
    (select(starts), bytes).prop_map(|(start, bytes)| [start, &bytes[start.len()..]].concat())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_blocks_import_and_build_back(blocks in prop::collection::vec(block(&[&[2, 3], &[0x70, 0x20, 121], &[0x70, 0x13], &[]]), 1..4)) {
        invariants::round_trip(&blocks.concat());
    }

    #[test]
    fn a_real_edid_with_changed_bytes_builds_back(name in select(&DATASHEETS[..]), changes in prop::collection::vec((0..128usize, any::<u8>()), 1..6)) {
        let mut edid = appendix_edid(name);
        changes.into_iter().for_each(|(address, byte)| edid[address] = byte);
        invariants::round_trip(&edid);
    }

    #[test]
    fn a_real_spec_with_changed_words_never_panics(
        name in select([&DATASHEETS[..], &[AMPIRE, SAEF, TIANMA, BOE]].concat()),
        changes in prop::collection::vec((any::<Index>(), select(WORDS)), 1..3),
    ) {
        let text = spec(name);
        let mut words: Vec<&str> = text.split(' ').collect();
        let numbers: Vec<usize> = (0..words.len()).filter(|&index| words[index].starts_with(|c: char| c.is_ascii_digit())).collect();
        changes.into_iter().for_each(|(index, word)| words[*index.get(&numbers)] = word);
        invariants::spec(words.join(" ").as_bytes());
    }

    #[test]
    fn any_bytes_never_panic(bytes in prop::collection::vec(any::<u8>(), 0..300)) {
        invariants::spec(&bytes);
        invariants::import(&bytes);
    }
}

#[test]
fn what_once_crashed_holds() {
    let inputs = files_in(&root().join("fuzz/regressions"));
    assert!(!inputs.is_empty());
    for bytes in inputs.iter().map(|path| std::fs::read(path).unwrap()) {
        invariants::spec(&bytes);
        invariants::import(&bytes);
        invariants::round_trip(&bytes);
    }
}
