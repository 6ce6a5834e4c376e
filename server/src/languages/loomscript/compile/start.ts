/** The last line of a program, which calls its entry point or one of its tests. */
import { frameOf } from "../../../api/program.ts";
import type { Source } from "../../../base/source.ts";
import type { TestClass } from "../bind/tests.ts";
import type { Checked } from "../check/context.ts";
import { jsName } from "../runtime/descriptor.ts";
import type { Payload } from "../runtime/payload.ts";
import type { ProgramEmitter } from "./emitter.ts";
import type { EntryPoint } from "./entry-point.ts";

export function emitStart(program: ProgramEmitter, { type, main }: EntryPoint): string {
  const name = program.className(type);
  const args = main?.signature?.parameters[0]?.node.kind === "parameter" ? "programArguments()" : "";
  return main ? `${name}.${jsName(main.name)}(${args});` : `new ${name}().init().${jsName("run")}();`;
}

export function emitTestStart(program: ProgramEmitter, classes: readonly TestClass[], { bindings }: Checked): string {
  const canTakeBack = [...bindings.values()].some(({ name }) => name === "popResults");
  return `runtime.runTest([${classes.map(({ type }) => program.className(type)).join(", ")}], ${canTakeBack});`;
}

export function listTests(source: Source, classes: readonly TestClass[]): Payload["tests"] {
  return classes.flatMap(({ type, methods }) =>
    methods.map(({ name, span, isSkipped }) => ({
      id: [type.name, name] as const,
      at: frameOf(source, span.start, `${type.name}.${name}`),
      isSkipped,
    })),
  );
}
