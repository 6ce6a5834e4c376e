/** The folders of code that a project uses and does not own. */
import path from "node:path";
import { parse } from "jsonc-parser";
import type { Host } from "../../../api/language.ts";
import { absolutePath } from "../../../base/paths.ts";
import { PROFILES } from "../profiles/profiles.ts";

const LUARC_FILES = [".luarc.json", ".luarc.jsonc"];
const SYSTEM_TREES = ["/usr/local", "/opt/homebrew", "/usr"];
const PATH_VARIABLES = ["LUA_PATH", "LUA_PATH_5_1", "LUA_PATH_5_2", "LUA_PATH_5_3", "LUA_PATH_5_4"];

/** Where LuaRocks puts the rocks of one project. */
export const OWN_TREE = "lua_modules";

function downloadOf(host: Host, id: string): string {
  return path.join(host.downloadFolder, id, "library");
}

/** The definitions that `pentaglot library` has downloaded. */
export function downloadedIn(host: Host): string[] {
  return PROFILES.flatMap(({ download }) => (download ? downloadOf(host, download.id) : [])).filter(
    (folder) => host.filesIn(folder).length > 0,
  );
}

/** A setting of lua-language-server, whose name may be cut into nested keys at any of its dots. */
function settingIn(value: unknown, name: string): unknown {
  if (typeof value !== "object" || value === null) return undefined;
  for (const [key, inner] of Object.entries(value as Record<string, unknown>)) {
    const found = key === name ? inner : name.startsWith(`${key}.`) && settingIn(inner, name.slice(key.length + 1));
    if (found) return found;
  }
  return undefined;
}

/** `workspace.library` of the `.luarc.json` in a folder. */
export function luarcLibrariesIn(host: Host, root: string): string[] {
  const file = host.filesIn(root).find((candidate) => LUARC_FILES.includes(path.basename(candidate)));
  const settings: unknown = parse((file && host.source(file)?.text) ?? "");
  const listed = settingIn(settings, "workspace.library") ?? settingIn(settings, "Lua.workspace.library");
  const variable = (name: string): string | undefined => {
    if (name === "workspaceFolder") return root;
    // That server's own copies of the definitions have the layout of ours.
    return name === "3rd" ? host.downloadFolder : host.environment(name.replace(/^env:/, ""));
  };
  return (Array.isArray(listed) ? listed : []).flatMap((entry: unknown) => {
    if (typeof entry !== "string") return [];
    const folder = entry
      .replace(/^~(?=$|[\\/])/, () => host.homeFolder)
      .replace(
        /\$\{([^}]+)\}|\$(\w+)/g,
        (found, braced?: string, bare: string = "") => variable(braced ?? bare) ?? found,
      );
    return absolutePath(root, folder);
  });
}

/** The folders of modules in a LuaRocks tree: one for each version of Lua, 5.1 first. */
export function rocksIn(host: Host, tree: string): readonly string[] {
  return host.foldersIn(path.join(tree, "share", "lua"));
}

/** Where a Lua on this machine looks for modules: `LUA_PATH`, then the user's rocks, and then the system's. */
export function installedIn(host: Host, root: string | undefined): string[] {
  const templates = PATH_VARIABLES.flatMap((name) => host.environment(name)?.split(";") ?? []);
  const folders = templates
    .flatMap((template) => /^([^?]*[\\/])\?(?:[\\/]init)?\.lua$/.exec(template)?.[1] ?? [])
    .filter((folder) => root !== undefined || path.isAbsolute(folder))
    .map((folder) => absolutePath(root ?? "", folder));
  const roaming = host.environment("APPDATA");
  const trees = [
    path.join(host.homeFolder, ".luarocks"),
    ...(roaming === undefined ? SYSTEM_TREES : [path.join(roaming, "luarocks")]),
  ];
  return [...new Set([...folders, ...trees.flatMap((tree) => rocksIn(host, absolutePath(tree)))])];
}
