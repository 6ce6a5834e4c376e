import { formatExponent, formatFixed, formatGeneral } from "../../../../execution/c-numbers.ts";
import { parseNumber, text } from "../text.ts";
import { nameOfType } from "../type-info.ts";
import { fail, type Value, type Vector } from "../values.ts";

const DIRECTIVE = /%([-+ #0]*)(\d{0,2})(?:\.(\d{0,2}))?([^]?)/g;
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16 };
const REAL_FORMATS: Readonly<Record<string, typeof formatFixed>> = {
  f: formatFixed,
  e: formatExponent,
  g: formatGeneral,
};

export function printf(format: string, args: Vector): string {
  let next = 0;
  return format.replace(
    DIRECTIVE,
    (directive: string, flags: string, width: string, digits: string | undefined, letter: string) => {
      if (letter === "%") return "%";
      if (!/[diuoxXfeEgGcs]/.test(letter)) fail(`String.format does not know '${directive}'.`);
      if (next >= args.length) fail(`String.format has no value for '${directive}'.`);
      const value = args[next++] ?? null;
      const precision = digits === undefined ? undefined : Number(digits);
      const pad = (body: string): string =>
        flags.includes("-") ? body.padEnd(Number(width)) : body.padStart(Number(width));
      if (letter === "s") return pad(text(value).slice(0, precision));
      const amount = numberFor(directive, value);
      if (letter === "c") return pad(String.fromCharCode(amount & 0xff));

      const lower = letter.toLowerCase();
      const body = REAL_FORMATS[lower]?.(amount, precision ?? 6) ?? formatInteger(amount, lower, precision);
      const prefix = prefixOf(body, lower, flags);
      const fills =
        flags.includes("0") &&
        !flags.includes("-") &&
        Number.isFinite(amount) &&
        (lower in REAL_FORMATS || precision === undefined);
      const result = pad(prefix + body.replace(/^-/, "").padStart(fills ? Number(width) - prefix.length : 0, "0"));
      return letter === lower ? result : result.toUpperCase();
    },
  );
}

function numberFor(directive: string, value: Value): number {
  const amount = typeof value === "string" ? parseNumber(value, true) : value;
  return typeof amount === "number"
    ? amount
    : fail(`String.format needs a Number for '${directive}', but got ${nameOfType(value)}.`);
}

function formatInteger(amount: number, letter: string, precision = 0): string {
  const whole = Number.isFinite(amount) ? BigInt(Math.trunc(amount)) : 0n;
  const isSigned = letter === "d" || letter === "i";
  const magnitude = isSigned && whole < 0n ? -whole : BigInt.asUintN(64, whole);
  return (isSigned && whole < 0n ? "-" : "") + magnitude.toString(RADIXES[letter]).padStart(precision, "0");
}

function prefixOf(body: string, letter: string, flags: string): string {
  if (body.startsWith("-")) return "-";
  if (letter === "x" || letter === "o")
    return flags.includes("#") && /[^0]/.test(body) ? (letter === "x" ? "0x" : "0") : "";
  return flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}
