/** A dialog with what the user has entered in it: as HTML, and as a program's arguments. It needs no editor. */
import type { Condition, Control, Dialog, Field } from "../../../server/src/api/dialog.ts";

/** By the argument's name. That of a list holds the number of its items. */
export type Values = ReadonlyMap<string, string>;

/** The dialog's own fields, or those of one item of a list. */
interface Scope {
  /** What the names of its arguments start with. */
  readonly prefix: string;
  readonly fields: readonly Field[];
  readonly values: Values;
  readonly outer?: Scope;
}

function fieldsIn(controls: readonly Control[]): Field[] {
  return controls.flatMap((control) => {
    if (control.kind === "field") return control;
    return fieldsIn(control.kind === "group" ? control.controls : [...control.consequence, ...control.alternative]);
  });
}

function itemsOf(scope: Scope, { name, items = [] }: Field): Scope[] {
  return Array.from({ length: Number(scope.values.get(scope.prefix + name) ?? 0) }, (_, index) => ({
    prefix: `${scope.prefix}${name}.${index}.`,
    fields: fieldsIn(items),
    values: scope.values,
    outer: scope,
  }));
}

/** A choice that the code no longer has goes back to the default. */
function valueOf({ prefix, values }: Scope, { name, value, choices, input }: Field): string {
  const entered = values.get(prefix + name) ?? value;
  if (input === "checkbox") return entered === "true" || entered === "false" ? entered : value;
  return choices?.every((choice) => choice.value !== entered) ? value : entered;
}

/** Undefined if that cannot be told. */
function holds(scope: Scope, condition: Condition): boolean | undefined {
  switch (condition.kind) {
    case "equals": {
      const field = scope.fields.find(({ name }) => name === condition.name);
      return field ? valueOf(scope, field) === condition.value : scope.outer && holds(scope.outer, condition);
    }
    case "not": {
      const inner = holds(scope, condition.operand);
      return inner === undefined ? undefined : !inner;
    }
    case "all":
    case "any": {
      const decisive = condition.kind === "any";
      const results = condition.operands.map((operand) => holds(scope, operand));
      return results.includes(decisive) ? decisive : results.includes(undefined) ? undefined : !decisive;
    }
    case "unknown":
      return undefined;
  }
}

/** The entry point's name, and each value that is not the default. An item of a list gives all of its own. */
export function argumentsOf({ name, controls }: Dialog, values: Values): string[] {
  const given = (scope: Scope): string[] =>
    scope.fields.flatMap((field) => {
      if (field.input === "list") return itemsOf(scope, field).flatMap(given);
      const value = valueOf(scope, field);
      const isGiven = value !== field.value || (scope.outer !== undefined && value !== "");
      return isGiven && TAKES_VALUE.has(field.input) ? `${scope.prefix}${field.name}=${value}` : [];
    });
  return [name, ...new Set(given({ prefix: "", fields: fieldsIn(controls), values }))];
}

const TAKES_VALUE: ReadonlySet<Field["input"]> = new Set(["checkbox", "text", "quantity", "choice"]);

/** For an element's content and for an attribute in double quotes. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Each element that takes a value has its argument's name as its `name`. */
export function formOf({ title, controls, isComplete }: Dialog, values: Values): string {
  const rest = isComplete ? "" : '<p class="note">Code that cannot be seen from here may add more.</p>';
  return `<h1>${escapeHtml(title)}</h1>${render({ prefix: "", fields: fieldsIn(controls), values }, controls)}${rest}`;
}

function render(scope: Scope, controls: readonly Control[]): string {
  const parts = controls.map((control) => {
    if (control.kind === "field") return renderField(scope, control);
    if (control.kind === "group") {
      const [label, open] = [escapeHtml(control.label), control.isCollapsed ? "" : " open"];
      const inside = render(scope, control.controls);
      return (
        inside &&
        `<details data-key="${escapeHtml(scope.prefix)}${label}"${open}><summary>${label}</summary>${inside}</details>`
      );
    }
    const outcome = holds(scope, control.condition);
    if (outcome !== undefined) return render(scope, outcome ? control.consequence : control.alternative);
    const both = render(scope, [...control.consequence, ...control.alternative]);
    return both && `<div class="unsure" title="Its condition cannot be worked out from here.">${both}</div>`;
  });
  return parts.join("");
}

function renderField(scope: Scope, field: Field): string {
  const label = escapeHtml(field.label);
  const note = field.bounds ? `${field.bounds.min} to ${field.bounds.max}` : field.hint;
  const tip = escapeHtml([field.name, field.description].filter(Boolean).join(": "));
  const row = (content: string, tag = "label"): string =>
    `<${tag} class="row ${field.input}" title="${tip}">${content}${note ? `<span class="note">${escapeHtml(note)}</span>` : ""}</${tag}>`;
  const attributes = `name="${escapeHtml(scope.prefix + field.name)}"${field.isReadOnly ? " disabled" : ""}`;
  const value = valueOf(scope, field);
  switch (field.input) {
    case "checkbox":
      return row(`<input type="checkbox" ${attributes}${value === "true" ? " checked" : ""}><span>${label}</span>`);
    case "text":
    case "quantity":
      return row(`<span>${label}</span><input type="text" ${attributes} value="${escapeHtml(value)}">`);
    case "choice": {
      const each = (show: (attribute: string, isChosen: boolean, text: string) => string): string =>
        (field.choices ?? [])
          .map((choice) =>
            show(`value="${escapeHtml(choice.value)}"`, choice.value === value, escapeHtml(choice.label)),
          )
          .join("");
      if (field.isInRow)
        return row(
          each((own, isChosen, text) => `<button ${attributes} ${own} aria-pressed="${isChosen}">${text}</button>`),
          "div",
        );
      const options = each((own, isChosen, text) => `<option ${own}${isChosen ? " selected" : ""}>${text}</option>`);
      return row(`<span>${label}</span><select ${attributes}>${options}</select>`);
    }
    case "list": {
      const items = itemsOf(scope, field).map((item) => `<div class="item">${render(item, field.items ?? [])}</div>`);
      const button = (count: number, text: string): string => `<button ${attributes} value="${count}">${text}</button>`;
      const buttons =
        button(items.length + 1, "Add") + (items.length > 0 ? button(items.length - 1, "Remove last") : "");
      return row(`<span>${label}</span>${buttons}`, "div") + items.join("");
    }
    case "button":
      return row(`<button disabled>${label}</button>`, "div");
    case "selection":
    case "other":
      return row(`<span>${label}</span>`, "div");
  }
}
