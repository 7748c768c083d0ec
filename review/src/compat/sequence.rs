//! The old panel's power steps, held against the new one's intervals.

use specc_model::panel::Interval;
use specc_model::sequence::{Sequence, Signal, Step, microseconds};
use specc_model::{Panel, rounded};

use super::{Aspect, Verdict, feeding_rail};

/// The least and the most microseconds.
type Span = (i64, i64);

/// What the firmware does: the way up, the way down, and the way up again.
struct Firmware<'a> {
    panel: &'a Panel,
    sequence: &'a Sequence,
    /// Each step, and whether it is on the way up.
    steps: Vec<(&'a Step, bool)>,
}

pub(super) fn check(aspect: &mut Aspect, old: &Panel, new: &Panel) {
    let [was, is] =
        [old, new].map(|panel| panel.sequence.as_ref().and_then(|sequence| Some((sequence, sequence.steps.as_ref()?))));
    let Some(((sequence, steps), (wanted, wanted_steps))) = aspect.both("sequence", was, is) else { return };
    let up = || steps.power_on.iter().map(|step| (step, true));
    let firmware = Firmware {
        panel: old,
        sequence,
        steps: up().chain(steps.power_off.iter().map(|step| (step, false))).chain(up()).collect(),
    };
    let in_old_terms = |event: &str| {
        let rail = event.split_once('.').and_then(|(subject, end)| Some((feeding_rail(subject, old, new)?, end)));
        rail.map_or(event.into(), |(index, end)| format!("{}.{end}", old.rail_names()[index]))
    };
    for interval in &wanted.table.intervals {
        let [from, to] =
            [&interval.events.from, &interval.events.to].map(|event| event.as_ref().map(|event| in_old_terms(event)));
        let counterpart = firmware.interval(from.as_deref(), to.as_deref());
        let name = interval.events.to_string();
        match (&from, &to) {
            _ if interval.by_panel => aspect.at_most(&name, counterpart.map(|it| &*it.limits), Some(&interval.limits)),
            (Some(from), Some(to)) => judge(aspect, interval, new, firmware.between(from, to)),
            (Some(_), None) => aspect.covers(&name, counterpart.map(|it| &*it.limits), Some(&interval.limits)),
            // It lies between the backlight's lines, and only its minimum is of use.
            (None, _) => {
                firmware.backlight_gap().into_iter().for_each(|gap| judge(aspect, interval, new, Some((gap, 0))))
            }
        }
    }
    let [was, is] = [(sequence, steps, old), (wanted, wanted_steps, new)].map(|(sequence, steps, panel)| {
        let act = |step: &Step| match step {
            Step::Set(signal @ Signal::Line(_), level) => Some(format!("{} {level}", sequence.name_of(*signal, panel))),
            Step::Write { .. } => Some(format!("{step:?}")),
            _ => None,
        };
        let sections = panel.facts.section("sequence").into_iter().flat_map(|section| &section.sections);
        let times: Vec<String> = sections.flat_map(|section| &section.facts).map(|fact| fact.value.meaning()).collect();
        (steps.power_on.iter().chain(&steps.power_off).filter_map(act).collect::<Vec<_>>(), times)
    });
    match (was.0 == is.0, was.1 == is.1) {
        (false, _) => aspect.say(Verdict::No, "the new panel needs other pulses or commands"),
        (true, false) => aspect.say(Verdict::Unknown, "the pulses and commands are the same, but their times differ"),
        (true, true) if !is.0.is_empty() => aspect.say(Verdict::Fine, "the pulses and commands are the same"),
        (true, true) => {}
    }
}

fn judge(aspect: &mut Aspect, interval: &Interval, new: &Panel, taken: Option<Span>) {
    let (name, limits) = (&interval.events, &*interval.limits);
    let Some((least, most)) = taken else {
        return aspect.say(Verdict::Unknown, format!("{name}: the old steps do not show this time"));
    };
    let min = limits.min().and_then(|min| microseconds(min, new)).map(|(_, longest)| longest);
    let max = limits.max().and_then(|max| microseconds(max, new)).map(|(shortest, _)| shortest);
    let is_kept = min.is_none_or(|min| least >= min) && max.is_none_or(|max| most <= max);
    let shown = |time: i64| rounded(time as f64 / 1000.0, 6);
    let taken = if most > least { format!("{} to {}", shown(least), shown(most)) } else { shown(least) };
    aspect.say(
        if is_kept { Verdict::Fine } else { Verdict::No },
        format!("{name}: needs {limits}, and the old steps give {taken} ms"),
    );
}

