/** The instructions of the game's stack machine that a script compiles to. Each is one byte, and then its operands. */
export const OP = {
  setMember: 0x10,
  getMember: 0x11,
  getMethod: 0x12,
  createObject: 0x13,
  checkArguments: 0x14,
  setOwnMember: 0x15,
  getOwnMember: 0x16,
  getOwnMethod: 0x17,
  getMemberNamed: 0x18,
  getMethodNamed: 0x19,
  setMemberNamed: 0x1a,
  getVariable: 0x21,
  setVariable: 0x22,
  createVariables: 0x23,
  incrementVariable: 0x24,
  pop: 0x30,
  pull: 0x33,
  dup: 0x35,
  pushInt32: 0x40,
  pushInt16: 0x42,
  pushInt8: 0x43,
  pushFloat: 0x44,
  pushZero: 0x45,
  pushString: 0x46,
  pushNull: 0x47,
  pushColor: 0x48,
  callFunction: 0x50,
  callMethod: 0x51,
  return: 0x52,
  branchIfFalse: 0x53,
  branch: 0x54,
  not: 0x6c,
  complement: 0x76,
  getGameVariable: 0x80,
  setGameVariable: 0x81,
  callGameFunction: 0x82,
  createArray: 0x90,
  getElement: 0x91,
  setElement: 0x93,
} as const;

/** The binary operators and the builtins, by their spelling. */
const OPERATIONS: Readonly<Record<string, readonly number[]>> = {
  "==": [0x60],
  "!=": [0x60, OP.not],
  "<": [0x61],
  ">": [0x62],
  "<=": [0x63],
  ">=": [0x64],
  "&&": [0x6a],
  "||": [0x6b],
  "&": [0x6d],
  "|": [0x6e],
  "#": [0x6f],
  "+": [0x70],
  "-": [0x71],
  "*": [0x72],
  "/": [0x73],
  "^": [0x74],
  "%": [0x75],
  "<<": [0x77],
  ">>": [0x78],
  __length: [0x92],
  __append: [0x94],
  __removeat: [0x95],
  __insertat: [0x96],
  __withred: [0xa0],
  __withgreen: [0xa1],
  __withblue: [0xa2],
  __withalpha: [0xa3],
  __red: [0xa4],
  __green: [0xa5],
  __blue: [0xa6],
  __alpha: [0xa7],
  __tostring: [0xb0],
  __tofloat: [0xb1],
  __toint: [0xb2],
  __isint: [0xb8],
  __isfloat: [0xb9],
  __isstring: [0xba],
  __isinstance: [0xbb],
  __isobject: [0xbc],
  __isarray: [0xbd],
  __classid: [0xbf],
};

export function operation(spelling: string): readonly number[] {
  const found = OPERATIONS[spelling];
  if (!found) throw new Error(`There is no instruction for '${spelling}'.`);
  return found;
}

/** Set in a variable's number if it is a global. */
export const GLOBAL_BIT = 0x8000;

/** The most that each field of the format holds. */
export const MAX = { text: 0xff, members: 0xff, count: 0x7f, table: 0xffff, globals: 0x8000, branch: 0x7fff } as const;
