// Paths and URIs on Windows, with its path rules and a disk that maps drive C: to a real folder.
import fs from "node:fs";
import posix from "node:path/posix";
import { afterAll, describe, expect, test, vi } from "vitest";
import { Source } from "../../server/src/base/source.ts";
import { displayPath } from "../../server/src/cli/display-path.ts";
import { REPORTS } from "../../server/src/cli/reports.ts";
import { readLaunch } from "../../server/src/dap/launch.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { Documents, pathOf } from "../../server/src/lsp/documents.ts";
import { decode } from "../../server/src/syntax/decode.ts";
import { Workspace } from "../../server/src/workspace/workspace.ts";

// vscode-uri looks at the platform as it loads.
const { platform } = vi.hoisted(() => {
  const { platform } = process;
  Object.defineProperty(process, "platform", { value: "win32" });
  return { platform };
});
Object.defineProperty(process, "platform", { value: platform });

vi.mock("node:path", async (original) => ({ default: (await original()).win32 }));
vi.mock("../../server/src/workspace/installation.ts", () => ({
  readGrammar: (id) => fs.readFileSync(real(`C:\\tree-sitter-grammars\\${id}\\tree-sitter-${id}.wasm`)),
  libraryFolder: (id) => `C:\\server\\src\\languages\\${id}\\library`,
  readPrecompiled: () => undefined,
  downloadFolder: (id) => `C:\\downloads\\${id}`,
}));
afterAll(() => vi.restoreAllMocks());

/** Drive C: is the repository. */
const real = (file) => posix.join(import.meta.dirname, "..", "..", file.slice(2).replaceAll("\\", "/"));

/** `extra` has more files, by their Windows paths. */
function workspaceAt(rootUri, extra = {}) {
  const list = (folder) => {
    const inside = folder.replace(/\\?$/, "\\");
    const added = Object.keys(extra).filter((file) => inside + file.split("\\").at(-1) === file);
    const entries = fs.readdirSync(real(folder), { withFileTypes: true });
    const named = (isWanted) => entries.filter(isWanted).map(({ name }) => inside + name);
    const files = [...named((entry) => entry.isFile()), ...added].sort();
    return { files, folders: named((entry) => entry.isDirectory()), links: [], realPath: folder.toLowerCase() };
  };
  const workspace = new Workspace(languages, {
    disk: { list, read: (file) => (file in extra ? { text: extra[file] } : decode(fs.readFileSync(real(file)))) },
    onFailure(_, error) {
      throw error;
    },
  });
  workspace.roots.set([pathOf(rootUri)]);
  return workspace;
}

test.for([
  ["file:///c%3A/My%20Work/%C3%A9.ls", "C:\\My Work\\é.ls"],
  ["file:///C:/My%20Work/x/../%C3%A9.ls", "C:\\My Work\\é.ls"],
  ["file:///c%3a/My%20Work%5Ca%23b.ls", "C:\\My Work\\a#b.ls"],
  ["file:///c:/work/", "C:\\work"],
  ["file://SERVER/Share/a.ls", "\\\\server\\Share\\a.ls"],
  ["untitled:Untitled-1", "untitled:Untitled-1"],
])("%s is %s", ([uri, file]) => {
  expect(pathOf(uri)).toBe(file);
});

test("an open file keeps the editor's URI, and any other has one that leads back to it", () => {
  const documents = new Documents(workspaceAt("file:///C:/examples"));
  documents.open({ uri: "file:///C:/examples/a.ls", version: 1, text: "", languageId: "loomscript" });
  expect(documents.uriOf(pathOf("file:///c%3A/examples/a.ls"))).toBe("file:///C:/examples/a.ls");
  for (const file of ["C:\\a b\\100%#.ls", "\\\\server\\Share\\a.ls"]) expect(pathOf(documents.uriOf(file))).toBe(file);
});

describe.for(languages)("$name", ({ id }) => {
  const cases = `C:\\test\\cases\\${id}\\run`;
  const projects = fs.readdirSync(real(cases), { withFileTypes: true }).filter((entry) => entry.isDirectory());

  test.for(projects)("checks and compiles the project $name", async ({ name }) => {
    const workspace = workspaceAt(`file:///c%3A/test/cases/${id}/run/${name}`);
    const files = workspace.reportedUnder(workspace.roots.get()[0]);
    expect(files.length).toBeGreaterThan(1);
    for (const file of files) {
      expect((await workspace.diagnostics(file)).filter(({ severity }) => severity === "error")).toEqual([]);
    }
    const entry = files.find((file) => file.toLowerCase().startsWith(`${cases}\\${name}\\main.`.toLowerCase()));
    expect(await workspace.compile(entry)).toHaveProperty("program");
  });
});

test("the built-in library is known for what it is, when an editor opens it", async () => {
  const file = pathOf("file:///c%3A/server/src/languages/litestone/library/host.lss");
  expect((await workspaceAt("file:///c%3A/examples").projectOf(file)).isLibrary(file)).toBe(true);
});

test("settings and .gitignore write paths their own way", () => {
  const workspace = workspaceAt("file:///c%3A/test/cases", {
    "C:\\test\\cases\\.gitignore": "/*/run/\n/*/CHECK/",
    "C:\\test\\cases\\pentaglot.json": JSON.stringify({
      exclude: ["*/bench", "*/with-library"],
      loomscript: { libraryPaths: ["c:/examples", "..\\support"] },
    }),
  });
  const root = "C:\\test\\cases";
  expect(workspace.settings.language(root, "loomscript").libraryPaths).toEqual(["C:\\examples", "C:\\test\\support"]);
  expect(new Set(workspace.reportedUnder(root).map((file) => file.split("\\")[4]))).toEqual(new Set(["editor"]));
});

test("a file that is typed in another case is the listed one", () => {
  expect(workspaceAt("file:///C:/").store.spelling("C:\\examples\\ORBITS.ls")).toBe("C:\\examples\\orbits.ls");
});

test("a launch finds its unsaved document under another spelling", () => {
  const documents = [{ path: "c:\\work\\a.ls", text: "" }];
  expect(readLaunch({ program: "C:/work/a.ls", documents, roots: ["c:/work/"] })).toMatchObject({
    program: "C:\\work\\a.ls",
    documents: [{ path: "C:\\work\\a.ls" }],
    roots: ["C:\\work"],
  });
});

test("reports are relative to a current folder with a small drive letter, and GitHub gets slashes", () => {
  const source = new Source("C:\\work\\src\\a.ls", "");
  const diagnostic = { span: { start: 0, end: 0 }, severity: "error", code: "c", message: "m" };
  vi.spyOn(process, "cwd").mockReturnValue("c:\\work");
  expect(displayPath(source.path)).toBe("src\\a.ls");
  expect(displayPath("D:\\work\\a.ls")).toBe("D:\\work\\a.ls");
  expect(REPORTS.get("github")([{ source, diagnostic }], 1)).toMatch(/^::error file=src\/a\.ls,/);
});
