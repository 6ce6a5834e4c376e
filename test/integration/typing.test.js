// A person types a program into real VS Code with its default settings, key by key, and runs it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeFile } from "../support/command.js";
import { PROGRAMS } from "./typed-programs.js";
import { install, startCode, TERMINAL } from "./vscode.js";

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-typing-")));
const folder = path.join(home, "project");
const fileOf = (name) => path.join(name.replace(".", "-"), name);
/** How long the person waits for a list that may not come. */
const PAUSE_MILLISECONDS = 350;
let code;

beforeAll(async () => {
  for (const { name } of PROGRAMS) writeFile(folder, fileOf(name), "");
  await install(home);
  code = await startCode(home, folder, { isTrusted: true });
  return code.stop;
});
afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

const marginOf = (line) => /^\s*/.exec(line)[0];
const cursorIs = (line, column) => code.sees("#status\\.editor\\.selection", new RegExp(`^Ln ${line}, Col ${column}$`));

/** Gives whether a list is open. If so, it must have come to rest on the word that was typed. */
async function waitForList(line) {
  const list = code.editor.locator(".suggest-widget.visible");
  await code.page.waitForTimeout(PAUSE_MILLISECONDS);
  const chosen = async () => (await list.locator(".focused .label-name").allTextContents())[0];
  await expect
    .poll(chosen, { timeout: 20_000, message: line })
    .toBeOneOf([undefined, ...[/\w*$/, /\S*$/].map((word) => word.exec(line)[0])]);
  return (await chosen()) !== undefined;
}

/**
 * The person types no indentation, and leaves a block with Backspace only where no word or bracket ends it. They step
 * over a closing bracket that the editor has put on a line of its own. Gives how often a list was open at an Enter.
 */
async function type({ text, unit, goesBack }) {
  const { keyboard } = code;
  const lines = text.trimEnd().split("\n");
  const column = (margin) => margin.replaceAll("\t", "    ").length + 1;
  let [lists, margin] = [0, ""];
  for (const [index, line] of lines.entries()) {
    const [own, [closers]] = [marginOf(line), /^[)}]*/.exec(line.trim())];
    if (closers !== "") {
      await keyboard.press("ArrowDown");
      await keyboard.press("End");
      await keyboard.press("Home");
      for (let count = closers.length; count > 0; count--) await keyboard.press("ArrowRight");
    } else if (index > 0) {
      lists += await waitForList(lines[index - 1]);
      await keyboard.press("Enter");
      if (line !== "" && own.length > margin.length) margin = own;
      await cursorIs(index + 1, column(margin));
      const levels = line === "" || goesBack?.test(line.trim()) ? 0 : (margin.length - own.length) / unit.length;
      for (let level = 0; level < levels; level++) await keyboard.press("Backspace");
    }
    await keyboard.type(line.trim().slice(closers.length), { delay: 5 });
    if (line !== "") margin = own;
  }
  await waitForList(lines.at(-1));
  await keyboard.press("Enter");
  return lists;
}

test.for(PROGRAMS)("$name comes out as it was meant, and runs", async (program) => {
  const { name, text, output } = program;
  expect(text.split("\n").filter(Boolean).length).toBeGreaterThanOrEqual(25);
  await code.open(name);
  try {
    expect(await type(program)).toBeGreaterThan(0);
  } finally {
    await code.screenshot(`${name}-typed`);
  }
  await code.keyboard.press("Control+S");
  const saved = () => fs.readFileSync(path.join(folder, fileOf(name)), "utf8").replace(/[ \t]+$/, "");
  await expect.poll(saved, { timeout: 20_000 }).toBe(text);
  await code.command("Pentaglot: Run File");
  await code.sees(TERMINAL, new RegExp(`${output.replaceAll(" ", "\\s")}.*Exited\\swith\\scode\\s0`, "s"));
  await code.command("View: Toggle Panel Visibility");
});
