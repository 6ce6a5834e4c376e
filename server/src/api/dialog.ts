/** The form that a host shows for an entry point's parameters. It is JSON, and goes to an editor as it is. */
export interface Dialog {
  /** The program's first argument, by which it runs this entry point. The others are `PARAMETER=VALUE`. */
  readonly name: string;
  readonly title: string;
  readonly controls: readonly Control[];
  /** False if code that cannot be seen may add more. */
  readonly isComplete: boolean;
}

export type Control = Field | Group | Branch;

/** One parameter. In a list's item, its argument is named `LIST.INDEX.NAME`, counted from 0. */
export interface Field {
  readonly kind: "field";
  /** A `selection` is picked in the host's own view. An `other` is only named. */
  readonly input: "checkbox" | "text" | "quantity" | "choice" | "list" | "selection" | "button" | "other";
  readonly name: string;
  readonly label: string;
  readonly description?: string;
  /** Its default, as it would be written in an argument: `true`, `25 mm`, `LEFT`. */
  readonly value: string;
  /** Of a quantity, written like its value. */
  readonly bounds?: { readonly min: string; readonly max: string };
  readonly choices?: readonly { readonly value: string; readonly label: string }[];
  /** Whether the choices stand side by side, and not in a menu. */
  readonly isInRow?: boolean;
  /** Of a list: what each item shows. */
  readonly items?: readonly Control[];
  /** What a selection takes, or the type of an `other`. */
  readonly hint?: string;
  readonly isReadOnly?: boolean;
}

export interface Group {
  readonly kind: "group";
  readonly label: string;
  readonly isCollapsed: boolean;
  readonly controls: readonly Control[];
}

export interface Branch {
  readonly kind: "branch";
  readonly condition: Condition;
  readonly consequence: readonly Control[];
  readonly alternative: readonly Control[];
}

/** In a list's item, a name means the item's own parameter if it has one. With `unknown`, both sides are shown. */
export type Condition =
  | { readonly kind: "equals"; readonly name: string; readonly value: string }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "all" | "any"; readonly operands: readonly Condition[] }
  | { readonly kind: "unknown" };
