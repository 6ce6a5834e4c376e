import type { Edition } from "../../../api/settings.ts";
import type { Lowering as BaseLowering, Word } from "../../../kit/lowering.ts";
import type { FunctionLabel, LinkNode, Statement } from "../ast.ts";

export interface Lowering extends BaseLowering {
  readonly edition: Edition;
  /** Whether the page includes the built-in Basics, whose forms are expanded here. */
  readonly hasBasics: boolean;
  readonly statements: Statement[];
  readonly labels: FunctionLabel[];
  readonly links: LinkNode[];
  readonly forms: Word[];
  /** Whether a syntax error is on the line of an offset. */
  readonly isBroken: (offset: number) => boolean;
  hasLostBlock: boolean;
}
