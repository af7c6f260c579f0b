//! `assert_image_snapshot!`, and what it expands to.

use std::fs;
use std::path::{Path, PathBuf};

pub use insta;
use insta::internals::SnapshotContents;
use insta::{Comparator, Settings, Snapshot};

use super::Mismatch;
pub use super::Tolerance;
use crate::base::files::describe_io_error;
use crate::model::image::Image;

/// Asserts that an [`Image`] has the pixels of a stored [insta](https://insta.rs) snapshot.
///
/// The snapshot is a PNG file in the `snapshots` folder beside the test, which `cargo insta review`
/// handles like any other. Decoded pixels are compared, so a recompressed file still passes. With
/// `tolerance = N`, each of a pixel's red, green and blue may be off by up to `N` of 255. With
/// `max_changed = N`, up to `N` pixels may be off by more.
///
/// A failure says how many pixels changed and where, and writes the expected picture, the
/// difference and the actual picture to a `.diff.png` file, which the next pass removes.
///
/// ```no_run
/// use randscan::{DisplayFile, View, assert_image_snapshot};
///
/// let file = DisplayFile::parse("CIRCLE 512 512 300")?;
/// assert_image_snapshot!("pixels", file.picture(View::FrameBuffer)?);
/// assert_image_snapshot!("glow", file.picture(View::Vector)?, tolerance = 2, max_changed = 10);
/// # Ok::<(), randscan::Error>(())
/// ```
#[macro_export]
macro_rules! assert_image_snapshot {
    ($name:expr, $image:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__macro_support::Caller {
            package: ::core::option_env!("CARGO_MANIFEST_DIR"),
            file: ::core::file!(),
            module: ::core::module_path!(),
        }
        .assert(&$name, &$image, $crate::__macro_support::Tolerance::default()$(.$option($value))*, |name, png| {
            $crate::__macro_support::insta::assert_binary_snapshot!(name, png, ::core::stringify!($image))
        })
    };
}

/// Where the macro was written.
pub struct Caller {
    /// The folder of its `Cargo.toml`.
    pub package: Option<&'static str>,
    /// Its source file, from the root of the workspace.
    pub file: &'static str,
    /// Its module's path.
    pub module: &'static str,
}

impl Caller {
    /// Calls insta's own assertion, with settings under which it compares pixels.
    pub fn assert(&self, name: &str, image: &Image, tolerance: Tolerance, assertion: impl FnOnce(&str, Vec<u8>)) {
        // insta takes all that follows the first dot as the extension.
        let name = name.replace('.', "_");
        let mut settings = Settings::clone_current();
        let diff_path = self.diff_image_path(&name, &settings);
        // Usually there is none to remove.
        fs::remove_file(&diff_path).ok();
        settings.set_comparator(Box::new(SamePixels { tolerance, diff_path: diff_path.clone() }));
        settings.bind(|| assertion(&format!("{name}.png"), image.to_png()));
        // The snapshot has been overwritten, so it no longer differs.
        if std::env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always" || mode == "force") {
            fs::remove_file(&diff_path).ok();
        }
    }

    /// The diff image goes beside the snapshot. insta does not give that path to a comparator, so it is rebuilt here.
    fn diff_image_path(&self, name: &str, settings: &Settings) -> PathBuf {
        let mut files = Path::new(self.package.unwrap_or(".")).ancestors().map(|root| root.join(self.file));
        let file = files.find(|file| file.is_file()).unwrap_or_else(|| self.file.into());
        let module = if settings.prepend_module_to_snapshot() { format!("{}::", self.module) } else { String::new() };
        let suffix = settings.snapshot_suffix().map(|suffix| format!("@{suffix}")).unwrap_or_default();
        let name = format!("{module}{name}{suffix}.diff.png").replace("::", "__").replace(['/', '\\'], "__");
        file.with_file_name(settings.snapshot_path()).join(name)
    }
}

#[derive(Clone)]
struct SamePixels {
    tolerance: Tolerance,
    diff_path: PathBuf,
}

impl SamePixels {
    fn compare(&self, reference: &Snapshot, test: &Snapshot) -> Result<(), String> {
        let (expected, actual) = (image_in(reference)?, image_in(test)?);
        let mismatch = Mismatch::between(&expected, &actual, self.tolerance);
        let Some(mismatch) = mismatch.filter(|mismatch| !mismatch.is_allowed()) else { return Ok(()) };
        let diff_path = self.diff_path.display();
        Err(match fs::write(&self.diff_path, mismatch.to_png()) {
            Ok(()) => format!("{mismatch}\nsee {diff_path}"),
            Err(cause) => format!("{mismatch}\n{diff_path} cannot be written: {}", describe_io_error(&cause)),
        })
    }
}

impl Comparator for SamePixels {
    fn matches(&self, reference: &Snapshot, test: &Snapshot) -> bool {
        let name = test.snapshot_name().unwrap_or_default();
        // A comparator cannot return a reason, so the reason is printed in the test's output, above insta's summary.
        self.compare(reference, test).inspect_err(|reason| println!("image snapshot `{name}`: {reason}")).is_ok()
    }

    fn dyn_clone(&self) -> Box<dyn Comparator> {
        Box::new(self.clone())
    }
}

fn image_in(snapshot: &Snapshot) -> Result<Image, String> {
    match snapshot.contents() {
        SnapshotContents::Binary(Some(png)) => Image::from_png(png)
            .map_err(|error| format!("the stored picture is damaged; {}", error.diagnostics[0].message)),
        _ => Err("there is no stored picture: commit the .snap.png file as well as the .snap file".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use crate::{DisplayFile, View};

    #[test]
    fn the_macro_works_inside_this_crate() {
        let file = DisplayFile::parse("SCREEN 5 3; LINE 0 0 4 2").unwrap();
        crate::assert_image_snapshot!("line", file.picture(View::FrameBuffer).unwrap());
    }
}
