// The cases that take longer are in integration/long-cases.test.js.
import { checkCase, editorCase, quietCase, runCase, tryCases } from "./support/cases.js";

tryCases("run", runCase);
tryCases("check", checkCase);
tryCases("editor", editorCase);
tryCases("with-library/run", runCase);
tryCases("with-library/check", checkCase);
tryCases("with-library/quiet", quietCase);
tryCases("with-library/editor", editorCase);
