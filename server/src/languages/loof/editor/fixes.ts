import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type Fix, indentationAt, insertion, lineAround, removal } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { counterOf, type Statement } from "../ast.ts";
import type { Variable } from "../bind/scopes.ts";
import type { Code } from "../codes.ts";
import { includesBasics } from "../preprocess/context.ts";
import { BASICS, BASICS_FILE, DISCARD } from "../words.ts";
import { addingLine } from "./imports.ts";
import { typedIn } from "./occurrences.ts";
import { cursorAt, typedSpan, verbatimSpan, type View } from "./view.ts";

export function fixesFor(view: View, { code, span }: Diagnostic): Fix[] {
  const { source, page, bound, project } = view;
  const word = source.slice(span);
  const hasBasics = includesBasics(page.expansion);
  const include = hasBasics ? [] : [addingLine(view, `#include ${BASICS_FILE}`)];
  const { statement } = cursorAt(view, span.start + 1);
  switch (code as Code) {
    case "needs-basics":
      return hasBasics ? [] : [{ title: `Include ${BASICS_FILE}`, edits: include }];
    case "unknown-statement":
      return /^(print|println|exit)$/.test(word)
        ? [{ title: `Change to ':${word}'`, edits: [...include, insertion(span.start, ":")] }]
        : [];
    case "unknown-link":
      if (word === BASICS) return hasBasics ? [] : [{ title: `Include ${BASICS_FILE}`, edits: include }];
      if (project.layout.resolve(word).kind !== "file") return [];
      return [{ title: `Link ${word}.LOOF`, edits: [addingLine(view, `$link ${word}.LOOF`)] }];
    case "unknown-function": {
      if (/[.:]/.test(source.text.charAt(span.start - 1))) return [];
      const holders = bound.links.filter(
        ({ path }) => path !== undefined && project.functionNames(path).includes(word),
      );
      return holders.map(({ names: [link] }) => ({
        title: `Change to '${link}.${word}'`,
        edits: [insertion(span.start, `${link}.`)],
      }));
    }
    case "locked-argument": {
      const variable = variableAt(view, span);
      const declared = variable && verbatimSpan(view, variable.declaration);
      const isForm = variable && source.slice(lineAround(source, declared?.start ?? 0)).includes("args:");
      return declared
        ? [{ title: `Mark '${word}' as mut`, edits: [insertion(declared.start, isForm ? "mut " : "mut_")] }]
        : [];
    }
    case "missing-return":
      return [{ title: "Add 'return'", edits: [lineAbove(view, span, "return", true)] }];
    case "missing-exit": {
      const stop = hasBasics ? ":exit" : `callOutside "${page.edition === "upstream" ? "I" : "i"}nterpreter", "stop"`;
      return [
        {
          title: `Add '${stop}'`,
          edits: [insertion(lineAround(source, source.text.trimEnd().length).end, `\n${stop}`)],
        },
      ];
    }
    case "stale-counter": {
      const counter = statement && statement.kind !== "assignment" ? counterOf(statement, page.edition) : undefined;
      const head = statement && typedSpan(view, statement);
      return head && counter
        ? [{ title: `Set '${counter}' to null first`, edits: [lineAbove(view, head, `${counter} = null`, false)] }]
        : [];
    }
    case "unused":
      return unusedFixes(view, span, statement);
    default:
      return [];
  }
}

function variableAt({ bound, source }: View, { start }: Span): Variable | undefined {
  const binding = typedIn(bound, source).find(({ span }) => span.start === start)?.binding;
  return binding?.kind === "variable" ? binding.variable : undefined;
}

/** A new statement ahead of the one at the span. With `isInside` it is indented as the block above. */
function lineAbove({ source }: View, { start }: Span, text: string, isInside: boolean): Fix["edits"][number] {
  const line = lineAround(source, start);
  if (source.text.slice(line.start, start).trim() !== "") return insertion(start, `${text}; `);
  const own = indentationAt(source, start);
  const above = indentationAt(source, source.text.slice(0, line.start).trimEnd().length);
  return insertion(line.start, `${!isInside ? own : above.length > own.length ? above : `${own}\t`}${text}\n`);
}

function unusedFixes(view: View, span: Span, statement: Statement | undefined): Fix[] {
  const { source, page } = view;
  const name = source.slice(span);
  const isMarked = variableAt(view, span)?.declaration.isMutable;
  const discard = { title: `Discard '${name}'`, edits: [{ span, text: DISCARD }] };
  if (statement?.kind !== "assignment") return isMarked ? [] : [discard];
  const whole = typedSpan(view, statement);
  // An `if` would go on to guard the next statement.
  const isGuarded = page.statements[page.statements.indexOf(statement) - 1]?.kind === "if";
  const isAlone = whole && !source.slice(lineAround(source, whole.start)).includes(";");
  return whole && isAlone && !isGuarded ? [{ title: `Remove '${name}'`, edits: [removal(source, whole)] }] : [discard];
}
