// Mends `npm install --global GIT_URL`. To build its temporary clone, npm runs an inner `npm install` that inherits
// `--global`, and so puts a link to the clone where the package belongs. The package would then be unpacked through
// that link, and be deleted with the clone.
import fs from "node:fs";
import path from "node:path";

const root = fs.realpathSync(path.join(import.meta.dirname, ".."));
const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isInner } = process.env;

if (prefix && !isInner && /[\\/]_cacache[\\/]tmp[\\/]git-clone[^\\/]*$/.test(root)) {
  const place = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (fs.existsSync(place) && fs.realpathSync(place) === root) {
    fs.unlinkSync(place);
    fs.mkdirSync(place);
  }
}
