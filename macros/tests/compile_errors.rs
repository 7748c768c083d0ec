//! What a caller of `panel!` is told. `TRYBUILD=overwrite` accepts changes.

use std::env;
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests");

#[test]
fn the_messages_show_the_spec() {
    if env::var_os("SPECC_ROOT").is_some_and(|root| root == ROOT) {
        trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
    } else {
        // trybuild compiles in a folder of its own, and a running program cannot safely set its own variables.
        assert!(Command::new(env::current_exe().unwrap()).env("SPECC_ROOT", ROOT).status().unwrap().success());
    }
}
