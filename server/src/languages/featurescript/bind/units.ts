/** The exponent of each base unit, as in a `UnitSpec`. A plain number has none. */
export type Unit = ReadonlyMap<string, number>;

export const UNITLESS: Unit = new Map();
export const LENGTH: Unit = new Map([["meter", 1]]);
export const ANGLE: Unit = new Map([["radian", 1]]);

/** `a * b ^ power`. */
export function product(a: Unit, b: Unit, power = 1): Unit {
  const exponents = [...new Set([...a.keys(), ...b.keys()])].map(
    (base) => [base, (a.get(base) ?? 0) + (b.get(base) ?? 0) * power] as const,
  );
  return new Map(exponents.filter(([, exponent]) => exponent !== 0));
}

export function sameUnit(a: Unit | undefined, b: Unit | undefined): boolean {
  return (
    a === b || (a !== undefined && a.size === b?.size && [...a].every(([base, exponent]) => b.get(base) === exponent))
  );
}

/** As `toString` writes it. */
export function showUnit(unit: Unit): string {
  return [...unit]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([base, exponent]) => (exponent === 1 ? base : `${base}^${exponent}`))
    .join(" ");
}

const QUANTITIES: ReadonlyMap<string, string> = new Map([
  ["", "a plain number"],
  ["meter", "a length"],
  ["meter^2", "an area"],
  ["meter^3", "a volume"],
  ["radian", "an angle"],
  ["kilogram", "a mass"],
  ["second", "a time"],
]);

export function describeUnit(unit: Unit): string {
  return QUANTITIES.get(showUnit(unit)) ?? `a value in ${showUnit(unit)}`;
}
