/** What library/testing/busted.lua tells of a spec's tests. */
import type { TestReporter } from "../../../api/testing.ts";
import { absolutePath } from "../../../base/paths.ts";
import { failure } from "./launch.ts";

/** Its fields are parted by tabs, with `%09` and the like for control characters. */
export function passOn(tests: TestReporter, event: string): void {
  const [status, names = "", file = "", line, report = "", expected, actual] = event
    .split("\t")
    .map((field) => field.replace(/%(..)/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))));
  const id = names === "" && file === "" ? [] : names.split("\x1e");
  const at = file === "" ? undefined : { function: id.at(-1) ?? "", path: absolutePath(file), line: Number(line) };
  if (status === "start") return tests.start(id, at);
  if (status === "passed" || status === "skipped") return tests.end(id, { status }, at);
  const comparison = expected !== undefined && actual !== undefined ? { expected, actual } : undefined;
  tests.end(id, { status: "failed", failure: { ...failure(report), comparison } }, at);
}
