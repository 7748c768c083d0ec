//! From text to the syntax tree.

use pest::Parser as _;
use pest::iterators::Pair;

use crate::{Body, Node, Span, Statement, SyntaxError, Token, TokenKind, Tree, broken_line, unquote};

mod derived {
    #[derive(pest_derive::Parser)]
    #[grammar = "spec.pest"]
    pub(super) struct Parser;
}
pub(crate) use derived::Rule;

/// How deep sections may nest.
const MAX_NESTING: usize = 16;

/// Parses a whole file, whose lines end in `\n`. It never gives up at an error: see [`Tree::errors`].
pub fn parse(source: &str) -> Tree<'_> {
    let mut builder = Builder { source, nodes: Vec::new(), open: Vec::new(), errors: Vec::new() };
    let file = derived::Parser::parse(Rule::file, source).ok().and_then(|mut pairs| pairs.next());
    let mut line = Line::default();
    let mut previous_end = 0;
    for pair in file.expect("`broken` takes any line").into_inner() {
        let span = span_of(&pair);
        let line_breaks = source[previous_end..span.start].bytes().filter(|&byte| byte == b'\n').count();
        previous_end = span.end;
        if line_breaks > 0 || pair.as_rule() == Rule::EOI {
            builder.add(std::mem::take(&mut line));
        }
        if line_breaks > 1 {
            builder.nodes.push(Node::Blank);
        }
        if let Some(innermost) = builder.open.get(MAX_NESTING) {
            let message = format!("sections nest more than {MAX_NESTING} deep");
            builder.errors.push(SyntaxError::new(innermost.brace, message, "close each section with `}`"));
            return Tree { nodes: vec![Node::Broken], errors: builder.errors };
        }
        line.push(pair, &mut builder.errors);
    }
    builder.finish()
}

pub(crate) fn span_of(pair: &Pair<Rule>) -> Span {
    let span = pair.as_span();
    Span { start: span.start(), end: span.end() }
}

/// The parts of one line.
#[derive(Default)]
struct Line<'a> {
    head: Vec<Token<'a>>,
    value: Option<Vec<Token<'a>>>,
    open: Option<Span>,
    close: Option<Span>,
    comment: Option<&'a str>,
    broken: bool,
}

impl<'a> Line<'a> {
    fn push(&mut self, pair: Pair<'a, Rule>, errors: &mut Vec<SyntaxError>) {
        let (text, span) = (pair.as_str(), span_of(&pair));
        let kind = match pair.as_rule() {
            Rule::word => TokenKind::Word,
            Rule::number | Rule::plain_number => TokenKind::Number,
            Rule::hexadecimal => TokenKind::Hexadecimal,
            Rule::date => TokenKind::Date,
            Rule::video_format => TokenKind::VideoFormat,
            Rule::times => TokenKind::Times,
            Rule::text => TokenKind::Text,
            Rule::symbol => match text {
                "," => TokenKind::Comma,
                "->" | "→" => TokenKind::Arrow,
                ".." => TokenKind::Through,
                ":" => TokenKind::Colon,
                _ => TokenKind::PlusMinus,
            },
            Rule::atoms => return pair.into_inner().for_each(|atom| self.push(atom, errors)),
            Rule::equals => return self.value = Some(Vec::with_capacity(8)),
            Rule::open => return self.open = Some(span),
            Rule::close => return self.close = Some(span),
            Rule::comment => return self.comment = Some(text.trim_end()),
            Rule::broken => return self.set_broken(pair, errors),
            _ => return,
        };
        if kind == TokenKind::Text && text.contains('\\') && unquote(text).is_none() {
            let help = r#"the escapes are `\\`, `\"`, `\n`, `\t` and `\u{20AC}`"#;
            errors.push(SyntaxError::new(span, "this text has an unknown escape", help));
            self.broken = true;
        }
        self.value.as_mut().unwrap_or(&mut self.head).push(Token { kind, text, span });
    }

    /// Keeps the line's braces, so that one bad line does not unbalance the rest of the file.
    fn set_broken(&mut self, pair: Pair<'a, Rule>, errors: &mut Vec<SyntaxError>) {
        let code = pair.as_str().split("//").next().unwrap_or_default();
        let span = span_of(&pair);
        self.open = code.contains('{').then_some(span);
        self.close = code.contains('}').then_some(span);
        self.broken = true;
        errors.push(broken_line::explain(pair));
    }
}

struct OpenSection<'a> {
    /// `None` where the heading is broken.
    heading: Option<Statement<'a>>,
    brace: Span,
    siblings: Vec<Node<'a>>,
}

struct Builder<'a> {
    source: &'a str,
    nodes: Vec<Node<'a>>,
    open: Vec<OpenSection<'a>>,
    errors: Vec<SyntaxError>,
}

impl<'a> Builder<'a> {
    fn add(&mut self, line: Line<'a>) {
        let Line { head, value, open, close, mut comment, broken } = line;
        let last = value.as_deref().unwrap_or(&head).last().map(|token| token.span);
        let statement = last.filter(|_| !broken).map(|last| Statement {
            span: head[0].span.to(last),
            head,
            body: value.map_or(Body::None, Body::Value),
            comment: comment.take(),
        });
        match (open, statement) {
            (Some(brace), heading) => {
                self.open.push(OpenSection { heading, brace, siblings: std::mem::take(&mut self.nodes) });
            }
            (None, Some(statement)) => self.nodes.push(Node::Statement(statement)),
            (None, None) if broken => self.nodes.push(Node::Broken),
            (None, None) if close.is_none() => self.nodes.extend(comment.map(Node::Comment)),
            (None, None) => {}
        }
        if let Some(brace) = close {
            match self.open.pop() {
                Some(section) => self.close(section, brace, comment),
                None if broken => {}
                None => self.errors.push(SyntaxError::new(
                    brace,
                    "this `}` closes no section",
                    "remove it, or end the section's heading with `{`",
                )),
            }
        }
    }

    fn close(&mut self, section: OpenSection<'a>, end: Span, closing_comment: Option<&'a str>) {
        let nodes = std::mem::replace(&mut self.nodes, section.siblings);
        self.nodes.push(section.heading.map_or(Node::Broken, |heading| {
            let body = Body::Section { nodes, closing_comment };
            Node::Statement(Statement { span: heading.span.to(end), body, ..heading })
        }));
    }

    fn finish(mut self) -> Tree<'a> {
        while let Some(section) = self.open.pop() {
            let help = "add a line with `}` where the section ends";
            self.errors.push(SyntaxError::new(section.brace, "this section is never closed", help));
            // The indentation shows where it was meant to end, which spares an error for each later section.
            let indent = self.indent_at(section.brace);
            let is_outdented = |node: &Node| match node {
                Node::Statement(inner) => {
                    matches!(inner.body, Body::Section { .. }) && self.indent_at(inner.span) <= indent
                }
                _ => false,
            };
            let first_outside = self.nodes.iter().position(is_outdented).unwrap_or(self.nodes.len());
            let outside = self.nodes.split_off(first_outside);
            let end = section.brace;
            self.close(section, end, None);
            self.nodes.extend(outside);
        }
        self.errors.sort_by_key(|error| error.span);
        Tree { nodes: self.nodes, errors: self.errors }
    }

    fn indent_at(&self, span: Span) -> usize {
        let line = self.source[..span.start].rsplit('\n').next().unwrap_or_default();
        line.len() - line.trim_start().len()
    }
}
