import type { Frame } from "../../../api/program.ts";

/** What the runner needs to know beside the code. */
export interface Payload {
  /** Whether the XML parser must be loaded first. */
  readonly usesXml: boolean;
  /** In a build of tests. The code runs the one whose class and method are its arguments. */
  readonly tests?: readonly {
    readonly id: readonly [type: string, method: string];
    readonly at: Frame;
    readonly isSkipped: boolean;
  }[];
}
