// The .vsix in a real VS Code. With PENTAGLOT_SCREENSHOTS set to a folder, each step leaves a picture there.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { REPOSITORY, writeFile } from "../support/command.js";
import { run } from "./tools.js";
import { install, startCode, TERMINAL } from "./vscode.js";

// Each prints 42 on the line that has `amount + 2`. `typo` is a line with a misspelt name.
const PROGRAMS = [
  {
    name: "Sum.ls",
    type: "Number",
    typo: "trace(amuont);",
    text: "package {\n  class Sum {\n    static function main() {\n      var amount = 40;\n      trace(amount + 2);\n    }\n  }\n}\n",
  },
  { name: "sum.moon", type: "number", typo: "print amuont", text: "amount = 40\nprint amount + 2\n" },
  {
    name: "sum.fs",
    type: "number",
    typo: "println(amuont);",
    text: '// Not F#.\nFeatureScript 2909;\nimport(path : "onshape/std/common.fs", version : "2909.0");\n\nfunction main()\n{\n    const amount = 40;\n    println(amount + 2);\n}\n',
  },
  {
    name: "sum.lss",
    type: "Integer",
    typo: "console::println(amuont);",
    text: "function main() {\n    var amount = 40;\n    console::println(amount + 2);\n}\n",
  },
  {
    name: "Sum.LOOF",
    type: "number",
    typo: "push amuont",
    text: 'amount = 40\ncallOutside "console", "println", amount + 2\ncallOutside "interpreter", "stop"\n',
  },
];

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-vscode-")));
// A shell, or VS Code's own substitution, would make something else of this name.
const folder = path.join(home, "my ${project} é");
const NOTICE = ".notification-list-item-message";
const TEXT = ".editor-group-container.active .view-lines";
let code;

beforeAll(async () => {
  for (const { name, text } of PROGRAMS) writeFile(folder, path.join(name.replace(".", "-"), name), text);
  fs.cpSync(path.join(REPOSITORY, "examples"), path.join(folder, "examples"), { recursive: true });
  await install(home);
});
afterEach(({ task }) => task.result?.state === "fail" && code?.screenshot(`failed-${task.name.replace(/\W+/g, "-")}`));
afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

function placeOf(text) {
  const lines = text.split("\n");
  const index = lines.findIndex((line) => line.includes("amount + 2"));
  return [index + 1, lines[index].indexOf("amount + 2") + 1];
}

async function stopDebugging() {
  await code.keyboard.press("Shift+F5");
  await code.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  await code.command("Remove All Breakpoints");
}

/** A hidden notification stays in the page for a moment. */
async function clearNotifications() {
  await code.command("Notifications: Clear All Notifications");
  await code.page.locator(NOTICE).first().waitFor({ state: "detached" });
}

