export interface FormatOptions {
  /** One level, a tab or spaces, as far as the file's own indentation does not count or shows none. */
  readonly indent: string;
  /** Whether the file itself decides between tabs and spaces. */
  readonly keepsStyle: boolean;
  /** Whether the file itself decides how many spaces make a level. */
  readonly keepsSize: boolean;
  readonly trimsLines: boolean;
  readonly endsWithLineBreak: boolean;
}
