/** The end of dap/terminal.ts that runs in the client's terminal. Ctrl+C ends it, as it does any command. */
import net from "node:net";
import { reasonOf } from "../base/system-errors.ts";
import { UsageError } from "./usage.ts";

export function terminal(address: string): Promise<number> {
  return new Promise((resolve, reject) => {
    const send = (text: string | null): void => void socket.write(`${JSON.stringify(text)}\n`);
    const socket = net.connect(address, () => {
      socket.off("error", refused).on("error", () => undefined);
      process.stdin
        .setEncoding("utf8")
        .on("data", send)
        .on("end", () => send(null));
      socket.on("close", () => {
        process.stdin.destroy();
        resolve(0);
      });
    });
    const refused = (error: Error): void =>
      reject(new UsageError(`no debugger waits at '${address}': ${reasonOf(error)}.`));
    socket.on("error", refused).pipe(process.stdout);
  });
}
