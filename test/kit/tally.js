// Tally, a whole language that is only checked: functions, with parameters and variables, that any file may call.
// It borrows Litestone's grammar, so that the test needs no parser of its own.
import path from "node:path";
import { insertion } from "../../server/src/base/edit.ts";
import { touches } from "../../server/src/base/source.ts";
import { counted } from "../../server/src/base/spelling.ts";
import { braceIndenter } from "../../server/src/kit/c-like/indenter.ts";
import { braceRepairer } from "../../server/src/kit/c-like/repair/repairer.ts";
import { withoutCascadingErrors } from "../../server/src/kit/cascading-errors.ts";
import { diagnosticMaker, repeating, withSuggestion } from "../../server/src/kit/diagnostics.ts";
import { Items } from "../../server/src/kit/items.ts";
import { child, childrenOfType, spanOf, wordIn, wordOf } from "../../server/src/kit/lowering.ts";
import { walker } from "../../server/src/kit/walk.ts";
import { memoized } from "../../server/src/query/memo.ts";

// Words

const CODES = { "unknown-name": "error", "duplicate-name": "error", "argument-count": "error" };
const diagnostic = diagnosticMaker(CODES);
const KEYWORDS = ["function", "return", "var"];
const lexicon = {
  namePattern: /^[A-Za-z_]\w*$/,
  reserved: new Set(KEYWORDS),
  ignoresCase: false,
  lineComment: "//",
  indent: "  ",
  snippets: {},
  nodes: { imports: [], strings: ["string"], literals: ["identifier", "integer"] },
};

// Lower

function lowerCode(cx, node) {
  const parts = (nodes) => nodes.map((inner) => lowerCode(cx, inner));
  if (node.type === "identifier") return { kind: "name", ...spanOf(node), name: wordOf(cx, node), parts: [] };
  if (node.type === "variable_statement")
    return { kind: "variable", ...spanOf(node), name: wordIn(cx, node, "name"), parts: parts(node.children.slice(1)) };
  if (node.type === "call_expression") {
    const args = parts(child(node, "arguments").children);
    return { kind: "call", ...spanOf(node), name: wordIn(cx, node, "callee"), parts: args };
  }
  return { kind: "other", ...spanOf(node), parts: parts(node.children) };
}

function lowerFile(source, { root, skipped, diagnostics }) {
  const functions = childrenOfType(root, "function_declaration").map((node) => ({
    ...spanOf(node),
    name: wordIn(source, node, "name"),
    parameters: child(node, "parameters").children.map((parameter) => wordOf(source, parameter)),
    body: lowerCode(source, child(node, "body")),
  }));
  return { source, functions, skipped, diagnostics };
}

const { walk } = walker((node, visit) => node.parts.forEach(visit));

// Bind and check

const headingOf = ({ name, parameters }) => ({ name: name.text, parameters: parameters.map(({ text }) => text) });

/** `functions` has the headings of all files, by name. */
function checkBody(node, functions) {
  const locals = new Map(node.parameters.map((name) => [name.text, name]));
  const uses = node.parameters.map((name) => ({ name, local: name, role: "declaration" }));
  const diagnostics = [];
  const report = (...parts) => diagnostics.push(diagnostic(...parts));
  walk(node.body, ({ kind, name, parts }) => {
    const [local, callee] = [locals.get(name?.text), functions.get(name?.text)];
    if (kind === "variable") {
      if (local) report(name, "duplicate-name", repeating(`'${name.text}' is already declared.`, local));
      locals.set(name.text, name);
      uses.push({ name, local: name, role: "declaration" });
    } else if (kind === "name" && local) {
      uses.push({ name, local });
    } else if (kind === "call" && callee) {
      uses.push({ name, callee, role: "call" });
      if (parts.length !== callee.parameters.length)
        report(name, "argument-count", `'${name.text}' takes ${counted(callee.parameters.length, "argument")}.`);
    } else if (kind !== "other") {
      const known = (kind === "call" ? functions : locals).keys();
      report(name, "unknown-name", withSuggestion(`Unknown name '${name.text}'.`, name.text, known));
    }
  });
  return { diagnostics, locals, uses };
}

