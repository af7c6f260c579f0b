//! A summary and an example for each word that can stand in an expression.

use crate::language::vocabulary::{BuiltinValue, Function, OperatorWord};

pub fn function_help(function: Function) -> (&'static str, &'static str) {
    match function {
        Function::Sin => ("The sine of an angle in degrees.", "PRINT sin(30)  # 0.5"),
        Function::Cos => ("The cosine of an angle in degrees.", "PRINT cos(60)  # 0.5"),
        Function::Tan => ("The tangent of an angle in degrees.", "PRINT tan(45)  # 1"),
        Function::Asin => ("The angle, in degrees, whose sine is x.", "PRINT asin(0.5)  # 30"),
        Function::Acos => ("The angle, in degrees, whose cosine is x.", "PRINT acos(0.5)  # 60"),
        Function::Atan => ("The angle, in degrees, whose tangent is x.", "PRINT atan(1)  # 45"),
        Function::Atan2 => (
            "The direction of the point x, y, in degrees from −180 to 180. Note that y comes first.",
            "PRINT atan2(1, -1)  # 135",
        ),
        Function::Sqrt => ("The square root.", "PRINT sqrt(16)  # 4"),
        Function::Abs => ("The number without its sign.", "PRINT abs(-3)  # 3"),
        Function::Min => ("The smallest of several numbers, or of the items of a list.", "PRINT min(4, 2, 9)  # 2"),
        Function::Max => ("The largest of several numbers, or of the items of a list.", "PRINT max(4, 2, 9)  # 9"),
        Function::Sum => ("The total of several numbers, or of the items of a list.", "PRINT sum([4, 2, 9])  # 15"),
        Function::Floor => ("Rounds down to a whole number.", "PRINT floor(2.7)  # 2"),
        Function::Ceil => ("Rounds up to a whole number.", "PRINT ceil(2.1)  # 3"),
        Function::Round => ("Rounds to the nearest whole number. A half is rounded up.", "PRINT round(2.5)  # 3"),
        Function::Sign => {
            ("Gives 1 for a positive number, −1 for a negative one, and 0 for 0.", "PRINT sign(-8)  # -1")
        }
        Function::Pow => ("x to the power y. It is the same as x ^ y.", "PRINT pow(2, 10)  # 1024"),
        Function::Exp => ("The number e to the power x.", "PRINT exp(1)  # 2.718282"),
        Function::Ln => ("The natural logarithm.", "PRINT ln(exp(2))  # 2"),
        Function::Log10 => ("The logarithm to base 10.", "PRINT log10(1000)  # 3"),
        Function::Hypot => (
            "The length of a vector. For two points p and q, hypot(p - q) is the distance between them.",
            "PRINT hypot(3, 4)  # 5",
        ),
        Function::Clamp => ("x, but not less than low and not more than high.", "PRINT clamp(12, 0, 10)  # 10"),
        Function::Lerp => {
            ("The number or point that is the fraction t of the way from a to b.", "PRINT lerp(10, 20, 0.25)  # 12.5")
        }
        Function::Deg => ("Converts an angle from radians to degrees.", "PRINT deg(PI)  # 180"),
        Function::Rad => ("Converts an angle from degrees to radians.", "PRINT rad(180)  # 3.141593"),
        Function::Random => (
            "A number from 0 up to 1. The same n always gives the same number. With no n, each call gives another, and every run gives the same ones.",
            "FOR n = 1 TO 100\n  POINT 1000 * random(n), 1000 * random(-n)\nEND",
        ),
        Function::Noise => (
            "A number from 0 to 1 that changes smoothly, with about one hill in each unit of x, and of y.",
            "MOVE 0 200\nFOR x = 0 TO 1020 STEP 10\n  LINE x, 200 + 400 * noise(x / 150)\nEND",
        ),
        Function::Choose => (
            "Gives a if the condition is true, and otherwise b. It evaluates only the one that it gives.",
            "PRINT choose(2 > 1, \"yes\", \"no\")  # yes",
        ),
        Function::Hsv => (
            "A colour for COLOR, from a hue in degrees, and a saturation and a value from 0 to 1.",
            "PRINT hsv(60, 1, 1)  # [1, 1, 0]",
        ),
        Function::Rotate => ("A point, turned anticlockwise about 0 0.", "PRINT rotate([10, 0], 90)  # [0, 10]"),
        Function::Dot => ("The dot product of two vectors.", "PRINT dot([1, 2], [3, 4])  # 11"),
        Function::Cross => (
            "The cross product of two vectors. In the plane, it is one number.",
            "PRINT cross([1, 0, 0], [0, 1, 0])  # [0, 0, 1]",
        ),
        Function::Sort => (
            "A list in rising order. Lists and records are ordered by their first items, or by the field that you name.",
            "PRINT sort([4, 2, 9])  # [2, 4, 9]",
        ),
        Function::Join => {
            ("One list, with the items of a and then those of b.", "PRINT join([1, 2], [3])  # [1, 2, 3]")
        }
        Function::Number => ("The number that a text holds.", "PRINT number(\"2.5\") + 1  # 3.5"),
        Function::Split => {
            ("The pieces of a text between its separators.", "PRINT split(\"a,b\", \",\")  # [\"a\", \"b\"]")
        }
        Function::Upper => ("A text in capitals.", "PRINT upper(\"Ada\")  # ADA"),
        Function::Lower => ("A text in small letters.", "PRINT lower(\"Ada\")  # ada"),
        Function::Len => ("The number of items in a list, or of characters in a text.", "PRINT len([4, 2, 9])  # 3"),
        Function::List => ("A list of n copies of a value.", "PRINT list(3, 0)  # [0, 0, 0]"),
        Function::Table => (
            "The rows of a CSV file or a workbook under its header, each as a list.",
            "FOR row IN table(\"points.csv\")\n  CIRCLE row[0] row[1] 10\nEND",
        ),
        Function::Column => (
            "One column of a CSV file or a workbook, as a list. Add \"text\" to read its cells as they are written.",
            "FOR x IN column(\"points.csv\", \"x\")\n  LINE x 100 x 900\nEND",
        ),
        Function::Date => (
            "A date as days since 1970, with the time as a fraction. Add \"dmy\", \"mdy\" or \"ymd\" to give its order.",
            "PRINT date(\"1970-01-11 12:00\")  # 10.5",
        ),
        Function::Key => {
            ("Gives 1 while a key is held down.", "CIRCLE 512 512 100\nIF KEY(\"space\"); CIRCLE 300; END")
        }
        Function::Pressed => (
            "Gives 1 only in the refresh in which a key went down.",
            "VAR count = 0\nIF PRESSED(\"space\"); count += 1; END\nTEXT 480 500 count 60",
        ),
        Function::Hit => (
            "Gives 1 if the light pen saw light from this TAG in the last refresh.",
            "TAG \"ring\"\nCIRCLE 512 512 300\nIF HIT(\"ring\"); TEXT 450 500 \"Hit!\"; END",
        ),
    }
}

