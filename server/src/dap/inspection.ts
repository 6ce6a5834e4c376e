/** The requests about a paused program's variables. */
import type { DebugProtocol as dap } from "@vscode/debugprotocol";
import type { Shown } from "../execution/debug/messages.ts";
import type { DebugSession } from "../execution/debug/session.ts";

/** After this long an evaluation is given up, since the editor waits for it before it shows anything else. */
const EVALUATION_MILLISECONDS = 5000;
const ROOMS: Readonly<Record<string, number>> = { repl: 2000, clipboard: 1_000_000 };
const USUAL_ROOM = 200;

interface Container {
  /** Where it was found, and so where its variables are set. */
  readonly frame: number;
  readonly shown: Map<string, Shown>;
  readonly isPaged: boolean;
}

/** One serves for one stop. A frame's id is its depth plus one. */
export class Inspection {
  readonly #containers = new Map<number, Container>();

  constructor(private readonly session: DebugSession) {}

  async scopes({ frameId }: dap.ScopesArguments): Promise<dap.ScopesResponse["body"]> {
    const found = await this.session.scopes(frameId - 1);
    const scopes = found.map((scope, index) => ({
      name: scope.name,
      presentationHint: index === 0 ? "locals" : undefined,
      expensive: false,
      ...this.#expandable(scope, frameId - 1),
    }));
    return { scopes };
  }

  async variables({
    variablesReference,
    filter,
    start = 0,
    count,
  }: dap.VariablesArguments): Promise<dap.VariablesResponse["body"]> {
    const { frame, shown, isPaged } = this.#container(variablesReference);
    if (filter === (isPaged ? "named" : "indexed")) return { variables: [] };
    const found = await this.session.contents(variablesReference, start, count || Number.MAX_SAFE_INTEGER);
    const variables = found.map((variable): dap.Variable => {
      const { name, text, type, expression } = variable;
      shown.set(name, variable);
      const presentationHint = expression === undefined ? { attributes: ["readOnly"] } : undefined;
      return {
        name,
        value: text,
        type,
        evaluateName: expression,
        presentationHint,
        ...this.#expandable(variable, frame),
      };
    });
    return { variables };
  }

  async evaluate({
    expression,
    frameId = 1,
    context = "",
  }: dap.EvaluateArguments): Promise<dap.EvaluateResponse["body"]> {
    const { value, ...rest } = await this.#evaluate(
      frameId - 1,
      expression,
      Object.hasOwn(ROOMS, context) ? ROOMS[context] : undefined,
    );
    return { result: value, ...rest };
  }

  async setVariable({
    variablesReference,
    name,
    value,
  }: dap.SetVariableArguments): Promise<dap.SetVariableResponse["body"]> {
    const { frame, shown } = this.#container(variablesReference);
    if (!shown.has(name)) await this.variables({ variablesReference });
    const expression = shown.get(name)?.expression;
    if (expression === undefined)
      throw new Error(shown.has(name) ? `'${name}' cannot be set.` : `There is no variable '${name}' here.`);
    return this.setExpression({ expression, value, frameId: frame + 1 });
  }

  /** An assignment in the language itself, so that its rules for types, constants and copies hold. */
  async setExpression({
    expression,
    value,
    frameId = 1,
  }: dap.SetExpressionArguments): Promise<dap.SetExpressionResponse["body"]> {
    await this.#evaluate(frameId - 1, `${expression} = ${value}`);
    return this.#evaluate(frameId - 1, expression);
  }

  async #evaluate(
    frame: number,
    text: string,
    room = USUAL_ROOM,
  ): Promise<{ value: string; type?: string; variablesReference: number }> {
    const shown = await this.session.evaluate(frame, text, room, EVALUATION_MILLISECONDS);
    if (!shown) return { value: "", variablesReference: 0 };
    return { value: shown.text, type: shown.type, ...this.#expandable(shown, frame) };
  }

  #expandable({ reference, items }: Shown, frame: number): { variablesReference: number; indexedVariables?: number } {
    if (reference > 0) this.#containers.set(reference, { frame, shown: new Map(), isPaged: items !== undefined });
    return { variablesReference: reference, indexedVariables: items };
  }

  #container(reference: number): Container {
    const container = this.#containers.get(reference);
    if (!container) throw new Error("This value is from an earlier stop.");
    return container;
  }
}
