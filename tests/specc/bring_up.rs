//! Devicetree, Linux, JSON and templates. The expected values are worked out from each consumer's documentation.

use serde_json::json;

use crate::support::*;

const OPPOSITE: [(&str, &str); 4] = [
    ("= falling", "= rising"),
    ("de = positive", "de = negative"),
    ("hsync = negative", "hsync = positive"),
    ("vsync = negative", "vsync = positive"),
];

fn output(text: &str, flags: &str, file: &str) -> String {
    let sandbox = Sandbox::with(text);
    sandbox.run(&format!("specc build lcd.panel {flags}")).ok();
    sandbox.text(&format!("generated/{file}"))
}

fn linux(text: &str) -> String {
    output(text, "--emit linux", "linux/lcd.c")
}

/// Compiles a devicetree around an output, and holds each `node property` against its value.
fn assert_tree(output: &str, around: &str, expected: &[(&str, &str)]) {
    let sandbox = Sandbox::new();
    sandbox.write("board.dts", format!("/dts-v1/;\n{}", around.replace("HERE", output)));
    sandbox.run("dtc -I dts -O dtb -o board.dtb board.dts").silent();
    for (property, value) in expected {
        assert_eq!(
            sandbox.run(&format!("fdtget -d absent board.dtb {property}")).ok().out.trim(),
            *value,
            "{property}"
        );
    }
}

#[test]
#[ignore = "needs dtc"]
fn devicetree_nodes_compile_and_hold_the_values() {
    let node =
        |text: &str| output(text, "--emit dts", "dts/lcd.dtsi").replace("panel-lcd", "p").replace("panel-timing", "t");
    let dual = [
        ("/p compatible", "auo,b154pw04-v4 panel-lvds"),
        ("/p data-mapping", "jeida-18"),
        ("/p width-mm", "332"),
        ("/p/t clock-frequency", "96300000"),
        ("/p/t hactive", "1440"),
        ("/p/t hback-porch", "224"),
        ("/p/t vactive", "900"),
        ("/p/ports/port@0 dual-lvds-odd-pixels", ""),
        ("/p/ports/port@1 dual-lvds-even-pixels", ""),
    ];
    assert_tree(&node(&spec("b154pw04-v4")), "HERE", &dual);
    let ranged = [
        ("/p data-mapping", "vesa-24"),
        ("/p/t hfront-porch", "15 64 159"),
        ("/p/t hback-porch", "5"),
        ("/p/t hsync-active", "absent"),
    ];
    assert_tree(&node(&spec(TIANMA)), "HERE", &ranged);
    for (text, [sync, de, clock]) in
        [(spec(AMPIRE), ["0", "1", "1"]), (edited(&spec(AMPIRE), &OPPOSITE), ["1", "0", "0"])]
    {
        let polarities = [
            ("/p/t hsync-active", sync),
            ("/p/t vsync-active", sync),
            ("/p/t de-active", de),
            ("/p/t pixelclk-active", clock),
        ];
        assert_tree(&node(&text), "HERE", &polarities);
        let overlay = output(&text, "--template zephyr", "zephyr/lcd.overlay").replace("display-timings", "t");
        let timing = [
            ("/p width", "800"),
            ("/p/t hback-porch", "87"),
            ("/p/t hactive", "absent"),
            ("/p/t clock-frequency", "39600000"),
        ];
        assert_tree(&overlay, "/ { zephyr_lcd_controller: p {}; };\nHERE", &[polarities, timing].concat());
    }
    assert_tree(
        &node(&spec(SAEF)),
        "HERE",
        &[
            ("/p compatible", "saef,sf-to400xc-8996a2-n panel-dpi"),
            ("/p width-mm", "102"),
            ("/p data-mapping", "absent"),
        ],
    );
    let edp = [
        ("/aux-bus/panel compatible", "edp-panel"),
        ("/aux-bus/panel hpd-absent-delay-ms", "200"),
        ("/aux-bus/panel width-mm", "absent"),
    ];
    assert_tree(&node(&spec("b125han02-0")), "/ { aux-bus {\nHERE }; };", &edp);
    for (name, clock) in [("b140rw03-v1", "114400000"), ("b154ew02-v1", "71110000"), ("b156xw03-v0", "70000000")] {
        assert_tree(&node(&spec(name)), "HERE", &[("/p/t clock-frequency", clock)]);
    }
}

