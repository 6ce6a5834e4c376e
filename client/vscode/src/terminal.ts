/** The terminal of the programs that the server runs. */
import * as vscode from "vscode";
import { lineEditor, type LineListener } from "./line-editor.ts";

/** Of the screen, and of what has scrolled off it. */
const CLEAR = "\x1b[2J\x1b[3J\x1b[H";

export class RunTerminal {
  readonly #written = new vscode.EventEmitter<string>();
  #terminal: vscode.Terminal | undefined;
  /** What is written before it has opened would be lost. */
  #waiting: string[] | undefined;
  #onKeys: ((keys: string) => void) | undefined;
  #user: Omit<LineListener, "show"> | undefined;

  /** Shows it, empty and with the keyboard, which goes to `user` until `end`. Closing it interrupts. */
  begin(user: Omit<LineListener, "show">): void {
    this.#user = user;
    this.#onKeys = lineEditor({ ...user, show: (text) => this.write(text) });
    (this.#terminal ??= this.#create()).show();
    this.write(CLEAR);
  }

  write(text: string): void {
    const shown = text.replaceAll("\n", "\r\n");
    if (this.#waiting) this.#waiting.push(shown);
    else this.#written.fire(shown);
  }

  end(note: string): void {
    this.#onKeys = this.#user = undefined;
    this.write(`\n[${note}]\n`);
  }

  dispose(): void {
    this.#terminal?.dispose();
  }

  #create(): vscode.Terminal {
    this.#waiting = [];
    const pty: vscode.Pseudoterminal = {
      onDidWrite: this.#written.event,
      open: () => {
        this.#written.fire(this.#waiting?.join("") ?? "");
        this.#waiting = undefined;
      },
      close: () => {
        this.#terminal = this.#waiting = undefined;
        this.#user?.interrupt();
      },
      handleInput: (keys) => this.#onKeys?.(keys),
    };
    return vscode.window.createTerminal({ name: "Pentaglot: Run", pty, iconPath: new vscode.ThemeIcon("play") });
  }
}
