/** Nothing is served before `initialize` or after `shutdown`. */
import * as lsp from "vscode-languageserver/node";
import { nextTurn, noteEvent } from "../query/slices.ts";

const { ServerNotInitialized, InvalidRequest } = lsp.ErrorCodes;

export function connect(onIdle: () => void): lsp.Connection {
  const writer = new lsp.StreamMessageWriter(process.stdout);
  let stage: "new" | "running" | "shut down" = "new";

  function refusalOf(method: string): lsp.ResponseMessage["error"] | undefined {
    if (method === "exit") return undefined;
    if (stage === "shut down") return { code: InvalidRequest, message: "The server has been shut down." };
    if (method === "initialize")
      return stage === "new" ? undefined : { code: InvalidRequest, message: "The server is initialised already." };
    return stage === "new" ? { code: ServerNotInitialized, message: "The server is not initialised yet." } : undefined;
  }

  const messageStrategy: lsp.MessageStrategy = {
    handleMessage(message, next) {
      noteEvent();
      const isRequest = lsp.Message.isRequest(message);
      if (!isRequest && !lsp.Message.isNotification(message)) return next(message);
      const error = refusalOf(message.method);
      if (error)
        return isRequest ? writer.write({ jsonrpc: "2.0", id: message.id, error } as lsp.ResponseMessage) : undefined;
      if (isRequest && message.method === "initialize") stage = "running";
      if (isRequest && message.method === "shutdown") stage = "shut down";
      const handled = next(message);
      if (isRequest) void Promise.resolve(handled).then(nextTurn, nextTurn).then(onIdle);
      return handled;
    },
  };
  process.stdin.on("data", noteEvent);
  // Given the stream itself, the library also ends the process when that closes.
  return lsp.createConnection(process.stdin as unknown as lsp.MessageReader, writer, { messageStrategy });
}
