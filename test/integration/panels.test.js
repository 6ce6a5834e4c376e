// Real VS Code's dialog, frames, Testing view and terminals.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { featurescript } from "../../server/src/languages/featurescript/language.ts";
import { LIBRARY } from "../featurescript/support.js";
import { repositoryOf, servingFrom, writeFile } from "../support/command.js";
import { install, startCode, TERMINAL } from "./vscode.js";

const FILES = {
  "peg.fs": "",
  "sums.lss": "function testSum() {\n    var sum = 1 + 2;\n    debug::assertequal(4, sum);\n}\n",
  "ask.moon": 'io.write "Name? "\nname = io.read!\nprint "Hello, #{name}"\nio.read!\n',
};
const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-panels-")));
const folder = path.join(home, "project");
let code;

beforeAll(async () => {
  for (const [name, text] of Object.entries(FILES)) writeFile(folder, name, text);
  for (const [name, text] of Object.entries(LIBRARY)) writeFile(path.join(home, "std"), path.basename(name), text);
  const url = process.env.PENTAGLOT_STD_URL ?? repositoryOf(path.join(home, "std"));
  await install(home);
  const env = { XDG_CACHE_HOME: path.join(home, "cache"), ...servingFrom(url, featurescript) };
  code = await startCode(home, folder, { isTrusted: true, env });
  return code.stop;
});
afterEach(({ task }) => task.result?.state === "fail" && code.screenshot(`failed-${task.name.replace(/\W+/g, "-")}`));
afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

const lens = (title) => code.page.locator(".codelens-decoration a", { hasText: title }).first().click();

async function press(...keys) {
  for (const key of keys) await code.keyboard.press(key);
}

/** A tab is the key, which goes to a snippet's next stop. */
async function write(text) {
  for (const [index, part] of text.split("\t").entries()) {
    if (index > 0) await press("Tab");
    await code.keyboard.type(part);
  }
}

/** Types the start of an item of the list, goes down to it, and takes it. */
async function take(typed, label) {
  await code.keyboard.type(typed, { delay: 30 });
  const rows = code.editor.locator(".suggest-widget.visible .monaco-list-row");
  const text = code.page.getByText(label, { exact: true });
  await rows.filter({ has: text }).first().click();
  await rows.first().waitFor({ state: "hidden" });
}

/** The page of the panel that has such an element. */
async function panelWith(selector) {
  const found = async () => {
    for (const frame of code.page.frames().slice(1))
      if (
        await frame
          .locator(selector)
          .count()
          .catch(() => 0)
      )
        return frame;
  };
  await expect.poll(found, { timeout: 60_000 }).toBeDefined();
  return found();
}

async function stopDebugging() {
  await code.page.locator(".debug-toolbar .codicon-debug-stop").click();
  await code.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  await code.command("Remove All Breakpoints");
}

