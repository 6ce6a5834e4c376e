/** The types of a scope's variables, by slot. Each branch has its own, so they share what they have in common. */
import { join, NEVER, type Type } from "./types.ts";

const BITS = 4;
const WIDTH = 1 << BITS;

/** Never changed. One at the lowest level holds types. */
type Node = readonly (Node | Type)[];

export class Variables {
  /** `shift` takes a slot to its place in the root. */
  private constructor(
    private root: Node,
    private readonly shift: number,
  ) {}

  static filled(count: number, type: Type): Variables {
    let root: Node = new Array<Type>(Math.min(count, WIDTH)).fill(type);
    let shift = 0;
    for (; WIDTH << shift < count; shift += BITS) root = new Array<Node>(WIDTH).fill(root);
    return new Variables(root, shift);
  }

  copy(): Variables {
    return new Variables(this.root, this.shift);
  }

  get(slot: number): Type {
    let node = this.root;
    for (let shift = this.shift; shift > 0; shift -= BITS) node = node[(slot >> shift) % WIDTH] as Node;
    return (node[slot % WIDTH] as Type | undefined) ?? NEVER;
  }

  set(slot: number, type: Type): void {
    if (this.get(slot) !== type) this.root = replaced(this.root, this.shift, slot, type);
  }

  /** Tells whether that brought anything new. */
  add(other: Variables): boolean {
    const before = this.root;
    this.root = joined(before, other.root, this.shift);
    return this.root !== before;
  }
}

function replaced(node: Node, shift: number, slot: number, type: Type): Node {
  const at = (slot >> shift) % WIDTH;
  return node.with(at, shift === 0 ? type : replaced(node[at] as Node, shift - BITS, slot, type));
}

/** Gives `a` itself if `b` adds nothing to it. */
function joined(a: Node, b: Node, shift: number): Node {
  let result = a;
  for (let at = 0; a !== b && at < a.length; at++) {
    if (a[at] === b[at]) continue;
    const both = shift === 0 ? join(a[at] as Type, b[at] as Type) : joined(a[at] as Node, b[at] as Node, shift - BITS);
    if (both !== a[at]) result = result.with(at, both);
  }
  return result;
}
