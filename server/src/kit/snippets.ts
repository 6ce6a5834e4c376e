/** Text that stays text in a snippet. */
export function escapeSnippet(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}

/** A tab stop, from 1, that starts out as this text. */
export function tabStop(number: number, text: string): string {
  return `\${${number}:${escapeSnippet(text)}}`;
}
