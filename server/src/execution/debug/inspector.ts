/** Answers the questions about a paused program. One serves for one stop. */
import type { Contents, DebugFrame, Debuggee, DebugValue } from "../../model/debugging.ts";
import type { Queries, Shown } from "./messages.ts";

const PREVIEW_ROOM = 120;
/** A client that asks for no page gets no more than this. */
const MAX_CONTENTS = 10_000;

export function inspector(debuggee: Debuggee): Queries {
  const containers: { contents: Contents; expression: string | undefined }[] = [];

  function frameAt(index: number): DebugFrame {
    const frame = debuggee.frames(index + 1)[index];
    if (!frame) throw new Error("There is no such frame.");
    return frame;
  }

  function expandable(contents: Contents | undefined, expression?: string): Pick<Shown, "reference" | "items"> {
    if (!contents) return { reference: 0 };
    return {
      reference: containers.push({ contents, expression }),
      items: contents.isPaged ? contents.count : undefined,
    };
  }

  function show(name: string, value: DebugValue, expression: string | undefined, room: number): Shown {
    const preview = value.preview(room);
    const text = preview.length > room * 2 ? `${preview.slice(0, room * 2).replace(/\p{Cs}$/u, "")}…` : preview;
    const contents = value.contents?.count ? value.contents : undefined;
    return { name, text, type: value.type, expression, ...expandable(contents, expression) };
  }

  return {
    stack: ({ count }) => debuggee.frames(count).map(({ site, name }) => ({ site, name })),

    scopes: ({ frame, layout }) =>
      frameAt(frame)
        .scopes(layout)
        .map((scope) => ({ name: scope.name, text: "", ...expandable(scope, "") })),

    contents({ reference, start, count }) {
      const container = containers[reference - 1];
      if (!container) throw new Error("This value is from an earlier stop.");
      const { contents, expression: outer } = container;
      const end = Math.min(contents.count, start + Math.min(count, MAX_CONTENTS));
      return contents
        .slice(Math.min(start, end), end)
        .map(({ name, value, expression }) =>
          show(name, value, outer === undefined ? outer : expression?.(outer), PREVIEW_ROOM),
        );
    },

    evaluate({ frame, code, layout, expression, room }) {
      const result = frameAt(frame).evaluate(code, layout);
      if ("error" in result) throw new Error(result.error);
      const isPath = /^[\w$@.[\]]+$/.test(expression);
      return result.value ? show("", result.value, isPath ? expression : `(${expression})`, room) : null;
    },
  };
}
