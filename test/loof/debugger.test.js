// What test/integration/debugging.test.js leaves out: macros, includes, caught errors, locks and the general stack.
import { describe, expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { BASICS, MAIN, OWN_BASICS, program, STOP } from "./support.js";

async function stoppedAt(files, ...breakpoints) {
  const session = await startDebugger(folderWith(files), files);
  await session.launch(MAIN, { configure: () => session.breakAt(...breakpoints) });
  return Object.assign(session, { stop: await session.next() });
}

describe("the debugger", () => {
  test("follows a project's own macros and includes, and its entries have them too", async () => {
    const session = await stoppedAt(
      {
        ...OWN_BASICS.upstream,
        "Header.LOOF": `${BASICS}#replace "BUMP" "N = N + STEP\\nN = N + STEP"\n#replace "STEP" "5"`,
        "Part.LOOF": "BUMP // @bump\nN = N * 2 // @double",
        [MAIN]:
          "function F  args: N\n#include Part.LOOF\nreturn N\nend\ncall F, 1  -> R // @call\n:say R // @say\n:exit",
      },
      "bump",
    );
    expect(session.stop.stack).toEqual(["bump", "call"]);
    expect((await session.step("next")).at).toBe("double");
    expect(await session.evaluate("N + STEP")).toBe("16");
    await session.evaluate("BUMP");
    expect((await session.step("stepOut")).stack).toEqual(["say"]);
    expect(await session.step("continue")).toEqual({ exitCode: 0 });
    expect(session.output.stdout).toBe("42\n");
  });

  test("passes over a caught error, keeps locks, and undoes all that a failed entry did", async () => {
    const text = program(`function Bad; error "caught"; end
      function Look  args: Locked, mut Image
        :print Locked, Image[0], keysOf Locked // @look
        return
      end
      try Bad, {"all"}  -> Ok
      call Look, {K: 1}, newByteArray 9`);
    const session = await stoppedAt({ [MAIN]: text }, "look");
    expect(session.stop.reason).toBe("breakpoint");
    await expect(session.evaluate('Locked["K"] = 2')).rejects.toThrow("This value is locked");
    const failing = "Image[0] = 7; Locked <<addAll {J: 1}; Keys = keysOf Locked; push 1; setGlobal 1; call Bad";
    await expect(session.evaluate(failing)).rejects.toThrow("caught");
    await expect(session.evaluate("function G; return; end")).rejects.toThrow("cannot be given new functions");
    await session.evaluate("Spare = lengthOf Image");
    expect((await session.scopes()).map(({ name }) => name)).toEqual(["Locals", "General stack"]);
    expect(Object.keys(await session.locals())).toEqual(["ARGS", "Locked", "Image", "Spare"]);
    expect(await session.step("continue")).toEqual({ exitCode: 0 });
    expect(session.output.stdout).toBe('{K = 1} 0 {"K"}\n');
  });

  test("shows deep calls of a program without Basics, and leaves out what is not set", async () => {
    const text = `call $Down, 300\n${STOP}$function Down\npop _, N\nif N\ncall $Down, N - 1 // @call\nLater = N // @set\nreturn`;
    const session = await stoppedAt({ [MAIN]: text }, { at: "set", hitCondition: "1" });
    expect(session.stop.frames).toHaveLength(302);
    expect(await session.locals(251)).toEqual({ N: "250" });
    await session.evaluate(":println N, Later", 251);
    expect(await session.step("continue")).toEqual({ exitCode: 0 });
    expect(session.output.stdout).toBe("250 null\n");
  });
});

test("the prompt takes its edition from the first entry that tells, links files, and keeps the general stack", () => {
  const root = folderWith({ "Lib.LOOF": `${BASICS}function Half  -> N\nreturn {N / 2}\nend` });
  const input = '$link Lib\ncall Lib.Half, 7  -> A\npush A\npop B\nB += 1\nB\nprint "a"\n:exit\n1';
  expect(pentaglot(["repl", "loof"], root, { input })).toEqual({
    status: 0,
    stdout: "4.5\n",
    stderr: "error: 'print' is not a statement. With Basics.LOOF, write ':print'.\n",
  });
});
