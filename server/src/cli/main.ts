import { parseArgs, type ParseArgsConfig } from "node:util";
import { version } from "../../../package.json";
import { didYouMean } from "../base/spelling.ts";
import { reasonOf } from "../base/system-errors.ts";
import { complain, print } from "./output.ts";
import { HELP, UsageError } from "./usage.ts";

// Each command loads its own code, because start-up is most of a short run.
const COMMANDS: Readonly<Record<string, (args: string[]) => Promise<number | undefined>>> = {
  async check(args) {
    const { values, positionals } = parse(args, {
      format: { type: "string", default: "text" },
      "max-warnings": { type: "string" },
      "stdin-filename": { type: "string" },
    });
    if (positionals.length === 0) throw new UsageError("check needs a file or a folder, as in 'pentaglot check .'");
    return (await import("./check.ts")).check(positionals, {
      inputName: inputName(positionals, values["stdin-filename"]),
      format: values.format,
      maxWarnings: count("--max-warnings", values["max-warnings"]),
    });
  },

  async fmt(args) {
    const { values, positionals } = parse(args, {
      check: { type: "boolean", default: false },
      diff: { type: "boolean", default: false },
      "stdin-filename": { type: "string" },
    });
    if (positionals.length === 0) throw new UsageError("fmt needs a file or a folder, as in 'pentaglot fmt .'");
    return (await import("./fmt.ts")).fmt(positionals, {
      inputName: inputName(positionals, values["stdin-filename"]),
      mode: values.diff ? "diff" : values.check ? "check" : "write",
    });
  },

  async run(args) {
    const own = ownArguments(args);
    const {
      values,
      positionals: [file],
    } = parse(own, RUN_OPTIONS);
    if (file === undefined) throw new UsageError("run needs a file.");
    return (await import("./run.ts")).run(file, args.slice(own.length), {
      framesFolder: values.frames,
      maxSeconds: amount("--timeout", "seconds", values.timeout),
      maxMegabytes: amount("--max-memory", "megabytes", values["max-memory"]),
    });
  },

  async test(args) {
    const { values, positionals } = parse(args, {
      filter: { type: "string" },
      reporter: { type: "string", default: "text" },
      coverage: { type: "string" },
      timeout: { type: "string" },
    });
    if (positionals.length === 0) throw new UsageError("test needs a file or a folder, as in 'pentaglot test .'");
    const { filter, reporter, coverage: coverageFile } = values;
    if (coverageFile === "") throw new UsageError("--coverage needs a file.");
    const maxSeconds = amount("--timeout", "seconds", values.timeout);
    return (await import("./test.ts")).test(positionals, { filter, reporter, coverageFile, maxSeconds });
  },

  async repl(args) {
    const [languageId, ...extra] = parse(args, {}).positionals;
    if (languageId === undefined || extra.length > 0) throw new UsageError("repl needs exactly one language.");
    return (await import("./repl.ts")).repl(languageId);
  },

  async compile(args) {
    const { values, positionals } = parse(args, { "stdin-filename": { type: "string" } });
    const [file, ...extra] = positionals;
    if (file === undefined || extra.length > 0) throw new UsageError("compile needs exactly one file.");
    const { compile, compileInput } = await import("./compile.ts");
    if (file !== "-" && values["stdin-filename"] !== undefined)
      throw new UsageError("--stdin-filename goes with '-' for the file.");
    const program = await (file === "-" ? compileInput(values["stdin-filename"]) : compile(file));
    if (program) print(program.code);
    return program ? 0 : 1;
  },

  async build(args) {
    const { values, positionals } = parse(args, {
      out: { type: "string" },
      watch: { type: "boolean", default: false },
      "keep-lines": { type: "boolean", default: false },
    });
    if (positionals.length === 0) throw new UsageError("build needs a file or a folder, as in 'pentaglot build .'");
    if (values.out === "") throw new UsageError("--out needs a path.");
    const { build, watch } = await import("./build.ts");
    const options = { out: values.out, keepsLines: values["keep-lines"] };
    return values.watch ? void watch(positionals, options) : build(positionals, options);
  },

  async library(args) {
    const { values, positionals } = parse(args, { from: { type: "string" } });
    const [languageId, id, ...extra] = positionals;
    if (languageId === undefined || extra.length > 0)
      throw new UsageError("library needs exactly one language, and at most one of its libraries.");
    return (await import("./library.ts")).library(languageId, id, values.from);
  },

  async lsp(args) {
    // Editors' clients add both of these by themselves; vscode-languageserver reads the second.
    const { positionals } = parse(args, { stdio: { type: "boolean" }, clientProcessId: { type: "string" } });
    if (positionals.length > 0) throw new UsageError(`lsp takes no argument, but got '${positionals.join(" ")}'.`);
    const hooks = (await import("./server-tuning.ts")).tuneForTyping();
    (await import("../lsp/server.ts")).serve(version, hooks);
    return undefined;
  },

  // The debug adapter has its client start this.
  async terminal(args) {
    const [address, ...extra] = parse(args, {}).positionals;
    if (address === undefined || extra.length > 0)
      throw new UsageError("terminal needs the address of a debug adapter.");
    return (await import("./terminal.ts")).terminal(address);
  },

  async dap(args) {
    const { positionals } = parse(args, {});
    if (positionals.length > 0) throw new UsageError(`dap takes no argument, but got '${positionals.join(" ")}'.`);
    (await import("../dap/adapter.ts")).serve();
    return undefined;
  },
};

