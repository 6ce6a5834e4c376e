import path from "node:path";
import { describe, expect, test } from "vitest";
import { languages } from "../../server/src/languages/registry.ts";
import { NATIVES } from "../../server/src/languages/loomscript/runtime/natives/index.ts";
import { libraryFolder } from "../../server/src/workspace/installation.ts";
import { Workspace } from "../../server/src/workspace/workspace.ts";
import { folderWith } from "../support/command.js";
import { output, project } from "../support/project.js";
import { failure, printed, program } from "./support.js";

describe("the sources", async () => {
  const folder = libraryFolder("loomscript");
  const workspace = new Workspace(languages);
  const files = await Promise.all(workspace.filesUnder(folder).map((file) => workspace.analyze(file)));
  const declared = files.flatMap((file) => {
    const [type] = file.outline();
    const documentationOf = (item) => file.referenceAt(item.nameSpan.start).symbol.documentation()?.summary ?? "";
    const members = type.children.filter(({ kind }) => kind !== "enumMember");
    return members.map((member) => ({
      type: `${type.detail}.${type.name}`,
      member,
      isNative: /\bnative\b/.test(file.source.text.slice(member.span.start, member.nameSpan.start)),
      documentation: documentationOf(member),
      typeDocumentation: documentationOf(type),
    }));
  });

  test("have no diagnostic", () => {
    expect(files.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  });

  test("each hold the one type that their path names", () => {
    const named = files.map((file) => file.outline().map(({ name }) => name));
    expect(named).toEqual(files.map(({ source }) => [path.parse(source.path).name]));
  });

  test("document every type and member", () => {
    expect(declared.filter(({ documentation, typeDocumentation }) => !documentation || !typeDocumentation)).toEqual([]);
  });

  test("supply every native member that is not marked as being for checking only", () => {
    const lacking = declared.filter(
      ({ type, member: { name, kind, detail }, isNative, documentation, typeDocumentation }) => {
        const excused = /for checking only/i.test(documentation + typeDocumentation);
        // The compiler makes Vectors and Dictionaries itself.
        const key = kind === "constructor" ? "new" : name + (detail.startsWith("set") ? "=" : "");
        return (
          isNative &&
          !excused &&
          !(key === "new" && /Vector|Dictionary/.test(type)) &&
          !Object.hasOwn(NATIVES[type] ?? {}, key)
        );
      },
    );
    expect(lacking.map(({ type, member }) => `${type}.${member.name}`)).toEqual([]);
  });
});

test.for([
  // Number and Math
  [
    '(2.5).toFixed(), (3.5).toFixed(), (1.005).toFixed(2), (-0.125).toFixed(2), Number.fromString("0x1F"), Number.fromString("x")',
    "2 4 1.00 -0.12 31 0",
  ],
  [
    "Math.round(-2.5), Math.max(1, 5, 3), Math.min(2, 1), Math.clamp(7), Math.clamp(-1, 2, 3), Math.isPowerOf2(64), Math.isPowerOf2(6), Math.radToDeg(Math.PI)",
    "-2 5 1 1 2 true false 180",
  ],
  [
    "Math.randomRangeInt(4, 4), Math.randomRange(2, 2), Math.pow(2, 10), Math.atan2(0, -1) == Math.PI, isNaN(Math.sqrt(-1))",
    "4 2 1024 true true",
  ],
  // String
  [
    '"abc".charAt(3) == "", "abc".charCodeAt(3), "abc".indexOf(""), "abcb".indexOf("b", 2), "abcb".lastIndexOf("b"), "abcb".lastIndexOf("b", 2)',
    "true -1 -1 3 3 1",
  ],
  [
    '"abcdef".substr(1, 2), "abcdef".substr(4), "abcdef".substring(2, 4), "abcdef".slice(-2), "abcdef".slice(1, -1)',
    "bc ef cd ef bcdef",
  ],
  [
    '"[" + " a b\\t\\n".trim() + "]", "a".concat(1, null), "a,,b,".split(",").length, "".split(",").length, "Ab".toLowerCase()',
    "[a b] a1null 4 0 ab",
  ],
  [
    '"12px".toNumber(), "0x10".toNumber(), "px".toNumber(), "TRUE".toBoolean(), "yes".toBoolean(), String.fromCharCode(65)',
    "12 16 -1 true false A",
  ],
  ['"abc".toMD5(), "abc".toSHA2().substr(0, 16)', "900150983cd24fb0d6963f7d28e17f72 ba7816bf8f01cfea"],
  [
    'String.lpad("7", "0", 3), String.rpad("a", ".", 3), String.isNullOrEmpty(null), String.isWhitespace("\\t"), String.isWhitespace("")',
    "007 a.. true true false",
  ],
  [
    'String.format("%5d|%-5d|%05d|%+d|%x|%#X|%o|%c|%%", 42, 42, -42, 7.9, 255, 255, 8, 65)',
    "   42|42   |-0042|+7|ff|0XFF|10|A|%",
  ],
  [
    'String.format("%.2f|%8.3f|%g|%g|%e|%5s|%.2s|%s", 2.675, 3.14159, 1e-5, 100000, 1234.5, "ab", "xyz", [1, 2])',
    "2.67|   3.142|1e-05|100000|1.234500e+03|   ab|xy|1,2",
  ],
  [
    '"k1 = v2".find("(%w+)%s*=%s*(%w+)"), "abc".find("%d"), "abc".find("b").length, "f(a(b))c".find("(%b())"), "<a><b>".find("<(.-)>")',
    "k1,v2 null 0 (a(b)) a",
  ],
  [
    '"x-9]".find("^([^%d-]+)([%]0-9-]+)$"), "abab".find("(ab)%1"), "the cat".find("%f[%a](c%a*)"), "ab".find("a()")',
    "x,-9] ab cat 2",
  ],
  // Vector
  [
    "[1, 2, 3].splice(1, -1), [1, 2, 3].slice(-2), [1].concat([2, [3]], 4).length, [1, 2, 1].lastIndexOf(1), [NaN].contains(NaN), [].pop(), [].shift()",
    "2,3 2,3 4 2 false null null",
  ],
  [
    "[9, 10, 1].sort(), [9, 10, 1].sort(Vector.NUMERIC + Vector.DESCENDING), ['b', null, 'A', 'c'].sort(Vector.CASEINSENSITIVE)",
    "1,10,9 10,9,1 null,A,b,c",
  ],
  [
    "['b', 'a'].sort(Vector.RETURNINDEXEDARRAY), [1, 1].sort(Vector.UNIQUESORT), [1, 2].reverse().join('-'), [3].unshift(1, 2), [3].push(4, 5), [7].shuffle()",
    "1,0 0 2-1 3 3 7",
  ],
  [
    "[5, 6].map(function(x:int, i:int, v:Vector):int { return x * i + v.length; }), [0, 1, 2].filter(function(x:int):int { return x; }), [].every(isNaN), [NaN].some(isNaN)",
    "2,8 1,2 true true",
  ],
  // Dictionary
  [
    "{a: 0}.fetch('a', 5), {a: 1}.fetch('a', 5), {}.fetch('k', function(k:String):String { return k + k; }), {1: 'n', '1': 's', z: null}.length",
    "5 1 kk 2",
  ],
  // JSON
  [
    "JSON.stringify([1, 'a\"', {k: true}, null]), JSON.stringify(new Error('e'))",
    '[ 1, "a\\"", { "k": true }, null ] { "message": "e" }',
  ],
  [
    'JSON.parse(\'{"b": [1, 2.0, "é"], "a": null}\').serialize(), JSON.fromVector([1.5, {k: \'v\'}]).serialize()',
    '{"a": null, "b": [1, 2.0, "é"]} [1.5, {"k": "v"}]',
  ],
  [
    "JSON.parse('{\"n\": 2.5}').getInteger('n'), JSON.parse('{}').getString('x') == '', JSON.parse('{}').getObject('x'), JSON.parse('[[4]]').getArrayArray(0).getVector()",
    "2 true null 4",
  ],
  // The rest
  [
    "new ArgumentError('bad'), new RangeError() is Error, new Date(951782400).formatTimeUTC('%F %a %j %T'), Date.isLeapYear(1900), Date.isLeapYear(2000)",
    "[ArgumentError bad] true 2000-02-29 Tue 060 00:00:00 false true",
  ],
  [
    "GUID.generate().length, Platform.getTime() >= 0, Platform.getEpochTime() > 1e9, GC.getAllocatedMemory() > 0",
    "36 true true true",
  ],
])("trace(%s)", async ([values, expected]) => {
  expect(await printed(`trace(${values});`)).toBe(expected);
});

test("a Vector's length can be set, and items removed", async () => {
  expect(
    await printed(
      "var v = [1, 2, 1]; v.remove(1); v.length = 3; trace(v); v.length--; v.splice(1, 0, 8, 9); trace(v); v.clear(); trace(v.length);",
    ),
  ).toBe("2,1,null\n2,8,9,1\n0");
});

test("a Dictionary can be copied to an object, and intercepted", async () => {
  const body = `var m = new Main(); Dictionary.mapToObject({n: 4}, m);
    var d = {own: 1}; Dictionary.intercept(d, function(_:Object, k:String):String { return k + "?"; }, function(_:Object, k:String, v:Object) { trace(k, v); });
    d["x"] = 2; trace(m.n, d["x"], d["own"]);`;
  expect(await printed(body, { members: "var n = 0;" })).toBe("x 2\n4 x? 1");
});

test("JSON is built, walked, and reports bad text", async () => {
  const body = `var j = new JSON(); trace(j.loadString('{\\n"a" 1}'), j.getError());
    j.initObject(); j.setInteger("i", 3); j.setVector("v", ["x"]); j.getArray("v").setArrayBoolean(2, true); trace(j.serialize());
    for (var k = j.getObjectFirstKey(); k; k = j.getObjectNextKey(k)) trace(k, j.getObjectJSONType(k));`;
  expect(await printed(body)).toBe(
    'false JSON Error: Line 2: ColonExpected\n{"i": 3, "v": ["x", null, true]}\ni 3\nv 1',
  );
});

test("a ByteArray reads back what was written", async () => {
  const body = `var b = new ByteArray(); b.writeShort(-2); b.writeUnsignedByte(257); b.writeUTF("hé"); b.writeDouble(0.1); b.compress(); b.uncompress();
    trace(b.length, b.readShort(), b.readByte(), b.readUTF(), b.readDouble(), b.bytesAvailable);
    var c = new ByteArray(); c.writeBytes(b, -5, 2); b.position = -1; trace(Base64.encode(c), b.position, b.readBytes(c));`;
  expect(await printed(body)).toBe("16 -2 1 hé 0.1 0\n/v8= 4294967295 0");
  expect(await failure("new ByteArray().readInt();")).toBe("Cannot read 4 bytes from a ByteArray that has 0 left.");
});

test("a seed repeats Random's numbers", async () => {
  expect(
    await printed(
      "Random.setSeed(5); var a = Random.rand(); var b = Random.rand(); Random.setSeed(5); trace(a == Random.rand(), a == b);",
    ),
  ).toBe("true false");
});

test("files are written, read, walked and removed", async () => {
  const body = `var dir = CommandLine.getArg(0) + "/é"; trace(Path.makeDir(dir), File.writeTextFile(dir + "/a.txt", "ü"), File.loadTextFile(dir + "/a.txt"), File.loadTextFile(dir + "/b"));
    Path.walkFiles(dir, function(file:String, tag:int) { trace(file.slice(-5), tag); }, 7); trace(Path.removeDir(dir), Path.removeDir(dir, true), Path.dirExists(dir));`;
  expect(await output(program(body), { args: [folderWith()] })).toBe("true true ü null\na.txt 7\nfalse true false");
});

test("a program reads its input and sets its exit code", async () => {
  const body =
    'IO.write(IO.read("*l") + "|"); IO.write(IO.read("*a")); trace(IO.read("*l"), CommandLine.getArgCount()); Process.exit(3); trace("never");';
  expect(await project(program(body)).run(undefined, { input: ["a\r\n", "b\n", "c"], args: ["x"] })).toEqual({
    output: "a|b\ncnull 1\n",
    exitCode: 3,
  });
});

describe("reflection", () => {
  const types = `interface I {} class Base { public var inherited = 1; public function get size():int { return 2; } }
    [Tag(key="v", flag, default)] class Thing extends Base implements I {
      [Saved] var own = "o"; static var count = Math.abs(-3);
      function Thing(n:int = 4) { inherited = n; }
      public function greet(who:String, times:int = 1):String { return who + times; }
      public function set size(value:int):void { trace("size " + value); }
    }`;
  const reflect = (body) =>
    printed(`var t = Type.getTypeByName("Thing"); var o = t.getConstructor().invoke(); ${body}`, { types });

  test("of types", async () => {
    expect(
      await reflect(
        "trace(t == Thing, t.getParent().getName(), t.getInterface(0).isInterface(), t.isClass(), t.getAssembly().getName(), Type.getTypeByName('No'), o.hasOwnProperty('size'));",
      ),
    ).toBe("true Base true true Main null true");
  });

  test("of metadata", async () => {
    expect(
      await reflect(
        "var tag = t.getMetaInfo('Tag'); trace(tag.name, tag.getAttribute('key'), tag.getAttribute('default') == '', tag.getAttribute('no'), t.getMetaInfo('No'));",
      ),
    ).toBe("Tag v true null null");
  });

  test("of fields: own first, then inherited", async () => {
    expect(
      await reflect(
        "t.getFieldInfo(0).setValue(o, 'p'); for (var i = 0; i < t.getFieldInfoCount(); i++) trace(t.getFieldInfo(i).getName(), t.getFieldInfo(i).getValue(o), t.getFieldInfo(i).getTypeInfo().getName());",
      ),
    ).toBe("own p String\ncount 3 Number\ninherited 4 Number");
  });

  test("of methods and properties", async () => {
    const body = `var m = t.getMethodInfoByName("greet"); trace(m.invoke(o, "a"), m.getNumParameters(), m.getParameter(1).getName(), m.isStatic(), m == t.getMethodInfo(0));
      trace(t.setFieldOrPropertyValueByName(o, "size", 9), t.getFieldOrPropertyValueByName(o, "size"), t.getFieldOrPropertyValueByName(o, "no", 0));`;
    expect(await reflect(body)).toBe("a1 2 times false true\nsize 9\ntrue 2 0");
  });

  test("of the call stack", async () => {
    expect(
      await printed("inner();", {
        members:
          "static function inner() { for each (var c in Debug.getCallStack()) trace(c.method.getName(), c.line); }",
      }),
    ).toBe("inner 4\nmain 6");
  });
});
