/** A program may have started processes of its own, such as another interpreter. They end with it. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";

export const HAS_GROUPS = process.platform !== "win32";

export function kill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}

/** On Windows, Node ends a process's children with it. */
export function killWithDescendants(pid: number, leadsGroup: boolean): void {
  if (!HAS_GROUPS) return kill(pid);
  if (leadsGroup) return kill(-pid);
  const family = [pid];
  const parents = parentsOfAll();
  for (const member of family) for (const [child, parent] of parents) if (parent === member) family.push(child);
  // From the top, so that no shell goes on to its next command. This process may be the first, and must be the last.
  for (const member of family.filter((each) => each !== process.pid)) kill(member);
  kill(pid);
}

/** The id of each process, with its parent's. */
function parentsOfAll(): [number, number][] {
  if (process.platform !== "linux") {
    const { stdout } = spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" });
    return Array.from(String(stdout).matchAll(/(\d+) +(\d+)/g), ([, pid, parent]) => [Number(pid), Number(parent)]);
  }
  const ids = fs.existsSync("/proc") ? fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name)) : [];
  return ids.flatMap((id): [number, number][] => {
    try {
      return [[Number(id), Number(/^PPid:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${id}/status`, "utf8"))?.[1])]];
    } catch {
      return [];
    }
  });
}
