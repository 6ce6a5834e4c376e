/** What keeps Onshape from making a dialog of a precondition, and so from listing the feature. */
import path from "node:path";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type Fix, insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { type Message, withSuggestion } from "../../../kit/diagnostics.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import { type Declaration, quotedName } from "../ast.ts";
import { calleesOf, type Frame, type Placed } from "../bind/constants.ts";
import { type Branch, type Dialog, dialogOf, type Entry, type Parameter } from "../bind/dialog.ts";
import { isListed } from "../bind/features.ts";
import type { Global, Tag } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import { type Code, diagnostic } from "../codes.ts";
import { ANNOTATION_KEYS, UNSUPPORTED_QUANTITY } from "../onshape.ts";
import { STD_PREFIX } from "../project/library.ts";
import { walk } from "../walk.ts";

const ORDERINGS = ["<", ">", "<=", ">="];

/** Of the features that Onshape lists. */
export function dialogsIn(project: Project, file: string): Map<Global, Dialog> {
  const { declarations } = project.current(file);
  const listed = project.module(file).globals.filter(({ index }) => isListed(declarations[index] as Declaration));
  return new Map(
    listed.flatMap((owner) => ((dialog) => (dialog ? [[owner, dialog] as const] : []))(dialogOf(project, owner))),
  );
}

export function checkDialogs(project: Project, file: string, dialogs: ReadonlyMap<Global, Dialog>): Diagnostic[] {
  const checker = new DialogChecker(project, file);
  for (const [owner, dialog] of dialogs) checker.check(owner, dialog);
  return [...checker.found.values()];
}

class DialogChecker {
  /** By place and message, since a predicate may serve several features. */
  readonly found = new Map<string, Diagnostic>();

  constructor(
    private readonly project: Project,
    private readonly file: string,
  ) {}

