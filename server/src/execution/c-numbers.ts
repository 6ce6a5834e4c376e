/** Numbers as C's printf writes them. JavaScript rounds exact ties up; C rounds them to even. */

/** `|value| * 10^shift`, rounded half to even with exact arithmetic. */
function scaled(value: number, shift: number): bigint {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, Math.abs(value));
  const bits = view.getBigUint64(0);
  const biased = Number(bits >> 52n);
  const exponent = Math.max(biased, 1) - 1075;
  const mantissa = (bits & (2n ** 52n - 1n)) | (biased === 0 ? 0n : 2n ** 52n);
  const numerator = mantissa * 2n ** BigInt(Math.max(exponent, 0)) * 10n ** BigInt(Math.max(shift, 0));
  const denominator = 2n ** BigInt(Math.max(-exponent, 0)) * 10n ** BigInt(Math.max(-shift, 0));
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The first `count` significant digits, and the power of ten of the first. */
function significant(value: number, count: number): { digits: string; exponent: number } {
  const longer = Math.abs(value).toExponential(Math.min(count, 100));
  // Only a number whose next digit is 5 can be a tie, and only a tie needs the slow, exact way.
  const mayTie = count > 100 || longer.includes("5e");
  const [mantissa = "", power] = (mayTie ? longer : Math.abs(value).toExponential(count - 1)).split("e");
  const exponent = Number(power);
  if (!mayTie) return { digits: mantissa.replace(".", ""), exponent };
  const digits = scaled(value, count - 1 - exponent)
    .toString()
    .padEnd(count, "0");
  return digits.length > count ? { digits: digits.slice(0, count), exponent: exponent + 1 } : { digits, exponent };
}

function signed(value: number, magnitude: () => string): string {
  if (Number.isNaN(value)) return "nan";
  return (value < 0 || Object.is(value, -0) ? "-" : "") + (Number.isFinite(value) ? magnitude() : "inf");
}

function withPoint(digits: string, decimals: number): string {
  const padded = digits.padStart(decimals + 1, "0");
  return decimals === 0 ? padded : `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** `%.Nf` */
export function formatFixed(value: number, decimals: number): string {
  return signed(value, () => withPoint(scaled(value, decimals).toString(), decimals));
}

/** `%.Ne` */
export function formatExponent(value: number, decimals: number): string {
  return signed(value, () => {
    const { digits, exponent } = significant(value, decimals + 1);
    return withPoint(digits, decimals) + exponentSuffix(exponent);
  });
}

/** `%.Ng` */
export function formatGeneral(value: number, precision: number): string {
  const count = Math.max(precision, 1);
  const trimmed = (text: string): string => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);
  return signed(value, () => {
    const { digits, exponent } = significant(value, count);
    if (exponent >= -4 && exponent < count) return trimmed(withPoint(digits, count - 1 - exponent));
    return trimmed(withPoint(digits, count - 1)) + exponentSuffix(exponent);
  });
}
