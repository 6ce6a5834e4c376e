// VS Code with the packaged extension, in a browser that Playwright drives.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { chromium } from "playwright-core";
import { REPOSITORY } from "../support/command.js";
import { run, SHELL_ENV, tool } from "./tools.js";

const ENV = { ...SHELL_ENV, EXTENSIONS_GALLERY: "{}" };
const BROWSER_FLAGS = "gpu quic background-networking component-update sync"
  .split(" ")
  .map((name) => `--disable-${name}`);
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "window.commandCenter": false,
  "window.title": "${activeEditorShort}",
  // So that a terminal's text is in the page.
  "terminal.integrated.gpuAcceleration": "off",
  "files.autoSave": "off",
  "debug.saveBeforeStart": "none",
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
};

export const TERMINAL = ".terminal-wrapper.active .xterm-rows";

const argumentsFor = (home) => [
  tool("code-server", "out", "node", "entry.js"),
  ...[
    "--config",
    path.join(home, "config.yaml"),
    "--user-data-dir",
    home,
    "--extensions-dir",
    path.join(home, "extensions"),
  ],
];

/** Packs the extension, and installs it in the profile that `home` holds. */
export async function install(home) {
  const vsix = path.join(home, "pentaglot.vsix");
  fs.mkdirSync(path.join(home, "User"), { recursive: true });
  fs.writeFileSync(path.join(home, "User", "settings.json"), JSON.stringify(SETTINGS));
  await run("npm", ["run", "vsix", "--", vsix], { cwd: REPOSITORY });
  await run(process.execPath, [...argumentsFor(home), "--install-extension", vsix], { env: ENV });
}

async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startCode(home, folder, { isTrusted, env }) {
  const address = `127.0.0.1:${await freePort()}`;
  const flags = ["--auth", "none", "--bind-addr", address, "--disable-telemetry", "--disable-update-check"];
  const server = spawn(
    process.execPath,
    [...argumentsFor(home), ...flags, ...(isTrusted ? ["--disable-workspace-trust"] : [])],
    {
      env: { ...ENV, ...env },
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    },
  );
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => String(text).includes("listening on") && resolve());
    server.once("exit", () => reject(new Error("VS Code did not start.")));
  });
  const executablePath = process.env.PATH.split(path.delimiter)
    .map((bin) => path.join(bin, "chromium"))
    .find(fs.existsSync);
  const browser = await chromium.launch({ executablePath: executablePath ?? tool("chromium"), args: BROWSER_FLAGS });
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
  page.setDefaultTimeout(90_000);
  await page.goto(`http://${address}/?folder=${encodeURIComponent(folder)}`);
  await page.locator(".explorer-item").first().waitFor();
  const { keyboard } = page;
  const editor = page.locator(".editor-group-container.active .editor-instance");

  /** Types into the quick input, and takes the first row once that has the label. */
  async function pick(text, label) {
    await keyboard.press("F1");
    const input = page.locator(".quick-input-widget input");
    await input.fill(text);
    await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: label }).waitFor();
    await keyboard.press("Enter");
  }

  return {
    page,
    keyboard,
    editor,
    command: (title) => pick(`>${title}`, title),
    goTo: (line, column = 1) => pick(`:${line}:${column}`, `line ${line}`),
    async open(name) {
      await pick(name, name);
      await page.locator(".editor-group-container.active .tab.active", { hasText: name }).waitFor();
      await editor.locator(".view-line").first().waitFor();
    },
    /** Waits until a part of the window has the text. */
    sees: (selector, hasText) => page.locator(selector, { hasText }).locator("visible=true").first().waitFor(),
    async screenshot(name) {
      if (process.env.PENTAGLOT_SCREENSHOTS)
        await page.screenshot({ path: path.join(process.env.PENTAGLOT_SCREENSHOTS, `${name}.png`) });
    },
    async stop() {
      await browser.close();
      process.kill(-server.pid, "SIGKILL");
    },
  };
}
