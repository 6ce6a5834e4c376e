/** What code can see at each place where a debug build stops. */
import type { FileNode, Node } from "../ast.ts";
import type { Place } from "../bind/binder.ts";
import type { BoundFile, Scope, Variable } from "../bind/bound.ts";
import { bindFile } from "../bind/file.ts";
import type { Home } from "../runtime/payload.ts";

export interface View extends Pick<Place, "variadic" | "with" | "class"> {
  /** One for each name, in the order of their declarations. */
  readonly variables: readonly { readonly variable: Variable; readonly home: Home }[];
}

export function bindWithViews(node: FileNode): { file: BoundFile; views: Map<Node, View> } {
  const views = new Map<Node, View>();
  return { file: bindFile(node, (at, place) => views.set(at, viewFrom(place))), views };
}

function viewFrom(place: Place): View {
  const scopes: [Scope, Home][] = [];
  let isOwn = true;
  for (let scope: Scope | undefined = place.scope; scope; scope = scope.parent) {
    scopes.unshift([scope, isOwn ? "Locals" : scope.parent ? "Closure" : "Module"]);
    if (scope.span === place.owner) isOwn = false;
  }
  const variables = new Map<string, View["variables"][number]>();
  for (const [scope, home] of scopes) {
    for (const [name, variable] of scope.variables) {
      variables.delete(name);
      variables.set(name, { variable, home });
    }
  }
  return { variadic: place.variadic, with: place.with, class: place.class, variables: [...variables.values()] };
}
