import type { MouseEvent } from "../api/program.ts";

/** What an editor's user gives a running program. A `text` of null ends its standard input. */
export type ProgramInput = { readonly text: string | null } | { readonly mouse: MouseEvent };

const MOUSE_KINDS: readonly unknown[] = ["move", "press", "release", "wheel"];
const BUTTONS: readonly unknown[] = [undefined, "left", "middle", "right"];

/** Undefined if a client has sent something else. */
export function readInput(given: unknown): ProgramInput | undefined {
  const { text, mouse } = (given ?? {}) as {
    text?: unknown;
    mouse?: Partial<Record<keyof MouseEvent, unknown>> | null;
  };
  if (text === null || typeof text === "string") return { text };
  const { kind, x, y, button, steps } = mouse ?? {};
  const isValid = MOUSE_KINDS.includes(kind) && BUTTONS.includes(button) && [x, y, steps ?? 0].every(Number.isFinite);
  return isValid ? { mouse: { kind, x, y, button, steps } as MouseEvent } : undefined;
}
