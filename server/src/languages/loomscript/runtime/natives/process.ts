/** The program's console, clock, memory and call stack. */
import { randomUUID } from "node:crypto";
import v8 from "node:v8";
import vm from "node:vm";
import { lazy } from "../../../../base/collections.ts";
import { ProgramExit, stackOf } from "../../../../execution/javascript.ts";
import { sleep } from "../../../../execution/terminal.ts";
import { CLOSURE_SUFFIX } from "../descriptor.ts";
import { parseNumber, text } from "../text.ts";
import { builtIn } from "../type-info.ts";
import { fail, toBytes, truthy, type Value, type Vector } from "../values.ts";
import { world } from "../world.ts";
import { methodNamed } from "./reflection.ts";
import { type Natives, nothing } from "./table.ts";

const GC_COLLECT = 2;
const GC_STEP = 5;
const MEGABYTE = 2 ** 20;
const PLATFORM_TYPES: Partial<Record<NodeJS.Platform, number>> = { win32: 1, darwin: 2, android: 4 };
const LINUX = 5;

export function write(bytes: string): undefined {
  world.terminal.write(Buffer.from(bytes, "latin1"));
}

export function print(values: Vector): undefined {
  write(`${values.map(text).join(" ")}\n`);
}

function readLine(): string | undefined {
  const line = world.terminal.readLine();
  return line && Buffer.from(line).toString("latin1");
}

/** The formats are those of Lua's `io.read`. */
function read(format: Value): Value | undefined {
  const kind = text(format ?? "l")
    .replace(/^\*/, "")
    .charAt(0);
  if (kind === "a") {
    let all = "";
    for (let line = readLine(); line !== undefined; line = readLine()) all += line;
    return all;
  }
  if (kind !== "l" && kind !== "n") fail(`IO.read takes "*l", "*n" or "*a", not "${text(format)}".`);
  const line = readLine()?.replace(/\r?\n$/, "");
  return kind === "n" && line !== undefined ? parseNumber(line, false) : line;
}

function callStack(): Vector {
  return stackOf(world.program, new Error()).map((frame) => {
    const label = frame.function.replace(CLOSURE_SUFFIX, "");
    const dot = label.lastIndexOf(".");
    const typeName = label.slice(0, dot);
    const type = world.typesByName.get(typeName.includes(".") ? typeName : `.${typeName}`);
    const info = new (builtIn("system.CallStackInfo").class)();
    return Object.assign(info, {
      $source: toBytes(frame.path),
      $line: frame.line,
      $method: type ? methodNamed(type, label.slice(dot + 1)) : null,
    });
  });
}

const garbageCollector = lazy(() => {
  v8.setFlagsFromString("--expose-gc");
  return vm.runInNewContext("gc") as (options?: { type: "minor" }) => void;
});

export const processNatives: Natives = {
  "system.Console": { print },
  "system.IO": { write: (value: Value) => write(text(value)), read },
  "system.Debug": {
    assert: (condition: Value, message: Value) =>
      truthy(condition) ? null : fail(`Assertion failed${truthy(message) ? `: ${text(message)}` : "."}`),
    dump: (value: Value) => print([value]),
    getCallStack: callStack,
  },
  "system.Process": {
    exit(code: number) {
      throw new ProgramExit(code & 0xff);
    },
  },
  "system.CommandLine": {
    getArgCount: () => world.terminal.args.length,
    getArg: (index: number) => toBytes(world.terminal.args[index] ?? ""),
  },
  "system.platform.Platform": {
    getTime: () => Math.floor(performance.now()),
    getEpochTime: () => Math.floor(Date.now() / 1000),
    getPlatform: () => PLATFORM_TYPES[process.platform] ?? LINUX,
    getProfile: () => 0,
    sleep(milliseconds: number) {
      sleep(milliseconds || 0);
      return null;
    },
  },
  "system.GC": {
    collect(command: number) {
      if (command === GC_COLLECT) garbageCollector()();
      else if (command === GC_STEP) garbageCollector()({ type: "minor" });
      return null;
    },
    getAllocatedMemory: () => v8.getHeapStatistics().used_heap_size / MEGABYTE,
    setMemoryWarningLevel: nothing,
    update: nothing,
  },
  "system.metrics.Metrics": { getProcessMemoryUsage: () => process.memoryUsage.rss() },
  "system.VM": { isJIT: () => true },
  "system.utils.GUID": { generate: () => randomUUID() },
};
