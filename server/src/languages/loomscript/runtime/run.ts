import type { Outcome, Runner } from "../../../api/program.ts";
import { verdictOf } from "../../../api/testing.ts";
import { runJavaScript } from "../../../execution/javascript.ts";
import { helpers } from "./helpers.ts";
import { useXmlParser } from "./natives/xml.ts";
import type { Payload } from "./payload.ts";
import { present } from "./present.ts";
import { startWorld } from "./world.ts";

export const run: Runner = async (program, terminal, _, probe) => {
  const { usesXml, tests } = program.payload as Payload;
  if (usesXml) useXmlParser((await import("./natives/xml-parser.ts")).parseXml);
  const start = (args: readonly string[]): Outcome => {
    startWorld(program, { ...terminal, args });
    return runJavaScript(program, helpers, explain, probe && { probe, present });
  };
  const reporter = terminal.tests;
  if (!tests || !reporter) return start(terminal.args);
  for (const { id, at, isSkipped } of tests.filter((test) => reporter.wants(test.id))) {
    if (!isSkipped) reporter.start(id, at);
    reporter.end(id, isSkipped ? { status: "skipped" } : verdictOf(start(id)), at);
  }
  return { exitCode: 0 };
};

/** Generated code checks for null only where V8 would not, and trusts static types, which Object can get around. */
function explain({ message }: Error): string {
  const key = /of (?:null|undefined) \((?:reading|setting) '(.*)'\)/s.exec(message)?.[1];
  if (key !== undefined) {
    if (key.startsWith("$") || key === "length") return `Cannot access '${key.replace(/^\$/, "")}' of null.`;
    if (key.startsWith("operator")) return `Cannot apply '${key.slice("operator".length)}' to null.`;
    return /^(get|set|-?[\d.]+|null|NaN)$/.test(key) ? "Cannot index null." : "A built-in function was given null.";
  }
  const callee = /\$([\w$]+)(?: is not a function)/.exec(message)?.[1];
  if (callee !== undefined) return `Cannot call '${callee}': it is null, or not a function.`;
  if (message.endsWith("is not a function")) return "Cannot call a value that is null, or not a function.";
  return "A value does not have the type that it was declared with.";
}
