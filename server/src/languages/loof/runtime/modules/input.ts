/** The mouse over the frames, where an editor shows them. The picture counts as the whole screen. */
import type { MouseEvent } from "../../../../api/program.ts";
import { recordOf } from "../keys.ts";
import { Table } from "../values.ts";
import { secondsSinceStart } from "../world.ts";
import type { Handlers, Outside } from "./messages.ts";

const BUTTONS = { left: 1, middle: 2, right: 3 };

export function input({ terminal }: Outside): Handlers<"input"> {
  let place = { XPos: 0, YPos: 0, AbsoluteXPos: 0, AbsoluteYPos: 0 };
  /** Where each button that is down was pressed. */
  const down = new Map<number, typeof place>();
  let events = noEvents();

  function take({ kind, x, y, button = "left" }: MouseEvent): void {
    place = { XPos: x, YPos: y, AbsoluteXPos: x, AbsoluteYPos: y };
    if (kind !== "press" && kind !== "release") return;
    const number = BUTTONS[button];
    const keys = { ShiftDown: false, ControlDown: false, AltDown: false };
    const event = { ButtonNum: number, Count: 1, ...place, Millis: Math.round(secondsSinceStart() * 1000), ...keys };
    const pressed = down.get(number);
    if (kind === "press") down.set(number, place);
    else down.delete(number);
    events[kind === "press" ? "DownEvents" : "UpEvents"].push(event);
    if (kind === "release" && pressed?.XPos === x && pressed.YPos === y) events.ClickEvents.push(event);
  }

  const update = (): void => terminal.readMouse?.().forEach(take);
  return {
    "get mouse data"() {
      update();
      return recordOf({ ...place, Mouse1Down: down.has(1), Mouse2Down: down.has(2), Mouse3Down: down.has(3) });
    },
    "get mouse events"() {
      update();
      const lists = Object.entries(events).map(([name, list]) => [name, new Table(list.map(recordOf))] as const);
      return recordOf(Object.fromEntries(lists));
    },
    "clear mouse events": () => void (events = noEvents()),
  };
}

function noEvents(): Record<`${"Click" | "Down" | "Up" | "Enter" | "Exit"}Events`, Record<string, number | boolean>[]> {
  return { ClickEvents: [], DownEvents: [], UpEvents: [], EnterEvents: [], ExitEvents: [] };
}
