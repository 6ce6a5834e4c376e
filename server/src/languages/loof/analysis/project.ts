/** The pages under one root, in one edition. No memo here asks for itself, so links that form a cycle are safe. */
import type { Host } from "../../../api/language.ts";
import type { Edition } from "../../../api/settings.ts";
import { getOrCreate, sameItems, sameJson } from "../../../base/collections.ts";
import { Source } from "../../../base/source.ts";
import { memoized } from "../../../query/memo.ts";
import { bindPage, type Bound } from "../bind/page.ts";
import { aritiesOf, type Arity } from "../bind/parameters.ts";
import { type Checked, checkPage } from "../check/page.ts";
import type { Inference } from "../infer/inference.ts";
import { guess, type Results, resultsOf } from "../infer/results.ts";
import { lowerPage, type Page } from "../lower/page.ts";
import { piecewise } from "../lower/pieces.ts";
import type { SyntaxTree } from "../nodes.generated.ts";
import { expandPage } from "../preprocess/expand.ts";
import { editionFinder } from "../project/edition.ts";
import { closureOf, type Layout, layoutsIn } from "../project/layout.ts";

/** Not the file's own path, under which the parser keeps the tree of the text as it is typed. */
const EXPANDED_PATH = "pentaglot:expanded";

export class Project {
  readonly page = memoized("page", (file): Page => {
    const expansion = expandPage(this.layout, file, this.edition);
    return lowerPage(file, this.layout.nameOf(file), expansion, this.#parserFor(file));
  });

  /** Only a file that is being edited keeps its pieces. */
  readonly #parserFor = memoized("parserFor", (file) => {
    const { host } = this.layout;
    const parse = (text: string): SyntaxTree => host.parse(new Source(EXPANDED_PATH, text)) as SyntaxTree;
    return piecewise(parse, host.isRequested(file));
  });

  /** What a page that links this one depends on, so that an edit inside a body leaves that page alone. */
  readonly functionNames = memoized(
    "functionNames",
    (file) => this.page(file).labels.map(({ name }) => name.text),
    sameItems,
  );
  /** The same from the text as it is typed, which is enough to suggest a page that nothing links yet. */
  readonly headings = memoized(
    "headings",
    (file) =>
      Array.from(this.layout.scanned(file).stripped.text.matchAll(/^\$?function +(\w+)/gm), ([, name = ""]) => name),
    sameItems,
  );
  readonly results = memoized("results", (file): Results => resultsOf(this.bound(file)), sameJson);
  readonly arities = memoized("arities", (file): Arity[] => aritiesOf(this.bound(file)), sameJson);

  readonly bound = memoized("bound", (file): Bound => bindPage(this, this.page(file)));
  readonly checked = memoized("checked", (file): Checked => checkPage(this, this.bound(file)));
  readonly guesses = memoized("guesses", (file): Inference => guess(this, file));

  constructor(
    readonly layout: Layout,
    readonly edition: Edition,
  ) {}

  /** The page and all that its links reach. */
  loads(file: string): string[] {
    return closureOf(file, (page) => this.bound(page).links.flatMap(({ path }) => path ?? []));
  }

  /** The pages in which a file's text is judged. A header or an included file is judged where it is pasted. */
  pagesWith(file: string): string[] {
    const { layout } = this;
    const { source } = layout.scanned(file);
    const includers = closureOf(file, (included) => layout.mentioners(included, "includes")).filter(
      (other) => other !== file && this.isPage(other) && this.page(other).expansion.atlas.has(source),
    );
    return includers.length === 0 || this.isPage(file) ? [file, ...includers] : includers;
  }

  /** False for a file that is only ever pasted into others. */
  isPage(file: string): boolean {
    const { layout } = this;
    const isUsed = (way: "includes" | "links"): boolean => layout.mentioners(file, way).length > 0;
    return file === layout.main() || isUsed("links") || !isUsed("includes");
  }
}

type Root = Readonly<Record<Edition, Project>> & { readonly editionOf: (file: string) => Edition };

export interface Projects {
  /** The project in which a file is analysed and run. */
  of(file: string): Project;
  /** The one that the file would be in, if it were in that edition. */
  around(file: string, edition: Edition): Project;
}

export function projectsIn(host: Host): Projects {
  const layoutOf = layoutsIn(host);
  const roots = new Map<Layout, Root>();
  const rootFor = (file: string): Root => {
    const layout = layoutOf(file);
    return getOrCreate(roots, layout, () => ({
      editionOf: editionFinder(layout),
      reference: new Project(layout, "reference"),
      upstream: new Project(layout, "upstream"),
    }));
  };
  return {
    of: memoized("of", (file) => rootFor(file)[rootFor(file).editionOf(file)]),
    around: (file, edition) => rootFor(file)[edition],
  };
}
