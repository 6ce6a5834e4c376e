/** Answers the questions about a paused program. One serves for one stop. */
import type { Contents, DebugFrame, Debuggee, DebugScope, DebugValue } from "../../api/debugging.ts";
import type { Queries, Shown } from "./messages.ts";

const PREVIEW_ROOM = 120;
/** An answer with more items would not fit in a message. It then ends in one that says so. */
const MAX_CONTENTS = 500_000;

/** Finds contents anew. An evaluation may have set a variable, or replaced a container with a changed copy. */
type Finder = () => Contents | undefined;

export function inspector(debuggee: Debuggee): Queries {
  const containers: { current: () => Contents; expression: string | undefined }[] = [];
  let evaluations = 0;

  function frameAt(index: number): DebugFrame {
    const frame = debuggee.frames(index + 1)[index];
    if (!frame) throw new Error("There is no such frame.");
    return frame;
  }

  function expandable(
    contents: Contents | undefined,
    expression?: string,
    find?: Finder,
  ): Pick<Shown, "reference" | "items"> {
    if (!contents) return { reference: 0 };
    let known = { contents, evaluations };
    const current = (): Contents => {
      if (known.evaluations < evaluations) known = { contents: find?.() ?? known.contents, evaluations };
      return known.contents;
    };
    return {
      reference: containers.push({ current, expression }),
      items: contents.isPaged ? contents.count : undefined,
    };
  }

  function show(name: string, value: DebugValue, expression: string | undefined, room: number, find?: Finder): Shown {
    const preview = value.preview(room);
    const text = preview.length > room * 2 ? `${preview.slice(0, room * 2).replace(/\p{Cs}$/u, "")}…` : preview;
    const contents = value.contents?.count ? value.contents : undefined;
    return { name, text, type: value.type, expression, ...expandable(contents, expression, find) };
  }

  return {
    stack: ({ count }) => debuggee.frames(count).map(({ site, name }) => ({ site, name })),

    scopes({ frame, layout }) {
      const all = (): DebugScope[] => frameAt(frame).scopes(layout);
      return all().map((scope) => ({
        name: scope.name,
        text: "",
        ...expandable(scope, "", () => all().find(({ name }) => name === scope.name)),
      }));
    },

    contents({ reference, start, count }) {
      const container = containers[reference - 1];
      if (!container) throw new Error("This value is from an earlier stop.");
      const { current, expression: outer } = container;
      const contents = current();
      const wanted = Math.min(contents.count, start + count);
      const end = Math.min(wanted, start + MAX_CONTENTS);
      const rest =
        end < wanted ? [{ name: "…", text: `${wanted - end} more, which come only by the page`, reference: 0 }] : [];
      return contents
        .slice(Math.min(start, end), end)
        .map(({ name, value, expression }, index) =>
          show(name, value, outer === undefined ? outer : expression?.(outer), PREVIEW_ROOM, () =>
            partOf(current(), name, start + index),
          ),
        )
        .concat(rest);
    },

    evaluate({ frame, code, layout, expression, room }) {
      evaluations++;
      const result = frameAt(frame).evaluate(code, layout);
      if ("error" in result) throw new Error(result.error);
      const isPath = /^[\w$@.[\]]+$/.test(expression);
      return result.value ? show("", result.value, isPath ? expression : `(${expression})`, room) : null;
    },
  };
}

/** The contents of the variable of that name, which was at `index`. A paged list is too long to search. */
function partOf(outer: Contents, name: string, index: number): Contents | undefined {
  const [start, end] = outer.isPaged ? [index, index + 1] : [0, outer.count];
  const variables = end <= outer.count ? outer.slice(start, end) : [];
  return variables.find((variable) => variable.name === name)?.value.contents;
}