test("a feature is written from completion, shows its dialog, and stops in its dry run", async () => {
  const { page } = code;
  await code.open("peg.fs");
  await lens(/FeatureScript\sfeature/);
  await code.sees(".statusbar", "FeatureScript");
  await code.sees(".view-lines", "precondition");
  await write("\tPeg\tpeg\t");
  await page.getByRole("button", { name: "Download" }).click();
  await code.sees(".notification-list-item-message", "Pentaglot now uses");
  await code.command("Notifications: Clear All Notifications");
  await code.command("View: Toggle Primary Side Bar Visibility");

  await code.goTo(7, 9);
  await write("\n");
  await take("len", "length parameter");
  await write("Depth\tdepth\t\t\n");
  await take("boo", "boolean parameter");
  await write("Wide\twide\t\nif (definition.");
  await take("wi", "wide");
  await write(")\n{}");
  // VS Code neither closes nor indents until it has coloured the lines above.
  await page.waitForTimeout(500);
  await press("ArrowLeft", "Enter");
  await take("len", "length parameter");
  await write("Radius\tradius\t\t");

  const endStatement = async (next) => {
    await press("Escape", "Escape", "Control+End", "ArrowUp", "End");
    await write(`;${next}`);
  };
  await press("Control+End", "ArrowUp", "End");
  await write("const sketch = ");
  await take("newSketchOn", "newSketchOnPlane(…)");
  await write("\t");
  await take("XY_", "XY_PLANE");
  await endStatement("\n");
  await take("skCir", "skCircle(…)");
  await endStatement("\n");
  await take("skSol", "skSolve(…)");
  await endStatement("\n");
  await take("opExt", "opExtrude(…)");
  await write("\t");
  await take("qSketchR", "qSketchRegion(…)");
  await write("\t\tvector(0, 0, 1)\t\tdefinition.");
  await take("de", "depth");
  await endStatement("");
  await press("Control+s");
  const saved = () => fs.readFileSync(path.join(folder, "peg.fs"), "utf8");
  await expect
    .poll(saved, { timeout: 20_000 })
    .toMatch(/qSketchRegion\(id \+ "sketch1"\)[^]*"endDepth" : definition\.depth\s*\}\);/);
  await code.sees("#status\\.problems", /^\s*0\s+0\s*$/);

  await code.goTo(
    saved()
      .split("\n")
      .findIndex((line) => line.includes("opExtrude")) + 1,
  );
  await press("F9");
  await page.setViewportSize({ width: 1700, height: 900 });
  await code.command("Pentaglot: Show Dialog");
  const dialog = await panelWith("[name=depth]");
  expect(await dialog.locator("[name=radius]").count()).toBe(0);
  await dialog.locator("[name=wide]").check();
  await dialog.locator("[name=radius]").waitFor();
  await dialog.locator("[name=depth]").fill("7 mm");
  await dialog.locator("#debug").click();
  await code.sees(".pane-header", /Paused on breakpoint/i);
  const picture = (await panelWith("img")).locator("img");
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth), { timeout: 60_000 }).toBeGreaterThan(0);
  await code.sees(TERMINAL, "skCircle");
  await code.command("View: Toggle Panel Visibility");
  await code.screenshot("feature");
  await code.command("View: Toggle Panel Visibility");
  await page.locator(".debug-toolbar .codicon-debug-continue").click();
  await code.sees(TERMINAL, /endDepth.*7\s(mm|millimeter)[^]*finished/);
  await code.command("Remove All Breakpoints");
});

test("a failing test is run from the Testing view, debugged to a breakpoint, and covered", async () => {
  const { page } = code;
  await code.command("View: Close All Editors");
  await code.open("sums.lss");
  await code.sees(".codelens-decoration", /Run\sTest/);
  await code.command("Testing: Focus on Test Explorer View");
  const row = (text) => page.locator(".test-explorer .monaco-list-row", { hasText: text });
  const act = async (text, label) => {
    await row(text).hover();
    await row(text).getByRole("button", { name: label }).first().click();
  };
  await act("sums.lss", "Run Test");
  await row("sums.lss").locator(".codicon-testing-failed-icon").waitFor();
  await row("sums.lss").locator(".monaco-tl-twistie").click();
  await code.sees(".editor-instance", /3\s!=\s4/);
  await code.screenshot("failed-test");

  await code.open("sums.lss");
  await code.goTo(5);
  await code.keyboard.type("function testNew() {}");
  await row("testNew").waitFor();
  await code.goTo(3);
  await press("F9");
  await act("testSum", "Debug Test");
  await code.sees(".debug-variables .monaco-list-row", /sum\s*=?\s*3/);
  await stopDebugging();

  await code.command("Test: Run All Tests with Coverage");
  await code.command("Testing: Focus on Test Explorer View");
  await code.sees(".test-coverage-list-item", /sums\.lss.*100/);
  await code.open("sums.lss");
  await code.command("File: Revert File");
});

test.for(["Run", "Debug"])("%s lets a program ask a question, and Ctrl+C stops it", async (title) => {
  await code.command("View: Close All Editors");
  await code.open("ask.moon");
  await lens(title);
  await code.sees(TERMINAL, /Name\?\s*$/);
  await code.page.locator(TERMINAL).click({ force: true });
  await code.keyboard.type("Adx");
  await press("Backspace", "a", "Enter");
  await code.sees(TERMINAL, /Name\?\sAda\s*Hello,\sAda/);
  await press("Control+c");
  if (title === "Run") await code.sees(TERMINAL, "[Stopped]");
  else await code.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  await code.command("Terminal: Kill All Terminals");
});
