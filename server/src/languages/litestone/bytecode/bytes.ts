/** A list of bytes that grows. Numbers are little-endian. */
export class Bytes {
  /** Only the low eight bits of each count. */
  readonly #values: number[] = [];

  get length(): number {
    return this.#values.length;
  }

  byte(...values: readonly number[]): this {
    this.#values.push(...values);
    return this;
  }

  short(value: number): this {
    this.#values.push(value, value >> 8);
    return this;
  }

  append(other: Bytes): void {
    other.#values.forEach((value) => this.#values.push(value));
  }

  finish(): Uint8Array {
    return new Uint8Array(this.#values);
  }

  long(value: number): this {
    return this.short(value).short(value >> 16);
  }

  float(value: number): this {
    return this.long(new Int32Array(Float32Array.of(value).buffer)[0] ?? 0);
  }

  /** Its length, then its characters. One that is not ASCII becomes `?`. */
  text(value: string): this {
    this.byte(value.length);
    for (let at = 0; at < value.length; at++) this.byte(value.charCodeAt(at) < 0x80 ? value.charCodeAt(at) : 0x3f);
    return this;
  }

  /** Writes a number of `size` bytes over those at an offset. */
  patch(offset: number, size: number, value: number): void {
    for (let at = 0; at < size; at++) this.#values[offset + at] = value >> (8 * at);
  }
}
