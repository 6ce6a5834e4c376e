import { LAPIS } from "./lapis.ts";
import type { Profile } from "./profile.ts";

export const PROFILES: readonly Profile[] = [
  LAPIS,
  { download: { id: "love2d", title: "LÖVE", globals: ["love"] } },
  { download: { id: "openresty", title: "OpenResty", globals: ["ngx", "ndk"] } },
];

export const FAMILIES = PROFILES.flatMap(({ families = [] }) => families);
