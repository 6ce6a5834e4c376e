import type { Diagnostic, Severity } from "../api/diagnostic.ts";
import { printable } from "../base/printable.ts";
import type { Source } from "../base/source.ts";

const MAX_WIDTH = 160;
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/gu;

export type Role = Severity | "place" | "aside";
export type Paint = (role: Role, text: string) => string;
export const PLAIN: Paint = (_, text) => text;

/** The message, then the source line with carets under the fault. */
export function diagnosticText(source: Source, diagnostic: Diagnostic, shownPath: string, paint = PLAIN): string {
  const { span, severity, code, message } = diagnostic;
  const { line, character } = source.positionAt(span.start);
  const bounds = source.lineSpan(line);
  const end = Math.min(span.end, bounds.end, span.start + MAX_WIDTH);
  const from =
    bounds.end - bounds.start > MAX_WIDTH ? Math.max(bounds.start, span.start - MAX_WIDTH / 2) : bounds.start;
  const piece = (start: number, stop: number): string => printable(source.slice({ start, end: stop }));
  const gutter = String(line + 1).padStart(5);
  const carets = paint(severity, "^".repeat(Math.max(width(piece(span.start, end)), 1)));
  const place = paint("place", `${printable(shownPath)}:${line + 1}:${character + 1}:`);
  return [
    `${place} ${paint(severity, `${severity}:`)} ${printable(message)} ${paint("aside", `[${code}]`)}`,
    `${paint("aside", `${gutter} |`)} ${piece(from, Math.min(bounds.end, from + MAX_WIDTH * 2))}`.trimEnd(),
    `${paint("aside", `${" ".repeat(gutter.length)} |`)} ${" ".repeat(width(piece(from, span.start)))}${carets}`,
    "",
  ].join("\n");
}

function width(text: string): number {
  return text.replace(WIDE, "..").replace(/\p{M}/gu, "").replace(/./gsu, ".").length;
}
