//! A connector's pins in a column, coloured by what they carry.

use minijinja::Value;
use specc_model::{Panel, Pin, PinFunction};

use super::svg::{Align, Svg};

const ROW: f64 = 19.0;

pub(super) fn plot(panel: &Panel, connector: usize) -> Option<Value> {
    let pins: Vec<&Pin> = panel.pins.iter().filter(|pin| pin.connector == connector).collect();
    let bottom = 12.0 + ROW * pins.len() as f64;
    let mut svg = Svg::new(370.0, bottom + 4.0, "The connector's pins");
    svg.rectangle("porch", (30.0, 4.0), (58.0, bottom));
    for (pin, row) in pins.iter().zip(0..) {
        let middle = 8.0 + ROW * (f64::from(row) + 0.5);
        let class = match pin.function {
            PinFunction::Ground(_) => "ground",
            PinFunction::Rail(_) | PinFunction::Power(_) | PinFunction::Cathode(_) => "red",
            PinFunction::Pair { .. } | PinFunction::Color(..) => "blue",
            PinFunction::Signal(_) => "green",
            PinFunction::Unused(_) | PinFunction::Tbd => "white",
        };
        svg.text("faint", (24.0, middle), Align::End, &pin.number.to_string());
        svg.rectangle(class, (40.0, middle - 5.0), (70.0, middle + 5.0));
        svg.text("", (80.0, middle), Align::Start, &pin.word);
        svg.text("faint", (210.0, middle), Align::Start, pin.name.as_deref().unwrap_or_default());
    }
    (!pins.is_empty()).then(|| svg.finish())
}
