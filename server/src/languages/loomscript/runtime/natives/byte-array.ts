import zlib from "node:zlib";
import { text } from "../text.ts";
import { makeNative, type Native } from "../type-info.ts";
import { fail, truthy, type Value } from "../values.ts";
import { type NativeFunction, type Natives, nothing } from "./table.ts";

const MAX_LENGTH = 2 ** 31 - 1;

class Bytes {
  position = 0;
  length: number;

  constructor(private buffer: Buffer = Buffer.alloc(0)) {
    this.length = buffer.length;
  }

  get contents(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  resize(wanted: number): undefined {
    const length = Math.trunc(wanted);
    if (!(length >= 0 && length <= MAX_LENGTH))
      fail(`A ByteArray's length must be from 0 to ${MAX_LENGTH}, not ${text(wanted)}.`);
    if (length > this.buffer.length) this.buffer = Buffer.concat([this.contents], Math.min(length * 2, MAX_LENGTH));
    else if (length < this.length) this.buffer.fill(0, length, this.length);
    this.length = length;
    this.position = Math.min(this.position, length);
  }

  /** The next `count` bytes, to be read. */
  take(count: number): Buffer {
    const left = Math.max(this.length - this.position, 0);
    if (count > left || count < 0) fail(`Cannot read ${text(count)} bytes from a ByteArray that has ${left} left.`);
    return this.buffer.subarray(this.position, (this.position += Math.trunc(count)));
  }

  /** The next `count` bytes, to be written. */
  claim(count: number): Buffer {
    if (this.position + count > this.length) this.resize(this.position + count);
    return this.take(count);
  }

  put(bytes: Buffer): undefined {
    Buffer.from(bytes).copy(this.claim(bytes.length));
  }
}

export type ByteArray = Native<Bytes>;

export function byteArrayOf(contents: Buffer): ByteArray {
  return makeNative("system.ByteArray", new Bytes(contents));
}

/** `readX` and `writeX` for a little-endian integer. */
function integer(name: string, size: number, signed: boolean): Record<string, NativeFunction> {
  return {
    [`read${name}`]: ({ state }: ByteArray) =>
      signed ? state.take(size).readIntLE(0, size) : state.take(size).readUIntLE(0, size),
    [`write${name}`]: ({ state }: ByteArray, value: number) =>
      void state.claim(size).writeUIntLE((value >>> 0) % 2 ** (8 * size), 0, size),
  };
}

/** `readX` and `writeX` for a string that follows its length. */
function prefixed(name: string, size: number): Record<string, NativeFunction> {
  return {
    [`read${name}`]: ({ state }: ByteArray) => state.take(state.take(size).readUIntLE(0, size)).toString("latin1"),
    [`write${name}`]({ state }: ByteArray, value: string | null) {
      const bytes = Buffer.from(value ?? "", "latin1");
      if (bytes.length >= 2 ** (8 * size)) fail(`The string is too long for write${name}.`);
      state.claim(size).writeUIntLE(bytes.length, 0, size);
      return state.put(bytes);
    },
  };
}

/** As much of the wanted part as there is. A count of 0 means the rest. */
function portion(bytes: Buffer, offset: number, count: number): Buffer {
  return bytes.subarray(Math.max(offset, 0)).subarray(0, count === 0 ? undefined : Math.max(count, 0));
}

function seek({ state }: ByteArray, position: number): undefined {
  state.position = position >>> 0;
}

function uncompress(self: ByteArray): undefined {
  try {
    self.state = new Bytes(zlib.unzipSync(self.state.contents));
  } catch {
    // Loom empties a ByteArray that does not hold compressed data.
    self.state = new Bytes();
  }
}

export const byteArrayNatives: Natives = {
  "system.ByteArray": {
    new: (self: ByteArray) => void (self.state = new Bytes()),
    length: ({ state }: ByteArray) => state.length,
    "length=": ({ state }: ByteArray, length: number) => state.resize(length),
    position: ({ state }: ByteArray) => state.position,
    "position=": seek,
    setPosition: seek,
    bytesAvailable: ({ state }: ByteArray) => Math.max(state.length - state.position, 0),
    clear: ({ state }: ByteArray) => state.resize(0),
    reserve: nothing,
    toString: ({ state }: ByteArray) => state.contents.toString("latin1"),
    ...integer("Byte", 1, true),
    ...integer("UnsignedByte", 1, false),
    ...integer("Short", 2, true),
    ...integer("UnsignedShort", 2, false),
    ...integer("Int", 4, true),
    ...integer("UnsignedInt", 4, false),
    ...prefixed("String", 4),
    ...prefixed("UTF", 2),
    readBoolean: ({ state }: ByteArray) => state.take(1).readUInt8() !== 0,
    writeBoolean: ({ state }: ByteArray, value: Value) => void state.claim(1).writeUInt8(truthy(value) ? 1 : 0),
    readFloat: ({ state }: ByteArray) => state.take(4).readFloatLE(),
    writeFloat: ({ state }: ByteArray, value: number) => void state.claim(4).writeFloatLE(value),
    readDouble: ({ state }: ByteArray) => state.take(8).readDoubleLE(),
    writeDouble: ({ state }: ByteArray, value: number) => void state.claim(8).writeDoubleLE(value),
    readUTFBytes: ({ state }: ByteArray, count: number) => state.take(count).toString("latin1"),
    writeUTFBytes: ({ state }: ByteArray, value: string | null) => state.put(Buffer.from(value ?? "", "latin1")),
    readBytes({ state }: ByteArray, { state: target }: ByteArray, offset: number, count: number) {
      const bytes = Buffer.from(state.take(portion(state.contents, state.position, count).length));
      const start = Math.min(Math.max(offset, 0), target.length);
      if (start + bytes.length > target.length) target.resize(start + bytes.length);
      return bytes.copy(target.contents, start);
    },
    writeBytes: ({ state }: ByteArray, { state: source }: ByteArray, offset: number, count: number) =>
      state.put(portion(source.contents, offset, count)),
    compress(self: ByteArray) {
      self.state = new Bytes(zlib.deflateSync(self.state.contents));
      self.state.position = self.state.length;
      return null;
    },
    uncompress,
  },
  "system.utils.Base64": {
    encode: ({ state }: ByteArray) => state.contents.toString("base64"),
    decode: (encoded: string, target: ByteArray) => void (target.state = new Bytes(Buffer.from(encoded, "base64"))),
  },
};
