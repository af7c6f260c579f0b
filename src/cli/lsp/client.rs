//! What the editor can do, and what the server offers in return.

use lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, InitializeResult, OneOf, SemanticTokenModifier,
    SemanticTokenType, SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions, ServerCapabilities,
    ServerInfo, SignatureHelpOptions, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde_json::Value;

use super::positions::Encoding;

pub const TOKEN_TYPES: [SemanticTokenType; 9] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::PARAMETER,
    SemanticTokenType::ENUM_MEMBER,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::COMMENT,
    SemanticTokenType::OPERATOR,
];
/// The bit of the one modifier, which marks the words that are built in.
pub const BUILT_IN: u32 = 1;

#[derive(Clone, Copy, Debug, Default)]
pub struct Client {
    pub encoding: Encoding,
    pub reads_markdown: bool,
    pub takes_label_offsets: bool,
    pub takes_symbol_tree: bool,
    pub takes_quick_fixes: bool,
    pub takes_related_places: bool,
}

impl Client {
    /// It is read field by field, so that a field which this server does not use cannot make `initialize` fail.
    pub fn new(capabilities: &Value) -> Self {
        let document = &capabilities["textDocument"];
        let general = &capabilities["general"];
        let words = |list: &'_ Value| -> Vec<String> { serde_json::from_value(list.clone()).unwrap_or_default() };
        let signature = &document["signatureHelp"]["signatureInformation"];
        Self {
            encoding: words(&general["positionEncodings"])
                .iter()
                .find_map(|name| Encoding::called(name))
                .unwrap_or_default(),
            reads_markdown: words(&document["hover"]["contentFormat"]).iter().any(|format| format == "markdown"),
            takes_label_offsets: signature["parameterInformation"]["labelOffsetSupport"] == true,
            takes_symbol_tree: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            takes_quick_fixes: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            takes_related_places: document["publishDiagnostics"]["relatedInformation"] == true,
        }
    }

    pub fn offer(self) -> InitializeResult {
        let characters = |characters: &str| Some(characters.chars().map(String::from).collect());
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(true.into()),
            ..Default::default()
        };
        let tokens = SemanticTokensOptions {
            legend: SemanticTokensLegend {
                token_types: TOKEN_TYPES.into(),
                token_modifiers: vec![SemanticTokenModifier::DEFAULT_LIBRARY],
            },
            range: Some(true),
            full: Some(SemanticTokensFullOptions::Bool(true)),
            ..Default::default()
        };
        let fixes = CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]), ..Default::default() };
        let capabilities = ServerCapabilities {
            position_encoding: Some(self.encoding.kind()),
            text_document_sync: Some(sync.into()),
            completion_provider: Some(CompletionOptions { trigger_characters: characters("\""), ..Default::default() }),
            signature_help_provider: Some(SignatureHelpOptions {
                trigger_characters: characters(" (,"),
                ..Default::default()
            }),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            document_symbol_provider: Some(OneOf::Left(true)),
            code_action_provider: Some(if self.takes_quick_fixes { fixes.into() } else { false.into() }),
            semantic_tokens_provider: Some(tokens.into()),
            ..Default::default()
        };
        let server = ServerInfo { name: "randscan".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        InitializeResult { capabilities, server_info: Some(server) }
    }
}
