//! Between `file:` URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use url::Url;

const NEVER_IN_PATH: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Some editors leave characters such as `[` in a URI as they are, and `lsp_types` refuses those.
pub fn escaped(uri: &str) -> String {
    utf8_percent_encode(uri, NEVER_IN_PATH).to_string()
}

/// `None` unless it names a file that this machine can reach. On Windows, a host makes a UNC path.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    let url = parse(uri)?;
    match wsl_root(&url) {
        Some(root) => Url::parse(&format!("file:///{}", url.as_str().strip_prefix(root.as_str())?)).ok()?,
        None => url,
    }
    .to_file_path()
    .ok()
}

/// `path` must be absolute. The result is in the form in which the editor has named its `document`.
pub fn from_path(path: &Path, document: &Uri) -> Option<Uri> {
    let local = Url::from_file_path(path).ok()?;
    let url = match parse(document).as_ref().and_then(wsl_root) {
        Some(root) => root.join(&format!(".{}", local.path())).ok()?,
        None => local,
    };
    escaped(url.as_str()).parse().ok()
}

fn parse(uri: &Uri) -> Option<Url> {
    // Some editors write `\\server\share` with the server in the path.
    let text = uri.as_str().strip_prefix("file:////").map(|rest| format!("file://{}", rest.trim_start_matches('/')));
    Url::parse(text.as_deref().unwrap_or(uri.as_str())).ok().filter(|url| url.scheme() == "file")
}

/// If the server runs inside WSL and the editor on Windows: the editor's name for the folder `/`.
fn wsl_root(url: &Url) -> Option<Url> {
    let distribution = url.path_segments()?.next()?;
    let is_own = std::env::var("WSL_DISTRO_NAME").is_ok_and(|own| own.eq_ignore_ascii_case(distribution));
    if cfg!(windows) || !is_own || !matches!(url.host_str(), Some("wsl.localhost" | "wsl$")) {
        return None;
    }
    url.join(&format!("/{distribution}/")).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_host_makes_a_unc_path_on_windows() {
        for (uri, path) in [
            ("file://server/share/a%20b.df", r"\\server\share\a b.df"),
            ("file:////server/share/a.df", r"\\server\share\a.df"),
            ("file://wsl.localhost/Other/home/a.df", r"\\wsl.localhost\Other\home\a.df"),
            ("file://wsl%24/Other/a.df", r"\\wsl$\Other\a.df"),
        ] {
            let uri: Uri = uri.parse().unwrap();
            assert_eq!(parse(&uri).unwrap().host_str(), path.split('\\').nth(2));
            assert_eq!(to_path(&uri), cfg!(windows).then(|| path.into()));
        }
    }
}