#[test]
fn panel_simple_has_positions_full_widths_and_delays_by_their_events() {
    let entry = linux(&spec("b140rw03-v1"));
    let delays = ".prepare = 10, .enable = 250, .disable = 200, .unprepare = 510,";
    assert_has(
        &entry,
        &[
            ".clock = 114400, .hdisplay = 1600, .hsync_start = 1600 + 64,",
            ".type = DRM_MODE_TYPE_PREFERRED, }, { .clock = 76270,",
            delays,
            "RGB666_1X7X3_SPWG",
            ".bus_flags = DRM_BUS_FLAG_DE_HIGH,",
        ],
    );
    // This datasheet numbers the same intervals otherwise.
    assert_has(
        &linux(&spec("b154ew02-v1")),
        &[".prepare = 10, .enable = 200, .disable = 200, .unprepare = 410,", ".width = 331, .height = 207,"],
    );
    assert_has(
        &linux(&spec(TIANMA)),
        &[".pixelclock = { 62600000, 68200000, 78100000 },", "RGB888_1X7X4_SPWG", ".bpc = 8,", "CONNECTOR_LVDS"],
    );
    assert_has(
        &linux(&spec(BOE)),
        &[".clock = 159425,", "MIPI_DSI_MODE_VIDEO_SYNC_PULSE, .format = MIPI_DSI_FMT_RGB888, .lanes = 4,"],
    );
}

#[test]
fn panel_simple_names_clock_edges_from_the_senders_side() {
    let falling = [
        "HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH | DISPLAY_FLAGS_PIXDATA_POSEDGE",
        "DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE",
        "RGB666_1X18",
    ];
    assert_has(&linux(&spec(AMPIRE)), &falling);
    let rising = [
        "HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH | DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_PIXDATA_NEGEDGE",
        "DE_LOW | DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE",
    ];
    assert_has(&linux(&edited(&spec(AMPIRE), &OPPOSITE)), &rising);
}

#[test]
fn panel_edp_waits_the_longer_of_t7_and_t8() {
    assert_has(
        &linux(&spec("b125han02-0")),
        &["EDP_PANEL_ENTRY('A', 'U', 'O', 0x206d, &delay_200_500_e50, \"B125HAN02.0\")"],
    );
    let more = "T6 link.on -> video.on = min 5 ms\nT8 video.on -> backlight.on = min 80 ms\nT9 backlight.off -> video.off = min 20 ms\nT10 ";
    assert_has(
        &linux(&edited(&spec("b125han02-0"), &[("T10 ", more)])),
        &["delay_200_500_e85_d20 = { .hpd_absent = 200, .unprepare = 500, .enable = 85, .disable = 20, }"],
    );
}

#[test]
fn the_ltdc_has_sums_less_one_and_an_inverted_de() {
    let header = |text: &str| output(text, "--template stm32-ltdc", "stm32-ltdc/lcd.h").replace("init->", "");
    let sums = "HorizontalSync = 0; VerticalSync = 0; AccumulatedHBP = 87; AccumulatedVBP = 38; AccumulatedActiveW = 887; AccumulatedActiveH = 638; TotalWidth = 999; TotalHeigh = 659;";
    assert_has(&header(&spec(AMPIRE)), &[sums, "HSPOLARITY_AL", "VSPOLARITY_AL", "DEPOLARITY_AL", "PCPOLARITY_IPC"]);
    assert_has(
        &header(&edited(&spec(AMPIRE), &OPPOSITE)),
        &["HSPOLARITY_AH", "VSPOLARITY_AH", "DEPOLARITY_AH", "PCPOLARITY_IIPC"],
    );
}

