import { suggesting } from "../../../base/spelling.ts";
import type { Message } from "../../../kit/diagnostics.ts";

/** What a message ends with: the name that was likely meant, or else a sentence. */
export interface Advice {
  readonly suggestion?: string;
  readonly sentence?: string;
}

export function advised(message: string, { suggestion, sentence }: Advice): Message {
  if (suggestion !== undefined) return { message: message + suggesting(suggestion), suggestion };
  return sentence === undefined ? message : `${message} ${sentence}`;
}
