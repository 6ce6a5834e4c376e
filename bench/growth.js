// Inputs that are large in one way each, from bench/shapes/. Ten times the input should take at most twelve times the time.
import { COMMAND, folderWith, node, peakMemory, race } from "./processes.js";

/** Gives the three shapes whose time grows the most, and the three that take the most memory. */
export async function* growth({ id }) {
  const { SHAPES } = await import(`./shapes/${id}.js`);
  const rows = [];
  for (const [name, { size, files }] of Object.entries(SHAPES)) {
    const [small, large] = [size, size * 10].map((count) => folderWith(files(count)));
    const args = [COMMAND, "check", "."];
    const check = (folder) => () => {
      if (node(args, folder, [0, 1]).includes("[analysis-failed]"))
        throw new Error(`The analysis of '${name}' failed.`);
    };
    const [short] = await race(2, check(small));
    const [long] = await race(1, check(large));
    rows.push({ name, short, long, bytes: peakMemory(args, large) });
  }
  const worstBy = (measure) => rows.toSorted((a, b) => measure(b) - measure(a)).slice(0, 3);
  for (const { name, long, short } of worstBy((row) => row.long / row.short))
    yield [`ten times '${name}'`, long, short, "a tenth"];
  for (const { name, bytes } of worstBy((row) => row.bytes))
    yield [`memory for '${name}'`, { bytes }, { bytes: 2 ** 30 }, "1 GB"];
}
