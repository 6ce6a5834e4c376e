/** The little that is known of a query with no kernel: that it finds nothing, or what every Part Studio starts with. */
import { FsMap } from "../maps.ts";
import { equals } from "../order.ts";
import { text } from "../text.ts";
import { FsArray, share, type Value } from "../values.ts";
import type { Library } from "./contract.ts";
import { idOf, mapOf, memberOf, vectorOf } from "./making.ts";

const PLANES = new Map([
  ["Top", { normal: [0, 0, 1], x: [1, 0, 0] }],
  ["Front", { normal: [0, -1, 0], x: [1, 0, 0] }],
  ["Right", { normal: [1, 0, 0], x: [0, 1, 0] }],
]);
const ORIGIN = "Origin";
const NONE = "none";

/** What an argument may select. */
export const PICKS = [...PLANES.keys(), ORIGIN, NONE];

/** The key that marks a query as what someone would pick in Onshape. It holds the parameter's name. */
export const SELECTION = "selection";

/** The keys under which a query has the one whose entities it filters or starts from. */
const SUBJECTS = ["subquery", "query", "query1"];

export function selectionOf(library: Library, parameter: string, picks: readonly string[]): Value {
  const query = (type: string, fields: Record<string, Value>): Value =>
    mapOf({ queryType: memberOf(library.QueryType, type), ...fields }, library.Query);
  if (picks.length === 0) return query("TRANSIENT", { [SELECTION]: parameter });
  const picked = picks
    .filter((pick) => pick !== NONE)
    .map((pick) => {
      const entityType = memberOf(library.EntityType, pick === ORIGIN ? "VERTEX" : "FACE");
      return query("CREATED_BY", { featureId: idOf(library, [pick]), entityType });
    });
  return query("UNION", { subqueries: new FsArray(picked) });
}

/** A query for each entity. Undefined if only a kernel could tell. */
export function entitiesOf(query: Value): Value[] | undefined {
  if (!(query instanceof FsMap)) return undefined;
  const [type, parts] = [text(query.get("queryType")), query.get("subqueries")];
  if (type === "NOTHING") return [];
  if (type === "UNION" && parts instanceof FsArray) {
    const found = parts.slice().map(entitiesOf);
    if (found.includes(undefined)) return undefined;
    return found.flat().filter((entity, index, all) => all.findIndex((other) => equals(entity, other)) === index);
  }
  if (defaultNamedBy(query)) return [share(query)];
  return SUBJECTS.some((key) => entitiesOf(query.get(key))?.length === 0) ? [] : undefined;
}

function defaultNamedBy(query: Value): string | undefined {
  if (!(query instanceof FsMap) || text(query.get("queryType")) !== "CREATED_BY") return undefined;
  const id = query.get("featureId");
  const name = id instanceof FsArray && id.size === 1 ? text(id.items[0]) : "";
  const wanted = name === ORIGIN ? "VERTEX" : PLANES.has(name) ? "FACE" : undefined;
  return text(query.get("entityType")) === wanted ? name : undefined;
}

export function planeOf(library: Library, query: Value): Value {
  const axes = PLANES.get(defaultNamedBy(entitiesOf(query)?.[0]) ?? "");
  const origin = vectorOf(library, [0, 0, 0], "meter");
  return axes && mapOf({ origin, normal: vectorOf(library, axes.normal), x: vectorOf(library, axes.x) }, library.Plane);
}

export function pointOf(library: Library, query: Value): Value {
  return defaultNamedBy(entitiesOf(query)?.[0]) === ORIGIN ? vectorOf(library, [0, 0, 0], "meter") : undefined;
}

/** The first parameter whose selection the value holds. */
export function selectionIn(value: Value): string | undefined {
  const name = value instanceof FsMap && value.tag?.name === "Query" ? value.get(SELECTION) : undefined;
  if (typeof name === "string") return name;
  const parts = value instanceof FsMap ? value.values : value instanceof FsArray ? value.slice() : [];
  return parts.map(selectionIn).find(Boolean);
}
