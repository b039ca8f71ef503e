//! Writes a LALRPOP grammar as a Rust module.
//!
//! How one rule is written can depend on what another demands: whether a token needs a value, or a
//! group a rule. So the rules are written again until a pass finds nothing new.

mod actions;
mod layout;
mod lexicon;
mod module;
mod support;
mod symbols;
mod text;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::grammar::Algorithm;

use self::layout::Written;
use self::lexicon::Lexicon;
use self::support::Support;
use self::symbols::HelperKey;
pub(crate) use self::text::Text;
use super::Result;
use super::failure::ErrorType;
use super::locations::{self, Doubt, Location};
use super::names::Names;
use super::scan::Tokens;
use super::syntax::{Comments, Grammar, Lexer, Rule};
use super::types::{Piece, Type, Types};

/// A grammar in Rust.
pub(crate) struct Translation {
    pub rust: Text,
    /// Warnings about values and calls, which matter only to one who compiles it.
    pub remarks: Vec<Diagnostic>,
    /// How to call the parser of the first start symbol.
    pub call: Option<String>,
}

struct Writer<'g> {
    grammar: &'g Grammar,
    types: Types<'g>,
    locations: BTreeMap<Span, Location>,
    lexicon: Lexicon,
    support: Support,
    /// What the grammar's own code needs.
    error_type: ErrorType,
    names: Names,
    findings: Findings,
    pass: Pass,
    /// The parameters of the rule in hand that need other names.
    renamed: HashMap<String, String>,
}

/// What the passes so far have found. It only grows.
#[derive(Clone, Default, PartialEq)]
struct Findings {
    /// The `extern` terminals that rules use, and those whose values they do.
    used_terminals: HashSet<String>,
    valued_terminals: HashSet<String>,
    /// Each template and position whose argument's value is used.
    parameters: HashSet<(String, usize)>,
    helpers: HashMap<HelperKey, String>,
    /// The rule that stands for a `!` whose value is used, and the first of those.
    recovered: Option<(String, Span)>,
    uses_input: bool,
    uses_alloc: bool,
}

/// What one pass gathers.
#[derive(Default)]
struct Pass {
    /// The helpers that it has met, and those of them that are still to be written.
    helpers: HashSet<String>,
    pending: VecDeque<(Rule, Type)>,
    diagnostics: Vec<Diagnostic>,
    remarks: Vec<Diagnostic>,
    doubts: BTreeMap<Doubt, BTreeSet<Span>>,
}

