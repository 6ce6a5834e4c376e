// The cases that would take `npm test` past five minutes.
import { beforeAll, vi } from "vitest";
import { debugCase, runCase, tryCases } from "../support/cases.js";

beforeAll(() => void vi.stubEnv("NODE_EXTRA_CA_CERTS", ""));

tryCases("run", debugCase);
tryCases("bench", runCase);
