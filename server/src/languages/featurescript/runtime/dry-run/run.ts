/** Runs a feature's body against a context that records. Loaded only for that, since start-up is most of a short run. */
import type { Terminal } from "../../../../api/program.ts";
import { counted, didYouMean } from "../../../../base/spelling.ts";
import { stop } from "../control.ts";
import { FsMap } from "../maps.ts";
import { text } from "../text.ts";
import { type Code, fail, FsArray, share, Tagged, type Value } from "../values.ts";
import { type Recording, recordingBuiltins, standardFeature } from "./builtins.ts";
import { Context } from "./context.ts";
import type { Feature, Library } from "./contract.ts";
import { definitionOf } from "./definition.ts";
import { draw } from "./drawing.ts";
import { idOf } from "./making.ts";
import { outlined } from "./readable.ts";

export interface DryRun {
  readonly builtin: (name: string) => Code;
  /** Without a library, the program has only the prelude. */
  readonly start: (features: readonly Feature[], library: Library | undefined) => void;
  readonly standardFeature: (name: string, feature: Value) => Value;
  readonly stop: (reason: string) => never;
  /** Words what `regenError` makes. */
  readonly explain: (thrown: Value) => string | undefined;
}

export async function prepare(terminal: Terminal): Promise<DryRun> {
  const png = terminal.showFrame && (await import("../../../../execution/png.ts"));
  const print = (line: string): void => terminal.write(Buffer.from(`${line}\n`));
  // The program asks for its builtins before it has made the library's types.
  const library: Library = {};
  const recording: Recording = {
    library,
    print,
    show: (strokes) => png && terminal.showFrame?.(png.encode(draw(strokes))),
  };

  function start(features: readonly Feature[], found: Library | undefined): void {
    const [feature, args] = choose(features, terminal.args);
    if (!found) fail("A dry run needs Onshape's standard library, which 'pentaglot library featurescript' downloads.");
    Object.assign(library, found);
    if (!feature.isComplete)
      terminal.warn(`'${feature.name}' may have more parameters, in code that cannot be seen here.`, undefined);
    const definition = share(definitionOf(library, feature, args));
    const context = new Context();
    const tagged = library.Context ? new Tagged(library.Context, context) : context;
    if (feature.isTable) return print(outlined(feature.name, feature.code()(tagged, definition)));
    feature.code()(tagged, share(idOf(library, [feature.name])), definition);

    const status = context.statuses.get(feature.name);
    const [type, message] = [text(status?.get("statusType")), status && wording(status, "statusMsg", "statusEnum")];
    if (type === "ERROR") fail(`The feature reports an error: ${message ?? type}`);
    if (message !== undefined && type !== "OK") print(`${type.toLowerCase()}: ${message}`);
    print(`${feature.name} finished with ${counted(context.operationCount, "operation")}.`);
  }

  return {
    builtin: recordingBuiltins(recording),
    standardFeature: (name, feature) => standardFeature(recording, name, feature),
    start,
    stop,
    explain(thrown) {
      const message = thrown instanceof FsMap ? wording(thrown, "customMessage", "message") : undefined;
      return message && `The feature reports an error: ${message}`;
    },
  };
}

function choose(features: readonly Feature[], args: readonly string[]): [Feature, args: readonly string[]] {
  const names = features.map(({ name }) => name);
  const [[first, ...rest], [only, second]] = [args, features];
  if (first === undefined || first.includes("="))
    return only && !second ? [only, args] : fail(`Name the feature to run, after the file: ${names.join(", ")}.`);
  const feature = features.find(({ name }) => name === first);
  const hint = didYouMean(first, names) || ` It has: ${names.join(", ")}.`;
  return feature ? [feature, rest] : fail(`The file has no feature '${first}'.${hint}`);
}

function wording(error: FsMap, custom: string, standard: string): string | undefined {
  const [message, faulty] = [error.get(custom) ?? error.get(standard), error.get("faultyParameters")];
  const names = faulty instanceof FsArray && faulty.size > 0 ? ` (${faulty.slice().map(text).join(", ")})` : "";
  return message === undefined ? undefined : text(message) + names;
}
