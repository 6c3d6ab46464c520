/** Reads the part of the notation that the conformance cases and the printer use. */

import {
  ANY,
  type Centre,
  concat,
  type Context,
  EDGE,
  EMPTY,
  type Group,
  isArrow,
  isOperator,
  type Mapping,
  meaningOf,
  pair,
  type Regex,
  type Restriction,
  type RuleSet,
  symbol,
  union,
} from "./syntax.js";

const TOKEN = /\([-<>@]+\)|[-<>@=]+|::-?[\d.]+|\.#\.|\.\.\.|\[\.(?!#)|\.\]|\|+|\/\/|\\[\\/]|,,|\S/g;
const STARTS_TERM = /^([a-z0?\\~[(]|\.#\.)$/;
const CONSTANTS: Record<string, Regex> = { "0": EMPTY, "?": ANY, ".#.": EDGE };

class Parser {
  private readonly tokens: string[];

  constructor(private readonly text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  ruleSet(): RuleSet {
    return this.closedBy(
      "",
      this.separated(",,", () => this.group()),
    );
  }

  restriction(): Restriction {
    const body = this.closedBy("=>", this.regex());
    return this.closedBy("", { body, contexts: this.contexts() });
  }

  private group(): Group {
    const mappings = this.separated(",", () => this.mapping());
    const operator = this.peek();
    if (!isOperator(operator)) return { mappings, operator: "||", contexts: [] };
    this.take();
    return { mappings, operator, contexts: this.contexts() };
  }

  private mapping(): Mapping {
    const dotted = this.skip("[.");
    const first = dotted ? this.closedBy(".]", this.regex()) : this.regex();
    const optional = this.peek().startsWith("(");
    const arrow = this.take().replace(/[()]/g, "");
    if (!isArrow(arrow)) this.fail("an arrow");
    const centre: Centre = meaningOf(arrow).inverted
      ? { kind: "replace", upper: this.regex(), lower: first }
      : this.centre(first, dotted);
    return { centre, arrow, optional };
  }

  private centre(upper: Regex, dotted: boolean): Centre {
    const hasLower = STARTS_TERM.test(this.peek());
    const lower = this.regex();
    if (this.skip("...")) return { kind: "markup", upper, before: lower, after: this.regex() };
    if (hasLower) return { kind: "replace", upper, lower, dotted };
    return { kind: "transducer", relation: upper };
  }

  private contexts(): Context[] {
    return this.separated(",", () => ({
      left: this.closedBy("_", this.regex()),
      right: this.regex(),
    }));
  }

  private regex(): Regex {
    return this.separated("|", () => this.sequence()).reduce(union);
  }

  private sequence(): Regex {
    const terms = [];
    while (STARTS_TERM.test(this.peek())) terms.push(this.term());
    return concat(...terms);
  }

  private term(): Regex {
    let body = this.atom();
    if (this.skip(":")) body = pair(body, this.atom());
    if (this.skip("*")) return { kind: "star", body };
    if (this.skip("+")) return { kind: "plus", body };
    if (!this.peek().startsWith("::")) return body;
    return { kind: "weighted", body, weight: Number(this.take().slice(2)) };
  }

  private atom(): Regex {
    if (this.skip("\\")) return { kind: "except", body: this.atom() };
    if (this.skip("~")) return { kind: "complement", body: this.atom() };
    if (this.skip("(")) return { kind: "optional", body: this.closedBy(")", this.regex()) };
    if (this.skip("[")) return this.closedBy("]", this.regex());
    if (!STARTS_TERM.test(this.peek())) this.fail("a symbol");
    const token = this.take();
    return CONSTANTS[token] ?? symbol(token);
  }

  private separated<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.skip(separator)) items.push(item());
    return items;
  }

  private closedBy<T>(token: string, value: T): T {
    if (!this.skip(token)) this.fail(token || "the end");
    return value;
  }

  private skip(token: string): boolean {
    if (this.peek() !== token) return false;
    this.take();
    return true;
  }

  private peek(): string {
    return this.tokens[0] ?? "";
  }

  private take(): string {
    return this.tokens.shift() ?? "";
  }

  private fail(expected: string): never {
    throw new Error(`Expected ${expected} before "${this.tokens.join(" ")}" in: ${this.text}`);
  }
}

export const parseRuleSet = (text: string): RuleSet => new Parser(text).ruleSet();
export const parseRestriction = (text: string): Restriction => new Parser(text).restriction();
