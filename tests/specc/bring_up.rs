//! Devicetree, Zephyr, STM32 and ESP-IDF. The expected values are worked out from each consumer's documentation.

use crate::support::*;

pub const OPPOSITE: [(&str, &str); 4] = [
    ("= falling", "= rising"),
    ("de = positive", "de = negative"),
    ("hsync = negative", "hsync = positive"),
    ("vsync = negative", "vsync = positive"),
];

pub fn output(text: &str, flags: &str, file: &str) -> String {
    let sandbox = Sandbox::with(text);
    sandbox.run(&format!("specc build lcd.panel {flags}")).ok();
    sandbox.text(&format!("generated/{file}"))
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
