/** The build runs this once, from among the bundles. */
import fs from "node:fs";
import { languages } from "../languages/registry.ts";
import { precompiledFile } from "../workspace/installation.ts";
import { Workspace } from "../workspace/workspace.ts";

const workspace = new Workspace(languages);
for (const language of languages) {
  const data = await workspace.precompile(language);
  if (data !== undefined) fs.writeFileSync(precompiledFile(language.id), JSON.stringify(data));
}
