/** Everything that generated code may call. */
import type { Edition } from "../../../api/settings.ts";
import type { CallStack } from "../../../execution/debug/call-stack.ts";
import { dictionary, getItem, keysOf, loopable, pushOne, setItem, valuesOf, vector } from "./collections.ts";
import { cannotYield, enter, resumable } from "./coroutines.ts";
import { assignDelegate, bind, delegate, listen, ungathered, unlisten, unpack, variadic } from "./functions.ts";
import { getMember, nullMember, send, setMember } from "./members.ts";
import { native } from "./natives/index.ts";
import { runTest } from "./tests.ts";
import { text } from "./text.ts";
import { define, setUp, typeValue } from "./type-info.ts";
import { toBytes, truthy, type Vector } from "./values.ts";
import { world } from "./world.ts";
import * as operators from "./operators.ts";

export const helpers = {
  ...operators,
  ...{ dictionary, getItem, keysOf, loopable, pushOne, setItem, valuesOf, vector },
  ...{ cannotYield, enter, resumable },
  ...{ assignDelegate, bind, delegate, listen, ungathered, unlisten, unpack, variadic },
  ...{ getMember, nullMember, send, setMember },
  ...{ define, native, runTest, setUp, text, truthy, typeValue },
  programArguments: (): Vector => world.terminal.args.map(toBytes),
  useEdition(edition: Edition): void {
    world.edition = edition;
  },
  useCallStack(calls: CallStack): void {
    world.calls = calls;
  },
};

export type HelperName = keyof typeof helpers;
