// Generated from the emulator's types by `UPDATE_DOCS=1 cargo test --lib typescript`. Do not edit.

export type AnswerFile = { name: string, bytes: Array<number>, };

export type ButtonName = "pause" | "restart" | "previous-command" | "next-command" | "previous-pixel" | "next-pixel" | "race" | "inside" | "reset-parameters";

export type Caption = { title: string, details: Array<string>, statistics: Array<string>, bar: number, legend: string, };

export type Catalogue = { examples: Array<Example>, choices: Menus, shortcuts: Array<string>, viewOptions: Array<string>, topics: Array<Topic>, maxFileBytes: number, maxEditedBytes: number, };

export type Check = { problems: Array<Problem>,
/**
 * The files that the program names, and the project lacks.
 */
missing: Array<string>, };

export type ChosenWord = {
/**
 * Counts words.
 */
index: number, address: string, word: string, decimal: number, };

export type Comparison = {
/**
 * When it was measured.
 */
time: string,
/**
 * The headings come first.
 */
rows: Array<Array<string>>,
/**
 * The first gives the reasons for the verdicts on flicker.
 */
notes: Array<string>, csv: string, };

export type Completion = { label: string, kind: string, detail: string | null, summary: string | null, };

export type Completions = {
/**
 * What an item replaces.
 */
range: [number, number], items: Array<Completion>, };

export type DisplayEvent = { "type": "button", name: ButtonName, } | { "type": "set", settings: { [key in string]: string }, } | { "type": "inside", action: InsideAction, } | { "type": "keyDown", key: string, usKey: string | null, isRepeat: boolean, } | { "type": "keyUp", key: string, } | { "type": "focusLost" } | { "type": "pointerMoved", side: number, x: number, y: number, } | { "type": "pointerLeft" } | { "type": "buttonDown", isPrimary: boolean, } | { "type": "buttonUp" } | { "type": "wheel", notches: number, } | { "type": "resized", width: number, height: number, scale: number, };

export type Example = { name: string, description: string, text: string,
/**
 * The files that it reads, by their names.
 */
data: { [key in string]: string }, };

export type Explanation = { range: [number, number], code: Array<string>, paragraphs: Array<string>, example: string | null, };

export type FieldKind = "switch" | "choice" | "word" | "words" | "grid";

export type Fix = { range: [number, number], replacement: string, };

export type Host = "playground" | "element";

export type InsideAction = { "type": "selectWord", address: number, } | { "type": "selectLine", file: string, line: number, } | { "type": "scroll", rows: number, } | { "type": "write", address: number, text: string, } | { "type": "undoWrites" };

export type InsidePanel = {
/**
 * Why the processor has stopped, or why there is none to show.
 */
problem: string | null, machinery: Machinery | null, };

export type KeptFile = { name: string, text: string, };

export type Machinery = { details: Array<string>,
/**
 * The running instruction, what it does, and where it is.
 */
instruction: string, effect: string, place: string,
/**
 * The program counter, x, y and the beam's switch.
 */
registers: Array<Reading>, otherRegisters: Array<Reading>,
/**
 * Each return address, with the latest first, and the subroutine that will return to it.
 */
stack: Array<Reading>, segments: Array<SegmentRow>, segmentCount: number, memory: MemoryView, signals: Signals,
/**
 * The video controller's x and y, the address that it reads, and what is stored there.
 */
video: Array<Reading>,
/**
 * How that address follows from x and y.
 */
videoFormula: string, chosenWord: ChosenWord | null, isChanged: boolean, };

export type Mark = { file: string, result: Outcome, k: number | null, line: number | null, expected: string | null, found: string | null, problem: string | null,
/**
 * The likely cause, the rule that the answer follows, and what was left out.
 */
explanation: string | null,
/**
 * From 0 to 1.
 */
score: number, mistakes: Array<Mistake>, };

export type Marks = { report: Report, csv: string, };

export type MemoryRow = {
/**
 * Counts words.
 */
start: number,
/**
 * As the machine's maker writes it.
 */
address: string, words: Array<string>, text: string,
/**
 * The subroutine or the segment that starts here.
 */
label: string | null, isCurrent: boolean, isSelected: boolean, };

export type MemoryView = { rows: Array<MemoryRow>, wordsPerRow: number,
/**
 * The number of rows above those in sight, and of all rows.
 */
top: number, total: number,
/**
 * Where the program counter is, among all rows.
 */
counter: number | null,
/**
 * Where it jumps to, among all rows.
 */
target: number | null, };

