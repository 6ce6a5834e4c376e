export interface InlayHint {
  readonly offset: number;
  readonly kind: "type" | "parameter";
  /** As it is shown: `:Number`, or `count:`. */
  readonly label: string;
  /** Whether the label is an annotation that may be written there as it is. */
  readonly isInsertable?: boolean;
  /** Whether the code already shows it, as `12` shows its type. It is then not shown, but may still be inserted. */
  readonly isObvious?: boolean;
}
