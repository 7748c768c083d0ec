//! What the devicetree node and the Linux entry share.

use specc_edid::Value;
use specc_model::limits::AxisLimits;
use specc_model::panel::{Edge, Interface, Polarity};
use specc_model::sequence::microseconds;
use specc_model::{Bound, Mode, Panel};

use crate::job::{Job, Made};
use crate::names::words;

/// The makers whose devicetree prefix is not the first word of their name.
const PREFIXES: [(&str, &str); 5] = [
    ("au_optronics", "auo"),
    ("chi_mei", "chimei"),
    ("emerging_display", "edt"),
    ("japan_display", "jdi"),
    ("new_haven", "newhaven"),
];

/// `vendor,part`, as the spec states it or else from the maker and the name.
pub(crate) fn compatible(job: &mut Job) -> Made<String> {
    let panel = job.panel;
    if let Some(stated) = &panel.identity.compatible {
        return Ok(stated.value.clone());
    }
    let by_name = panel.identity.vendor.as_ref().map(|vendor| words(vendor)).map(|vendor| {
        let known = PREFIXES.iter().find(|(name, _)| vendor.starts_with(name));
        known.map_or(vendor.split('_').next().unwrap_or_default(), |(_, prefix)| prefix).to_string()
    });
    let vendor = by_name.or(manufacturer(panel).map(|letters| words(&letters))).filter(|vendor| !vendor.is_empty());
    Ok(format!("{},{}", job.needs(vendor, "identity", "vendor")?, words(&panel.name).replace('_', "-")))
}

/// The three letters of the EDID.
pub(crate) fn manufacturer(panel: &Panel) -> Option<String> {
    let Value::Bytes(letters) = panel.edid.as_ref()?.records.base.value("manufacturer")? else { return None };
    String::from_utf8(letters).ok()
}

/// The front porch, the sync pulse and the back porch, each as its least, the mode's and its most.
pub(crate) fn porches(limits: &AxisLimits, sweep: specc_edid::Sweep) -> [[i64; 3]; 3] {
    [(limits.front, sweep.front), (limits.sync, sweep.sync), (limits.back, sweep.back)].map(|(row, value)| {
        let (low, high) = row.reach([value]).unwrap_or((value, value));
        [low.min(value), value, high.max(value)]
    })
}

/// The polarities in the sender's terms: whether each sync and DE is active high, and data changes on the rising edge.
pub(crate) fn polarities(interface: &Interface, mode: &Mode) -> [(&'static str, Option<bool>); 4] {
    [
        ("hsync", mode.timing.horizontal.is_positive),
        ("vsync", mode.timing.vertical.is_positive),
        ("de", interface.de.map(|level| *level == Polarity::Positive)),
        ("sample_edge", interface.sample_edge.map(|edge| *edge == Edge::Falling)),
    ]
}

/// Microseconds as a wait in whole milliseconds.
pub(crate) fn milliseconds(time: i64) -> i64 {
    (time + 999) / 1000
}

/// The longest wait, in microseconds, that the intervals between such events ask for.
/// That is the minimum of one that the host keeps, and the maximum of one that the panel guarantees.
pub(crate) fn wait(panel: &Panel, is_between: impl Fn(&str, &str) -> bool) -> Option<i64> {
    let waits = panel.sequence.iter().flat_map(|sequence| &sequence.table.intervals).filter_map(|interval| {
        let (from, to) = (interval.events.from.as_ref()?, interval.events.to.as_ref()?);
        let figure = interval.limits.get(if interval.by_panel { Bound::Max } else { Bound::Min });
        Some(microseconds(figure.filter(|_| is_between(from, to))?, panel)?.1)
    });
    waits.max()
}

/// From power to hot-plug detect, in milliseconds.
pub(crate) fn hpd_delay(panel: &Panel) -> Option<i64> {
    wait(panel, |_, to| to == "hpd.high").map(milliseconds)
}