pub fn value_help(value: BuiltinValue) -> (&'static str, &'static str) {
    match value {
        BuiltinValue::Pi => ("The ratio of a circle's circumference to its diameter.", "PRINT PI  # 3.141593"),
        BuiltinValue::True => ("The number 1. Every number except 0 counts as true.", "PRINT TRUE  # 1"),
        BuiltinValue::False => ("The number 0.", "PRINT FALSE  # 0"),
        BuiltinValue::Time => {
            ("The time at which this refresh began, in emulated seconds.", "CIRCLE 512 + 300 * sin(90 * TIME), 512, 50")
        }
        BuiltinValue::Frame => ("The number of this refresh, counted from 0.", "TEXT 400 500 \"Refresh {FRAME}\""),
        BuiltinValue::Dt => (
            "The seconds since the last refresh began. In the first refresh, it is 0.",
            "VAR x = 100\nx += 60 * DT\nCIRCLE x 512 50",
        ),
        BuiltinValue::Now => (
            "The seconds since local midnight. Without a window, it is the option --now plus TIME.",
            "TEXT 400 500 \"{floor(NOW / 3600):02}:{floor(NOW / 60) % 60:02}\" 60",
        ),
        BuiltinValue::PenX => {
            ("The x of the light pen, in screen units. In the window, the pointer is the pen.", "LINE PENX 0 PENX 1023")
        }
        BuiltinValue::PenY => {
            ("The y of the light pen, in screen units. In the window, the pointer is the pen.", "LINE 0 PENY 1023 PENY")
        }
        BuiltinValue::PenDown => (
            "Gives 1 while the button of the light pen is held down.",
            "CIRCLE 512 512 100\nIF PENDOWN; LINE PENX PENY; END",
        ),
    }
}

pub fn operator_help(operator: OperatorWord) -> (&'static str, &'static str) {
    match operator {
        OperatorWord::And => (
            "Gives 1 if both sides are true. The right side is evaluated only if the left side is true.",
            "PRINT 0 < 5 AND 5 < 10  # 1",
        ),
        OperatorWord::Or => (
            "Gives 1 if either side is true. The right side is evaluated only if the left side is false.",
            "PRINT 5 < 0 OR 5 > 10  # 0",
        ),
        OperatorWord::Not => ("Gives 1 if the value is 0, and otherwise 0.", "PRINT NOT 5 > 10  # 1"),
        OperatorWord::Mod => (
            "The remainder of a division. It has the sign of the divisor, and is the same as a % b.",
            "PRINT 370 MOD 360  # 10",
        ),
    }
}
