//! The server's life cycle, and the documents that are open.

use std::collections::BTreeMap;
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_server::{ErrorCode, Notification, Request, Response};
use lsp_types::notification::{
    self, DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument,
    Exit, LogMessage, Notification as _, PublishDiagnostics,
};
use lsp_types::request::{
    self, CodeActionRequest, Completion, DocumentSymbolRequest, GotoDefinition, HoverRequest, Initialize, Request as _,
    SemanticTokensFullRequest, SemanticTokensRangeRequest, Shutdown, SignatureHelpRequest,
};
use lsp_types::{LogMessageParams, MessageType, PublishDiagnosticsParams};
use serde::Serialize;
use serde_json::Value;

use super::answers::Answers;
use super::checker::{Checker, Job, Report};
use super::client::Client;
use super::document::OpenDocument;
use super::positions::Text;
use super::transport::{self, Incoming};
use super::uri;
use crate::base::files::{Files, Origin, real_path};

/// The protocol's code for an error, and the reason.
type Refusal = (ErrorCode, String);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Starting,
    Running,
    ShutDown,
}

pub struct Server {
    stage: Stage,
    client: Client,
    /// By their URIs.
    documents: BTreeMap<String, OpenDocument>,
    checker: Checker,
    checks: u64,
    root: Option<PathBuf>,
}

impl Server {
    pub fn new(checker: Checker, root: Option<PathBuf>) -> Self {
        Self { stage: Stage::Starting, client: Client::default(), documents: BTreeMap::new(), checker, checks: 0, root }
    }

    pub fn is_shut_down(&self) -> bool {
        self.stage == Stage::ShutDown
    }

