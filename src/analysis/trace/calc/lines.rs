//! A random-scan display: the time of a line, the number of lines, and the refresh rate. Any two give the third.

use super::answer::Answer;
use super::units::{digits, time};
use crate::analysis::trace::diagram::{Axes, Diagram, Illustration, Style};
use crate::analysis::trace::working::Unit;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::counted;

const UNIT_HINT: &str = "write the unit, as in 20us; a number without a unit means seconds";
/// Lines that fit exactly must not be lost to rounding.
const TOLERANCE: f64 = 1e-12;

/// What an exercise says about a random-scan display.
#[derive(Clone, Copy)]
pub struct LinesSpec {
    pub line_time: Option<Seconds>,
    pub lines: Option<u64>,
    pub refresh_hz: Option<f64>,
}

/// All three figures.
pub(super) struct LineBudget {
    pub line_time: Seconds,
    pub lines: f64,
    pub refresh_hz: f64,
}

impl Answer {
    pub(super) fn add_lines(&mut self, spec: LinesSpec) -> Result<LineBudget> {
        self.notes.push("The display draws every line once in each refresh, one line after another.".to_owned());
        match (spec.line_time, spec.lines, spec.refresh_hz) {
            (Some(line_time), None, Some(refresh_hz)) => {
                let frame = self.add_period(refresh_hz);
                let lines = (frame / line_time.0 * (1.0 + TOLERANCE)).floor();
                if lines < 1.0 {
                    let message =
                        format!("one line takes {}, but a refresh takes only {}", time(line_time.0), time(frame));
                    return Err(Diagnostic::error(message).hint(UNIT_HINT));
                }
                let formula = format!("{} / {}, rounded down", time(frame), time(line_time.0));
                self.add("lines", "lines that fit", formula, lines, Unit::Plain("lines"));
                Ok(LineBudget { line_time, lines, refresh_hz })
            }
            (Some(line_time), Some(lines), wanted_hz) => {
                let frame = lines as f64 * line_time.0;
                if frame.recip() < *limits::REFRESH_HZ.start() {
                    return Err(Diagnostic::error(format!("one refresh would take {}", time(frame))).hint(UNIT_HINT));
                }
                let formula = format!("{} × {}", counted(lines, "line"), time(line_time.0));
                self.add("frame_seconds", "time per refresh", formula, frame, Unit::Seconds);
                let refresh_hz = frame.recip();
                self.add("refresh_hz", "refresh rate", format!("1 / {}", time(frame)), refresh_hz, Unit::Plain("Hz"));
                if let Some(wanted) = wanted_hz {
                    let verdict = if refresh_hz * (1.0 + TOLERANCE) >= wanted { "fit" } else { "do not fit" };
                    self.notes.push(format!("These lines {verdict} in one refresh at {} Hz.", digits(wanted)));
                }
                Ok(LineBudget { line_time, lines: lines as f64, refresh_hz })
            }
            (None, Some(lines), Some(refresh_hz)) => {
                let frame = self.add_period(refresh_hz);
                let formula = format!("{} / {}", time(frame), counted(lines, "line"));
                let line_time = self.add("line_seconds", "time per line", formula, frame / lines as f64, Unit::Seconds);
                Ok(LineBudget { line_time: Seconds(line_time), lines: lines as f64, refresh_hz })
            }
            _ => Err(Diagnostic::error("give two of --line-time, --lines and --refresh")
                .hint("the third follows from them, as in `--line-time 20us --refresh 30`")),
        }
    }

    fn add_period(&mut self, rate: f64) -> f64 {
        self.add("frame_seconds", "time per refresh", format!("1 / {} Hz", digits(rate)), rate.recip(), Unit::Seconds)
    }
}

impl LineBudget {
    /// How the refresh rate falls as lines are added.
    pub fn illustration(&self) -> Illustration {
        const POINTS: u32 = 100;
        let at = |lines: f64| Point::new(lines, (lines * self.line_time.0).recip());
        let curve = (0..=POINTS).map(|step| at(self.lines * (0.4 + 2.1 * f64::from(step) / f64::from(POINTS))));
        let name = format!("{}, {} Hz", counted(self.lines as u64, "line"), digits(self.refresh_hz));
        let diagram = Diagram {
            caption: format!("The highest refresh rate f, in Hz, at {} a line", time(self.line_time.0)),
            axes: Axes::Graph(["lines", "f"]),
            polylines: vec![(curve.collect(), Style::Series(0))],
            points: vec![(at(self.lines), name, Style::Exact)],
            ..Diagram::default()
        };
        Illustration::new(vec![diagram], &[])
    }
}
