/** What the words of a grammar stand for: symbols, sets and definitions. */
import { RulecError, type Span } from "../../base/errors.js";
import { EDGE_PAIR } from "../../fst/two-level/rule-set.js";
import { withoutEscapes } from "../shared/escapes.js";
import type { TwolcHost } from "./host.js";
import type { GrammarLimits } from "./limits.js";
import { Sets } from "./sets.js";
import type { Expression, GrammarText, RuleText, Term, Word } from "./syntax.js";

/** The symbols that one side of a term allows, the edge among them. With none given, it allows all. */
export type Allowed = ReadonlySet<string> | undefined;

/** An expression whose names are resolved. Definitions are shared, not copied. */
export interface Resolved {
  readonly expression: Expression;
  /** What its names meant where it was written. */
  readonly definitions: ReadonlyMap<string, Resolved>;
}

export class Names {
  readonly diacritics: ReadonlySet<string>;
  /** In the order written, redefined ones too. */
  readonly bodies: Resolved[] = [];
  /** As the rules see them. */
  readonly definitions = new Map<string, Resolved>();
  readonly sets: Sets;
  private readonly allowedBy = new Map<string, ReadonlySet<string>>();

  constructor(
    grammar: GrammarText,
    readonly host: TwolcHost,
    limits: GrammarLimits,
  ) {
    this.diacritics = new Set(grammar.diacritics.map((word) => this.symbolOf(word)));
    this.sets = new Sets(grammar.sets, limits);
    for (const { members } of grammar.sets) {
      const hash = members.find(({ text }) => text === "#");
      if (hash)
        this.touchesFault(
          hash.span,
          "# in a set matches the edge or a # here, but nothing in HFST",
        );
    }
    for (const { name, body } of grammar.definitions) {
      const definitions = new Map<string, Resolved>();
      for (const { text } of wordsOf(body)) {
        const earlier = this.definitions.get(text);
        if (earlier) definitions.set(text, earlier);
      }
      const resolved = { expression: body, definitions };
      this.bodies.push(resolved);
      this.definitions.set(name.text, resolved);
    }
  }

  get followsHfst(): boolean {
    return this.host.dialect === "hfst";
  }

  isSet(word: Word | undefined): boolean {
    return word !== undefined && this.sets.has(word);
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
  symbolOf({ text }: Word): string {
    if (text === "0" || text === ".#.") return text === "0" ? "" : EDGE_PAIR;
    return withoutEscapes(text);
  }

  allowed(word: Word | undefined): Allowed {
    if (!word) return undefined;
    let symbols = this.allowedBy.get(word.text);
    symbols ??= new Set(
      this.sets.membersOf(word, { withRepeats: false }).flatMap((member) => {
        if (member.text !== "#") return this.symbolOf(member);
        return this.isSet(word) && this.followsHfst ? [] : ["#", EDGE_PAIR];
      }),
    );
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

export function wordsOf(expression: Expression): Word[] {
  return [...termsOf(expression)]
    .flatMap(({ upper, lower }) => [upper, lower])
    .filter((word) => word !== undefined);
}

export function expressionsOf({ centre, contexts, exceptions }: RuleText): Expression[] {
  return [
    ...("pairs" in centre ? centre.pairs : [centre.expression]),
    ...[...contexts, ...exceptions].flatMap(({ left, right }) => [left, right]),
  ];
}
