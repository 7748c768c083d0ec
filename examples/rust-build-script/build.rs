//! Compiles the specs to `panels.rs`.

fn main() {
    specc_codegen::Build::new().path("specs").run();
}
