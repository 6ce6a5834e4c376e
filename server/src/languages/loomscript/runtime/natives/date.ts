import type { Native } from "../type-info.ts";
import type { NativeFunction, Natives } from "./table.ts";

type LoomDate = Native<Date>;

const PARTS = {
  year: "FullYear",
  month: "Month",
  date: "Date",
  hours: "Hours",
  minutes: "Minutes",
  seconds: "Seconds",
} as const;
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const COMPOSITES: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  F: "%Y-%m-%d",
  R: "%H:%M",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
};

/** C's `strftime` in the C locale. `date` shows the wanted time in its UTC fields. */
function strftime(format: string, date: Date): string {
  const two = (value: number): string => String(value).padStart(2, "0");
  const [day = "", month = ""] = [DAYS[date.getUTCDay()], MONTHS[date.getUTCMonth()]];
  const dayOfYear = Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / 86_400_000) + 1;
  const fields: Record<string, string> = {
    a: day.slice(0, 3),
    A: day,
    b: month.slice(0, 3),
    B: month,
    d: two(date.getUTCDate()),
    e: String(date.getUTCDate()).padStart(2),
    H: two(date.getUTCHours()),
    I: two(date.getUTCHours() % 12 || 12),
    j: String(dayOfYear).padStart(3, "0"),
    m: two(date.getUTCMonth() + 1),
    M: two(date.getUTCMinutes()),
    p: date.getUTCHours() < 12 ? "AM" : "PM",
    S: two(date.getUTCSeconds()),
    w: String(date.getUTCDay()),
    y: two(date.getUTCFullYear() % 100),
    Y: String(date.getUTCFullYear()),
    "%": "%",
  };
  return format.replace(/%(.)/g, (directive: string, letter: string) => {
    const composite = COMPOSITES[letter];
    return composite === undefined ? (fields[letter] ?? directive) : strftime(composite, date);
  });
}

/** Each property comes in local time, and with the suffix `UTC`. */
function properties(zone: "" | "UTC"): Record<string, NativeFunction> {
  const plain = Object.entries(PARTS).flatMap(([name, part]): [string, NativeFunction][] => [
    [name + zone, ({ state }: LoomDate) => state[`get${zone}${part}`]()],
    [`${name}${zone}=`, ({ state }: LoomDate, value: number) => void state[`set${zone}${part}`](value)],
  ]);
  return {
    ...Object.fromEntries(plain),
    [`day${zone}`]: ({ state }: LoomDate) => state[`get${zone}Day`](),
    [`day${zone}=`]: ({ state }: LoomDate, day: number) =>
      void state[`set${zone}Date`](state[`get${zone}Date`]() + day - state[`get${zone}Day`]()),
  };
}

export const dateNatives: Natives = {
  "system.Date": {
    new: (self: LoomDate, seconds: number) =>
      void (self.state = seconds === -1 ? new Date() : new Date(seconds * 1000)),
    ...properties(""),
    ...properties("UTC"),
    formatTime: ({ state }: LoomDate, format: string) =>
      strftime(format, new Date(state.getTime() - state.getTimezoneOffset() * 60_000)),
    formatTimeUTC: ({ state }: LoomDate, format: string) => strftime(format, state),
  },
};
