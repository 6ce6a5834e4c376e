/** The units in which a dialog's values are written. */

export interface NamedUnit {
  /** How a dialog writes it. */
  readonly symbol: string;
  readonly base: "meter" | "radian";
  /** How many of the base it is. */
  readonly size: number;
}

const UNITS: readonly (readonly [NamedUnit["base"], number, symbol: string, ...others: string[]])[] = [
  ["meter", 0.001, "mm", "millimeter", "millimeters"],
  ["meter", 0.01, "cm", "centimeter", "centimeters"],
  ["meter", 1, "m", "meter", "meters"],
  ["meter", 0.0254, "in", "inch", "inches"],
  ["meter", 0.3048, "ft", "foot", "feet"],
  ["meter", 0.9144, "yd", "yard", "yards"],
  ["radian", Math.PI / 180, "deg", "degree", "degrees"],
  ["radian", 1, "rad", "radian", "radians"],
];

/** By each of its spellings, among which is the library's constant. */
export const NAMED_UNITS: ReadonlyMap<string, NamedUnit> = new Map(
  UNITS.flatMap(([base, size, symbol, ...others]) => [symbol, ...others].map((name) => [name, { symbol, base, size }])),
);

/** Without the noise that converting leaves in the last digits. */
export function quantityText(amount: number, unit: NamedUnit | undefined, digits = 12): string {
  const rounded = String(Number(amount.toPrecision(digits)));
  return unit ? `${rounded} ${unit.symbol}` : rounded;
}