  check(owner: Global, dialog: Dialog): void {
    const node = this.project.nodeOf(owner);
    if (!node.isExported) {
      const message = `Onshape lists '${owner.name}' only if it is exported.`;
      this.#report({ node: node.name, frame: { owner } }, "missing-export", {
        message,
        fixes: [this.#exporting(node)],
      });
    }
    const tags = new Set<Tag>();
    for (const parameter of dialog.parameters) {
      const { name, kind, tag, declaredBy, key } = parameter;
      const [first = parameter] = dialog.byName.get(name) ?? [];
      if (first !== parameter) this.#reportRepeated(parameter, first);
      if (kind === "enum" && tag && !tags.has(tag)) this.#checkEnum(tag, declaredBy);
      if (tag) tags.add(tag);
      if (kind === "other" && UNSUPPORTED_QUANTITY.test(declaredBy.node.name.text)) {
        const message = `A dialog has no parameter of this kind. Declare '${key.node.text}' with 'isReal', and multiply it by its unit.`;
        this.#report(declaredBy, "invalid-parameter", message);
      }
    }
    for (const branch of dialog.branches) this.#checkCondition(dialog, branch, branch.condition, true);
    if (dialog.isComplete) this.#checkLinks(dialog.entries, dialog.byName);
  }

  /** What is wrong in another file's predicate is shown at the call that leads there. */
  #spanOf({ node, frame }: Placed<Span>): Span {
    return frame.call && frame.owner.module.path !== this.file
      ? this.#spanOf({ node: frame.call.node.callee, frame: frame.call.frame })
      : spanOf(node);
  }

  #report(at: Placed<Span>, code: Code, message: Message): void {
    const found = diagnostic(this.#spanOf(at), code, message);
    this.found.set(`${found.span.start} ${found.message}`, found);
  }

  #reportRepeated({ name, key }: Parameter, earlier: Parameter): void {
    const related = [
      {
        path: earlier.key.frame.owner.module.path,
        span: spanOf(earlier.key.node),
        message: "The earlier declaration.",
      },
    ];
    const message = `The parameter '${name}' is declared twice. Onshape rejects that even in two branches, and in an array's items.`;
    // The same predicate may have been called twice.
    const at = key.node === earlier.key.node && key.frame.call ? key.frame.call : key;
    this.#report(at, "duplicate-parameter", { message, related });
  }

  #exporting(node: Declaration): Fix {
    const { text } = this.project.current(this.file).source;
    const keyword = text.slice(node.start, node.name.start).search(/\b(const|function|enum)\s+$/);
    return { title: `Export '${node.name.text}'`, edits: [insertion(node.start + Math.max(keyword, 0), "export ")] };
  }

  #checkEnum(tag: Tag, at: Placed<Span>): void {
    const { project, file } = this;
    const exported = project.exports(file);
    if (exported.isOpen || exported.find(tag.name).includes(tag)) return;
    const message = `The enum of a parameter must be exported by the feature's file, and '${tag.name}' is not.`;
    const fixes = tag.module.path === file ? [this.#exporting(project.nodeOf(tag))] : this.#passingOn(tag);
    this.#report(at, "missing-export", { message, fixes });
  }

  /** Exports the import that brings the enum, or for the library's, adds one of just its module. */
  #passingOn(tag: Tag): Fix[] {
    const { project, file } = this;
    const { imports, version } = project.current(file);
    const targets = project.targets(file);
    const isStandard = project.library.has(tag.module.path);
    const bringing = imports.find(({ namespace }, index) => {
      const target = targets[index];
      if (namespace || target?.kind !== "file") return false;
      return isStandard ? target.path === tag.module.path : project.exports(target.path).find(tag.name).includes(tag);
    });
    const title = `Export the import of '${tag.name}'`;
    if (bringing) return [{ title, edits: [insertion(bringing.start, "export ")] }];
    const written = STD_PREFIX + path.basename(tag.module.path);
    const statement = `export import(path : "${written}", version : "${Number.isFinite(version) ? `${version}.0` : ""}");\n`;
    return isStandard && imports[0] ? [{ title, edits: [insertion(imports[0].start, statement)] }] : [];
  }

  #checkCondition(dialog: Dialog, branch: Branch, { node: condition, frame }: Placed, followsCalls: boolean): void {
    walk(condition, (node) => {
      const ordering = node.kind === "chain" && node.links.find(({ operator }) => ORDERINGS.includes(operator.text));
      if (ordering) {
        const message = `A dialog's condition cannot use '${ordering.operator.text}'. Onshape takes only '==', '!=', '!', '&&' and '||' there.`;
        this.#report({ node: ordering.operator, frame }, "invalid-condition", message);
      }
      if (node.kind === "member") this.#checkOrder(dialog, branch, { node, frame });
      const [owner] = node.kind === "call" && followsCalls ? calleesOf(this.project, { node, frame }) : [];
      const body = owner?.node.kind === "predicate" ? this.project.nodeOf(owner).body : undefined;
      if (!owner || node.kind !== "call" || body?.kind !== "block") return;
      const inner: Frame = { owner, call: { node, frame } };
      for (const statement of body.statements)
        if (statement.kind === "expression")
          this.#checkCondition(dialog, branch, { node: statement.value, frame: inner }, false);
    });
  }

  #checkOrder(dialog: Dialog, { after, consequence }: Branch, placed: Placed): void {
    const name = dialog.keyAt(placed);
    const index = dialog.byName.get(name ?? "")?.[0]?.index ?? -1;
    // `if (definition.x != undefined) definition.x is boolean;` makes a parameter optional for callers.
    if (index < after || declares(consequence, name)) return;
    const message = `'${name}' is declared after this condition, and Onshape needs it to come first.`;
    this.#report(placed, "invalid-condition", message);
  }

  /** The annotations that name another parameter. */
  #checkLinks(entries: readonly Entry[], names: Dialog["byName"]): void {
    for (const entry of entries) {
      this.#checkLinks(childrenOf(entry), names);
      for (const [key, { node, frame }] of entry.kind === "branch" ? [] : entry.annotations) {
        const name = ANNOTATION_KEYS.get(key)?.takes === "parameter" ? quotedName(node) : undefined;
        if (!name?.text || names.has(name.text)) continue;
        const near = nearAmong(names, () => names.keys(), name.text);
        const message = withSuggestion(`The dialog has no parameter '${name.text}'.`, name.text, near);
        this.#report(
          { node: name, frame },
          "unknown-member",
          frame.owner.module.path === this.file ? message : message.message,
        );
      }
    }
  }
}

function childrenOf(entry: Entry): readonly Entry[] {
  return entry.kind === "branch"
    ? [...entry.consequence, ...entry.alternative]
    : entry.kind === "group"
      ? entry.entries
      : entry.items;
}

function declares(entries: readonly Entry[], name: string | undefined): boolean {
  return entries.some((entry) => ("name" in entry && entry.name === name) || declares(childrenOf(entry), name));
}
