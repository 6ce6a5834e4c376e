/** What `callOutside` reaches. A module's name starts with a capital in the later edition, which wraps results. */
import { ANY, BOOL, BYTES, INT, NUMBER, STRING, TABLE } from "./kinds.ts";
import {
  listOf,
  type Parameter,
  type Parameters,
  parametersOf,
  recordOf,
  type Sketch,
  sketchOf,
} from "./signatures.ts";

export interface MessageInfo {
  readonly parameters: readonly Parameter[];
  /** Absent if it pushes nothing. */
  readonly result: Sketch | undefined;
  readonly summary: string;
}

const message = (parameters: Parameters, summary: string, result?: number | Sketch): MessageInfo => ({
  parameters: parametersOf(parameters),
  result: result === undefined ? undefined : sketchOf(result),
  summary,
});
const each = (names: string, kinds: number): Record<string, number> =>
  Object.fromEntries(names.split(" ").map((name) => [name, kinds]));

const PATH = { Path: STRING | TABLE };

export const MODULES = {
  console: {
    println: message({ Value: ANY }, "Prints the value and a line break."),
    print: message({ Values: TABLE }, "Prints the items with spaces between them, and no line break."),
  },
  interpreter: {
    stop: message({}, "Ends the program, with the exit status 0."),
    pause: message({ Seconds: NUMBER }, "Waits."),
    "pause until": message({ Time: NUMBER }, "Waits until `timeSince 0` has reached the time."),
  },
  files: {
    "get file data": message(
      PATH,
      "Describes a file, which need not exist.",
      recordOf({ ...each("Name Path", STRING), ...each("IsFolder Exists", BOOL) }),
    ),
    "read file as strings": message(PATH, "The lines of a UTF-8 file, without their ends.", listOf(STRING)),
    "write to file": message({ ...PATH, Contents: ANY }, "Replaces a file. A table is written one item to a line."),
    "get program path": message({}, "The parts of the path of the project's root.", listOf(STRING)),
    "get file properties": message(
      PATH,
      "Describes a file. For one that does not exist there is only `Exists`.",
      recordOf({ ...each("Exists IsFolder IsFile CanRead CanWrite", BOOL), ...each("Size LastModified", INT) }),
    ),
    "check file exists": message(PATH, "Whether there is such a file or folder.", BOOL),
    "get files in dir": message(PATH, "The names in a folder, sorted.", listOf(STRING)),
    "read file as byteArray": message(PATH, "A file's bytes.", BYTES),
    "delete file": message(PATH, "Deletes a file or an empty folder."),
    "load image": message(PATH, "Reads a PNG file.", BYTES),
    "save image": message({ ...PATH, Image: BYTES }, "Writes a PNG file."),
  },
  graphics: {
    "set data": message({ Data: TABLE }, "Sets the `Width` and `Height` of the frames."),
    "set frame": message({ Frame: TABLE | BYTES }, "Shows an image, or a table of `0xRRGGBB` numbers, row by row."),
    "get properties": message(
      {},
      "Describes the screen.",
      recordOf({ ...each("Width Height TargetFramerate", INT), IsWindow: BOOL }),
    ),
  },
  input: {
    "get mouse data": message(
      {},
      "Where the mouse is over the frames, and which buttons are down.",
      recordOf({
        ...each("XPos YPos AbsoluteXPos AbsoluteYPos", INT),
        ...each("Mouse1Down Mouse2Down Mouse3Down", BOOL),
      }),
    ),
    "get mouse events": message(
      {},
      "The mouse's events since they were last cleared.",
      recordOf(each("ClickEvents DownEvents UpEvents EnterEvents ExitEvents", TABLE)),
    ),
    "clear mouse events": message({}, "Forgets the events so far."),
  },
  test: {
    "assert equal": message(
      { Expected: ANY, Actual: ANY },
      "Stops the program, and shows both values, unless they are equal. Tables are compared by what they hold.",
    ),
  },
} as const satisfies Record<string, Record<string, MessageInfo>>;

export type ModuleId = keyof typeof MODULES;

export interface ModuleInfo {
  readonly id: ModuleId;
  readonly name: string;
  readonly wrapsResults: boolean;
  readonly messages: ReadonlyMap<string, MessageInfo>;
}

/** Each module under both of its spellings. */
export const MODULES_BY_NAME: ReadonlyMap<string, ModuleInfo> = new Map(
  (Object.keys(MODULES) as ModuleId[]).flatMap((id) => {
    const messages = new Map<string, MessageInfo>(Object.entries(MODULES[id]));
    return [id, id.charAt(0).toUpperCase() + id.slice(1)].map((name): [string, ModuleInfo] => [
      name,
      { id, name, wrapsResults: name !== id, messages },
    ]);
  }),
);
