/** XML as Loom holds it, and prints it, which is TinyXML-2's way. Strings are bytes. */

export type XmlKind = "XMLDocument" | "XMLElement" | "XMLText" | "XMLComment" | "XMLDeclaration" | "XMLNode";

/** Values of the enum XMLError. */
export const XML_ERRORS = {
  none: 0,
  cannotOpen: 4,
  element: 6,
  attribute: 7,
  text: 9,
  cdata: 10,
  comment: 11,
  declaration: 12,
  unknown: 13,
  empty: 14,
  mismatch: 15,
} as const;

export interface XmlFailure {
  readonly code: number;
  readonly details: readonly string[];
}

export interface XmlAttribute {
  readonly element: XmlNode;
  readonly name: string;
  value: string;
}

/** Its kind is the name of its class. A plain XMLNode is a DOCTYPE or the like. */
export class XmlNode {
  parent?: XmlNode;
  previous?: XmlNode;
  next?: XmlNode;
  first?: XmlNode;
  last?: XmlNode;
  readonly attributes = new Map<string, XmlAttribute>();
  isCdata = false;
  /** A document's last. */
  failure?: XmlFailure;

  constructor(
    readonly kind: XmlKind,
    public value: string,
    /** The document, for all but a document. */
    readonly owner?: XmlNode,
  ) {}

  /** Moves the child to after another one, or else to the start. */
  insert(child: XmlNode, after: XmlNode | undefined): XmlNode {
    if (child === after) return child;
    child.remove();
    const next = after ? after.next : this.first;
    Object.assign(child, { parent: this, previous: after, next });
    if (after) after.next = child;
    else this.first = child;
    if (next) next.previous = child;
    else this.last = child;
    return child;
  }

  remove(): void {
    const { parent, previous, next } = this;
    if (!parent) return;
    if (previous) previous.next = next;
    else parent.first = next;
    if (next) next.previous = previous;
    else parent.last = previous;
    this.parent = this.previous = this.next = undefined;
  }

  clear(): void {
    while (this.first) this.first.remove();
  }

  isWithin(other: XmlNode): boolean {
    let above = this.parent;
    while (above && above !== other) above = above.parent;
    return this === other || above !== undefined;
  }

  setAttribute(name: string, value: string): void {
    this.attributes.set(name, Object.assign(this.attributes.get(name) ?? { element: this, name }, { value }));
  }
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "apos" };

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => `&${ENTITIES[character]};`);
}

/** Each node starts a line, indented by four spaces, except from an element's first text to its end. */
export function printXml(document: XmlNode): string {
  let [printed, textDepth] = ["", -1];
  const startLine = (depth: number): void => {
    if (textDepth < 0 && printed !== "") printed += `\n${"    ".repeat(depth)}`;
  };
  const printChildren = (parent: XmlNode, depth: number): void => {
    for (let node = parent.first; node; node = node.next) {
      const { kind, value } = node;
      if (kind === "XMLText") {
        textDepth = depth - 1;
        printed += node.isCdata ? `<![CDATA[${value}]]>` : escaped(value, /[&<>]/g);
        continue;
      }
      startLine(depth);
      if (kind === "XMLElement") printElement(node, depth);
      else
        printed +=
          kind === "XMLComment" ? `<!--${value}-->` : kind === "XMLDeclaration" ? `<?${value}?>` : `<!${value}>`;
    }
  };
  const printElement = (element: XmlNode, depth: number): void => {
    const attributes = [...element.attributes.values()].map(
      ({ name, value }) => ` ${name}="${escaped(value, /[&<>"']/g)}"`,
    );
    printed += `<${element.value}${attributes.join("")}${element.first ? ">" : "/>"}`;
    if (element.first) {
      printChildren(element, depth + 1);
      startLine(depth);
      printed += `</${element.value}>`;
    }
    if (textDepth === depth) textDepth = -1;
    if (depth === 0) printed += "\n";
  };
  printChildren(document, 0);
  return printed;
}
