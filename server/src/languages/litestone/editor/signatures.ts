/** The headings of all that can be called. */
import type { Documentation, Signature } from "../../../api/symbol.ts";
import { findHostFunction } from "../bind/host-functions.ts";
import { fullName, type Routine } from "../bind/module.ts";
import { annotation } from "../infer/describe.ts";
import { kindsOf, NOTHING, type Type } from "../infer/types.ts";
import type { Builtin } from "../words.ts";
import type { FileView } from "./view.ts";

export type Heading = Omit<Signature, "documentation">;

function heading(
  name: string,
  parameters: readonly (readonly [name: string, rest: string])[],
  result: string,
): Heading {
  let label = `${name}(`;
  const spans = parameters.map(([parameter, rest], index) => {
    const start = (label += index > 0 ? ", " : "").length;
    return { name: parameter, span: { start, end: (label += parameter + rest).length }, rest: false };
  });
  return { label: `${label})${result}`, parameters: spans };
}

/** With the types that its callers pass and that it returns. */
export function routineHeading({ solver: { world } }: FileView, routine: Routine, name = fullName(routine)): Heading {
  const body = world.bodyOf(routine);
  const shown = (type: Type = NOTHING): string => (kindsOf(type) === 0 ? "" : annotation(world, type));
  const parameters = routine.parameters.map(
    (parameter, index) => [parameter, shown(body?.parameters[index]?.type)] as const,
  );
  return heading(name, parameters, shown(body?.result.type));
}

export function builtinHeading({ name, receiver, parameters, result }: Builtin): Heading {
  const full = receiver ? `${receiver}.${name}` : name;
  if (!parameters) return { label: `${full}: ${result}`, parameters: [] };
  const typed = parameters.map(
    ({ name: parameter, types }) => [parameter, types ? `: ${types.join(" | ")}` : ""] as const,
  );
  return heading(full, typed, `: ${result}`);
}

/** Of a function that no list has, only the numbers of arguments that the project passes are known. */
export function hostHeadings(file: FileView, namespace: string, name: string): Heading[] {
  const known = findHostFunction(file.hostView.namespaces, namespace, name);
  const full = `${namespace}::${name}`;
  if (known?.signatures.length) {
    return known.signatures.map(({ parameters, required }) =>
      heading(
        full,
        parameters.map((parameter, index) => [parameter, index < required ? "" : "?"]),
        known.result === undefined ? "" : `: ${known.result}`,
      ),
    );
  }
  const counts = file.hostUses().get(namespace.toLowerCase())?.names.get(name.toLowerCase())?.counts ?? [];
  return [...counts]
    .sort(([a, timesA], [b, timesB]) => timesB - timesA || b - a)
    .map(([length]) =>
      heading(
        full,
        Array.from({ length }, (_, index) => [`argument${index + 1}`, ""]),
        "",
      ),
    );
}

export function summarized(summary: string | undefined): Documentation | undefined {
  return summary ? { summary, parameters: new Map(), tags: [] } : undefined;
}