describe("a trusted workspace", () => {
  beforeAll(async () => {
    code = await startCode(home, folder, { isTrusted: true });
    return code.stop;
  });

  test.for(PROGRAMS)(
    "$name: colours, hover, completion, a squiggle, Run, and a breakpoint",
    async ({ name, text, type, typo }) => {
      const { keyboard, editor } = code;
      const [line, column] = placeOf(text);
      await code.open(name);
      await code.sees(".codelens-decoration", "Debug");
      const colours = () =>
        editor
          .locator(".view-line span span")
          .evaluateAll((spans) => new Set(spans.map((span) => globalThis.getComputedStyle(span).color)).size);
      await expect.poll(colours, { timeout: 60_000 }).toBeGreaterThan(2);

      await code.goTo(line, column + 1);
      await code.command("Show or Focus Hover");
      await code.sees(".monaco-hover", new RegExp(`amount.*${type}`, "is"));
      await keyboard.press("Escape");

      await keyboard.press("End");
      await keyboard.type(`\n${typo.slice(0, typo.indexOf("amuont") + 2)}`);
      await keyboard.press("Control+Space");
      // A word from the text would have no icon of a variable or a constant.
      await code.sees(
        ".suggest-widget .monaco-list-row:has(.codicon-symbol-variable, .codicon-symbol-constant)",
        "amount",
      );
      await code.screenshot(`${name}-completion`);
      await keyboard.press("Escape");
      await keyboard.type(typo.slice(typo.indexOf("amuont") + 2));
      await keyboard.press("Escape");
      await editor.locator(".squiggly-error, .squiggly-warning").first().waitFor({ state: "attached" });
      await code.command("File: Revert File");

      await editor.locator(".codelens-decoration a", { hasText: "Run" }).click();
      await code.sees(TERMINAL, /42\s*\[Exited\swith\scode\s0\]/);
      await code.command("Terminal: Kill All Terminals");
      await code.open(name);

      await code.goTo(line);
      await keyboard.press("F9");
      await keyboard.press("F5");
      await code.sees(".pane-header", /Paused on breakpoint/i);
      await code.sees(".debug-variables .monaco-list-row", /amount\s*=?\s*40/);
      await code.screenshot(`${name}-paused`);
      await stopDebugging();
    },
  );

  test("the server's young generation is capped", async () => {
    await code.open("sum.moon");
    await code.sees(".codelens-decoration", "Debug");
    const server = await run("pgrep", ["--list-full", "--full", `${home}.*pentaglot.js lsp`]);
    expect(server).toContain("--max-semi-space-size=16");
  });

  test("a restart takes unsaved edits, and values are shown in the text", async () => {
    await code.open("sum.moon");
    await code.goTo(2);
    await code.keyboard.press("F9");
    await code.command("Pentaglot: Debug File");
    await code.sees(".editor-instance .view-lines", /amount\s=\s40.*amount\s=\s40/s);
    await code.goTo(1, 12);
    await code.keyboard.type("7");
    await code.command("Debug: Restart");
    await code.sees(".debug-variables .monaco-list-row", /amount\s*=?\s*407/);
    await stopDebugging();
    await code.command("File: Revert File");
  });

  test("an example stops in a method, with its object and its callers in view", async () => {
    const lines = fs.readFileSync(path.join(folder, "examples", "orbits.ls"), "utf8").split("\n");
    await code.command("View: Close All Editors");
    await code.open("orbits.ls");
    await code.goTo(lines.findIndex((line) => line.includes("function step(")) + 4);
    await code.keyboard.press("F9");
    await code.keyboard.press("F5");
    await code.sees(".debug-call-stack .monaco-list-row", "main");
    await code.page.locator(".debug-variables .scope", { hasText: "this" }).click();
    await code.sees(".debug-variables .monaco-list-row", "position");
    await code.command("View: Toggle Panel Visibility");
    await code.screenshot("debugging");
    await stopDebugging();
  });

  test("the compiled code opens beside its source, also after a restart of the server", async () => {
    await code.open("routes.moon");
    await code.command("Pentaglot: Restart Server");
    await code.sees(".codelens-decoration", "Debug");
    await code.command("Pentaglot: Show Compiled Code");
    await code.sees(".editor-group-container:not(.active) .view-lines", /local\s/);
    await code.screenshot("compiled");
    await code.command("View: Close Editors in Other Groups");
  });

  test("a LooF program's frames are shown as it draws them", async () => {
    await code.command("View: Close All Editors");
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.open("sandpile.LOOF");
    await code.command("Pentaglot: Run File");
    await code.sees(".tab", "Frames");
    const picture = code.page.frameLocator("iframe.webview").frameLocator("#active-frame").locator("img");
    await expect.poll(() => picture.evaluate((image) => image.naturalWidth), { timeout: 60_000 }).toBeGreaterThan(0);
    await code.sees(TERMINAL, /Exited\swith\scode\s0/);
    await code.screenshot("frames");
  });
});

