//! A summary and an example for each command.

use crate::language::vocabulary::Command;

pub fn help(command: Command) -> (&'static str, &'static str) {
    match command {
        Command::Move => ("Moves the beam to a point, and draws nothing.", "MOVE 100 100\nLINE 900 500"),
        Command::Line => {
            ("Draws a line from the beam to a point, or between two points.", "LINE 100 100 900 500\nLINE 900 900")
        }
        Command::Circle => {
            ("Draws a circle of radius r, around the beam or around the point x y.", "CIRCLE 512 512 300")
        }
        Command::RMove => (
            "Moves the beam by a distance from where it is, and draws nothing.",
            "CIRCLE 300 512 100\nRMOVE 400 0\nCIRCLE 100",
        ),
        Command::RLine => (
            "Draws a line from the beam to a point that is given relative to the beam.",
            "MOVE 100 100\nRLINE 800 0\nRLINE 0 400",
        ),
        Command::Point => ("Draws a dot. A longer dwell time makes it brighter.", "POINT 400 512\nPOINT 600 512 2us"),
        Command::Arc => {
            ("Draws part of a circle, anticlockwise between two angles in degrees.", "ARC 512 512 300 0 180")
        }
        Command::Ellipse => {
            ("Draws an ellipse with its centre at x y, and the radii rx and ry.", "ELLIPSE 512 512 400 200")
        }
        Command::Curve => (
            "Draws a Bézier curve from the beam to x y, with one or two control points.",
            "MOVE 100 100\nCURVE 512 900 900 100",
        ),
        Command::Rect => ("Draws a rectangle from two opposite corners.", "RECT 200 300 800 700"),
        Command::Polygon => {
            ("Draws a closed shape through three or more corners.", "POLYGON (200, 200) (800, 200) (512, 800)")
        }
        Command::Polyline => {
            ("Draws joined lines through two or more points.", "POLYLINE (100, 300) (400, 700) (600, 400) (900, 800)")
        }
        Command::Text => (
            "Writes text with its baseline at y. An expression in braces is replaced by its value.",
            "TEXT 100 500 \"π is about {PI:.2}\" 40",
        ),
        Command::Flood => (
            "Fills the connected pixels that have the same value as x y. It works on the raster display only.",
            "CIRCLE 512 512 200\nFLOOD 512 512",
        ),
        Command::Boundary => (
            "Fills outwards from x y, up to pixels of one colour. It works on the raster display only.",
            "CIRCLE 512 512 200\nCOLOR red\nBOUNDARY 512 512 white",
        ),
        Command::Segments => {
            ("Draws a line between each pair of points, as one shape.", "SEGMENTS 100 100 900 900, 100 900 900 100")
        }
        Command::Face => (
            "Draws a flat face in 3D. The beam draws its outline, and the raster display shades it.",
            "FACE (200, 200, 0) (800, 300, 50) (400, 800, 100)",
        ),
        Command::Draw => (
            "Draws another file: a display file, an SVG, HP-GL or Tektronix plot, an OBJ model, or a sound.",
            "SCALE 0.5\nDRAW \"shapes.df\"",
        ),
        Command::Erase => (
            "Clears a storage tube and the frame buffer.",
            "TUBE storage\nIF PRESSED(\"space\"); ERASE; END\nCIRCLE PENX + 512, PENY + 512, 50",
        ),
        Command::Intensity => (
            "Sets the brightness of the beam, from 0 (blank) to 4. The default is 1.",
            "INTENSITY 0.4\nCIRCLE 512 512 300",
        ),
        Command::Color => (
            "Sets the colour: by its name, in hexadecimal, or as red, green and blue from 0 to 1.",
            "COLOR orange\nCIRCLE 512 512 300\nCOLOR #40c0ff\nCIRCLE 200",
        ),
        Command::Style => ("Sets the pattern of lines. The default is solid.", "STYLE dashed\nRECT 200 300 800 700"),
        Command::Width => {
            ("Sets the width of lines, in screen units. The default is 1.", "WIDTH 12\nLINE 100 100 900 500")
        }
        Command::Cap => (
            "Sets the shape of the ends of a wide line on the raster display. The default is butt.",
            "WIDTH 40\nCAP round\nLINE 200 300 800 700",
        ),
        Command::Fill => (
            "Sets how the raster display fills closed shapes. The beam draws only their outlines.",
            "FILL hatch\nCIRCLE 512 512 300",
        ),
        Command::Blink => {
            ("Makes the shapes that follow blink, about twice a second.", "BLINK on\nTEXT 400 500 \"ALERT\" 60")
        }
        Command::Hidden => (
            "Leaves out the parts of shapes that lie behind a FACE.",
            "HIDDEN on\nFACE (200, 200, 50) (800, 300, 50) (400, 800, 50)\nCIRCLE 512 512 280",
        ),
        Command::Shade => (
            "Sets the brightness of each FACE that follows on the raster display, from 0 to 1, in place of the lighting.",
            "SHADE 0.2\nFACE (200, 200, 0) (800, 300, 0) (400, 800, 0)",
        ),
        Command::Display => (
            "Chooses which displays draw the shapes that follow.",
            "DISPLAY vector\nCIRCLE 512 512 300\nDISPLAY raster\nRECT 300 300 724 724",
        ),
        Command::Align => (
            "Chooses the part of a TEXT that is placed at its x. The default is left.",
            "ALIGN center\nTEXT 512 500 \"In the middle\"",
        ),
        Command::Font => (
            "Chooses the letters of TEXT. The block font has angular capitals with few strokes.",
            "FONT block\nTEXT 200 500 \"GAME OVER\" 60",
        ),
        Command::Algorithm => (
            "Chooses the algorithm that turns lines or circles into pixels.",
            "RASTER 32 32\nALGORITHM line dda\nLINE 100 100 900 500",
        ),
        Command::Antialias => (
            "Chooses how the raster display smooths lines. The default is none.",
            "RASTER 64 64\nANTIALIAS wu\nLINE 100 100 900 500",
        ),
        Command::Tag => (
            "Names the shapes that follow, so that HIT can tell whether the light pen sees them.",
            "TAG \"button\"\nRECT 400 480 624 560\nTAG \"\"\nIF HIT(\"button\"); CIRCLE 512 520 200; END",
        ),
        Command::Delete => {
            ("Removes a segment.", "SEGMENT \"ring\"\n  CIRCLE 512 512 300\nEND\nDELETE \"ring\"\nCIRCLE 512 512 100")
        }
        Command::Rename => (
            "Gives a segment another name. It keeps its place in the segment table.",
            "SEGMENT \"ring\"\n  CIRCLE 512 512 300\nEND\nRENAME \"ring\" \"wheel\"",
        ),
        Command::Visible => (
            "Hides a segment, or shows it again. A condition may stand for on or off.",
            "SEGMENT \"ring\"\n  CIRCLE 512 512 300\nEND\nVISIBLE \"ring\" NOT KEY(\"space\")",
        ),
        Command::Place => (
            "Shows a segment scaled and turned about 0 0, and then moved by dx dy. It replaces the last PLACE.",
            "SEGMENT \"box\"\n  RECT -100 -100 100 100\nEND\nPLACE \"box\" 512 512 30 2",
        ),
        Command::Beep => (
            "Starts a sound. The wave is square unless you choose another, and the volume, from 0 to 1, is 0.5.",
            "CIRCLE 512 512 100\nIF PRESSED(\"space\"); BEEP 440 100ms sine; END",
        ),
        Command::Quit => (
            "Ends the program and closes its window. Without a window, the picture stays as it is.",
            "CIRCLE 512 512 100\nIF PRESSED(\"q\"); QUIT; END",
        ),
        Command::Translate => ("Moves the origin of the commands that follow.", "TRANSLATE 512 512\nCIRCLE 0 0 300"),
        Command::Scale => (
            "Scales the commands that follow, about the origin or about the fixed point px py.",
            "SCALE 100\nRECT 2 3 8 7",
        ),
        Command::Rotate => (
            "Turns the commands that follow anticlockwise, about the origin or about the point x y. \
             In 3D, it turns them about the axis dx dy dz, or about the line through two points. \
             The function rotate(point, degrees) turns one point.",
            "ROTATE 30 512 512\nRECT 312 412 712 612",
        ),
        Command::RotateX => {
            ("Turns the commands that follow about the x axis, in 3D.", "TRANSLATE 512 512\nROTATEX 60\nCIRCLE 0 0 300")
        }
        Command::RotateY => (
            "Turns the commands that follow about the y axis, in 3D.",
            "TRANSLATE 512 512\nROTATEY 40 * TIME\nCIRCLE 0 0 300",
        ),
        Command::RotateZ => (
            "Turns the commands that follow about the z axis, as ROTATE does.",
            "TRANSLATE 512 512\nROTATEZ 30\nRECT -300 -200 300 200",
        ),
        Command::Oblique => (
            "Projects obliquely: a unit along z is drawn with this length, at this angle. Cavalier is 1, and cabinet is 0.5.",
            "TRANSLATE 400 400\nOBLIQUE 0.5 45\nRECT 0 0 300 300\nLINE 300 300 0, 300 300 300",
        ),
        Command::Shear => (
            "Slants the commands that follow. The point x y goes to x + shx·y, y + shy·x.",
            "SHEAR 0.5 0\nRECT 100 200 500 600",
        ),
        Command::Reflect => (
            "Reflects the commands that follow in the x axis or in the y axis.",
            "TRANSLATE 512 512\nREFLECT y\nTEXT 0 0 \"mirror\" 60",
        ),
        Command::Push => (
            "Saves the transform, the window, the clip and the attributes, until the next POP.",
            "PUSH\nSCALE 0.5\nCIRCLE 512 512 300\nPOP\nCIRCLE 512 512 300",
        ),
        Command::Pop => {
            ("Restores what the last PUSH saved.", "PUSH\nSTYLE dotted\nCIRCLE 512 512 300\nPOP\nCIRCLE 200")
        }
        Command::Window => (
            "Maps a rectangle in your own units onto the viewport, and clips to it.",
            "WINDOW -1 -1 1 1\nCIRCLE 0 0 0.5",
        ),
        Command::Viewport => (
            "Sets the part of the screen onto which the WINDOW is mapped.",
            "VIEWPORT 0 0 511 511\nWINDOW -1 -1 1 1\nCIRCLE 0 0 0.9",
        ),
        Command::Clip => (
            "Draws only inside a rectangle, which is given in screen units.",
            "CLIP 300 300 724 724\nCIRCLE 512 512 250",
        ),
        Command::Perspective => (
            "Projects in perspective, with the eye on the z axis at this distance.",
            "TRANSLATE 512 512\nPERSPECTIVE 1200\nROTATEY 50\nRECT -300 -300 300 300",
        ),
        Command::Screen => (
            "Sets the size of the screen for the whole file. The default is 1024 by 1024.",
            "SCREEN 640 480\nCIRCLE 320 240 200",
        ),
        Command::Raster => (
            "Sets the size of the frame buffer in pixels. The default is the size of the screen.",
            "RASTER 32 32\nCIRCLE 512 512 300",
        ),
        Command::Refresh => (
            "Sets the highest refresh rate, in hertz. On most machines, the default is 60.",
            "REFRESH 40\nCIRCLE 512 512 300",
        ),
        Command::Phosphor => (
            "Chooses the phosphor of a mono tube, which sets its colour and its afterglow. The default is P39.",
            "PHOSPHOR P7\nCIRCLE 512 + 300 * sin(90 * TIME), 512, 50",
        ),
        Command::Persistence => (
            "Sets the time in which the light fades to a tenth.",
            "PERSISTENCE 500ms\nCIRCLE 512 + 300 * sin(90 * TIME), 512, 50",
        ),
        Command::Tube => (
            "Chooses the kind of tube. The default is color if the file uses COLOR, and otherwise mono.",
            "TUBE storage\nPOINT 512 + 300 * cos(90 * TIME), 512 + 300 * sin(90 * TIME)",
        ),
        Command::Machine => (
            "Chooses the display processor, which sets how fast the beam draws.",
            "MACHINE ibm2250\nCIRCLE 512 512 300",
        ),
        Command::Deflection => (
            "Gives the beam inertia, as a natural frequency and a damping ratio. The default damping is 0.7.",
            "DEFLECTION 200000 0.4\nRECT 300 300 700 700",
        ),
        Command::Preset => (
            "Chooses the look of a real display. The other set-up commands override it.",
            "PRESET oscilloscope\nCIRCLE 512 512 300",
        ),
        Command::Show => (
            "Ends one picture of a stream or a film. With a duration, the picture stays for that time.",
            "CIRCLE 400 512 100\nSHOW 500ms\nCIRCLE 600 512 100\nSHOW",
        ),
        Command::Append => ("Adds an item at the end of a list.", "a = [10, 20]\nAPPEND a 30\nPRINT a  # [10, 20, 30]"),
        Command::Remove => (
            "Deletes an item from a list. The first item is number 0.",
            "a = [10, 20, 30]\nREMOVE a 0\nPRINT a  # [20, 30]",
        ),
        Command::Print => (
            "Writes its values on one line, to standard error and in the window.",
            "PRINT 6 * 7, \"rings\"  # 42 rings",
        ),
        Command::Assert => (
            "Stops the program with an error if the condition is false.",
            "r = 300\nASSERT r < 512 \"the circle does not fit\"\nCIRCLE 512 512 r",
        ),
        Command::Include => ("Reads another display file as if its text stood here.", "INCLUDE \"shapes.df\""),
    }
}
