/** What the words of a grammar stand for: symbols, sets and definitions. */
import { RulecError, type Span } from "../../base/errors.js";
import { EDGE_PAIR } from "../../fst/two-level/rule-set.js";
import type { TwolcHost } from "./host.js";
import type { Expression, GrammarText, Term, Word } from "./syntax.js";

/** The symbols that one side of a term allows, the edge among them. With none given, it allows all. */
export type Allowed = readonly string[] | undefined;

/** An expression whose names are resolved. Definitions are shared, not copied. */
export interface Resolved {
  readonly expression: Expression;
  /** The definitions that it may use. */
  readonly definitions: ReadonlyMap<string, Resolved>;
}

export class Names {
  readonly diacritics: ReadonlySet<string>;
  /** In the order written, redefined ones too. */
  readonly bodies: Resolved[] = [];
  /** As the rules see them. */
  readonly definitions: ReadonlyMap<string, Resolved>;
  private readonly sets = new Map<string, readonly Word[]>();
  private readonly allowedBy = new Map<string, readonly string[]>();

  constructor(
    grammar: GrammarText,
    readonly host: TwolcHost,
  ) {
    this.diacritics = new Set(grammar.diacritics.map((word) => this.symbolOf(word)));
    for (const { name, members } of grammar.sets) {
      this.sets.set(name.text, members.flatMap(this.membersOf));
      const hash = members.find(({ text }) => text === "#");
      if (hash)
        this.touchesFault(
          hash.span,
          "# in a set matches the edge or a # here, but nothing in HFST",
        );
    }
    let definitions = new Map<string, Resolved>();
    for (const { name, body } of grammar.definitions) {
      const resolved = { expression: body, definitions };
      this.bodies.push(resolved);
      definitions = new Map(definitions).set(name.text, resolved);
    }
    this.definitions = definitions;
  }

  get followsHfst(): boolean {
    return this.host.dialect === "hfst";
  }

  readonly membersOf = (word: Word): readonly Word[] => this.sets.get(word.text) ?? [word];

  isSet(word: Word | undefined): boolean {
    return word !== undefined && this.sets.has(word.text);
  }

  /** The definition that a term names, if any. */
  definitionOf(term: Term, { definitions }: Pick<Resolved, "definitions">): Resolved | undefined {
    const name = [term.upper, term.lower].find((word) => word && definitions.has(word.text));
    if (!name || term.isBare) return name && definitions.get(name.text);
    throw new RulecError("invalid", `${name.text} is a definition, so it cannot take a colon`, {
      span: term.span,
      hint: "only symbols and sets can",
    });
  }

  /** "" for 0. */
  symbolOf({ text, span }: Word): string {
    if (text === "0" || text === ".#.") return text === "0" ? "" : EDGE_PAIR;
    return this.host.orthography.symbol(text.replace(/%([^])/g, "$1"), span.source);
  }

  allowed(word: Word | undefined): Allowed {
    if (!word) return undefined;
    let symbols = this.allowedBy.get(word.text);
    symbols ??= this.membersOf(word).flatMap((member) => {
      if (member.text !== "#") return this.symbolOf(member);
      return this.isSet(word) && this.followsHfst ? [] : ["#", EDGE_PAIR];
    });
    this.allowedBy.set(word.text, symbols);
    return symbols;
  }

  touchesFault(span: Span, message: string): void {
    const hint = "to read it as HFST does, use --dialect hfst";
    if (!this.followsHfst) this.host.warn({ message, span, hint }, message);
  }
}

export function* termsOf(expression: Expression): Generator<Term> {
  const waiting = [expression];
  for (let next; (next = waiting.pop());) {
    if (next.kind === "term") yield next;
    else for (let at = next.items.length - 1; at >= 0; at--) waiting.push(next.items[at]);
  }
}
