/** Doc comments as hovers show them: a map's fields are a list, and a link is code. */
import type { Documentation } from "../../../api/symbol.ts";
import { type Described, fieldIn } from "../bind/doc-comment.ts";
import type { Global } from "../bind/module.ts";
import { docOf } from "../bind/per-global.ts";
import type { Project } from "../bind/project.ts";

/** Code, or else `[Plane]` or `[plane](plane(Vector, Vector))`. */
const CODE_OR_LINK = /```[^]*?```|`[^`]*`|(?<![\w\])])\[([A-Za-z]\w*)\](?:\(\w+\([^()]*\)\)|(?!\())/g;

function linked(text: string): string {
  return text.replace(CODE_OR_LINK, (match, name?: string) => (name === undefined ? match : `\`${name}\``));
}

/** On one line, unless it has a block of code. */
function flowed(text: string): string {
  return linked(text.includes("```") ? text.trim().replace(/^```/, "\n```") : text.replace(/\s+/g, " ").trim());
}

function needOf({ isOptional, requiredIf }: Described): string | undefined {
  if (requiredIf !== undefined) return `required if ${requiredIf.replace(/\.$/, "")}`;
  return isOptional ? "optional" : undefined;
}

function listOf(fields: readonly Described[], margin = ""): string {
  const items = fields.map((field) => {
    const notes = [field.type, needOf(field)].filter(Boolean).join(", ");
    const text = linked(field.text.replace(/\s+/g, " ").trim());
    return `\n${margin}- \`${field.name}\`${notes && ` (${notes})`}${text && `: ${text}`}${listOf(field.fields, `${margin}  `)}`;
  });
  return items.join("");
}

function shown(described: Described): string {
  const { fields, text, isOptional } = described;
  const words = [isOptional ? "(optional)" : "", flowed(text)].filter(Boolean).join(" ");
  return fields.length > 0 ? `${words}\n${listOf(fields)}` : words;
}

export function documentationOfGlobal(project: Project, global: Global): Documentation | undefined {
  const doc = docOf(project, global);
  if (!doc) return undefined;
  const parameters = doc.parameters.map((parameter) => [parameter.name, shown(parameter)] as const);
  const tags = doc.tags.map(({ name, described }) => ({ name, text: shown(described) }));
  return {
    summary: linked(doc.summary),
    parameters: new Map(parameters.filter(([, text]) => text !== "")),
    tags: tags.filter(({ name, text }) => text !== "" || !name.startsWith("return")),
  };
}

export function documentationOfField(project: Project, owner: Global, name: string): Documentation | undefined {
  const doc = docOf(project, owner);
  const field = doc && fieldIn(doc, name);
  const need = field && needOf(field);
  return field && summarized([need && `*(${need})*`, shown({ ...field, isOptional: false })].filter(Boolean).join(" "));
}

export function summarized(summary: string | undefined): Documentation | undefined {
  return summary ? { summary, parameters: new Map(), tags: [] } : undefined;
}
