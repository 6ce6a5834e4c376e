import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";
import type { Inference } from "../infer/inference.ts";

export interface Checking {
  readonly project: Project;
  readonly file: BoundFile;
  /** What a diagnostic may rest on. */
  readonly certain: Inference;
  /** What may be so, which is reason enough to stay quiet. */
  readonly likely: Inference;
  readonly diagnostics: Diagnostic[];
}
