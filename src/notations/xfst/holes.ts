import { RulecError, type Source, type Span } from "../../base/errors.js";
import type { Token } from "./token.js";

/** Keeps the lexer from reading what stands for a template's values, so that they cannot steer it. */
export class Holes {
  /** The text with a `$` for each character of a hole, since no word goes on past one. */
  readonly blanked: string;
  private readonly numberAt: ReadonlyMap<number, number>;

  constructor(
    { text }: Source,
    private readonly spans: readonly Span[],
  ) {
    this.numberAt = new Map(spans.map(({ start }, number) => [start, number]));
    const pieces = spans.map(
      ({ start, end }, at) => text.slice(spans[at - 1]?.end ?? 0, start) + "$".repeat(end - start),
    );
    this.blanked = pieces.join("") + text.slice(spans.at(-1)?.end ?? 0);
  }

  tokenAt(start: number): Token | undefined {
    const number = this.numberAt.get(start);
    if (number === undefined) return undefined;
    return { kind: "value", text: String(number), start, end: this.spans[number].end };
  }

  /** A value is an operand, and never a part of another token. */
  refuseWithin({ kind, start, end }: Token): void {
    for (let at = start + 1; at < end && kind !== "value"; at++) {
      const number = this.numberAt.get(at);
      if (number === undefined) continue;
      throw new RulecError("syntax", "a value cannot stand in quotes or braces, or after %", {
        span: this.spans[number],
        hint: "a string is literal text as it is; for one long symbol, use Transducer.symbols([name])",
      });
    }
  }
}