describe("a workspace that starts with no file of ours open", () => {
  const mixed = path.join(home, "mixed");
  const launch = { configurations: [{ type: "pentaglot", request: "launch", name: "Current", program: "${file}" }] };
  const FILES = {
    ".vscode/settings.json": { "[litestone]": { "editor.formatOnSave": true } },
    "empty.fs": "",
    "sharp.fs": "let x = 1\n",
    "main.moon": 'import amount from require "numbers"\nprint amount + 2\n',
    "numbers.moon": "{amount: 40}\n",
    "broken.lss": "function main() {\n    var a = 1;\n    var b = = 2;\n}\n",
    "cars.moon": "class Car\n  drive: => 1\nCar!\\drive!\nprint (40 + 2) * 3\n(thing) -> thing\\drive!\n",
    "Page.LOOF": "",
    "Type.ls": "",
  };
  const explorerItem = (name) => code.page.locator(".explorer-item", { hasText: name });
  const servers = () => run("ps", ["-ww", "-eo", "args"]).then((all) => all.split("\n").filter(isOurServer).length);
  const isOurServer = (line) => line.includes(home) && line.includes("pentaglot.js lsp");

  beforeAll(async () => {
    for (const [name, text] of Object.entries(FILES)) writeFile(mixed, name, text);
    code = await startCode(home, mixed, { isTrusted: true });
    return code.stop;
  });

  test("F# starts no server, and an empty .fs file becomes FeatureScript at a click", async () => {
    await code.open("sharp.fs");
    await code.open("empty.fs");
    const lens = code.editor.locator(".codelens-decoration a", { hasText: /FeatureScript\sprogram/ });
    await lens.waitFor();
    await code.screenshot("empty-fs");
    expect(await servers()).toBe(0);
    await lens.click();
    await code.sees(".statusbar", "FeatureScript");
    await code.editor.locator(".codelens-decoration a", { hasText: "Run" }).click();
    await code.sees(TERMINAL, /Hello\s*\[Exited/);
    expect(await servers()).toBe(1);
  });

  test("files have their language's icon", async () => {
    const iconOf = (name) =>
      explorerItem(name).evaluate((item) => globalThis.getComputedStyle(item, "::before").backgroundImage);
    await code.screenshot("icons");
    const icons = {
      "main.moon": "moonscript",
      "empty.fs": "featurescript",
      "broken.lss": "litestone",
      "Page.LOOF": "loof",
    };
    for (const [name, id] of Object.entries(icons)) await expect.poll(() => iconOf(name)).toContain(`${id}-dark.svg`);
  });

  test("a rename in the Explorer rewrites the importer", async () => {
    await code.open("main.moon");
    await code.sees(".codelens-decoration", "Run");
    await explorerItem("numbers.moon").click();
    await code.keyboard.press("F2");
    await code.page.locator(".explorer-folders-view input").fill("lib/amounts.moon");
    await code.keyboard.press("Enter");
    await code.page.locator(".monaco-dialog-box").getByRole("button", { name: "OK" }).click();
    await explorerItem("amounts.moon").waitFor();
    await code.open("main.moon");
    await code.sees(TEXT, /require\s"lib\.amounts"/);
  });

  test("Run and F5 take the last file after a click in a panel, with a launch.json too", async () => {
    const pausesAfterClick = async () => {
      await code.open("main.moon");
      await code.goTo(2);
      await code.keyboard.press("F9");
      await code.command("Output: Focus on Output View");
      await code.page.locator(".output-view .view-lines").click();
      await code.keyboard.press("F5");
      await code.sees(".debug-variables .monaco-list-row", /amount\s*=?\s*40/);
      await stopDebugging();
    };
    await code.open("main.moon");
    await code.page.locator(TERMINAL).click({ force: true });
    await code.command("Pentaglot: Run File");
    await code.sees(TERMINAL, /42\s*\[Exited/);
    await pausesAfterClick();
    writeFile(mixed, ".vscode/launch.json", launch);
    await code.sees(".start-debug-action-item", "Current");
    await pausesAfterClick();
  });

  test("F5 on a syntax error shows it, and goes to its place", async () => {
    await code.open("broken.lss");
    await code.keyboard.press("F5");
    await code.sees(NOTICE, "The program cannot start. broken.lss, line 3: ");
    await code.sees(".statusbar", "Ln 3,");
    await code.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    await code.screenshot("syntax-error");
    expect(await code.page.locator(".monaco-dialog-box").count()).toBe(0);
  });

  test("a rename lists its uncertain use in the preview, and a selection is extracted", async () => {
    await code.open("cars.moon");
    await code.goTo(2, 4);
    // The server has answered once the name's uses are marked.
    await code.page.locator(".wordHighlightStrong").first().waitFor();
    await code.keyboard.press("F2");
    await code.page.locator(".rename-box input:focus").fill("roll");
    await code.keyboard.press("Enter");
    await code.sees(".bulk-edit-panel", "thing");
    await code.screenshot("rename-preview");
    await code.page.locator(".bulk-edit-panel .monaco-button", { hasText: "Apply" }).click();
    await code.sees(TEXT, /roll:[^]*Car!\\roll![^]*thing\\drive!/);

    await code.open("cars.moon");
    await code.goTo(4, 8);
    for (const key of Array(6).fill("Shift+ArrowRight")) await code.keyboard.press(key);
    await code.command("Refactor...");
    await code.sees(".action-widget", "Extract into a variable");
    await code.keyboard.press("Enter");
    await code.sees(TEXT, /value\s=\s40\s\+\s2/);
  });

  test("Format says why it does nothing, and on a save only in the status bar", async () => {
    const reason = "broken.lss is not formatted: it has a syntax error on line 3.";
    await code.open("broken.lss");
    await code.command("Format Document");
    await code.sees(NOTICE, reason);
    await code.screenshot("not-formatted");
    await clearNotifications();
    await code.keyboard.press("Control+s");
    await code.sees(".statusbar", reason);
    expect(await code.page.locator(NOTICE, { hasText: reason }).count()).toBe(0);
  });
});

describe("an untrusted workspace", () => {
  beforeAll(async () => {
    code = await startCode(home, folder, { isTrusted: false });
    return code.stop;
  });

  test("is analysed, but nothing runs", async () => {
    await code.sees(".statusbar", "Restricted Mode");
    await code.open("sum.moon");
    await code.editor.locator(".codelens-decoration a", { hasText: "Run" }).click();
    await code.sees(".notification-list-item-message", "only in a trusted workspace");
    expect(await code.page.locator(TERMINAL, { hasText: "42" }).count()).toBe(0);
  });
});
