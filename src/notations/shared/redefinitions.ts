/** A name that is defined again before anything has used it loses its first definition. */
import { positionOf } from "../../base/diagnostics.js";
import type { Diagnostic, Span } from "../../base/errors.js";
import { NameMap } from "../../text/name-map.js";

export class Redefinitions {
  private readonly unused = new NameMap<Span>();

  use(name: string): void {
    this.unused.delete(name);
  }

  clear(): void {
    this.unused.clear();
  }

  /** To override another file's definition, or to read one file twice, is no mistake. */
  define(name: string, span: Span): Diagnostic | undefined {
    const earlier = this.unused.get(name);
    this.unused.set(name, span);
    if (earlier?.source.name !== span.source.name || earlier.start >= span.start) return undefined;
    return {
      message: `${span.source.text.slice(span.start, span.end)} is defined again, so its definition on line ${positionOf(earlier).line} is never used`,
      span,
      hint: "rename or remove one of the two",
    };
  }
}