#[test]
fn esp_idf_has_idle_levels() {
    let header = |text: &str| output(text, "--template esp-idf", "esp-idf/lcd.h").replace('\\', "");
    let flags = |flag| {
        format!(
            ".hsync_idle_low = {flag}, .vsync_idle_low = {flag}, .de_idle_high = {flag}, .pclk_active_neg = {flag},"
        )
    };
    assert_has(
        &header(&spec(AMPIRE)),
        &[
            ".pclk_hz = 39600000, .h_res = 800, .v_res = 600, .hsync_pulse_width = 1, .hsync_back_porch = 87,",
            &flags(0),
        ],
    );
    assert_has(&header(&edited(&spec(AMPIRE), &OPPOSITE)), &[&flags(1)]);
    assert_has(&header(&spec(BOE)), &[".h_size = 1200, .v_size = 1920,", "CLOCK_MHZ 159.425000f", "RATE_MBPS 957"]);
}

#[test]
fn each_spec_builds_to_each_output_or_names_the_key_that_it_lacks() {
    let sandbox = Sandbox::with_specs();
    sandbox
        .run("specc build specs --emit edid,eeprom,rust,c,dts,linux,json,html")
        .ok()
        .says(&["skipped `dts`: a DSI panel", "add `hsync`, `vsync`, `de`, `sample_edge`"]);
    let findings = sandbox
        .run("specc build specs --template zephyr --template stm32-ltdc --template esp-idf --format json")
        .exits(1)
        .findings();
    for error in findings.iter().filter(|finding| finding["severity"] == "error") {
        assert!(
            error["rule"] == "missing-key" && error["help"].as_str().unwrap().ends_with("to `interface`"),
            "{error}"
        );
        assert!(
            [SAEF, TIANMA, "b154pw04-v4"].iter().any(|name| error["file"].as_str().unwrap().contains(name)),
            "{error}"
        );
    }
    let no_mapping = Sandbox::with(&edited(&spec(TIANMA), &[("mapping = vesa_24", "")]));
    no_mapping.run("specc build . --emit dts").exits(1).says(&["add `mapping` to `interface`"]);
}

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

#[test]
fn panel_edp_follows_chains_of_intervals_and_warns_of_what_it_cannot_hold() {
    let with = |lines: &str| edited(&spec("b125han02-0"), &[("T11 ", &format!("{lines}\nT11 "))]);
    let cases = [
        ("picture.on -> backlight.on = min 200 ms", ".enable = 250,"),
        ("link.on -> backlight.on = min 200 ms", ".enable = 200,"),
        ("backlight.off -> vdd.off = min 200 ms", ".disable = 200,"),
        ("hpd.high -> video.on = min 100 ms\nvideo.on -> backlight.on = min 200 ms", ".prepare_to_enable = 300,"),
    ];
    cases.into_iter().for_each(|(lines, member)| assert_has(&linux(&with(lines)), &[member]));
    let late = edited(&with("vdd.on -> reset.on = min 100 ms\nline reset {}"), &[("T3 vdd.on", "T3 reset.on")]);
    assert_has(&linux(&late), &[".hpd_absent = 300,"]);
    Sandbox::with(&late).run("specc build . --emit linux").says(&["panel-edp has no place for control lines"]);
    let node = |pin| {
        output(
            &edited(
                &spec("b125han02-0"),
                &[("pin 17 = hpd", pin), ("connector ", "expect pinout \"Tried.\"\nconnector ")],
            ),
            "--emit dts",
            "dts/lcd.dtsi",
        )
    };
    assert_eq!(["pin 17 = nc", "pin 17 = tbd"].map(|pin| node(pin).contains("no-hpd")), [true, false]);
}
