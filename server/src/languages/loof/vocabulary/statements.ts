/** The statements that start with a word, and the operators of assignments. */
import { ANY, BOOL, BYTES, INT, NUMBER, STRING, TABLE } from "./kinds.ts";
import { type Parameter, type Parameters, parametersOf } from "./signatures.ts";

export interface CommandInfo {
  /** The shortest first. */
  readonly forms: readonly (readonly Parameter[])[];
  readonly summary: string;
}

const command = (summary: string, ...forms: Parameters[]): CommandInfo => ({ forms: forms.map(parametersOf), summary });

const IF = { Condition: ANY };
const POP = { Name: ANY, "...ItemNames": ANY };
const ERROR = { Message: STRING, "Tags?": TABLE };

export const COMMANDS = {
  push: command("Puts a value on the general stack.", { Value: ANY }),
  pop: command("Takes the top of the general stack. Further names get that table's items.", POP),
  popImmutable: command("As `pop`, and locks each item until the call ends, unless its name starts with `mut_`.", POP),
  call: command("Runs a function. Its arguments go on the general stack, in one table.", {
    Function: ANY,
    "...Arguments": ANY,
  }),
  try: command("A call that catches errors with one of the tags. It pushes `{Succeeded, ErrorData, Results...}`.", {
    Function: ANY,
    Tags: ANY,
    "...Arguments": ANY,
  }),
  callOutside: command("Sends a message to a module.", { Module: STRING, Message: STRING, "...Arguments": ANY }),
  return: command("Ends the call, and pushes the result if there is one.", { "...Values": ANY }),
  returnIf: command("Returns if the condition is truthy.", { ...IF, "...Values": ANY }),
  returnRaw: command("Ends the call, and pushes the value with no table around it.", { Value: ANY }),
  returnRawIf: command("As `returnRaw`, if the condition is truthy.", { ...IF, Value: ANY }),
  if: command("Runs the next statement only if the condition is truthy; with `Invert`, only if it is falsy.", {
    ...IF,
    "Invert?": ANY,
  }),
  skip: command("Jumps past the matching `end`. With `true`, it is an error to reach that `end`.", {
    "IsFunction?": BOOL,
  }),
  end: command("Closes a `skip`.", {}),
  label: command("Marks a place for `skipTo`.", { Label: STRING }),
  skipTo: command("Jumps to the next label of that name.", { Label: STRING }),
  skipToIf: command("Jumps to the next label of that name, if the condition is truthy.", { ...IF, Label: STRING }),
  loop: command(
    "Starts a loop. The counter runs from `Start` if it is null, and is null again when the range runs out.",
    {},
    { Counter: ANY, End: NUMBER },
    { Counter: ANY, Start: NUMBER, End: NUMBER, "Step?": NUMBER },
  ),
  forEach: command("Starts a loop over a table's array part.", { Item: ANY, Table: TABLE | BYTES, "Index?": ANY }),
  while: command("Starts a loop that runs while the condition is truthy.", IF),
  repeat: command("Closes a loop, and goes back to its start.", {}),
  repeatIf: command("Closes a loop, and goes back to its start if the condition is truthy.", IF),
  continue: command("Ends this pass of the innermost loop.", {}),
  continueIf: command("Ends this pass of the innermost loop, if the condition is truthy.", IF),
  break: command("Leaves the innermost loop. Its counter keeps its value.", {}),
  breakIf: command("Leaves the innermost loop, if the condition is truthy.", IF),
  error: command("Raises an error.", ERROR),
  errorIf: command("Raises an error if the condition is truthy.", { ...IF, ...ERROR }),
  assert: command("Raises an error with the tag `AssertionFail` unless the condition is truthy.", IF),
  "TODO:": command("Raises an error with the tag `TODO`.", { Message: STRING }),
  setPassedErrors: command("Leaves this call out of the `CallStack` of an error with one of the tags.", {
    Tags: TABLE,
  }),
  setGlobal: command("Sets the one value that all calls share.", { Value: ANY }),
  getGlobal: command("Pushes the value of the last `setGlobal`, in a table.", {}),
} as const satisfies Record<string, CommandInfo>;

export type CommandName = keyof typeof COMMANDS;

export function isCommandName(word: string): word is CommandName {
  return Object.hasOwn(COMMANDS, word);
}

/** The form that a statement with that many values is, or comes nearest to. */
export function formOf(name: CommandName, count: number): readonly Parameter[] {
  const { forms } = COMMANDS[name];
  return forms.find((form) => form.length >= count) ?? forms.at(-1) ?? [];
}

export interface OperatorInfo {
  /** What the target must hold. */
  readonly target: number;
  /** Absent if it takes no value. */
  readonly value?: number;
  readonly summary: string;
}

const arithmetic = (operator: string): OperatorInfo => ({
  target: NUMBER,
  value: NUMBER,
  summary: `Applies \`${operator}\` to the target.`,
});
const DEFAULT = { target: ANY, value: ANY, summary: "Sets the target only if it is null." };

export const ASSIGNMENTS = {
  "=": { target: ANY, value: ANY, summary: "Sets the target." },
  default: DEFAULT,
  "+=": arithmetic("+"),
  "-=": arithmetic("-"),
  "*=": arithmetic("*"),
  "/=": arithmetic("/"),
  "^=": arithmetic("^"),
  "%=": arithmetic("%"),
  "..=": { target: STRING | TABLE, value: ANY, summary: "Joins the value to the target." },
  "++": { target: NUMBER, summary: "Adds 1." },
  "--": { target: NUMBER, summary: "Subtracts 1." },
  "!!": { target: BOOL, summary: "Flips the target." },
  "<<defaultsTo": DEFAULT,
  "<<addItem": { target: TABLE, value: ANY, summary: "Appends the value." },
  "<<addAtIndex": { target: TABLE, value: TABLE, summary: "Takes `{Index, Value}`, and inserts the value there." },
  "<<addAll": { target: TABLE, value: TABLE, summary: "Appends a table's items, and copies its keys." },
  "<<removeIndex": { target: TABLE, value: INT, summary: "Removes an item, and moves the later ones down." },
  "<<clone": { target: ANY, summary: "Replaces the target by a deep copy, which is not locked." },
} as const satisfies Record<string, OperatorInfo>;

export type AssignmentOperator = keyof typeof ASSIGNMENTS;

export function isAssignmentOperator(word: string): word is AssignmentOperator {
  return Object.hasOwn(ASSIGNMENTS, word);
}
