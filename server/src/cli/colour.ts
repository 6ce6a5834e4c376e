import { PLAIN, type Paint, type Role } from "../features/diagnostic-text.ts";

/** Parameters of the terminal's Select Graphic Rendition sequence. */
const STYLES: Readonly<Record<Role, string>> = {
  error: "1;31",
  warning: "1;33",
  information: "1;36",
  hint: "1;36",
  place: "1",
  aside: "2",
};

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== "dumb";
}

export function paintFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const isWanted = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : isTerminal(stream);
  return isWanted && !NO_COLOR ? (role, text) => `\x1b[${STYLES[role]}m${text}\x1b[0m` : PLAIN;
}
