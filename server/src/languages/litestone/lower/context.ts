import type { Lowering } from "../../../kit/lowering.ts";

export interface BodyLowering extends Lowering {
  /** That of the next expression. */
  id: number;
}
