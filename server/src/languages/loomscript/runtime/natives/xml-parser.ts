/** Loaded only by a program that uses XML. Like Loom's parser, it takes several roots, and a `&` that starts no entity. */
import { QuoteType, Tokenizer, type TokenizerCallbacks } from "htmlparser2";
import { toBytes } from "../values.ts";
import { XML_ERRORS, type XmlFailure, type XmlKind, XmlNode } from "./xml-tree.ts";

const NAME = /^[A-Za-z_:\x80-\xff][\w:.\x80-\xff-]*$/;
const EXCERPT = 40;
/** What is left open, by how it starts. */
const UNFINISHED = [
  ["<!--", XML_ERRORS.comment],
  ["<![CDATA[", XML_ERRORS.cdata],
  ["<!", XML_ERRORS.unknown],
  ["<?", XML_ERRORS.declaration],
  ["<", XML_ERRORS.element],
] as const;

/** Adds the nodes to the document, as far as the first fault. */
export function parseXml(bytes: string, document: XmlNode): XmlFailure | undefined {
  const xml = bytes.replace(/^\xef\xbb\xbf/, "").replace(/\r\n?/g, "\n");
  if (!/[^ \t\n]/.test(xml)) return { code: XML_ERRORS.empty, details: [] };
  const builder = new Builder(xml, document);
  const tokenizer = new Tokenizer({ xmlMode: true }, builder);
  tokenizer.write(xml);
  builder.isAtEnd = true;
  tokenizer.end();
  return builder.failure;
}

class Builder implements TokenizerCallbacks {
  failure: XmlFailure | undefined;
  /** What the tokenizer gives from then on was not closed. */
  isAtEnd = false;
  #parent: XmlNode;
  /** The text or the attribute's value so far. */
  #text = "";
  #attribute = "";
  /** The end of the last whole piece of markup. */
  #done = 0;

  constructor(
    private readonly xml: string,
    private readonly document: XmlNode,
  ) {
    this.#parent = document;
  }

  ontext = (start: number, end: number): void => {
    this.#text += this.xml.slice(start, end);
  };

  ontextentity = (codePoint: number): void => {
    this.#text += toBytes(String.fromCodePoint(codePoint));
  };

  onattribdata = this.ontext;
  onattribentity = this.ontextentity;

  onopentagname(start: number, end: number): void {
    const name = this.xml.slice(start, end);
    if (!NAME.test(name)) this.#fail(XML_ERRORS.element, name);
    this.#parent = this.#add("XMLElement", name);
  }

  onattribname(start: number, end: number): void {
    this.#attribute = this.xml.slice(start, end);
  }

  onattribend(quote: QuoteType): void {
    const isQuoted = quote === QuoteType.Single || quote === QuoteType.Double;
    if (!isQuoted || !NAME.test(this.#attribute) || this.#parent.attributes.has(this.#attribute))
      this.#fail(XML_ERRORS.attribute, this.#parent.value, this.#attribute);
    this.#parent.setAttribute(this.#attribute, this.#text);
    this.#text = "";
  }

  onopentagend(end: number): void {
    this.#done = end + 1;
  }

  onselfclosingtag(end: number): void {
    this.#done = end + 1;
    this.#parent = this.#parent.parent ?? this.document;
  }

  onclosetag(start: number, end: number): void {
    const [name, close] = [this.xml.slice(start, end), this.xml.indexOf(">", end)];
    this.#endText();
    if (name !== this.#parent.value) this.#fail(XML_ERRORS.mismatch, this.#parent.value || name);
    if (close >= 0) this.onselfclosingtag(close);
  }

  oncomment(start: number, end: number, closer: number): void {
    this.#leaf("XMLComment", this.xml.slice(start, end - closer), end);
  }

  oncdata(start: number, end: number, closer: number): void {
    const node = this.#leaf("XMLText", this.xml.slice(start, end - closer), end);
    if (node) node.isCdata = true;
  }

  ondeclaration(start: number, end: number): void {
    this.#leaf("XMLNode", this.xml.slice(start, end), end);
  }

  onprocessinginstruction(start: number, end: number): void {
    this.#leaf("XMLDeclaration", this.xml.slice(start, end).replace(/\?$/, ""), this.xml.indexOf(">", end));
  }

  onend(): void {
    const rest = this.xml.slice(this.#done).trim();
    const markup = rest.slice(Math.max(rest.indexOf("<"), 0));
    const code = UNFINISHED.find(([opener]) => markup.startsWith(opener))?.[1] ?? XML_ERRORS.text;
    if (rest !== "") this.#fail(code, markup.slice(0, EXCERPT));
    if (this.#parent !== this.document) this.#fail(XML_ERRORS.mismatch, this.#parent.value);
  }

  #leaf(kind: XmlKind, value: string, end: number): XmlNode | undefined {
    if (this.isAtEnd) return undefined;
    this.#done = end + 1;
    return this.#add(kind, value);
  }

  #add(kind: XmlKind, value: string): XmlNode {
    this.#endText();
    const node = new XmlNode(kind, value, this.document);
    return this.failure ? node : this.#parent.insert(node, this.#parent.last);
  }

  /** Text that is only white space is dropped. */
  #endText(): void {
    const text = this.#text;
    this.#text = "";
    if (/[^ \t\n]/.test(text)) this.#add("XMLText", text);
  }

  #fail(code: number, ...details: string[]): void {
    this.failure ??= { code, details };
  }
}
