//! `specc fit`

use proptest::prelude::*;
use proptest::sample::select;
use specc_model::fit::{Wish, fit};

use crate::properties::seeded;
use crate::support::*;

fn fitted(name: &str, flags: &str) -> Run {
    run(root(), &format!("specc fit specs/{name}.panel {flags}"))
}

#[test]
fn a_table_with_no_mode_gets_its_typical_one() {
    fitted(TIANMA, "")
        .ok()
        .prints(&["clock = 68.2 MHz horizontal = front 64, sync 1, back 5 vertical = front 40, sync 1, back 2"]);
    assert_eq!(Sandbox::with(&spec(SAEF)).json()["modes"][0]["horizontal"]["total"], 1080);
}

#[test]
fn what_it_prints_can_be_added_to_the_spec() {
    for (name, flags, hertz) in
        [(AMPIRE, "--clock 48MHz", 60.0), ("b140rw03-v1", "--refresh 50", 50.0), (SAEF, "--refresh 55Hz", 55.0)]
    {
        let sandbox = Sandbox::with(&(spec(name) + &fitted(name, flags).ok().prints(&["The margins"]).out));
        sandbox.run("specc check lcd.panel").silent();
        sandbox.run("specc fmt --check lcd.panel").silent();
        let rate = sandbox.json()["modes"].as_array().unwrap().last().unwrap()["refresh_millihz"].as_f64().unwrap();
        assert!((rate / 1000.0 - hertz).abs() < 1.5, "{name}: {rate}");
    }
}

#[test]
fn with_no_mode_it_names_the_limit_and_the_clocks_that_work() {
    fitted(AMPIRE, "--clock 60MHz")
        .exits(1)
        .says(&["`clock` is known to work only up to 50.4 MHz", "from 34.5 to 50.4 MHz"]);
    fitted(SAEF, "--clock 50MHz").exits(1).says(&["only up to 49 MHz"]);
    fitted("b154ew02-v1", "--refresh 30").exits(1).says(&["`frame_rate`"]);
    fitted(AMPIRE, "--clock 40").exits(2).says(&["unit"]);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_fitted_mode_breaks_no_rule(name in select(vec![AMPIRE, SAEF, TIANMA, "b154ew02-v1", "b140rw03-v1"]), kilohertz in 30_000..120_000i64) {
        let text = spec(name);
        if let Ok(fit) = fit(&compiled(&text).panel.unwrap(), Wish::Clock((kilohertz * 1000).into())) {
            let rate = fit.timing.refresh().unwrap().round_dp(2);
            let findings = compiled(&format!("{text}mode fitted {{\n{}\nframe_rate = {rate} Hz\n}}\n", specc_model::mode_lines(&fit.timing).join("\n"))).diagnostics;
            prop_assert!(findings.is_empty(), "{findings:?}");
        }
    }
}
