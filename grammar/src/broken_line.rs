//! Says, in the language's words, why a line is no statement.

use pest::iterators::Pair;

use crate::parse::{Rule, span_of};
use crate::{Span, SyntaxError};

const ONE_A_LINE: &str = "put a section's heading, each `key = value` and the closing `}` on lines of their own";

pub(crate) fn explain(line: Pair<Rule>) -> SyntaxError {
    let whole = span_of(&line);
    let parts: Vec<_> = line.into_inner().filter(|part| part.as_rule() != Rule::comment).collect();
    if let Some(stray) = parts.last().filter(|part| part.as_rule() == Rule::stray) {
        return explain_stray(stray.as_str(), span_of(stray).start);
    }
    let mut marks = parts.iter().filter(|part| matches!(part.as_rule(), Rule::equals | Rule::open | Rule::close));
    let Some(first) = marks.next() else {
        return SyntaxError::new(whole, "this line cannot be read", "write it as `key = value`");
    };
    let span = span_of(first);
    let starts_line = span.start == whole.start;
    match (first.as_rule(), marks.next()) {
        (Rule::equals, _) if starts_line => SyntaxError::new(span, "this `=` has no key", "write `key = value`"),
        (Rule::equals, None) => SyntaxError::new(
            span,
            "this `=` has no value",
            "write the value on the same line, or `tbd` if it is unknown",
        ),
        (Rule::equals, Some(second)) if second.as_rule() == Rule::equals => {
            SyntaxError::new(span_of(second), "a line holds only one `=`", "give each key a line of its own")
        }
        (Rule::equals, Some(second)) if second.as_rule() == Rule::open => SyntaxError::new(
            span,
            "a section's heading takes no `=`",
            "write `name {`, or `key = value` without braces",
        ),
        (Rule::equals, Some(second)) => SyntaxError::new(span_of(second), "this `}` follows a value", ONE_A_LINE),
        (Rule::open, _) if starts_line => {
            SyntaxError::new(span, "this `{` has no heading", "put it at the end of the line that names the section")
        }
        _ => SyntaxError::new(span, format!("this `{}` shares its line", first.as_str()), ONE_A_LINE),
    }
}

fn explain_stray(rest: &str, start: usize) -> SyntaxError {
    let first = rest.chars().next().unwrap_or_default();
    let span = |length| Span { start, end: start + length };
    let unsigned = rest.trim_start_matches(['-', '+', '−', '–']);
    if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == '.');
        let number = rest[..rest.len() - after.len()].trim_end_matches(',');
        return SyntaxError::new(
            span(number.len()),
            format!("the comma in `{number}` is ambiguous: a decimal comma, or a thousands separator?"),
            "write decimals with a point (`3.3`), thousands with nothing (`1430`), and a space after a list's comma",
        );
    }
    let help = match first {
        '"' => {
            return SyntaxError::new(
                span(rest.len()),
                "this text has no closing quote",
                "end it with `\"` on this line",
            );
        }
        '\'' | '‘' | '’' | '“' | '”' | '„' => "text goes in straight double quotes: `\"…\"`",
        '#' | '/' | '*' => "a comment starts with `//`, and a range is written `min 3.0, typ 3.3, max 3.6 V`",
        ';' => "a line needs no `;` at its end, and a comment starts with `//`",
        '.' => "a number has digits on both sides of its point, as in `0.5`",
        '-' | '–' | '−' | '~' => "a range is written `min 3.0, max 3.6 V`; leave out a bound that is not stated",
        '<' | '>' | '≤' | '≥' => "write a limit with `min` or `max`",
        '\u{80}'.. => {
            "remove it, or put the text in double quotes; if you typed something else, save the file as UTF-8"
        }
        _ => "remove it, or put the text in double quotes",
    };
    let shown: String = if first.is_control() { first.escape_unicode().collect() } else { first.into() };
    SyntaxError::new(span(first.len_utf8()), format!("`{shown}` has no meaning here"), help)
}
