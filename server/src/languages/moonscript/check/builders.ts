/** HTML builders, as in Lapis, run a function in an environment that makes a tag of any global that is called. */
import type { Name } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { callsNamed } from "../infer/calls.ts";
import { pathTo } from "../walk.ts";
import { wordSet } from "../words.ts";

const TAGS = wordSet(`
  a abbr acronym address applet area article aside audio b base bdi bdo big blockquote body br button canvas caption
  center circle cite code col colgroup data datalist dd del details dfn dialog div dl dt em embed fieldset figcaption
  figure font footer form frame frameset g h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe img input ins kbd label
  legend li line link main map mark menu meta meter nav noscript object ol optgroup option output p param path picture
  polygon polyline pre progress q rect rp rt ruby s samp script section slot small source span strike strong style sub
  summary sup svg tbody td template textarea tfoot th thead time title tr track tt u ul var video wbr
  capture element html_5 raw render text widget`);

/** Gives a test of whether the read of an unknown global is a builder's tag. */
export function tagTest(file: BoundFile): (name: Name) => boolean {
  const reads = file.globalReads.filter(({ text }) => TAGS.has(text));
  const tags = [...new Set(reads.map(({ text }) => text))];
  const callees = new Set(tags.flatMap((tag) => callsNamed(file, tag).map(({ callee }) => callee)));
  const called = new Set(reads.filter((name) => callees.has(name)));
  const isBuilder = new Set([...called].map(({ text }) => text)).size > 1;
  return (name) => {
    if (!called.has(name)) return false;
    if (isBuilder) return true;
    // A lone tag counts in a subclass's method, or in a function that is handed to another.
    const around = pathTo(file.node.body, name.start);
    return around.some((node, index) =>
      node.kind === "class" ? node.parent : node.kind === "function" && around[index - 1]?.kind === "call",
    );
  };
}
