export interface FormatOptions {
  /** One level: a tab, or spaces. */
  readonly indent: string;
  readonly trimsLines: boolean;
  readonly endsWithLineBreak: boolean;
}
