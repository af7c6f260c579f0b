//! Reads a Wavefront OBJ model: its faces, lines and points.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use glam::DVec3;

use crate::base::diagnostic::{Diagnostic, Result, decode_text};
use crate::base::limits;
use crate::base::wording::{millions, quoted};

/// The statements of the format, by their keywords.
const KEYWORDS: &str = "v vt vn vp f l p o g s mtllib usemtl cstype deg curv curv2 surf parm trim hole end mg";

#[derive(Debug, Default)]
pub struct Mesh {
    positions: Vec<DVec3>,
    corners: Vec<Corner>,
    /// Where each element ends in `corners`.
    ends: Vec<usize>,
    pub warning: Option<Diagnostic>,
}

#[derive(Clone, Copy, Debug)]
pub struct Corner {
    vertex: u32,
    /// Whether the edge to the next corner is drawn with this element. A shared edge is drawn with the first one.
    pub draws_edge: bool,
}

impl Mesh {
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let Simplified { text, first_curve } = simplified(&decode_text(bytes))?;
        // The file's materials are not needed, and a model must not make us open other files.
        let no_materials = |_: &_| Ok(Default::default());
        let loaded = tobj::load_obj_buf(&mut text.as_bytes(), &tobj::LoadOptions::default(), no_materials);
        let (models, _) =
            loaded.map_err(|cause| Diagnostic::error(format!("this OBJ file cannot be read: {cause}")))?;
        let warning = first_curve.map(|line| {
            Diagnostic::warning(format!(
                "the model's free-form curves and surfaces are skipped; the first is on line {line}"
            ))
            .hint(CURVE_HINT)
        });
        Ok(Self { warning, ..Self::joined(&models) })
    }

    /// Exporters repeat a vertex for each group, normal or texture place. So edges are compared by position.
    fn joined(models: &[tobj::Model]) -> Self {
        let mut mesh = Self::default();
        let mut vertices = HashMap::new();
        let mut edges = HashSet::new();
        for tobj::Mesh { positions, indices, face_arities, .. } in models.iter().map(|model| &model.mesh) {
            let mut rest = &indices[..];
            // The sizes are left out if every element is a triangle.
            let mut sizes = face_arities.iter().map(|size| *size as usize).chain(std::iter::repeat(3));
            while let Some(element) = sizes.next().and_then(|size| rest.split_off(..size)) {
                let mut vertex = |index: &u32| {
                    let position = DVec3::from_slice(&positions[3 * *index as usize..]) + 0.0;
                    *vertices.entry(position.to_array().map(f64::to_bits)).or_insert_with(|| {
                        mesh.positions.push(position);
                        mesh.positions.len() as u32 - 1
                    })
                };
                let element: Vec<u32> = element.iter().map(&mut vertex).collect();
                for (&vertex, &next) in element.iter().zip(element.iter().cycle().skip(1)) {
                    let draws_edge = vertex != next && edges.insert((vertex.min(next), vertex.max(next)));
                    mesh.corners.push(Corner { vertex, draws_edge });
                }
                mesh.ends.push(mesh.corners.len());
            }
        }
        mesh
    }

    /// The corners of each point, line and face.
    pub fn elements(&self) -> impl Iterator<Item = &[Corner]> {
        std::iter::once(&0).chain(&self.ends).zip(&self.ends).map(|(start, end)| &self.corners[*start..*end])
    }

    pub fn position(&self, corner: &Corner) -> DVec3 {
        self.positions[corner.vertex as usize]
    }

    /// The middle of its bounding box, and the distance from there to its furthest vertex.
    pub fn bounding_ball(&self) -> (DVec3, f64) {
        let extreme = |pick: fn(DVec3, DVec3) -> DVec3| self.positions.iter().copied().reduce(pick).unwrap_or_default();
        let centre = extreme(DVec3::min).midpoint(extreme(DVec3::max));
        (centre, self.positions.iter().map(|position| position.distance(centre)).fold(0.0, f64::max))
    }
}

/// The first statements must be the format's own, and one of them a vertex, a normal or a texture place. `v = 5` is a display file.
pub(super) fn recognise(sample: &str) -> bool {
    let statements =
        sample.split(['\n', '\r']).map(|line| line.split_whitespace().take_while(|word| !word.starts_with('#')));
    for words in statements.map(|words| words.take(2).collect::<Vec<_>>()) {
        match words[..] {
            ["v" | "vn" | "vt", x] => {
                return x.starts_with(|first: char| first.is_ascii_digit() || first == '.') || number(x).is_some();
            }
            [keyword, ..] if !KEYWORDS.split(' ').any(|known| known == keyword) => return false,
            _ => {}
        }
    }
    false
}