// The wiring

function createAnalyzer(host) {
  const items = new Items(host, {
    lower: lowerFile,
    itemsOf: ({ functions }) => functions,
    headingOf,
  });
  const functionsIn = memoized("functionsIn", (folder) => {
    const files = host.filesIn(folder).filter((file) => file.endsWith(tally.extension));
    const all = files.flatMap((file) =>
      items.headings(file).functions.map((node, id) => ({ ...headingOf(node), file, id })),
    );
    return new Map(all.map((heading) => [heading.name, heading]));
  });
  const functionsFor = (file) => functionsIn(path.dirname(file));
  const bodies = items.bodies("body", (file) => (node) => ({
    diagnostics: checkBody(node, functionsFor(file)).diagnostics,
  }));

  const symbol = (name, kind, description, declaration) => ({
    name,
    kind,
    deprecated: false,
    isLocal: kind === "variable",
    describe: () => description,
    documentation: () => undefined,
    declarations: () => [declaration()],
  });
  const functionSymbol = ({ name, parameters, file, id }) =>
    symbol(name, "function", `function ${name}(${parameters.join(", ")})`, () => ({
      source: items.current(file).source,
      span: items.item(file, id).name,
    }));

  const analyze = memoized("analyze", (file) => {
    const tree = items.current(file);
    const { source, functions } = tree;
    const variableSymbol = (name) => symbol(name.text, "variable", `var ${name.text}`, () => ({ source, span: name }));
    const referencesIn = (id) => {
      const node = functions[id];
      const own = { name: node.name, callee: { ...headingOf(node), file, id }, role: "declaration" };
      return [own, ...checkBody(node, functionsFor(file)).uses].map(({ name, local, callee, role }) => ({
        span: name,
        role,
        symbol: local ? variableSymbol(local) : functionSymbol(callee),
      }));
    };
    const references = (name) =>
      functions
        .flatMap((_, id) => referencesIn(id))
        .filter((found) => found.symbol.name === (name ?? found.symbol.name));

    return {
      source,
      get diagnostics() {
        const all = [...tree.diagnostics, ...bodies(file).flatMap(({ diagnostics }) => diagnostics)];
        return withoutCascadingErrors(tree, all, ({ code, span }) =>
          code === "unknown-name" ? source.slice(span) : undefined,
        );
      },
      references,
      parts: (range) => bodies(file, range).map((body) => ({ ...body, references: () => referencesIn(body.id) })),
      referenceAt: (offset) => references().find(({ span }) => touches(span, offset)),
      completionsAt(offset) {
        const around = functions.find((node) => touches(node.body, offset));
        const locals = around ? [...checkBody(around, functionsFor(file)).locals.values()] : [];
        const callees = [...functionsFor(file).values()];
        return { symbols: [...locals.map(variableSymbol), ...callees.map(functionSymbol)], keywords: KEYWORDS };
      },
      outline: () =>
        functions.map((node) => ({
          name: node.name.text,
          kind: "function",
          detail: "",
          span: node,
          nameSpan: node.name,
          children: [],
        })),
      fixesFor({ code, span }) {
        const library = host.source(path.join(path.dirname(file), "library.tally"));
        if (code !== "unknown-name" || source.text[span.end] !== "(" || !library) return [];
        const edit = insertion(library.text.length, `\nfunction ${source.slice(span)}() {}`);
        return [{ title: "Add it to the library", path: library.path, edits: [edit] }];
      },
    };
  });
  return { analyze };
}

export const tally = {
  id: "tally",
  name: "Tally",
  extension: ".tally",
  completionTriggers: {},
  diagnosticCodes: Object.keys(CODES),
  settings: {},
  recognizes: () => true,
  loadAnalysis: async () => ({
    lexicon,
    repairer: braceRepairer(lexicon.reserved),
    indenter: braceIndenter(),
    createAnalyzer,
  }),
};