    pub fn receive(&mut self, incoming: Incoming) -> io::Result<ControlFlow<()>> {
        match incoming {
            Incoming::Request(Request { id, method, params }) => match self.answer(&method, params) {
                Ok(result) => transport::write(Response::new_ok(id, result))?,
                Err((code, reason)) => transport::write_error(Some(id), code, &reason)?,
            },
            Incoming::Notification(Notification { method, .. }) if method == Exit::METHOD => {
                return Ok(ControlFlow::Break(()));
            }
            Incoming::Notification(Notification { method, params }) if self.stage == Stage::Running => {
                // A notification has no response, so its error can only be logged.
                if let Err(cause) = self.take_notice(&method, params) {
                    notify::<LogMessage>(LogMessageParams {
                        typ: MessageType::ERROR,
                        message: format!("{method}: {cause}"),
                    })?;
                }
            }
            Incoming::Notification(_) | Incoming::Response => {}
            Incoming::Malformed { id, code, reason } => transport::write_error(id, code, &reason)?,
        }
        Ok(ControlFlow::Continue(()))
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        let refuse = |code, reason: &str| Err((code, reason.to_owned()));
        match (self.stage, method) {
            (Stage::Starting, Initialize::METHOD) if params["capabilities"].is_object() => {
                self.stage = Stage::Running;
                self.client = Client::new(&params["capabilities"]);
                to_result(self.client.offer())
            }
            (Stage::Starting, Initialize::METHOD) => refuse(ErrorCode::InvalidParams, "`capabilities` is missing"),
            (Stage::Starting, _) => refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first"),
            (Stage::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has been shut down"),
            (_, Initialize::METHOD) => refuse(ErrorCode::InvalidRequest, "`initialize` may be sent only once"),
            (_, Shutdown::METHOD) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (_, Completion::METHOD) => self.ask::<Completion>(params, |to, of| to.completion(of)),
            (_, SignatureHelpRequest::METHOD) => self.ask::<SignatureHelpRequest>(params, |to, of| to.signature(of)),
            (_, HoverRequest::METHOD) => self.ask::<HoverRequest>(params, |to, of| to.hover(of)),
            (_, GotoDefinition::METHOD) => self.ask::<GotoDefinition>(params, |to, of| to.definition(of)),
            (_, DocumentSymbolRequest::METHOD) => self.ask::<DocumentSymbolRequest>(params, |to, _| Some(to.symbols())),
            (_, CodeActionRequest::METHOD) => self.ask::<CodeActionRequest>(params, |to, of| Some(to.quick_fixes(of))),
            (_, SemanticTokensFullRequest::METHOD) => {
                self.ask::<SemanticTokensFullRequest>(params, |to, _| Some(to.tokens(None).into()))
            }
            (_, SemanticTokensRangeRequest::METHOD) => {
                self.ask::<SemanticTokensRangeRequest>(params, |to, of| Some(to.tokens(Some(of.range)).into()))
            }
            _ => refuse(ErrorCode::MethodNotFound, "the server has no such method"),
        }
    }

    /// The answer about a document that is not open is `null`.
    fn ask<R: request::Request>(
        &self,
        params: Value,
        answer: impl FnOnce(&Answers<'_>, R::Params) -> R::Result,
    ) -> Result<Value, Refusal> {
        let document = params["textDocument"]["uri"].as_str().and_then(|key| self.documents.get(key));
        let params = serde_json::from_value(params).map_err(|cause| (ErrorCode::InvalidParams, cause.to_string()))?;
        to_result(document.map(|document| answer(&self.answers(document), params)))
    }

    fn answers<'a>(&'a self, document: &'a OpenDocument) -> Answers<'a> {
        Answers { client: self.client, document, documents: &self.documents, files: self.files_of(document) }
    }

    fn files_of(&self, document: &OpenDocument) -> Files {
        let open = self.documents.values().filter_map(|open| Some((open.path.clone()?, open.text.string.clone())));
        let origin = document.path.clone().map_or(Origin::Text, |path| Origin::Editor(path, Arc::new(open.collect())));
        Files::new(origin, self.root.clone())
    }

    fn take_notice(&mut self, method: &str, params: Value) -> io::Result<()> {
        match method {
            DidOpenTextDocument::METHOD => {
                let item = parse::<DidOpenTextDocument>(params)?.text_document;
                let key = item.uri.as_str().to_owned();
                let path = uri::to_path(&item.uri).map(|path| real_path(&path));
                let document = OpenDocument {
                    uri: item.uri,
                    path: path.clone(),
                    text: Text::new(item.text, self.client.encoding),
                    problems: Vec::new(),
                    version: item.version,
                    check: 0,
                    dependencies: None,
                };
                self.documents.insert(key.clone(), document);
                self.check_after_change(&key, path.as_deref());
            }
            DidChangeTextDocument::METHOD => {
                let params = parse::<DidChangeTextDocument>(params)?;
                let key = params.text_document.uri.as_str();
                let document =
                    self.documents.get_mut(key).ok_or_else(|| io::Error::other("the document is not open"))?;
                params.content_changes.into_iter().for_each(|change| document.text.replace(change.range, change.text));
                document.version = params.text_document.version;
                document.problems = Vec::new();
                let path = document.path.clone();
                self.check_after_change(key, path.as_deref());
            }
            DidCloseTextDocument::METHOD => {
                let uri = parse::<DidCloseTextDocument>(params)?.text_document.uri;
                if let Some(closed) = self.documents.remove(uri.as_str()) {
                    self.check_after_change(uri.as_str(), closed.path.as_deref());
                    notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri, Vec::new(), None))?;
                }
            }
            // A file that is not open may have changed on disk.
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                self.check(|_, document| document.dependencies.as_ref().is_none_or(|paths| !paths.is_empty()));
            }
            _ => {}
        }
        Ok(())
    }

    /// Checks a document, and then those that may read it.
    fn check_after_change(&mut self, key: &str, path: Option<&Path>) {
        self.check(|other, _| other == key);
        if let Some(path) = path {
            let reads_it = |paths: &Vec<PathBuf>| paths.iter().any(|other| other == path);
            self.check(|other, document| other != key && document.dependencies.as_ref().is_none_or(reads_it));
        }
    }

    fn check(&mut self, is_wanted: impl Fn(&str, &OpenDocument) -> bool) {
        self.checks += 1;
        for (key, document) in self.documents.iter().filter(|(key, document)| is_wanted(key, document)) {
            let name = document.path.as_deref().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
            let text = document.text.string.clone();
            let files = self.files_of(document);
            self.checker.submit(Job { key: key.clone(), number: self.checks, name: name.into_owned(), text, files });
        }
        for (_, document) in self.documents.iter_mut().filter(|(key, document)| is_wanted(key, document)) {
            document.check = self.checks;
            document.dependencies = None;
        }
    }

    /// A report is dropped if its document has changed since, or if a complete report has come before it.
    pub fn publish(&mut self, Report { key, number, problems, dependencies }: Report) -> io::Result<()> {
        if self.stage != Stage::Running {
            return Ok(());
        }
        let is_awaited = |document: &&mut OpenDocument| document.check == number && document.dependencies.is_none();
        let Some(document) = self.documents.get_mut(&key).filter(is_awaited) else {
            return Ok(());
        };
        document.problems = problems;
        document.dependencies = dependencies;
        let document = &self.documents[&key];
        let answers = self.answers(document);
        let diagnostics = document.problems.iter().map(|problem| answers.diagnostic(problem)).collect();
        notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(
            document.uri.clone(),
            diagnostics,
            Some(document.version),
        ))
    }
}

fn to_result(answer: impl Serialize) -> Result<Value, Refusal> {
    serde_json::to_value(answer).map_err(|cause| (ErrorCode::InternalError, cause.to_string()))
}

fn parse<N: notification::Notification>(params: Value) -> serde_json::Result<N::Params> {
    serde_json::from_value(params)
}

fn notify<N: notification::Notification>(params: N::Params) -> io::Result<()> {
    transport::write(Notification::new(N::METHOD.to_owned(), params))
}
