/** The user's breakpoints, and the sites of a build that they come to rest on. */
import fs from "node:fs";
import type { DebugBuild, Site } from "../api/debugging.ts";
import { getOrCreate } from "../base/collections.ts";
import type { HitCondition, LogPart, SiteBreakpoint } from "../execution/debug/messages.ts";

export interface Breakpoint {
  readonly id: number;
  /** Lines and columns count from 1. */
  readonly at: { readonly path: string; readonly line: number; readonly column?: number } | { readonly name: string };
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

export interface Placement {
  readonly id: number;
  readonly site?: Site;
  /** Why it can never be hit. */
  readonly problem?: string;
  readonly breakpoints: readonly SiteBreakpoint[];
}

type Numbered = readonly [index: number, site: Site];

/** Gives the function that places a breakpoint in this build. */
export function placer(build: DebugBuild): (breakpoint: Breakpoint) => Placement {
  const identities = new Map<string, string>();
  const identityOf = (file: string): string => getOrCreate(identities, file, () => realPath(file));
  const statements = new Map<string, Numbered[]>();
  const all = [...build.sites.entries()];
  for (const numbered of all
    .filter(([, { isFunctionStart }]) => !isFunctionStart)
    .sort(([, a], [, b]) => inOrder(a, b)))
    getOrCreate(statements, identityOf(numbered[1].path), () => []).push(numbered);

  return (breakpoint) => {
    const { id, at } = breakpoint;
    const found =
      "name" in at
        ? all.filter(([, site]) => site.isFunctionStart && isNamed(site.function, at.name.trim()))
        : nearest(statements.get(identityOf(at.path)) ?? [], at.line, at.column ?? 1);
    const site = found[0]?.[1];
    if (!site) {
      const problem =
        "name" in at ? `The program has no function '${at.name}'.` : "The program runs no statement of this file.";
      return { id, problem, breakpoints: [] };
    }
    try {
      return { id, site, breakpoints: found.map(([index]) => breakpointAt(build, index, breakpoint)) };
    } catch (error) {
      return { id, site, problem: (error as Error).message, breakpoints: [] };
    }
  };
}

/** An editor may know a file by another path than the compiler: through a link, or in another letter case. */
function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return file;
  }
}

function inOrder(a: Site, b: Site): number {
  return a.line - b.line || (a.column ?? 0) - (b.column ?? 0);
}

/** A function's name may be given without its class or package. */
function isNamed(fullName: string, name: string): boolean {
  return name !== "" && fullName.endsWith(name) && !/\w$/.test(fullName.slice(0, -name.length));
}

/** The statement on the line, else the one that the line continues, else the next. One statement may have several sites. */
function nearest(sites: readonly Numbered[], line: number, column: number): Numbered[] {
  const onLine = sites.filter(([, site]) => site.line === line);
  const next = sites.find(([, site]) => site.line > line);
  const continued = sites.findLast(([, site]) => site.line < line && line <= site.endLine);
  // A function inside the statement has statements of its own, which are nearer.
  const isNearer = continued && !(next && next[1].line <= continued[1].endLine);
  const best =
    onLine.findLast(([, site]) => (site.column ?? 1) <= column) ??
    onLine[0] ??
    (isNearer ? continued : (next ?? sites.at(-1)));
  return sites.filter(([, site]) => best && inOrder(site, best[1]) === 0);
}

function breakpointAt(
  build: DebugBuild,
  site: number,
  { id, condition, hitCondition, logMessage }: Breakpoint,
): SiteBreakpoint {
  const compile = (text: string): string => {
    const entry = build.compileReplInput(site, text);
    if ("error" in entry) throw new Error(`In '${text}': ${entry.error}`);
    return entry.code;
  };
  return {
    id,
    site,
    condition: condition?.trim() ? compile(condition) : undefined,
    hits: hitCondition?.trim() ? readHitCondition(hitCondition) : undefined,
    log: logMessage ? logParts(logMessage, compile) : undefined,
  };
}

function readHitCondition(text: string): HitCondition {
  const [, sign = "==", digits] = /^\s*(==?|[<>]=?|%)?\s*(\d+)\s*$/.exec(text) ?? [];
  if (digits === undefined || (sign === "%" && Number(digits) === 0))
    throw new Error(`'${text}' is no hit count. Write a number, alone or after one of == > >= < <= %.`);
  return { operator: (sign === "=" ? "==" : sign) as HitCondition["operator"], count: Number(digits) };
}

/** Expressions stand in braces, and may have braces of their own. A brace with no partner is text. */
function logParts(message: string, compile: (text: string) => string): LogPart[] {
  const parts: LogPart[] = [];
  let [done, open, depth] = [0, 0, 0];
  for (const { 0: brace, index } of message.matchAll(/[{}]/g)) {
    if (brace === "{" && depth++ === 0) open = index;
    if (brace === "{" || depth === 0 || --depth > 0 || index === open + 1) continue;
    parts.push(message.slice(done, open), { code: compile(message.slice(open + 1, index)) });
    done = index + 1;
  }
  return [...parts, message.slice(done)];
}
