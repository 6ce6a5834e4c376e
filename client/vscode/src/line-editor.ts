/** What a terminal's driver does with keys: it shows them, lets the line be corrected, and hands it over at Enter. */

export interface LineListener {
  show(text: string): void;
  /** Null is the end of the input. */
  send(text: string | null): void;
  interrupt(): void;
}

/** A key such as an arrow, a pasted line's end, or one character. */
const KEY = new RegExp(`${"\x1b"}(?:\\[[\\d;]*.|O.)|\\r\\n|[^]`, "gu");
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/u;

export function lineEditor(listener: LineListener): (keys: string) => void {
  const line: string[] = [];
  const erase = (count: number): void => {
    for (const character of line.splice(line.length - count))
      listener.show("\b \b".repeat(WIDE.test(character) ? 2 : 1));
  };
  const press = (key: string): void => {
    if (key === "\x03") {
      line.length = 0;
      listener.show("^C");
      listener.interrupt();
    } else if (key === "\x04") {
      listener.send(line.length > 0 ? line.splice(0).join("") : null);
    } else if (/^[\r\n]/.test(key)) {
      listener.show("\n");
      listener.send(`${line.splice(0).join("")}\n`);
    } else if (key === "\x7f" || key === "\b") {
      erase(Math.min(line.length, 1));
    } else if (key === "\x15") {
      erase(line.length);
    } else if (key === "\t" || !/^\p{Cc}/u.test(key)) {
      line.push(key);
      listener.show(key === "\t" ? " " : key);
    }
  };
  return (keys) => keys.match(KEY)?.forEach(press);
}
