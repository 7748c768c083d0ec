//! The drivers' delays in milliseconds, found by their events and never by their T numbers.

use specc_model::Severity;
use specc_model::sequence::{Signal, Step};

use crate::job::{Job, Made};
use crate::kernel::{hpd_delay, milliseconds, wait};

fn is_backlight(step: &Step) -> bool {
    matches!(step, Step::Set(Signal::BacklightSupply | Signal::BacklightPwm | Signal::BacklightEnable, _))
}

fn is_video(step: &Step) -> bool {
    matches!(step, Step::Set(Signal::Video, _))
}

fn is_rail(step: &Step) -> bool {
    matches!(step, Step::Set(Signal::Rail(_), _))
}

/// The time that the steps take, up to the first of a kind.
fn until<'a>(steps: impl Iterator<Item = &'a Step>, is_end: fn(&Step) -> bool) -> i64 {
    let time = |step: &Step| if let Step::Delay(time) | Step::WaitForHpd(time) = step { *time } else { 0 };
    milliseconds(steps.take_while(|step| !is_end(step)).map(time).sum())
}

/// The members of `panel_desc.delay` that are not zero.
pub(super) fn simple(job: &mut Job) -> Made<Vec<(&'static str, i64)>> {
    let Some((sequence, steps)) = job.steps()? else { return Ok(Vec::new()) };
    let (on, off, table) = (&steps.power_on, &steps.power_off, &sequence.table);
    let lacks = [
        (job.panel.rail_names().len() > 1, "several rails"),
        (
            table.lines.len() > 1
                || table.lines.iter().any(|line| line.on.as_ref().is_some_and(|pulse| pulse.0.len() > 1)),
            "pulses",
        ),
        (on.iter().chain(off).any(|step| matches!(step, Step::Write { .. })), "commands"),
        (until(off.iter().skip_while(|step| !is_video(step)), is_rail) > 0, "wait between video off and power off"),
    ];
    let lacks: Vec<&str> = lacks.into_iter().filter(|lack| lack.0).map(|lack| lack.1).collect();
    if !lacks.is_empty() {
        let message = format!("panel-simple has no place for this sequence's {}", lacks.join(", "));
        job.say(
            Severity::Warning,
            "output",
            table.place,
            message,
            "the entry has the other figures; the whole sequence needs a driver of its own",
        );
    }
    let delays = [
        ("prepare", until(on.iter(), is_video)),
        ("enable", until(on.iter().skip_while(|step| !is_video(step)), is_backlight)),
        ("disable", until(off.iter().rev().skip_while(|step| !is_video(step)), is_backlight)),
        ("unprepare", until(off.iter().rev(), is_rail)),
    ];
    Ok(delays.into_iter().filter(|(_, time)| *time > 0).collect())
}

/// The members of `panel_delay`, each with its letters in the name of the struct.
pub(super) fn edp(job: &mut Job) -> Made<Vec<(&'static str, &'static str, i64)>> {
    let panel = job.panel;
    job.steps()?;
    let is_rail =
        |event: &str, end: &str| event.strip_suffix(end).is_some_and(|name| panel.rail_names().contains(&name));
    let is_light = |event: &str, end: &str| event.starts_with("backlight.") && event.ends_with(end);
    let to_light = |start: &dyn Fn(&str) -> bool| wait(panel, |from, to| start(from) && is_light(to, ".on"));
    let rail = panel.rail_names()[0];
    let hpd_absent = job.needs(hpd_delay(panel), "sequence", &format!("{rail}.on -> hpd.high"));
    let off_time = wait(panel, |from, to| is_rail(from, ".off") && is_rail(to, ".on"));
    let unprepare = job.needs(off_time, "sequence", &format!("{rail}.off -> {rail}.on"))?;
    let idle = wait(panel, |from, to| from == "link.on" && to == "video.on").unwrap_or(0);
    let optional = [
        ("enable", "e", wait(panel, |from, _| from == "video.on").map(|picture| idle + picture)),
        ("disable", "d", wait(panel, |from, to| is_light(from, ".off") && to == "video.off")),
        ("prepare_to_enable", "p2e", to_light(&|from| from == "hpd.high")),
        ("powered_on_to_enable", "po2e", to_light(&|from| is_rail(from, ".on"))),
    ];
    let optional = optional
        .into_iter()
        .filter_map(|(name, letters, time)| Some((name, letters, milliseconds(time.filter(|&time| time > 0)?))));
    Ok([("hpd_absent", "", hpd_absent?), ("unprepare", "", milliseconds(unprepare))]
        .into_iter()
        .chain(optional)
        .collect())
}
