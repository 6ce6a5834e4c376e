/**
 * The fields of a map's type. Each assignment makes a new version of them, so a version shares all but what has changed:
 * a `Map` that it started from, and a digital search tree of the fields that were set since.
 */

/** In the order in which they were first set. A `Map` is one. */
export interface FieldMap<Field> extends Iterable<[string, Field]> {
  readonly size: number;
  get(name: string): Field | undefined;
}

/** Each bit of a name's hash chooses the way down at one level. */
interface Node<Field> {
  readonly name: string;
  readonly hash: number;
  readonly field: Field;
  /** Its place among the fields. Absent if the base has it. */
  readonly order: number | undefined;
  readonly left: Node<Field> | undefined;
  readonly right: Node<Field> | undefined;
}

const EMPTY: FieldMap<never> = new Map<string, never>();

/** FNV-1a. */
function hashOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  return hash >>> 2;
}

function find<Field>(root: Node<Field> | undefined, name: string): Node<Field> | undefined {
  const hash = hashOf(name);
  let node = root;
  for (let bits = hash; node && (node.hash !== hash || node.name !== name); bits >>= 1)
    node = bits & 1 ? node.right : node.left;
  return node;
}

function put<Field>(node: Node<Field> | undefined, leaf: Node<Field>, bits: number): Node<Field> {
  if (!node) return leaf;
  const { name, hash, field, order, left, right } = node;
  if (hash === leaf.hash && name === leaf.name) return { name, hash, field: leaf.field, order, left, right };
  return bits & 1
    ? { name, hash, field, order, left, right: put(right, leaf, bits >> 1) }
    : { name, hash, field, order, left: put(left, leaf, bits >> 1), right };
}

class Changed<Field> implements FieldMap<Field> {
  constructor(
    readonly base: FieldMap<Field>,
    readonly root: Node<Field>,
    readonly size: number,
  ) {}

  get(name: string): Field | undefined {
    return find(this.root, name)?.field ?? this.base.get(name);
  }

  *[Symbol.iterator](): Iterator<[string, Field]> {
    const { base, root } = this;
    for (const [name, field] of base) yield [name, find(root, name)?.field ?? field];
    const added = new Array<[string, Field]>(this.size - base.size);
    const nodes = [root];
    for (const { name, field, order, left, right } of nodes) {
      if (order !== undefined) added[order - base.size] = [name, field];
      if (left) nodes.push(left);
      if (right) nodes.push(right);
    }
    yield* added;
  }
}

function partsOf<Field>(fields: FieldMap<Field> = EMPTY): { base: FieldMap<Field>; root?: Node<Field> } {
  return fields instanceof Changed ? (fields as Changed<Field>) : { base: fields };
}

export function withEntry<Field>(fields: FieldMap<Field> | undefined, name: string, field: Field): FieldMap<Field> {
  const { base, root } = partsOf(fields);
  const size = fields?.size ?? 0;
  const isNew = fields?.get(name) === undefined;
  const hash = hashOf(name);
  const leaf = { name, hash, field, order: isNew ? size : undefined, left: undefined, right: undefined };
  return new Changed(base, put(root, leaf, hash), size + Number(isNew));
}

/** The names that may be set otherwise in one than in the other, some twice. Those that only `b` has are in its order. */
export function differingNames<Field>(a: FieldMap<Field> | undefined, b: FieldMap<Field> | undefined): string[] {
  const [first, second] = [partsOf(a), partsOf(b)];
  if (first.base !== second.base) return [...namesOf(a), ...namesOf(b)];
  const found: Node<Field>[] = [];
  const names: string[] = [];
  const compare = (x: Node<Field> | undefined, y: Node<Field> | undefined): void => {
    if (x === y) return;
    if (x && (x.field !== y?.field || x.name !== y.name)) names.push(x.name);
    if (y && (y.field !== x?.field || x.name !== y.name)) found.push(y);
    compare(x?.left, y?.left);
    compare(x?.right, y?.right);
  };
  compare(first.root, second.root);
  const ordered = found.sort((x, y) => (x.order ?? -1) - (y.order ?? -1)).map(({ name }) => name);
  return [...ordered, ...names];
}

export function namesOf(fields: FieldMap<unknown> | undefined): string[] {
  return Array.from(fields ?? [], ([name]) => name);
}
