import type { Language } from "../../api/language.ts";
import { DOT_OF_MEMBER } from "../../kit/triggers.ts";
import { CODES } from "./codes.ts";

const IN_MODULE_NAME = /\brequire\s*\(?\s*["']$/;

export const moonscript: Language = {
  id: "moonscript",
  name: "MoonScript",
  extension: ".moon",
  completionTriggers: { ".": DOT_OF_MEMBER, "\\": /$/, "@": /$/, '"': IN_MODULE_NAME, "'": IN_MODULE_NAME },
  diagnosticCodes: CODES,
  settings: {
    globals: {
      type: "array",
      items: { type: "string" },
      description: "Global names that the host of the code defines.",
    },
    lua: {
      type: "string",
      description: "The Lua that runs programs, such as luajit. Without it, they run on the built-in Lua 5.4.",
    },
  },
  upstreamLibraries: [
    {
      id: "love2d",
      name: "LÖVE's definitions",
      url: "https://github.com/LuaCATS/love2d.git",
      landmark: "library/love.lua",
      folder: "love2d",
    },
    {
      id: "openresty",
      name: "OpenResty's definitions",
      url: "https://github.com/LuaCATS/openresty.git",
      landmark: "library/ngx.lua",
      folder: "openresty",
    },
  ],
  output: { extension: ".lua", isPerFile: true },
  recognizes: () => true,
  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  async loadRunner() {
    const { createRunner } = await import("./runtime/run.ts");
    return createRunner(async (payload, loadParser) =>
      (await import("./compile/at-run-time.ts")).loadCompiler(payload, loadParser),
    );
  },
};
