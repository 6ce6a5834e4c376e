// The licences of the packages in a bundle, which must ship with it.
import fs from "node:fs";
import path from "node:path";

/** `files` are paths from the root. Those outside node_modules are left out. */
export function writeNotices(root, files, folder) {
  const packages = files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = [...new Set(packages)].sort().map((found) => noticeOf(path.join(root, found)));
  fs.writeFileSync(path.join(folder, "THIRD-PARTY-NOTICES.txt"), notices.join(`\n${"-".repeat(80)}\n\n`));
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const texts = fs
    .readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(file))
    .map((file) => fs.readFileSync(path.join(folder, file), "utf8").trim());
  return `${[`${name} ${version} (${license})`, ...texts].join("\n\n")}\n`;
}