impl Firmware<'_> {
    fn interval(&self, from: Option<&str>, to: Option<&str>) -> Option<&Interval> {
        let is = |event: &Option<specc_model::Stated<String>>, name| event.as_ref().map(|event| event.as_str()) == name;
        self.sequence
            .table
            .intervals
            .iter()
            .find(|interval| is(&interval.events.from, from) && is(&interval.events.to, to))
    }

    /// The first stretch of steps, from `start` on, that makes an event.
    fn find(&self, event: &str, start: usize) -> Option<(usize, usize)> {
        let makes = |&index: &usize| match self.steps[index] {
            (Step::Set(signal, _), is_up) => {
                event.strip_suffix(if is_up { ".on" } else { ".off" }).is_some_and(|subject| {
                    let name = self.sequence.name_of(*signal, self.panel);
                    name == subject || subject == "backlight" && name.starts_with("backlight.")
                })
            }
            (Step::WaitForHpd(_), _) => event == "hpd.high",
            (Step::Write { .. }, is_up) => event == if is_up { "init" } else { "exit" },
            _ => false,
        };
        let first = (start..self.steps.len()).find(makes)?;
        let way = (first..self.steps.len()).take_while(|&index| self.steps[index].1 == self.steps[first].1);
        Some((first, way.filter(makes).last()?))
    }

    /// How long after its step an event may end: a supply ramps as the old spec allows.
    fn ramp(&self, event: &str) -> Span {
        let ramp = event
            .strip_suffix(".on")
            .map(|it| format!("{it}.rise"))
            .or(event.strip_suffix(".off").map(|it| format!("{it}.fall")));
        let Some(limits) = ramp.and_then(|ramp| self.interval(Some(&ramp), None)).map(|interval| &interval.limits)
        else {
            return (0, 0);
        };
        let time = |figure: Option<&specc_model::Figure>| {
            figure.and_then(|figure| microseconds(figure, self.panel)).unwrap_or_default()
        };
        (time(limits.min()).0, time(limits.highest()).1)
    }

    fn elapsed(&self, from: usize, to: usize) -> Span {
        self.steps[from + 1..=to].iter().fold((0, 0), |(least, most), (step, _)| match step {
            Step::Delay(time) => (least + time, most + time),
            Step::WaitForHpd(timeout) => (least, most + timeout),
            _ => (least, most),
        })
    }

    /// From the end of one event to the start of another. It is negative where they come the other way round.
    fn between(&self, from: &str, to: &str) -> Option<Span> {
        let (_, end) = self.find(from, 0)?;
        let (first, _) = self.find(to, 0)?;
        let (least, most) = match (self.steps[end].1, self.steps[first].1) {
            // How long the panel stays on is the application's choice.
            (true, false) => return None,
            (false, true) => self.elapsed(end, self.find(to, end)?.0),
            _ if first >= end => self.elapsed(end, first),
            _ => Some(self.elapsed(first, end)).map(|(least, most)| (-most.max(1), -least.max(1)))?,
        };
        let ramp = self.ramp(from);
        Some((least - ramp.1, most - ramp.0 + self.ramp(to).1))
    }

    /// The shortest time between two of the backlight's lines, if it has several.
    fn backlight_gap(&self) -> Option<i64> {
        let is_line = |&index: &usize| {
            matches!(
                self.steps[index].0,
                Step::Set(Signal::BacklightSupply | Signal::BacklightPwm | Signal::BacklightEnable, _)
            )
        };
        let lines: Vec<usize> = (0..self.steps.len()).filter(is_line).collect();
        lines
            .windows(2)
            .filter(|pair| self.steps[pair[0]].1 == self.steps[pair[1]].1)
            .map(|pair| self.elapsed(pair[0], pair[1]).0)
            .min()
    }
}