/** The name that standard input goes by, if `-` is the path. */
function inputName(paths: readonly string[], name: string | undefined): string | undefined {
  if (name === undefined && !paths.includes("-")) return undefined;
  if (paths.length !== 1 || paths[0] !== "-") throw new UsageError("--stdin-filename goes with '-' as the only path.");
  if (name) return name;
  throw new UsageError("'-' needs --stdin-filename NAME, which gives the language and the settings.");
}

const RUN_OPTIONS = {
  frames: { type: "string" },
  timeout: { type: "string" },
  "max-memory": { type: "string" },
} as const;

/** The arguments of `run` up to and with the file. The rest are the program's. */
function ownArguments(args: string[]): string[] {
  const { tokens } = parseArgs({ args, options: RUN_OPTIONS, strict: false, tokens: true });
  return args.slice(0, (tokens.find(({ kind }) => kind === "positional")?.index ?? args.length) + 1);
}

/** Longer than this, a timer would fire at once. */
const MAX_AMOUNT = 2_000_000;

function amount(option: string, unit: string, given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  if (Number(given) > 0 && Number(given) <= MAX_AMOUNT) return Number(given);
  throw new UsageError(`${option} needs a number of ${unit}, above 0 and up to ${MAX_AMOUNT}, not '${given}'.`);
}

function count(option: string, given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given)) return Number(given);
  throw new UsageError(`${option} needs a whole number, 0 or more, not '${given}'.`);
}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

function parse<T extends Options>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.replace(/\. To specify.*/s, "")}. See 'pentaglot --help'.`);
  }
}

async function main([name, ...args]: string[]): Promise<number | undefined> {
  const own = [name, ...(name === "run" ? ownArguments(args) : args)];
  if (name === undefined) {
    process.stderr.write(HELP);
    return 2;
  }
  if (name === "help" || own.includes("--help") || own.includes("-h")) {
    print(HELP);
    return 0;
  }
  if (name === "--version" || name === "-v") {
    print(`${version}\n`);
    return 0;
  }
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (command) return command(args);
  throw new UsageError(`unknown command '${name}'.${didYouMean(name, Object.keys(COMMANDS))} See 'pentaglot --help'.`);
}

process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code === "EPIPE") process.exit();
  if (error.syscall !== "write") throw error;
  process.stderr.on("error", () => undefined);
  complain(`pentaglot: cannot write the output: ${reasonOf(error)}.`);
  process.exit(2);
});

void main(process.argv.slice(2))
  .catch((error: unknown) => {
    if (!(error instanceof UsageError)) throw error;
    for (const message of error.messages) complain(`pentaglot: ${message}`);
    return 2;
  })
  .then((exitCode) => (process.exitCode = exitCode));
