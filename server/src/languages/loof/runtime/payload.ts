import type { Edition } from "../../../api/settings.ts";

export interface PageInfo {
  readonly name: string;
  /** The files in which its statements were typed. The built-in Basics has none. */
  readonly files: readonly string[];
  /** Where each statement was typed: the index of its file, its line and its column. */
  readonly places: readonly (readonly [file: number, line: number, column: number])[];
  readonly labels: readonly (readonly [index: number, name: string])[];
  /** In a debug build, the site at which each statement is shown; -1 for none. */
  readonly sites: readonly number[];
}

/** A program's `code` is its expanded source, which is what people want to see. This is what runs. */
export interface Payload {
  readonly script: string;
  readonly edition: Edition;

  /** Absent for a buffer that has no file. */
  readonly root: string | undefined;
  readonly mayUsePictures: boolean;
}
