import { counted } from "../../../../base/spelling.ts";
import { coordinates } from "../builtins/splines.ts";
import { FsMap } from "../maps.ts";
import { fail, FsArray, Opaque, type Value } from "../values.ts";
import type { Library } from "./contract.ts";
import { trace } from "./curves.ts";
import { extentOf, type Stroke } from "./drawing.ts";
import { vectorOf } from "./making.ts";
import { amountText, readable } from "./readable.ts";

/** The ends of the ids that a builtin gives back, by their keys. The others give a start and an end. */
const RESULTS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  skPoint: { pointId: "" },
  skText: { textId: "" },
  skImage: { imageId: "" },
  skCircle: { centerId: ".center" },
  skEllipse: { centerId: ".center" },
  skConstraint: {},
};
const ENDS = { startId: ".start", endId: ".end" };

/** What has been put in a sketch. Nothing is solved: each entity stays where its arguments place it. */
export class Sketch extends Opaque {
  readonly #strokes: Stroke[] = [];
  readonly #ids = new Set<string>();
  #constraints = 0;
  #undrawn = 0;

  constructor(
    readonly path: string,
    private readonly library: Library,
    private readonly print: (line: string) => void,
    private readonly show: (strokes: readonly Stroke[]) => void,
  ) {
    super("sketch");
  }

  add(builtin: string, name: string, value: FsMap): Value {
    const key = `${builtin === "skConstraint" ? "constraint" : "entity"} '${name}'`;
    if (this.#ids.has(key)) fail(`The sketch '${this.path}' already has the ${key}.`);
    this.#ids.add(key);
    if (builtin === "skConstraint") this.#constraints++;
    else {
      const points = trace(builtin, value);
      if (points) this.#strokes.push({ points, isConstruction: value.get("construction") === true });
      else this.#undrawn++;
      this.print(`${builtin} ${this.path}/${name} ${readable(this.#withUnits(value))}`);
    }
    return FsMap.of(Object.entries(RESULTS[builtin] ?? ENDS).map(([field, end]) => [field, name + end]));
  }

  solve(): void {
    const size = extentOf(this.#strokes).size.map((metres) => amountText(Number((metres * 1000).toPrecision(4))));
    const parts = [
      `${this.#strokes.length} drawn in ${size.join(" x ")} mm`,
      this.#undrawn > 0 && `${this.#undrawn} not drawn`,
      this.#constraints > 0 && `${counted(this.#constraints, "constraint")} not solved`,
    ];
    this.print(`skSolve ${this.path}: ${parts.filter(Boolean).join(", ")}`);
    this.show(this.#strokes);
  }

  /** The library strips the units from the ends of a rectangle's sides. */
  #withUnits(value: FsMap): FsMap {
    const shown = value.copy();
    for (const key of ["start", "end"]) {
      const point = value.get(key);
      if (point instanceof FsArray) shown.set(key, vectorOf(this.library, coordinates(point), "meter"));
    }
    return shown;
  }
}
