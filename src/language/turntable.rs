//! The program that shows a model which is opened by itself: fitted to the screen, and turning.

use std::collections::BTreeMap;

use crate::base::files::{Bundle, Origin};
use crate::base::units::Size;
use crate::formats::Mesh;

const MODEL: &str = "model.obj";
/// The radius of the ball around the model, as a fraction of the screen's shorter side.
const RADIUS: f64 = 0.44;
/// From the eye to the middle of the model, in such radii.
const DISTANCE: f64 = 5.0;

/// The program's text, and the bundle that holds the model. `bytes` is the file that `mesh` was read from.
pub fn turntable(mesh: &Mesh, bytes: Vec<u8>, screen: Size) -> (String, Origin) {
    let (centre, model_radius) = mesh.bounding_ball();
    let radius = (RADIUS * screen.to_vector().min_element()).floor().max(0.5);
    let scale = Some(radius / model_radius).filter(|scale| scale.is_finite()).unwrap_or(1.0);
    let [across, up] = (screen.to_vector() / 2.0).to_array();
    let [x, y, z] = (-centre + 0.0).to_array();
    let text = format!(
        "PARAM hidden = 1  # --set hidden=0 shows every edge
PARAM speed = 20  # degrees in a second
PHOSPHOR P31
MACHINE fast

TRANSLATE {across} {up}
PERSPECTIVE {}
ROTATEX 20
ROTATEY 30 + speed * TIME
SCALE {scale}
TRANSLATE {x} {y} {z}
IF hidden; HIDDEN on; END
DRAW \"{MODEL}\"",
        DISTANCE * radius
    );
    (text, Origin::Bundle(Bundle::new(BTreeMap::from([(MODEL.to_owned(), bytes)])), None))
}