/// Translates `grammar`, which was read from `text`.
pub(super) fn write(
    grammar: &Grammar,
    text: &str,
    algorithm: Algorithm,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Translation> {
    let (types, mut names) = (Types::infer(grammar)?, Names::of(grammar));
    let mut writer = Writer {
        grammar,
        locations: locations::locate(grammar),
        lexicon: match grammar.lexer {
            Lexer::Extern { .. } => Lexicon::default(),
            _ => Lexicon::new(grammar, &mut names, diagnostics)?,
        },
        support: Support::new(grammar, &types, text),
        error_type: ErrorType::of(grammar),
        types,
        names,
        findings: Findings::default(),
        pass: Pass::default(),
        renamed: HashMap::new(),
    };
    let rules = loop {
        let (known, rules) = (writer.findings.clone(), writer.rules());
        if writer.findings == known {
            break rules;
        }
    };
    let (rust, call) = (writer.module(algorithm, &rules), writer.call());
    let mut pass = writer.pass;
    diagnostics.append(&mut pass.diagnostics);
    let doubts = pass
        .doubts
        .iter()
        .map(|(doubt, markers)| doubt.warning(markers, text));
    let (mut remarks, mut seen) = (Vec::from_iter(doubts.chain(pass.remarks)), HashSet::new());
    remarks.retain(|it| seen.insert((it.span, it.message.clone())));
    Ok(Translation {
        rust,
        remarks,
        call,
    })
}

impl Findings {
    fn demand_parameter(&mut self, rule: &Rule, name: &str) {
        let position = rule.parameters.iter().position(|it| it == name);
        (self.parameters).extend(position.map(|it| (rule.name.text.clone(), it)));
    }
}

impl Writer<'_> {
    /// Each helper follows the first rule that needs it.
    fn rules(&mut self) -> Vec<Text> {
        self.pass = Pass::default();
        let mut rules = Vec::new();
        for rule in &self.grammar.rules {
            rules.push(self.rule(rule, &self.types.of_rule(rule)));
            while let Some((helper, value_type)) = self.pass.pending.pop_front() {
                rules.push(self.rule(&helper, &value_type));
            }
        }
        rules.extend(self.recovery());
        rules
    }

    fn rule(&mut self, rule: &Rule, value_type: &Type) -> Text {
        self.rename_parameters(rule, value_type);
        let mut is_closed = true;
        for piece in &value_type.0 {
            if let Piece::Parameter(name) = piece {
                self.findings.demand_parameter(rule, name);
                is_closed = false;
            }
        }
        let spelled = value_type.spell(|it| self.parameter_name(it));
        let mut head = rule
            .visibility
            .as_ref()
            .map(|it| format!("{it} "))
            .unwrap_or_default();
        head += if rule.is_inline { "%inline " } else { "" };
        head += &rule.name.text;
        if !rule.parameters.is_empty() {
            let parameters: Vec<_> = rule
                .parameters
                .iter()
                .map(|it| self.parameter_name(it))
                .collect();
            head += &format!("<{}>", parameters.join(", "));
        }
        if !value_type.is_unit() {
            head += &format!(": {}", enclosed(&spelled));
        }
        let closed = is_closed.then_some(spelled.as_str());
        let alternatives = rule
            .alternatives
            .iter()
            .map(|it| self.alternative(rule, it, closed));
        let alternatives: Vec<_> = alternatives.collect();
        layout::rule(
            &rule.comments,
            &Text::from(rule.name.span, &head),
            &alternatives,
        )
    }

    /// The notation takes any word of a template's type for the parameter of that name.
    fn rename_parameters(&mut self, rule: &Rule, value_type: &Type) {
        let rest = value_type.spell(|_| "_");
        let (rest, mut names) = (Tokens::of(&rest), self.names.clone());
        let is_in_rest = |name: &&String| {
            rest.all()
                .any(|at| rest.text(at) == *name && rest.before(at) != ":")
        };
        let clashing = rule.parameters.iter().filter(is_in_rest);
        self.renamed = clashing
            .map(|it| (it.clone(), names.fresh(&format!("{it}Symbol"))))
            .collect();
    }

    fn parameter_name<'a>(&'a self, name: &'a str) -> &'a str {
        self.renamed.get(name).map_or(name, String::as_str)
    }

    fn error_type(&self) -> ErrorType {
        match (self.error_type, &self.findings.recovered) {
            (ErrorType::Own, Some((_, span))) => ErrorType::Lalrpop(*span),
            (needed, _) => needed,
        }
    }

    /// The name of the rule for a `!` whose value is used.
    fn recovered_rule(&mut self, span: Span) -> String {
        let recovered = &mut self.findings.recovered;
        (recovered
            .get_or_insert_with(|| (self.names.fresh("Recovered"), span))
            .0)
            .clone()
    }

    fn recovery(&self) -> Option<Text> {
        let (name, span) = self.findings.recovered.clone()?;
        let head = format!(
            "%inline {name}: {}",
            self.types.lalrpop_util("ErrorRecovery")
        );
        let alternative = Written {
            comments: &Comments::default(),
            span,
            symbols: vec![Text::from(span, "$error:$caught")],
            action: Some((
                self.support
                    .recovery_action(&self.grammar.lexer, &self.types),
                span,
            )),
        };
        let comments = Comments {
            above: vec!["// A caught error, as LALRPOP's `!` gave it.".into()],
            ..Comments::default()
        };
        Some(layout::rule(
            &comments,
            &Text::from(span, &head),
            &[alternative],
        ))
    }
}

/// A type in a rule's head ends at an `->` outside brackets.
fn enclosed(value_type: &str) -> String {
    let (tokens, mut angles) = (Tokens::of(value_type), 0);
    let has_arrow = tokens.outermost(tokens.all()).any(|at| {
        let is_arrow = tokens.before(at) == "-";
        match tokens.text(at) {
            "<" => angles += 1,
            ">" if !is_arrow => angles -= 1,
            _ => {}
        }
        is_arrow && angles == 0
    });
    match has_arrow {
        true => format!("({value_type})"),
        false => value_type.into(),
    }
}
