//! The forms, a summary and an example for each keyword.

use crate::language::vocabulary::Keyword;

/// Each way to write what follows the keyword.
pub fn forms(keyword: Keyword) -> &'static [&'static str] {
    match keyword {
        Keyword::Let | Keyword::Local => &["name = value", "x, y = list"],
        Keyword::Var | Keyword::Const | Keyword::Keep => &["name = value"],
        Keyword::Each => &["item IN list"],
        Keyword::Drop => &["", "item"],
        Keyword::Param => &["name = value", "name = value FROM a TO b", "name = value FROM a TO b STEP s"],
        Keyword::For => &["i = a TO b", "i = a TO b STEP s", "item IN list"],
        Keyword::Segment => &["\"name\""],
        Keyword::Repeat => &["count"],
        Keyword::While | Keyword::If => &["condition"],
        Keyword::Break | Keyword::Continue | Keyword::End => &[""],
        Keyword::Else => &["", "IF condition"],
        Keyword::Def => &["name", "name(a, b, …)", "name(a, b, …) = value"],
        Keyword::Call => &["name argument …"],
        Keyword::Return => &["", "value"],
    }
}

pub fn help(keyword: Keyword) -> (&'static str, &'static str) {
    match keyword {
        Keyword::Let => (
            "Sets a variable for the rest of this refresh. You may leave out the word LET.",
            "LET r = 300\nCIRCLE 512 512 r",
        ),
        Keyword::Var => (
            "Declares a variable that keeps its value from one refresh to the next, and gives its first value.",
            "VAR x = 100\nIF KEY(\"right\"); x += 5; END\nCIRCLE x 512 50",
        ),
        Keyword::Param => (
            "Declares a constant number. The option --set or a slider overrides it, within its range if it has one.",
            "PARAM radius = 300 FROM 10 TO 500 STEP 10\nCIRCLE 512 512 radius",
        ),
        Keyword::Const => (
            "Works out any value once, in the first refresh. It can never change.",
            "CONST corners = [[200, 200], [800, 200], [512, 800]]\nPOLYGON corners",
        ),
        Keyword::Keep => (
            "Declares a VAR that is still there in the next run. The window stores it in a file beside the program.",
            "KEEP presses = 0\nIF PRESSED(\"space\"); presses += 1; END\nTEXT 480 500 presses 60",
        ),
        Keyword::Each => (
            "Runs the commands up to END once for each item of a list. A change to the item changes the list.",
            "shots = [{x: 1}, {x: 5}]\nEACH s IN shots\n  s.x += 10\nEND\nPRINT shots  # [{x: 11}, {x: 15}]",
        ),
        Keyword::Drop => (
            "Removes the item of an EACH from its list, when this turn of the loop ends.",
            "a = [1, 2, 3, 4]\nEACH n IN a\n  IF n % 2 == 0; DROP; END\nEND\nPRINT a  # [1, 3]",
        ),
        Keyword::Local => (
            "Inside a DEF, sets a variable that belongs to this call alone.",
            "r = 300\nDEF dot\n  LOCAL r = 10\n  CIRCLE 512 512 r\nEND\nCALL dot\nPRINT r  # 300",
        ),
        Keyword::For => (
            "Runs the commands up to END once for each number from a to b, or once for each item of a list.",
            "FOR r = 50 TO 400 STEP 50\n  CIRCLE 512 512 r\nEND",
        ),
        Keyword::Repeat => (
            "Runs the commands up to END a number of times.",
            "TRANSLATE 512 512\nREPEAT 12\n  LINE 100 0 400 0\n  ROTATE 30\nEND",
        ),
        Keyword::While => (
            "Runs the commands up to END for as long as the condition is true.",
            "r = 400\nWHILE r > 10\n  CIRCLE 512 512 r\n  r /= 2\nEND",
        ),
        Keyword::Break => (
            "Leaves the innermost loop.",
            "FOR n = 1 TO 99\n  IF n * n > 50; BREAK; END\n  last = n\nEND\nPRINT last  # 7",
        ),
        Keyword::Continue => (
            "Goes to the next turn of the innermost loop.",
            "FOR n = 1 TO 9\n  IF n == 5; CONTINUE; END\n  CIRCLE 100 * n, 512, 40\nEND",
        ),
        Keyword::If => (
            "Runs the commands up to ELSE or END if the condition is true.",
            "IF TIME % 2 < 1\n  CIRCLE 512 512 300\nEND",
        ),
        Keyword::Else => (
            "Starts the commands that run if the earlier conditions of an IF are false.",
            "IF KEY(\"space\")\n  CIRCLE 512 512 300\nELSE\n  RECT 212 212 812 812\nEND",
        ),
        Keyword::End => {
            ("Closes a loop, an IF, a DEF or a SEGMENT.", "FOR r = 100 TO 300 STEP 100\n  CIRCLE 512 512 r\nEND")
        }
        Keyword::Def => (
            "Defines a subpicture or a function. It goes on to END, unless it is written with =.",
            "DEF wheel(x, y)\n  CIRCLE x y 80\nEND\nCALL wheel 300 400\nCALL wheel 700 400",
        ),
        Keyword::Segment => (
            "Stores what the commands up to END draw, under a name. Every refresh shows it, until it is replaced or deleted.",
            "IF TIME == 0\n  SEGMENT \"ring\"\n    CIRCLE 0 0 100\n  END\nEND\nPLACE \"ring\" 512, 512 + 300 * sin(90 * TIME)",
        ),
        Keyword::Call => (
            "Runs a DEF as a command. Afterwards, the transform and the attributes are restored.",
            "DEF wheel(x, y)\n  CIRCLE x y 80\nEND\nCALL wheel 300 400",
        ),
        Keyword::Return => {
            ("Leaves a DEF, with a result or without one.", "DEF half(x)\n  RETURN x / 2\nEND\nPRINT half(9)  # 4.5")
        }
    }
}
