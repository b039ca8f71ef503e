//! Makes text safe to stand in each format.

/// Spells out the characters that would move a terminal's cursor or reorder its text.
pub(crate) fn visible(text: &str) -> String {
    replace(text, |it| {
        let is_bidi = matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        (it.is_control() || is_bidi).then(|| it.escape_default().to_string())
    })
}

/// For an element's content or a quoted attribute.
pub(crate) fn html(text: &str) -> String {
    replace(text, |it| match it {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        _ => None,
    })
}

/// For a cell of a table.
pub(crate) fn markdown(text: &str) -> String {
    replace(text, |it| match it {
        '<' => Some("&lt;".into()),
        '&' => Some("&amp;".into()),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => Some(format!("\\{it}")),
        _ => None,
    })
}

/// A whole field. An apostrophe keeps a spreadsheet from taking it for a formula.
pub(crate) fn csv(text: &str) -> String {
    let is_formula = text.len() > 1 && text.trim_start().starts_with(['=', '+', '-', '@']);
    let guard = if is_formula { "'" } else { "" };
    if text.contains([',', ';', '"']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

/// For the argument of `\texttt`. It needs no package.
pub(crate) fn latex(text: &str) -> String {
    replace(text, |it| match it {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => Some(format!("\\{it}")),
        '\\' => Some(r"\textbackslash{}".into()),
        '^' => Some(r"\textasciicircum{}".into()),
        '~' => Some(r"\textasciitilde{}".into()),
        // These would join their neighbours in a ligature.
        '-' | '<' | '>' | '`' | '\'' | ',' => Some(format!("{{{it}}}")),
        '…' => Some(r"\ldots{}".into()),
        _ => latex_math(it).map(|command| format!("$\\{command}$")),
    })
}

/// For the inside of a quoted label, in which Graphviz also reads entities.
pub(crate) fn dot(text: &str) -> String {
    replace(text, |it| match it {
        '"' => Some("\\\""),
        '\\' => Some("\\\\"),
        '&' => Some("&amp;"),
        _ => None,
    })
}

/// The math command for a Greek letter or a common sign, which pdfLaTeX cannot read as text.
fn latex_math(character: char) -> Option<&'static str> {
    Some(match character {
        'α' => "alpha",
        'β' => "beta",
        'γ' => "gamma",
        'δ' => "delta",
        'ε' => "varepsilon",
        'ϵ' => "epsilon",
        'ζ' => "zeta",
        'η' => "eta",
        'θ' => "theta",
        'ι' => "iota",
        'κ' => "kappa",
        'λ' => "lambda",
        'μ' => "mu",
        'ν' => "nu",
        'ξ' => "xi",
        'ο' => "mathit{o}",
        'π' => "pi",
        'ρ' => "rho",
        'ς' => "varsigma",
        'σ' => "sigma",
        'τ' => "tau",
        'υ' => "upsilon",
        'φ' => "varphi",
        'ϕ' => "phi",
        'χ' => "chi",
        'ψ' => "psi",
        'ω' => "omega",
        'Γ' => "Gamma",
        'Δ' => "Delta",
        'Θ' => "Theta",
        'Λ' => "Lambda",
        'Ξ' => "Xi",
        'Π' => "Pi",
        'Σ' => "Sigma",
        'Υ' => "Upsilon",
        'Φ' => "Phi",
        'Ψ' => "Psi",
        'Ω' => "Omega",
        '∧' => "wedge",
        '∨' => "vee",
        '∀' => "forall",
        '∃' => "exists",
        '⊤' => "top",
        '⊥' => "bot",
        '⊢' => "vdash",
        '⊣' => "dashv",
        '⇒' => "Rightarrow",
        '⇔' => "Leftrightarrow",
        '↔' => "leftrightarrow",
        '↦' => "mapsto",
        '≤' => "leq",
        '≥' => "geq",
        '≠' => "neq",
        '≡' => "equiv",
        '∈' => "in",
        '∪' => "cup",
        '∩' => "cap",
        '⊂' => "subset",
        '⊆' => "subseteq",
        '∅' => "emptyset",
        '∘' => "circ",
        '⊕' => "oplus",
        '⊗' => "otimes",
        '∗' => "ast",
        '∞' => "infty",
        _ => return None,
    })
}

fn replace<S: AsRef<str>>(text: &str, escape: impl Fn(char) -> Option<S>) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match escape(character) {
            Some(replacement) => escaped += replacement.as_ref(),
            None => escaped.push(character),
        }
    }
    escaped
}
