//! Exit statuses, formats and waivers.

use serde_json::json;

use crate::support::*;

const DOUBTFUL: &str =
    "specc 1\npanel \"P\"\noptical {\nresponse.rise = 4 ms\nresponse.fall = 4 ms\nresponse.total = 25 ms\n}\n";

#[test]
fn a_warning_fails_only_when_denied_and_a_waiver_needs_a_reason() {
    Sandbox::with(DOUBTFUL).run("specc check lcd.panel").ok().says(&["warning[response-sum]"]);
    Sandbox::with(DOUBTFUL).run("specc check lcd.panel --deny-warnings").exits(1);
    let waived = |line: &str| Sandbox::with(&edited(DOUBTFUL, &[("response.fall", &format!("{line}\nresponse.fall"))]));
    waived("expect response-sum \"As printed.\"").run("specc check .").silent();
    waived("expect response-sum \"As printed.\"").run("specc check . --no-waivers").says(&["[response-sum]"]);
    waived("expect response-sum").run("specc check .").exits(1).says(&["reason"]);
    waived("expect encoding \"No.\"").run("specc check .").exits(1);
}

#[test]
fn the_formats_for_machines_go_to_standard_output() {
    let run = Sandbox::with(DOUBTFUL).run("specc check lcd.panel --format json");
    let finding = &run.findings()[0];
    let fields = ["rule", "severity", "file", "line", "column"].map(|name| &finding[name]);
    assert_eq!(json!(fields), json!(["response-sum", "warning", "lcd.panel", 6, 18]));
    assert_eq!((&finding["related"][0]["line"], run.err.as_str()), (&json!(4), ""));
    Sandbox::with(DOUBTFUL)
        .run("specc check lcd.panel --format github")
        .prints(&["::warning file=lcd.panel,line=6,col=18,title=response-sum::"]);
}

#[test]
fn one_run_reports_every_file_in_order() {
    let sandbox = Sandbox::new();
    (0..600).for_each(|index| sandbox.write(&format!("{index:03}.panel"), DOUBTFUL));
    let findings = sandbox.run("specc check . gone.panel --format json").exits(2).findings();
    let files: Vec<&str> = findings.iter().map(|finding| finding["file"].as_str().unwrap()).collect();
    assert!(files.len() == 601 && files.is_sorted());
}

#[test]
fn wrong_usage_is_status_2() {
    for line in [
        "specc",
        "specc build",
        "specc build specs --emit pdf",
        "specc diff a",
        "specc explain geometri",
        "specc build docs",
        "specc build tests/edids/b154ew02-v1.hex",
    ] {
        run(root(), line).exits(2);
    }
}

#[test]
fn colour_follows_the_environment() {
    let sandbox = Sandbox::with(DOUBTFUL);
    let has_color = |variable: &str| {
        let mut specc = sandbox.command("specc check .");
        specc
            .env_remove("NO_COLOR")
            .env_remove("CLICOLOR_FORCE")
            .env(variable, "1")
            .output()
            .unwrap()
            .stderr
            .contains(&0x1B)
    };
    assert_eq!(["CLICOLOR_FORCE", "NO_COLOR", "UNRELATED"].map(has_color), [true, false, false]);
}

#[test]
fn each_command_has_examples_and_completions() {
    let script = run(root(), "specc completions bash").ok().out;
    for name in ["build", "check", "import", "fmt", "diff", "compat", "fit", "explain", "new", "completions"] {
        run(root(), &format!("specc {name} --help")).ok().prints(&["Example", &format!("specc {name} ")]);
        assert!(script.contains(name));
    }
}

#[test]
fn a_new_spec_builds_and_is_never_overwritten() {
    let sandbox = Sandbox::new();
    for interface in ["lvds", "edp", "dsi", "rgb"] {
        sandbox.run(&format!("specc new specs/a-long-name-{interface}.v2 --interface {interface}")).ok();
        assert_has(
            &sandbox.text(&format!("specs/a-long-name-{interface}.v2.panel")),
            &[&format!("interface {interface} {{")],
        );
    }
    sandbox.run("specc build specs --deny-warnings").ok();
    sandbox.run("specc fmt specs --check").silent();
    sandbox.write("mine.panel", "mine");
    sandbox.run("specc new mine").exits(2).says(&["already there"]);
    assert_eq!(sandbox.text("mine.panel"), "mine");
}