export type Menus = { speed: Array<[string, string]>, machine: Array<[string, string]>, tube: Array<[string, string]>, phosphor: Array<[string, string]>, line: Array<[string, string]>, circle: Array<[string, string]>, antialias: Array<[string, string]>, display: Array<[string, string]>, };

export type Mistake = {
/**
 * The step, as in the model answer's table.
 */
k: number | null,
/**
 * The line of the file.
 */
line: number | null, expected: string | null, found: string | null,
/**
 * Sentences that say what is wrong.
 */
problem: string,
/**
 * Whether it is only the right consequence of an earlier mistake.
 */
follows: boolean, };

export type Outcome = "right" | "other-rule" | "wrong" | "unreadable";

export type Parts = { title: string, introduction: Array<string>, tables: Array<TableCells>, conclusion: string, };

export type Place = { file: string,
/**
 * In UTF-16 units of the text that the editor shows.
 */
range: [number, number], };

export type Problem = { severity: "error" | "warning", message: string,
/**
 * As the terminal shows it.
 */
report: string,
/**
 * Where it is. If that is in another file, the main file's `INCLUDE` or `DRAW` follows.
 */
places: Array<Place>,
/**
 * It is in the file of the first place.
 */
fix: Fix | null, };

export type Question = { "type": "catalogue" } | { "type": "tokens", text: string, offset: number, } | { "type": "completions", file: string, text: string, offset: number, } | { "type": "hover", file: string, text: string, offset: number, } | { "type": "trace", words: Array<string>, answers: Array<AnswerFile>, };

export type Reading = { name: string, value: string, };

export type Report = { shape: string | null, algorithm: string | null,
/**
 * Whether every answer is right.
 */
ok: boolean, title: string,
/**
 * A sentence that counts the results.
 */
summary: string, answers: Array<Mark>, };

export type SegmentRow = { name: string, start: string, size: number, isVisible: boolean, isCurrent: boolean, };

export type Signals = {
/**
 * The name of each plot, and the corners of its line.
 */
plots: [[string, Array<[number, number]>], [string, Array<[number, number]>], [string, Array<[number, number]>]],
/**
 * From the start of the running instruction to the present.
 */
running: [number, number],
/**
 * The times at the left and the right edge.
 */
ends: [string, string], };

export type Slider = { name: string, min: number, max: number, step: number,
/**
 * The value that the file was opened with.
 */
own: number,
/**
 * Whether a value beyond the ends is refused.
 */
isBounded: boolean, };

export type SourceLine = { file: string,
/**
 * From 1.
 */
line: number, };

export type State = { isIdle: boolean, isRacing: boolean, isMono: boolean,
/**
 * Whether the file is of a kind that may have several pages.
 */
hasPages: boolean, wantsScreenshot: boolean,
/**
 * The width and the height.
 */
screen: [number, number], captions: [Caption, Caption],
/**
 * The numbers on the x axis and the y axis of the raster pane, each at a fraction of the pane from its top left.
 */
axes: Array<Array<[number, number]>>, status: Array<string>, message: Array<string>, step: StepCaption | null, inside: InsidePanel | null,
/**
 * The command that is being drawn or pointed at.
 */
drawn: Array<SourceLine>, isPointed: boolean,
/**
 * The command of the stroke that was clicked.
 */
selected: Array<SourceLine>, printed: Array<string>, settings: { [key in string]: string },
/**
 * The settings that the user has chosen.
 */
changed: { [key in string]: string }, resolutions: Array<[string, string]>, sliders: Array<Slider>, keys: Array<string>, readsAnyKey: boolean, readsPen: boolean, };

export type StepCaption = { vector: Array<string>, raster: Array<string>,
/**
 * Rows whose columns line up.
 */
table: Array<string>, };

export type TableCells = { caption: string | null,
/**
 * A matrix has none.
 */
headings: Array<string> | null, rows: Array<Array<string>>, isNumeric: Array<boolean>, };

export type Token = { range: [number, number], kind: string, };

export type Topic = { name: string, about: string, fields: Array<TraceField>, };

export type TraceField = {
/**
 * Links hold it. It is an option's long name, or else the argument's number from 1.
 */
key: string, flag: string | null, label: string, help: string, takes: FieldKind, choices: Array<string>, };

export type Update = { state: State,
/**
 * The width and the height of each pane that is new.
 */
sizes: Array<[number, number] | null>,
/**
 * Only after an edit, or if the problems have changed.
 */
check: Check | null,
/**
 * Only if the values of `KEEP` have changed.
 */
kept: KeptFile | null, };

export type WorkedAnswer = { parts: Parts,
/**
 * SVG.
 */
figure: string, csv: string, warnings: Array<string>, canBeMarked: boolean, marks: Marks | null, };
