/** Frames in source terms. */
import type { Frame as Place } from "../../../api/program.ts";
import type { Frame } from "./machine.ts";
import { Table } from "./values.ts";

const MAX_TRACE = 1000;

/** Absent in the built-in Basics. */
export function placeOf({ entry, at, caller }: Frame): Place | undefined {
  const { places, labels, files } = entry.routine.page;
  const [file = -1, line = 0, column = 0] = places[Math.min(at, places.length - 1)] ?? [];
  const path = files[file];
  const label = labels.find(([index]) => index === entry.index)?.[1] ?? `<statement ${entry.index}>`;
  return path === undefined ? undefined : { function: caller ? label : "<top level>", path, line, column };
}

export function traceOf(frames: Iterable<Frame>): Place[] {
  const places: Place[] = [];
  for (const frame of frames) {
    const place = placeOf(frame);
    if (place && places.push(place) === MAX_TRACE) break;
  }
  return places;
}

/** The `CallStack` that `try` gives. It leaves out the innermost calls that pass on one of the tags. */
export function callStackOf(frames: Iterable<Frame>, tags: readonly string[]): Table {
  const calls: Table[] = [];
  for (const frame of frames) {
    const place = placeOf(frame);
    const isPassed = calls.length === 0 && frame.passes?.some((tag) => tags.includes(tag));
    if (place && !isPassed && calls.push(new Table([frame.entry.routine.page.name, place.line])) === MAX_TRACE) break;
  }
  return new Table(calls);
}
