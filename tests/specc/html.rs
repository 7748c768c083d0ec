//! The datasheet page.

use crate::support::*;

#[test]
fn each_page_stands_alone_and_is_in_the_index() {
    let sandbox = Sandbox::with_specs();
    sandbox.write("specs/index.panel", spec(SAEF));
    sandbox.run("specc build specs --emit html").ok();
    let index = sandbox.text("generated/html/index_.html");
    for name in DATASHEETS {
        let page = sandbox.text(&format!("generated/html/{name}.html"));
        assert!(index.contains(&format!("href=\"{name}.html\"")));
        assert!(!["<script", "src=", "http", "url("].iter().any(|outside| page.contains(outside)));
        assert_has(
            &page,
            &["CIE 1931 diagram", "A frame with its porches", "\"Power on\"", "connector&#x27;s pins", "id=\"waived\""],
        );
        let cells = page.split("<table class=\"dump").nth(1).unwrap().split("</table>").next().unwrap().split("</td>");
        assert_eq!(
            from_hex(&cells.map(|cell| cell.rsplit('>').next().unwrap()).collect::<String>()),
            appendix_edid(name)
        );
    }
}

#[test]
fn a_byte_has_its_meaning_and_its_line() {
    let text = spec("b154ew02-v1");
    let line = 1 + text.lines().position(|line| line.contains("clock = 71.11")).unwrap();
    let sandbox = Sandbox::with(&text);
    sandbox.run("specc build lcd.panel --emit html").ok();
    let row = format!(
        "36</td><td class=\"hex\">C7 1B</td><td>timing: clock</td><td>71.11 MHz</td><td class=\"derived\">mode, line {line}<"
    );
    assert_has(&sandbox.text("generated/html/lcd.html"), &[&row, "section 4.2 caps the lamp"]);
}
