import { expect, test } from "vitest";
import { failure, printed } from "./support.js";

const parsed = (xml, body) =>
  printed(
    `var doc = new XMLDocument(); var code = doc.parse(${JSON.stringify(xml)}); var root = doc.rootElement(); ${body}`,
  );

test("a document is walked by its elements and attributes", async () => {
  const xml = `<?xml version="1.0"?>\n<!-- a -- b -->\n<shelf size='2.5' full="true" by="A &amp; B & &#233;ü">\n <book>One &lt; two</book>\n <cup/> <book><![CDATA[<b>]]></book>\n</shelf>`;
  const body = `
    trace(code, root.value(), root.getNumberAttribute("size"), root.getBoolAttribute("full"), root.getAttribute("by"), root.getAttribute("no"));
    for (var b = root.firstChildElement("book"); b; b = b.nextSiblingElement("book")) trace(b.getText(), b.firstChild().toText().cdata);
    for (var a = root.firstAttribute(); a; a = a.next) trace(a.name);
    trace(doc.firstChild().getValue(), root.previousSibling() is XMLComment, root.firstChild().getParent() == root, root.getDocument() == doc);`;
  expect((await parsed(xml, body)).split("\n")).toEqual([
    "0 shelf 2.5 true A & B & éü null",
    "One < two false",
    "<b> true",
    "size",
    "full",
    "by",
    'xml version="1.0" true true true',
  ]);
});

test("a document is changed and printed", async () => {
  const body = `
    var added = doc.newElement("d");
    added.setAttribute("q", "<'>"); added.setNumberAttribute("n", 1 / 3); added.setBoolAttribute("b", true);
    added.insertEndChild(doc.newText("x & y"));
    root.insertAfterChild(root.firstChild(), added);
    root.deleteChild(root.lastChild());
    root.insertFirstChild(doc.newComment("note"));
    var printer = new XMLPrinter(); doc.print(printer); IO.write(printer.getString());`;
  expect((await parsed("<!DOCTYPE a><a><b><e/></b><c/></a>", body)).split("\n")).toEqual([
    "<!DOCTYPE a>",
    "<a>",
    "    <!--note-->",
    "    <b>",
    "        <e/>",
    "    </b>",
    '    <d q="&lt;&apos;&gt;" n="0.333333" b="1">x &amp; y</d>',
    "</a>",
  ]);
});

test.for([
  ["<a/><b/>", ""],
  ["<?xml version='1.0'?><a/><!--x-->\n", ""],
  [" \n", "The document is empty"],
  ["<a><b></a>", "An element has no matching tag (b)"],
  ["<a>text", "Bad text (text)"],
  ["<a><b/>", "An element has no matching tag (a)"],
  ["<a b=1/>", "Bad attribute (a, b)"],
  ["<a b='1' b='2'/>", "Bad attribute (a, b)"],
  ["<a b='1", "Bad element (<a b='1)"],
  ["<a/><!-- open", "Bad comment (<!-- open)"],
  ["plain", "Bad text (plain)"],
])("the result of parsing %s", async ([xml, message]) => {
  expect(await parsed(xml, "trace(XMLErrorMessages.buildErrorMessage(code, doc));")).toBe(message);
});

test("a file that is not there gives an error code, and a circle of nodes is refused", async () => {
  expect(
    await parsed("<a/>", 'trace(doc.loadFile("no/such.xml") == XMLError.XML_ERROR_FILE_COULD_NOT_BE_OPENED);'),
  ).toBe("true");
  expect(await failure('var a = new XMLDocument().newElement("a"); a.insertEndChild(a);')).toContain("inside itself");
});
