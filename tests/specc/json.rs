//! The panel as data, and a user's template over it.

use serde_json::json;

use crate::support::*;

#[test]
fn json_has_the_whole_panel() {
    let data = Sandbox::with(&spec("b140rw03-v1")).json();
    assert_eq!(data["format"], 1);
    assert_eq!(data["electrical"]["rails"][0]["voltage_mv"], json!({ "min": 3000, "typ": 3300, "max": 3600 }));
    assert_eq!(
        [&data["timing"]["clock_hz"]["typ"], &data["timing"]["printed"]["clock_hz"]["typ"]],
        [110_000_000, 55_000_000]
    );
    assert_eq!(
        [&data["modes"][0]["horizontal"]["total"], &data["modes"][0]["link"]["horizontal"]["total"]],
        [2062, 1031]
    );
    assert_eq!(
        data["connectors"][0]["pinout"][34],
        json!({ "number": 35, "function": "backlight.pwm", "name": "S-PWM" })
    );
    assert_eq!(data["edid"]["bytes"], json!(appendix_edid("b140rw03-v1")));
    assert_eq!(data["waived"][0]["rule"], "gamut-area");
    let unfinished = Sandbox::with(&spec("b125han02-0")).json();
    assert!(
        unfinished["optical"].get("red_x_ppm").is_none()
            && unfinished["tbd"].as_array().unwrap().contains(&json!("optical: red.x"))
    );
}

#[test]
fn a_users_template_sees_that_data_and_no_undefined_name() {
    let sandbox = Sandbox::with(&spec(TIANMA));
    sandbox.write("board.ini.j2", "{{ name }} {{ mode.horizontal.total }} {{ timing.clock_hz.max }}\n");
    sandbox.run("specc build lcd.panel --template board.ini.j2").ok();
    assert_eq!(sandbox.text("generated/board/lcd.ini"), "TM070JDHG30 1350 78100000\n");
    sandbox.write("board.ini.j2", "\n{{ mode.horizontal.totl }}");
    sandbox.run("specc build lcd.panel --template board.ini.j2").exits(1).says(&[
        "template board.ini.j2, line 2:",
        "totl",
        "is not defined",
    ]);
    sandbox.write("board.ini.j2", "{% if %}");
    sandbox.run("specc build lcd.panel --template board.ini.j2").exits(2).says(&["line 1: syntax error"]);
}
