/** The fields that a parameter has because of who passes it. They serve the editor, and never a warning. */
import type { FunctionParts } from "../ast.ts";
import { codeOf } from "../bind/features.ts";
import { definitionIndexOf, type Source, sourcesOf } from "../bind/map-flow.ts";
import { docOf } from "../bind/per-global.ts";
import { BOOLEAN, type Field, guess, type Type } from "../bind/types.ts";
import type { Context } from "./context.ts";
import { withDescription } from "./described-types.ts";
import type { Inference } from "./inference.ts";

export function withPassedFields(cx: Context, code: FunctionParts, parameter: number, type: Type): Type {
  const { inference, owner } = cx;
  const { project } = inference;
  const node = project.nodeOf(owner);
  const name = code.parameters[parameter]?.name.text ?? "";
  if (code !== codeOf(node) || type.tag || (type.kind !== "map" && type.kind !== "unknown")) return type;
  const isDotted = new RegExp(`\\b${name}\\s*[.[;]`).test(cx.out?.node.source.slice(node) ?? "");
  const isPassed = isDotted && parameter !== definitionIndexOf(project, owner);
  const fields = new Map<string, Field>();
  for (const source of isPassed ? sourcesOf(project, owner, { parameter }, true).sources : []) {
    for (const [key, field] of fieldsOf(inference, source) ?? [])
      if (!fields.has(key))
        fields.set(key, { type: guess(source.isFlags ? BOOLEAN : field.type), origin: field.origin });
  }
  const described = docOf(project, owner)?.parameters.find((other) => other.name === name);
  return withDescription(inference, owner, fields.size > 0 ? { ...type, fields } : type, described);
}

function fieldsOf(inference: Inference, { feature, array }: Source): Type["fields"] {
  const fields = inference.preconditionOf(feature)[definitionIndexOf(inference.project, feature)]?.fields;
  return array === undefined ? fields : fields?.get(array)?.type.element?.fields;
}
