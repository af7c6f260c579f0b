//! Puts the answers of `language::assist` in the protocol's types.

use std::collections::BTreeMap;
use std::path::Path;

use lsp_types as lsp;

use super::client::{BUILT_IN, Client, TOKEN_TYPES};
use super::document::OpenDocument;
use super::positions::{Encoding, Text};
use super::uri;
use crate::base::diagnostic::Severity;
use crate::base::files::{Files, real_path};
use crate::language::assist::{Assistant, Definition, DefinitionKind, Document, Problem, TokenKind};

/// About one document.
pub struct Answers<'a> {
    pub client: Client,
    pub document: &'a OpenDocument,
    pub documents: &'a BTreeMap<String, OpenDocument>,
    pub files: Files,
}

impl Answers<'_> {
    fn text(&self) -> &Text {
        &self.document.text
    }

    fn assistant(&self, at: &lsp::TextDocumentPositionParams) -> Assistant<'_> {
        Assistant::new(&self.text().string, self.text().offset(at.position), &self.files)
    }

    /// An open file keeps the URI that the editor gave it.
    fn uri_of(&self, path: &Path) -> Option<lsp::Uri> {
        let open = self.documents.values().find(|open| open.path.as_deref() == Some(path));
        open.map(|open| open.uri.clone()).or_else(|| uri::from_path(path, &self.document.uri))
    }

    /// The place of a problem that is in another file.
    fn related(&self, problem: &Problem) -> Option<Vec<lsp::DiagnosticRelatedInformation>> {
        let (name, line) = problem.elsewhere.as_ref()?;
        let uri = self.uri_of(&real_path(&self.document.path.as_ref()?.with_file_name(name)))?;
        let start = lsp::Position::new(*line as u32 - 1, 0);
        let location = lsp::Location::new(uri, lsp::Range::new(start, start));
        Some(vec![lsp::DiagnosticRelatedInformation { location, message: "the cause is on this line".into() }])
    }

    pub fn diagnostic(&self, problem: &Problem) -> lsp::Diagnostic {
        lsp::Diagnostic {
            range: self.text().range(problem.span),
            severity: Some(match problem.severity {
                Severity::Error => lsp::DiagnosticSeverity::ERROR,
                Severity::Warning => lsp::DiagnosticSeverity::WARNING,
            }),
            source: Some("randscan".into()),
            message: problem.message.clone(),
            related_information: if self.client.takes_related_places { self.related(problem) } else { None },
            ..Default::default()
        }
    }

    /// The fixes for the lines of the range, so that the cursor need not be on the word itself.
    pub fn quick_fixes(
        &self,
        lsp::CodeActionParams { range, context, .. }: lsp::CodeActionParams,
    ) -> lsp::CodeActionResponse {
        let is_wanted =
            context.only.is_none_or(|kinds| kinds.iter().any(|kind| matches!(kind.as_str(), "" | "quickfix")));
        if !is_wanted || !self.client.takes_quick_fixes {
            return Vec::new();
        }
        let action = |problem: &Problem| {
            let fix = problem.fix.as_ref()?;
            let edit = lsp::TextEdit::new(self.text().range(fix.span), fix.replacement.clone());
            (range.start.line..=range.end.line).contains(&edit.range.start.line).then(|| lsp::CodeAction {
                title: format!("Change to `{}`", fix.replacement),
                kind: Some(lsp::CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![self.diagnostic(problem)]),
                edit: Some(lsp::WorkspaceEdit::new([(self.document.uri.clone(), vec![edit])].into())),
                is_preferred: Some(true),
                ..Default::default()
            })
        };
        self.document.problems.iter().filter_map(action).map(Into::into).collect()
    }

    pub fn completion(&self, params: lsp::CompletionParams) -> Option<lsp::CompletionResponse> {
        let completions = self.assistant(&params.text_document_position).completions();
        let range = self.text().range(completions.replaced);
        let items = completions.items.into_iter().enumerate().map(|(index, item)| lsp::CompletionItem {
            kind: Some(match item.kind {
                TokenKind::Command | TokenKind::Keyword => lsp::CompletionItemKind::KEYWORD,
                TokenKind::Function | TokenKind::Routine => lsp::CompletionItemKind::FUNCTION,
                TokenKind::Value => lsp::CompletionItemKind::CONSTANT,
                TokenKind::Choice | TokenKind::Text => lsp::CompletionItemKind::ENUM_MEMBER,
                _ => lsp::CompletionItemKind::VARIABLE,
            }),
            detail: item.detail,
            documentation: item.summary.map(|summary| lsp::Documentation::String(summary.into())),
            sort_text: Some(format!("{index:06}")),
            text_edit: Some(lsp::TextEdit::new(range, item.label.clone()).into()),
            label: item.label,
            ..Default::default()
        });
        Some(items.collect::<Vec<_>>().into())
    }

    pub fn signature(&self, params: lsp::SignatureHelpParams) -> Option<lsp::SignatureHelp> {
        let signature = self.assistant(&params.text_document_position_params).signature()?;
        let forms = signature.forms.iter().map(|form| {
            let parameters = form.parameters.iter().map(|place| {
                // These offsets are in UTF-16 units, whatever has been agreed for positions.
                let offsets = [place.start, place.end].map(|at| Encoding::Utf16.length(&form.label[..at]));
                let label = if self.client.takes_label_offsets {
                    lsp::ParameterLabel::LabelOffsets(offsets)
                } else {
                    lsp::ParameterLabel::Simple(form.label[place.clone()].to_owned())
                };
                lsp::ParameterInformation { label, documentation: None }
            });
            lsp::SignatureInformation {
                label: form.label.clone(),
                documentation: signature.summary.map(|summary| lsp::Documentation::String(summary.into())),
                parameters: Some(parameters.collect()),
                active_parameter: form.active.map(|index| index as u32),
            }
        });
        Some(lsp::SignatureHelp {
            signatures: forms.collect(),
            active_signature: Some(signature.active as u32),
            active_parameter: signature.forms[signature.active].active.map(|index| index as u32),
        })
    }

    pub fn hover(&self, params: lsp::HoverParams) -> Option<lsp::Hover> {
        let (explanation, span) = self.assistant(&params.text_document_position_params).explanation()?;
        let (kind, value) = if self.client.reads_markdown {
            (lsp::MarkupKind::Markdown, explanation.to_markdown())
        } else {
            (lsp::MarkupKind::PlainText, explanation.to_string())
        };
        let contents = lsp::HoverContents::Markup(lsp::MarkupContent { kind, value });
        Some(lsp::Hover { contents, range: Some(self.text().range(span)) })
    }

    pub fn definition(&self, params: lsp::GotoDefinitionParams) -> Option<lsp::GotoDefinitionResponse> {
        let target = self.assistant(&params.text_document_position_params).definition()?;
        let location = match target.file {
            Some((path, text)) => {
                lsp::Location::new(self.uri_of(&path)?, Text::new(text, self.client.encoding).range(target.span))
            }
            None => lsp::Location::new(self.document.uri.clone(), self.text().range(target.span)),
        };
        Some(location.into())
    }

    #[expect(deprecated, reason = "both kinds of symbol have a field `deprecated`, and no default")]
    pub fn symbols(&self) -> lsp::DocumentSymbolResponse {
        let document = Document::around(&self.text().string, 0);
        let mut walker = self.text().walker();
        let symbol = |definition: &Definition| lsp::DocumentSymbol {
            name: definition.name.clone(),
            detail: (definition.kind == DefinitionKind::Routine).then(|| definition.heading()),
            kind: match definition.kind {
                DefinitionKind::Routine => lsp::SymbolKind::FUNCTION,
                DefinitionKind::Constant | DefinitionKind::Adjustable => lsp::SymbolKind::CONSTANT,
                _ => lsp::SymbolKind::VARIABLE,
            },
            tags: None,
            deprecated: None,
            selection_range: walker.range(definition.name_span),
            range: walker.range(definition.extent),
            children: None,
        };
        let symbols = document.outline().map(symbol);
        if self.client.takes_symbol_tree {
            return lsp::DocumentSymbolResponse::Nested(symbols.collect());
        }
        let flat = symbols.map(|lsp::DocumentSymbol { name, kind, range, .. }| {
            let location = lsp::Location::new(self.document.uri.clone(), range);
            lsp::SymbolInformation { name, kind, tags: None, deprecated: None, location, container_name: None }
        });
        lsp::DocumentSymbolResponse::Flat(flat.collect())
    }

    /// Each token is placed relative to the one before it.
    pub fn tokens(&self, range: Option<lsp::Range>) -> lsp::SemanticTokens {
        let text = self.text();
        let (from, to) = range.map_or((0, usize::MAX), |range| (text.offset(range.start), text.offset(range.end)));
        let mut walker = text.walker();
        let mut previous = lsp::Position::default();
        let tokens = Document::around(&text.string, from).tokens().into_iter();
        let wanted = tokens.filter(|token| token.span.range().end > from && token.span.range().start < to);
        let data = wanted.filter_map(|token| {
            let (kind, token_modifiers_bitset) = token_type(token.kind)?;
            let lsp::Range { start, end } = walker.range(token.span);
            let before = std::mem::replace(&mut previous, start);
            Some(lsp::SemanticToken {
                delta_line: start.line - before.line,
                delta_start: start.character - if start.line == before.line { before.character } else { 0 },
                length: end.character.saturating_sub(start.character),
                token_type: TOKEN_TYPES.iter().position(|other| *other == kind)? as u32,
                token_modifiers_bitset,
            })
        });
        lsp::SemanticTokens { result_id: None, data: data.collect() }
    }
}

/// The protocol's type for a kind of token, and its modifiers.
fn token_type(kind: TokenKind) -> Option<(lsp::SemanticTokenType, u32)> {
    use lsp::SemanticTokenType as Type;
    Some(match kind {
        TokenKind::Keyword => (Type::KEYWORD, 0),
        TokenKind::Command | TokenKind::Function => (Type::FUNCTION, BUILT_IN),
        TokenKind::Routine => (Type::FUNCTION, 0),
        TokenKind::Value => (Type::VARIABLE, BUILT_IN),
        TokenKind::Variable | TokenKind::Field => (Type::VARIABLE, 0),
        TokenKind::Parameter => (Type::PARAMETER, 0),
        TokenKind::Choice => (Type::ENUM_MEMBER, 0),
        TokenKind::Number => (Type::NUMBER, 0),
        TokenKind::Text => (Type::STRING, 0),
        TokenKind::Comment => (Type::COMMENT, 0),
        TokenKind::Operator => (Type::OPERATOR, 0),
        TokenKind::Punctuation | TokenKind::Unknown => return None,
    })
}
