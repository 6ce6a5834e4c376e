// The cases that take longer are in integration/long-cases.test.js.
import { checkCase, editorCase, runCase, tryCases } from "./support/cases.js";

tryCases("run", runCase);
tryCases("check", checkCase);
tryCases("editor", editorCase);
