import { getOrCreate } from "../../../../base/collections.ts";
import { formatGeneral } from "../../../../execution/c-numbers.ts";
import { parseNumber } from "../text.ts";
import { makeNative, type Native } from "../type-info.ts";
import { fail, type Value } from "../values.ts";
import { loadTextFile, writeTextFile } from "./files.ts";
import { write } from "./process.ts";
import { type NativeFunction, type Natives } from "./table.ts";
import { printXml, XML_ERRORS, type XmlAttribute, type XmlFailure, type XmlKind, XmlNode } from "./xml-tree.ts";

type Node = Native<XmlNode>;
type Attribute = Native<XmlAttribute>;
type Parser = (bytes: string, document: XmlNode) => XmlFailure | undefined;

let parser: Parser = () => fail("The XML parser is not loaded.");

export function useXmlParser(loaded: Parser): void {
  parser = loaded;
}

/** One instance for each node or attribute, so that they can be compared. */
const instances = new WeakMap<XmlNode | XmlAttribute, Value>();

function valueOf(part: XmlNode | XmlAttribute | undefined): Value {
  const className = part instanceof XmlNode ? part.kind : "XMLAttribute";
  return part ? getOrCreate(instances, part, () => makeNative(`system.xml.${className}`, part)) : null;
}

/** The first element from `node` on, going one way. */
function elementFrom(node: XmlNode | undefined, way: "next" | "previous", name: string | null): Value {
  while (node && (node.kind !== "XMLElement" || (name !== null && node.value !== name))) node = node[way];
  return valueOf(node);
}

function narrowing(kind: XmlKind): NativeFunction {
  return (self: Node) => (self.state.kind === kind ? self : null);
}

function making(kind: XmlKind, usual = ""): NativeFunction {
  return ({ state }: Node, value: string | null) => valueOf(new XmlNode(kind, value ?? usual, state));
}

function madeByDocument(method: string): NativeFunction {
  return () => fail(`An XMLDocument makes this kind of node, with ${method}().`);
}

function insert(parent: XmlNode, { state: child }: Node, after: XmlNode | undefined): Value {
  if (child.kind === "XMLDocument" || parent.isWithin(child))
    fail("An XML node cannot be put inside itself, nor a document inside a node.");
  return valueOf(parent.insert(child, after));
}

function append({ state }: Node, child: Node): Value {
  return insert(state, child, state.last);
}

function parse({ state }: Node, bytes: string | null): number {
  state.clear();
  state.failure = parser(bytes ?? "", state);
  return state.failure?.code ?? XML_ERRORS.none;
}

function cannotOpen({ state }: Node, file: string): number {
  return (state.failure = { code: XML_ERRORS.cannotOpen, details: [file] }).code;
}

function toNumber(value = ""): number {
  return parseNumber(value, false) ?? 0;
}

function toBoolean(value = ""): boolean {
  return value === "true" || Math.trunc(toNumber(value)) !== 0;
}

/** As C's `%g`, and a Boolean as a digit. */
function toText(value: string | number | boolean | null): string {
  return typeof value === "number"
    ? formatGeneral(value, 6)
    : typeof value === "boolean"
      ? String(Number(value))
      : (value ?? "");
}

function setAttribute({ state }: Node, name: string, value: string | number | boolean): undefined {
  state.setAttribute(name, toText(value));
}

function setValue({ state }: Node | Attribute, value: string | number | boolean): undefined {
  state.value = toText(value);
}

function heading({ kind, value, attributes }: XmlNode): string {
  return JSON.stringify([
    kind,
    value,
    ...[...attributes.values()].map((attribute) => [attribute.name, attribute.value]),
  ]);
}

