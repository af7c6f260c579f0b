//! What each menu offers.

use super::Session;
use super::controls::SPEEDS;
use crate::base::named::Named;
use crate::base::wording::{shortened, speed_factor};
use crate::language::examples::{EXAMPLES, Example};
use crate::model::setup::{Algorithms, Antialias, CircleAlgorithm, LineAlgorithm};
use crate::raster::display_name;
use crate::viewer::control::{Control, Menu};
use crate::viewer::menu::{Entry, EntryKind};
use crate::viewer::request::{Panes, TextSize};

/// This many fit in a small window.
const MAX_PARAMETERS: usize = 30;
const MAX_NAME_LENGTH: usize = 16;

impl Session {
    pub(super) fn entries(&self, menu: Menu) -> Vec<Entry> {
        let settings = &self.settings;
        match menu {
            Menu::Speed => {
                let entry =
                    |speed| Entry::choice(speed_factor(speed), Control::SetSpeed(speed), speed == settings.speed);
                SPEEDS.into_iter().rev().map(entry).collect()
            }
            Menu::Algorithm => algorithm_entries(settings.setup.scan.forced),
            Menu::Resolution => {
                let sizes = self.resolutions().into_iter().rev();
                sizes
                    .map(|size| {
                        let label =
                            size.to_string() + if size == self.scene.setup.raster { " (as opened)" } else { "" };
                        Entry::choice(
                            label,
                            Control::SetResolution(self.resolution_choice(size)),
                            size == settings.setup.raster,
                        )
                    })
                    .collect()
            }
            Menu::Parameters => self.parameter_entries(),
            Menu::Examples => {
                let entry = |example: &Example| {
                    let is_open = self.scene.source.name().strip_prefix("example:") == Some(example.name);
                    let entry = Entry::choice(example.name, Control::OpenExample(example.name.to_owned()), is_open);
                    Entry { hint: example.description().to_owned(), ..entry }
                };
                EXAMPLES.iter().map(entry).collect()
            }
            Menu::View => self.view_entries(),
        }
    }

    fn parameter_entries(&self) -> Vec<Entry> {
        let parameters = self.parameters();
        if parameters.is_empty() {
            return vec![Entry::heading("There is no PARAM to change")];
        }
        let rows = parameters.iter().take(MAX_PARAMETERS).map(|parameter| Entry {
            label: shortened(&parameter.name, MAX_NAME_LENGTH),
            hint: match parameter.range {
                Some(range) => {
                    format!("click - or +, or type a number from {} to {} and press Enter", range.from, range.to)
                }
                None => "click - or +, or type a number and press Enter".to_owned(),
            },
            kind: EntryKind::Parameter(parameter.clone()),
        });
        let reset = Entry::choice("Reset all", Control::ResetParameters, false);
        let more = (parameters.len() > MAX_PARAMETERS).then(|| Entry::heading("For more, use --set"));
        rows.chain([reset]).chain(more).collect()
    }

    fn view_entries(&self) -> Vec<Entry> {
        let view = self.settings.view;
        let mut entries = vec![
            Entry::heading("Show"),
            Entry::choice("Source listing", Control::ToggleListing, self.layout.listing.is_some()),
            Entry::choice("Inside", Control::ToggleInside, self.inside.is_some()),
            Entry::choice("Blank moves", Control::ToggleBlankMoves, view.shows_blank_moves),
            Entry::choice("Scan lines", Control::ToggleCrt, view.look.crt),
            Entry::choice("Raster's error", Control::ToggleDifference, view.shows_difference),
            Entry::choice("Steady picture", Control::ToggleSteady, view.is_steady),
            Entry::choice("Full screen", Control::ToggleFullscreen, false),
        ];
        entries.extend(section::<Panes>("Panes", Control::SetPanes, Some(view.panes)));
        entries.extend(section::<TextSize>("Text", Control::SetTextSize, Some(self.text_size)));
        entries
    }
}

/// Only the user's own choices are marked, because a file may use several algorithms.
fn algorithm_entries(forced: Algorithms) -> Vec<Entry> {
    let mut entries = section::<LineAlgorithm>("Line", |line| Control::SetLineAlgorithm(Some(line)), forced.line);
    entries.extend(section::<CircleAlgorithm>(
        "Circle",
        |circle| Control::SetCircleAlgorithm(Some(circle)),
        forced.circle,
    ));
    entries.extend(section::<Antialias>(
        "Anti-aliasing",
        |method| Control::SetAntialias(Some(method)),
        forced.antialias,
    ));
    entries.push(Entry::heading("All three"));
    entries.push(Entry::choice("As opened", Control::ResetAlgorithms, forced == Algorithms::default()));
    entries
}

fn section<T: Named>(heading: &str, control: fn(T) -> Control, current: Option<T>) -> Vec<Entry> {
    let choices = T::all().map(|choice| Entry::choice(display_name(choice), control(choice), Some(choice) == current));
    [Entry::heading(heading)].into_iter().chain(choices).collect()
}