/// Some exporters write a decimal comma.
fn number(word: &str) -> Option<f64> {
    word.replace(',', ".").parse().ok().filter(|number: &f64| number.abs() <= limits::MAX_COORDINATE)
}

struct Simplified {
    text: String,
    /// The line of the first free-form curve or surface.
    first_curve: Option<i64>,
}

/// The vertices and elements alone, in the forms that tobj reads correctly: it would close a long `l`
/// into a face, and skip a `p`. Its errors have no line number, so mistakes are found here.
fn simplified(text: &str) -> Result<Simplified> {
    let mut first_curve = None;
    let mut vertices = String::new();
    let mut elements = String::new();
    let mut count = 0_i64;
    let mut corners = 0;
    let mut highest = (0, 0);
    let text = text.replace("\r\n", "\n");
    let mut words = Vec::new();
    for (line, line_number) in text.split(['\n', '\r']).zip(1..) {
        let line = line.split('#').next().unwrap_or_default().trim_end();
        words.extend(line.trim_end_matches('\\').split_whitespace().take(limits::MAX_PRIMITIVES + 2));
        if line.ends_with('\\') && words.len() <= limits::MAX_PRIMITIVES {
            continue;
        }
        let wrong = |what: &str| Diagnostic::error(format!("line {line_number} {what}"));
        match words[..] {
            ["v", ref numbers @ ..] => {
                let position = numbers.iter().take(3).map(|word| number(word)).collect::<Option<Vec<_>>>();
                let Some([x, y, z]) = position.as_deref() else {
                    return Err(wrong("is not a vertex").hint(format!(
                        "a vertex has three numbers, each up to {:e}: `v 1 0.5 -2`",
                        limits::MAX_COORDINATE
                    )));
                };
                count += 1;
                let _ = writeln!(vertices, "v {x:e} {y:e} {z:e}");
            }
            [keyword @ ("f" | "l" | "p"), ref references @ ..] => {
                // A negative number counts back from the latest vertex.
                let index = |word: &&str| {
                    let index = word.split('/').next().and_then(|index| index.parse::<i64>().ok());
                    let index =
                        index.map(|index| if index < 0 { index + count + 1 } else { index }).filter(|index| *index > 0);
                    index.ok_or_else(|| wrong(&format!("has {}, which names no vertex", quoted(word))).hint(INDEX_HINT))
                };
                let indices = references.iter().map(index).collect::<Result<Vec<_>>>()?;
                highest = highest.max((indices.iter().copied().max().unwrap_or(0), -line_number));
                corners += indices.len();
                let size = match keyword {
                    "f" => indices.len(),
                    "l" => indices.len().min(2),
                    _ => 1,
                };
                for element in indices.windows(size.max(1)) {
                    elements
                        .extend(["f".to_owned()].into_iter().chain(element.iter().map(|index| format!(" {index}"))));
                    elements.push('\n');
                }
            }
            ["curv" | "surf", ..] => first_curve = first_curve.or(Some(line_number)),
            _ => {}
        }
        words.clear();
        if corners.max(count as usize) > limits::MAX_PRIMITIVES {
            return Err(Diagnostic::error(format!(
                "the model has more than {} corners",
                millions(limits::MAX_PRIMITIVES)
            ))
            .hint("export it with fewer faces"));
        }
    }
    if let (index, line) = highest
        && index > count
    {
        let message = format!("line {} names vertex {index}, but the file has only {count}", -line);
        return Err(Diagnostic::error(message).hint(INDEX_HINT));
    }
    if count == 0 {
        return Err(Diagnostic::error("this OBJ file has no vertices").hint("a vertex is a line such as `v 1 0.5 -2`"));
    }
    if elements.is_empty() && first_curve.is_some() {
        let message = "this model has only free-form curves and surfaces, which randscan does not draw";
        return Err(Diagnostic::error(message).hint(CURVE_HINT));
    }
    // A file with vertices alone is a point cloud.
    if elements.is_empty() {
        elements.extend((1..=count).map(|index| format!("f {index}\n")));
    }
    Ok(Simplified { text: vertices + &elements, first_curve })
}

const CURVE_HINT: &str = "export the model again as a mesh of polygons and lines";
const INDEX_HINT: &str = "the `v` lines are numbered from 1, as in `f 1 2 3`";
