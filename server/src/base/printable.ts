/** Control characters in a file or a name must not reach the terminal, nor those that turn the text around. */
export function printable(text: string): string {
  return text.replaceAll("\t", "    ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** The same for several lines, which keep their tabs and line breaks. */
export function printableLines(text: string): string {
  return text.replace(/(?:[^\t\r\n]|\r(?!\n))+/g, printable);
}

/** A notification in VS Code makes a link of `[text](command:…)`, wherever its words came from. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}
