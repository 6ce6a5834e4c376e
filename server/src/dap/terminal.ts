/**
 * Gives a program a terminal of the client's. The client starts `pentaglot terminal SOCKET` there, which sends each piece of
 * its input as a line of JSON, with null at the end, and prints what comes back. When that ends, so does the program.
 */
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import type { DebugProtocol as dap } from "@vscode/debugprotocol";
import type { ProgramProcess } from "../execution/process.ts";

/** A shell may take long to start. */
export const PATIENCE_MILLISECONDS = 60_000;

export interface ClientTerminal {
  write(text: string): Promise<void>;
  close(): void;
}

/** `request` asks the client, and rejects if that refuses. */
export async function openTerminal(
  child: ProgramProcess,
  place: Pick<dap.RunInTerminalRequestArguments, "kind" | "title" | "cwd">,
  request: (args: dap.RunInTerminalRequestArguments) => Promise<void>,
): Promise<ClientTerminal> {
  // Only this user can enter the folder.
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-"));
  const address = process.platform === "win32" ? `\\\\.\\pipe\\pentaglot-${randomUUID()}` : path.join(folder, "socket");
  const server = net.createServer();
  let timer: NodeJS.Timeout | undefined;
  const socket = await new Promise<net.Socket>((resolve, reject) => {
    const args = [process.execPath, process.argv[1] ?? "", "terminal", address];
    const env = process.versions.electron === undefined ? undefined : { ELECTRON_RUN_AS_NODE: "1" };
    timer = setTimeout(() => reject(new Error("The terminal did not start.")), PATIENCE_MILLISECONDS);
    server.once("connection", resolve).once("error", reject);
    server.listen(address, () => void request({ ...place, args, env }).catch(reject));
  }).finally(() => {
    clearTimeout(timer);
    server.close();
    fs.rmSync(folder, { recursive: true, force: true });
  });
  socket.on("close", () => child.stop());
  createInterface({ input: socket })
    .on("line", (line) => child.input({ text: JSON.parse(line) as string | null }))
    .on("error", () => undefined);
  return {
    write: (text) => new Promise((resolve) => socket.write(text, () => resolve())),
    close: () => socket.end(),
  };
}
