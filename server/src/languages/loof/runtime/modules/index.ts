/** `callOutside`. */
import { ProgramExit } from "../../../../execution/javascript.ts";
import { sleep } from "../../../../execution/terminal.ts";
import { type ModuleId, MODULES_BY_NAME } from "../../vocabulary/modules.ts";
import { countProblem } from "../../vocabulary/signatures.ts";
import { stack } from "../machine.ts";
import { text } from "../text.ts";
import { asNumber, asString, asTable, fail, kindOf, mismatch, Table, type Value } from "../values.ts";
import { secondsSinceStart } from "../world.ts";
import { files } from "./files.ts";
import { graphics } from "./graphics.ts";
import { input } from "./input.ts";
import type { Handler, Handlers, Outside } from "./messages.ts";
import { test } from "./test.ts";

function console({ terminal }: Outside): Handlers<"console"> {
  return {
    println: (value) => void terminal.write(Buffer.from(`${text(value)}\n`)),
    print: (values) => void terminal.write(Buffer.from(asTable(values, "The values").items.map(text).join(" "))),
  };
}

function pauseUntil(time: number): void {
  for (let left = time - secondsSinceStart(); left > 0; left = time - secondsSinceStart()) sleep(left * 1000);
}

const interpreter: Handlers<"interpreter"> = {
  stop() {
    throw new ProgramExit(0);
  },
  pause: (seconds) => pauseUntil(secondsSinceStart() + asNumber(seconds, "The time")),
  "pause until": (time) => pauseUntil(asNumber(time, "The time")),
};

/** Gives the function that takes a module's name, a message and its arguments. */
export function modulesFor(outside: Outside): (values: readonly Value[]) => void {
  const handlers: Record<ModuleId, Readonly<Record<string, Handler>>> = {
    console: console(outside),
    interpreter,
    files: files(outside),
    graphics: graphics(outside),
    input: input(outside),
    test,
  };
  return ([first = null, second = null, ...args]) => {
    const moduleName = asString(first, "'Module' in 'callOutside'");
    const module = MODULES_BY_NAME.get(moduleName) ?? fail(`There is no module '${moduleName}'.`, "ModuleNotFound");
    const name = asString(second, "'Message' in 'callOutside'");
    const { parameters } =
      module.messages.get(name) ?? fail(`The module '${moduleName}' has no message '${name}'.`, "UnknownModuleMessage");
    if (args.length !== parameters.length)
      fail(`The message '${name}' ${countProblem(parameters, args.length)}`, "InvalidArgsLength");
    for (const [index, parameter] of parameters.entries()) {
      const argument = args[index] ?? null;
      if (!(kindOf(argument) & parameter.accepts))
        mismatch(`'${parameter.name}' in '${name}'`, parameter.accepts, argument);
    }
    const result = handlers[module.id][name]?.(args[0] ?? null, args[1] ?? null);
    if (result !== undefined) stack.push(module.wrapsResults ? new Table([result]) : result);
  };
}