export const xmlNatives: Natives = {
  "system.xml.XMLNode": {
    new: (self: Partial<Node>) =>
      self.state ? null : fail("An XMLDocument makes the nodes, with newElement() and its kin."),
    getValue: ({ state }: Node) => state.value,
    setValue,
    getDocument: ({ state }: Node) => valueOf(state.owner ?? state),
    getParent: ({ state }: Node) => valueOf(state.parent),
    noChildren: ({ state }: Node) => !state.first,
    toElement: narrowing("XMLElement"),
    toText: narrowing("XMLText"),
    toComment: narrowing("XMLComment"),
    toDocument: narrowing("XMLDocument"),
    toDeclaration: narrowing("XMLDeclaration"),
    firstChild: ({ state }: Node) => valueOf(state.first),
    lastChild: ({ state }: Node) => valueOf(state.last),
    previousSibling: ({ state }: Node) => valueOf(state.previous),
    nextSibling: ({ state }: Node) => valueOf(state.next),
    firstChildElement: ({ state }: Node, name: string | null) => elementFrom(state.first, "next", name),
    lastChildElement: ({ state }: Node, name: string | null) => elementFrom(state.last, "previous", name),
    previousSiblingElement: ({ state }: Node, name: string | null) => elementFrom(state.previous, "previous", name),
    nextSiblingElement: ({ state }: Node, name: string | null) => elementFrom(state.next, "next", name),
    insertFirstChild: ({ state }: Node, child: Node) => insert(state, child, undefined),
    insertEndChild: append,
    linkEndChild: append,
    insertAfterChild: ({ state }: Node, existing: Node, child: Node) =>
      existing.state.parent === state ? insert(state, child, existing.state) : null,
    deleteChild(self: Node, { state }: Node) {
      if (state.parent === self.state) state.remove();
      return null;
    },
    deleteChildren({ state }: Node) {
      state.clear();
      return null;
    },
    shallowClone({ state }: Node, owner: Node | null) {
      if (state.kind === "XMLDocument") return null;
      const copy = Object.assign(new XmlNode(state.kind, state.value, owner?.state ?? state.owner), {
        isCdata: state.isCdata,
      });
      for (const { name, value } of state.attributes.values()) copy.setAttribute(name, value);
      return valueOf(copy);
    },
    shallowEqual: ({ state }: Node, other: Node) =>
      state.kind !== "XMLDocument" && heading(state) === heading(other.state),
  },
  "system.xml.XMLDocument": {
    new(self: Node) {
      instances.set((self.state = new XmlNode("XMLDocument", "")), self);
      return null;
    },
    parse,
    loadFile(self: Node, file: string) {
      const bytes = loadTextFile(file);
      self.state.clear();
      return bytes === null ? cannotOpen(self, file) : parse(self, bytes);
    },
    saveFile: (self: Node, file: string) =>
      writeTextFile(file, printXml(self.state)) ? XML_ERRORS.none : cannotOpen(self, file),
    rootElement: ({ state }: Node) => elementFrom(state.first, "next", null),
    print: ({ state }: Node, printer: Native<string> | null) =>
      printer ? void (printer.state += printXml(state)) : write(printXml(state)),
    newElement: making("XMLElement"),
    newComment: making("XMLComment"),
    newText: making("XMLText"),
    newDeclaration: making("XMLDeclaration", 'xml version="1.0" encoding="UTF-8"'),
    deleteNode(_: Node, { state }: Node) {
      state.remove();
      return null;
    },
    getErrorStr1: ({ state }: Node) => state.failure?.details[0],
    getErrorStr2: ({ state }: Node) => state.failure?.details[1],
  },
  "system.xml.XMLElement": {
    new: madeByDocument("newElement"),
    value: ({ state }: Node) => state.value,
    getText: ({ state: { first } }: Node) => (first?.kind === "XMLText" ? first.value : null),
    getAttribute({ state }: Node, name: string, expected: string | null) {
      const value = state.attributes.get(name)?.value;
      return expected === null || value === expected ? value : null;
    },
    getNumberAttribute: ({ state }: Node, name: string) => toNumber(state.attributes.get(name)?.value),
    getBoolAttribute: ({ state }: Node, name: string) => toBoolean(state.attributes.get(name)?.value),
    setAttribute,
    setNumberAttribute: setAttribute,
    setBoolAttribute: setAttribute,
    deleteAttribute: ({ state }: Node, name: string) => void state.attributes.delete(name),
    firstAttribute: ({ state }: Node) => valueOf([...state.attributes.values()][0]),
    findAttribute: ({ state }: Node, name: string) => valueOf(state.attributes.get(name)),
  },
  "system.xml.XMLText": {
    new: madeByDocument("newText"),
    cdata: ({ state }: Node) => state.isCdata,
    "cdata=": ({ state }: Node, isCdata: boolean) => void (state.isCdata = isCdata),
  },
  "system.xml.XMLComment": { new: madeByDocument("newComment") },
  "system.xml.XMLDeclaration": { new: madeByDocument("newDeclaration") },
  "system.xml.XMLAttribute": {
    new: () => fail("An XMLElement makes its attributes, with setAttribute()."),
    name: ({ state }: Attribute) => state.name,
    value: ({ state }: Attribute) => state.value,
    next({ state }: Attribute) {
      const all = [...state.element.attributes.values()];
      return all.includes(state) ? valueOf(all[all.indexOf(state) + 1]) : null;
    },
    numberValue: ({ state }: Attribute) => toNumber(state.value),
    boolValue: ({ state }: Attribute) => toBoolean(state.value),
    "stringValue=": setValue,
    "numberValue=": setValue,
    "boolValue=": setValue,
  },
  "system.xml.XMLPrinter": {
    new: (self: Native<string>) => void (self.state = ""),
    getString: ({ state }: Native<string>) => state,
  },
};
