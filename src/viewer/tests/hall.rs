//! What a lecture hall needs: a full screen, legible text, and labels.

use super::*;
use crate::base::named::Named;
use crate::model::image::{Font, Rgb};
use crate::render::panel::colours::{BACKGROUND, BRIGHT, FAINT, GOOD, MUTED, PANEL, TEXT, WARNING};
use crate::tube::Camera;
use crate::viewer::compose::axes;
use crate::viewer::layout::{Layout, LayoutOptions};
use crate::viewer::request::TextSize;
use crate::viewer::theme::*;

const PROJECTORS: [Size; 4] =
    [Size::new(1920, 1080), Size::new(1024, 768), Size::new(1400, 1050), Size::new(1280, 720)];

fn layout(window: Size, screen: &str, text_size: TextSize, listing: Option<bool>) -> Layout {
    Layout::new(
        window,
        1.0,
        &scene(screen).unwrap().setup,
        LayoutOptions { panes: Panes::Both, listing, text_size, has_inside_panel: false },
    )
}

/// As WCAG 2 defines it.
fn contrast(a: Rgb, b: Rgb) -> f64 {
    let linear = |byte: u8| match f64::from(byte) / 255.0 {
        value if value <= 0.04045 => value / 12.92,
        value => libm::pow((value + 0.055) / 1.055, 2.4),
    };
    let [a, b] =
        [a, b].map(|colour| channels(colour).map(linear)).map(|[r, g, b]| 0.2126 * r + 0.7152 * g + 0.0722 * b);
    (a.max(b) + 0.05) / (a.min(b) + 0.05)
}

#[test]
fn all_text_has_a_contrast_of_at_least_4_5_to_1() {
    assert!((contrast(0xffffff, 0) - 21.0).abs() < 1e-9 && (contrast(0x767676, 0xffffff) - 4.54).abs() < 0.01);
    let all = [BRIGHT, TEXT, MUTED, FAINT, GOOD, WARNING, ERROR_TEXT, CANDIDATE, MIDPOINT];
    let uses: [(&[Rgb], &[Rgb]); 4] = [
        (&[BACKGROUND, PANEL], &all),
        (
            &[PANEL, HIGHLIGHTED_LINE, SELECTED_LINE, ERROR_LINE],
            &[TEXT, MUTED, COMMAND, KEYWORD, FUNCTION, CONSTANT, QUOTED],
        ),
        (&[BUTTON, HOVERED], &[BRIGHT, TEXT, GOOD]),
        (&[GOOD, WARNING, EARLIER_PIXEL], &[DARK_TEXT]),
    ];
    for (backgrounds, texts) in uses {
        for (background, text) in
            backgrounds.iter().flat_map(|background| texts.iter().map(move |text| (background, text)))
        {
            assert!(contrast(*background, *text) >= 4.5, "{text:06x} on {background:06x}");
        }
    }
}

#[test]
fn the_panes_span_the_window_and_leave_no_wide_band_empty() {
    for window in PROJECTORS {
        for screen in ["", "SCREEN 32 32", "SCREEN 640 480", "SCREEN 32 24"] {
            let layout = layout(window, screen, TextSize::Normal, None);
            let Layout { metrics, body, .. } = layout;
            let frame = layout.columns[1].frame;
            let bottom = (frame.bottom() + metrics.footer()).max(layout.listing.map_or(0, Area::bottom));
            assert!(body.bottom() - bottom <= window.height as i32 / 12, "{window} {screen}: {layout:?}");
            let [across, down] = [2 * layout.pane.width * 100 / window.width, layout.pane.height * 100 / window.height];
            assert!(across >= 84 || down >= 64, "{window} {screen}: {across} % by {down} %");
        }
    }
}

#[test]
fn nothing_overlaps_or_leaves_the_window_at_any_text_size() {
    for (window, text_size) in PROJECTORS.into_iter().flat_map(|window| TextSize::all().map(move |size| (window, size)))
    {
        for (screen, listing) in
            [("", None), ("", Some(true)), ("SCREEN 640 480", Some(true)), ("SCREEN 900 200", None)]
        {
            let layout = layout(window, screen, text_size, listing);
            let header = layout.metrics.header();
            let footer = layout.metrics.footer();
            let frames = layout.columns.iter().map(|column| column.frame);
            let captioned =
                frames.map(|frame| Area { y: frame.y - header, height: frame.height + header + footer, ..frame });
            let buttons = layout.toolbar.buttons.iter().map(|(_, area)| *area);
            let areas: Vec<_> = captioned.chain(buttons).chain(layout.listing).chain([layout.status]).collect();
            for (index, area) in areas.iter().enumerate() {
                assert_eq!(area.intersection(Area::at(0, 0, window)), *area, "{window} {text_size:?} {screen}");
                assert!(areas[..index].iter().all(|other| other.intersection(*area) == Area::default()), "{layout:?}");
            }
        }
    }
}

#[test]
fn z_makes_the_text_larger() {
    let mut window = HeadlessViewer::new(scene("").unwrap(), Size::new(1024, 768));
    assert_eq!([0; 3].map(|_| window.press("z").controller.session.layout.metrics.font.height()), [24, 32, 20]);
}

#[test]
fn a_coarse_grid_has_numbers_at_the_centres_of_its_pixels() {
    let labels =
        |side: u32| axes::labels(Camera::whole(Size::new(640, 640)), Size::new(side, side), Font::of_height(16));
    let [columns, rows] = labels(16);
    assert_eq!(columns, Vec::from_iter((0..16).map(|x| (x, 40 * x as i32 + 20))));
    assert_eq!(rows, Vec::from_iter((0..16).map(|y| (y, 620 - 40 * y as i32))));
    assert_eq!(labels(64)[0][..3], [(0, 5), (5, 55), (10, 105)]);
    assert!(labels(256).iter().all(Vec::is_empty));
}

#[test]
fn the_header_says_which_algorithm_draws_lines_and_which_draws_circles() {
    let header = |window: &HeadlessViewer| format!("{:?}", window.controller.output.captions[Side::Raster as usize]);
    let mut window = open(LINE_AND_CIRCLE);
    assert!(header(&window).contains(r#"["40×30", "Bresenham line", "midpoint circle"]"#));
    assert!(header(window.press("a o")).contains(r#""Midpoint line", "Bresenham circle""#));
    let window = open("LINE 0 0 9 9; ALGORITHM line dda; LINE 0 9 9 0");
    assert!(header(&window).contains(r#""several line methods", "midpoint circle""#));
}
