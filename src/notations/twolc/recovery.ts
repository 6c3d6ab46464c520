/**
 * Reads a grammar past its errors. A faulty statement is left out, and so is whatever uses a name that
 * it would have defined, so that one mistake draws one message.
 */
import { type RulecError, type Source, type Span } from "../../base/errors.js";
import { isPassable } from "../shared/passable.js";
import type { Reader } from "../shared/warnings.js";
import { rulesOf } from "./compile.js";
import type { TwolcHost } from "./host.js";
import { type Token, tokensOf } from "./lexer.js";
import { expressionsOf, wordsOf } from "./names.js";
import { GrammarParser, type StatementKind } from "./parser.js";
import type { GrammarText, Term, Word } from "./syntax.js";
import type { TwoLevel } from "../../fst/unbuilt/machine.js";

export type Recovering = Reader & { readonly recoverFrom: (error: RulecError) => void };

const SECTIONS = ["Alphabet", "Diacritics", "Rule-variables", "Sets", "Definitions", "Rules"];

/** Nothing if so much is lost that the rules would mean something else. */
export function parsePastErrors(source: Source, reader: Recovering): GrammarText | undefined {
  const parser = new RecoveringParser(tokensOf(source, reader), reader);
  const grammar = parser.grammar();
  if (parser.hasLostSection) return undefined;
  // A pair that a lost statement spells out is still feasible in the other rules.
  const alphabet = [...grammar.alphabet, ...pairsAmong(parser.lost)];
  const names = parser.lost.filter((_, at) => parser.lost[at + 1]?.kind === "=");
  return without({ ...grammar, alphabet }, [...names, ...parser.lostHeads]);
}

export function readPastErrors(source: Source, host: TwolcHost & Recovering): TwoLevel | undefined {
  for (let grammar = parsePastErrors(source, host); grammar;) {
    try {
      return rulesOf(grammar, source, host);
    } catch (error) {
      if (!isPassable(error)) throw error;
      host.recoverFrom(error);
      grammar = error.span && withoutStatementAt(grammar, error.span);
    }
  }
  return undefined;
}

class RecoveringParser extends GrammarParser {
  /** The tokens of the statements that were left out, and the first of each entry among them. */
  readonly lost: Token[] = [];
  readonly lostHeads: Token[] = [];
  hasLostSection = false;

  constructor(
    private readonly all: readonly Token[],
    private readonly reader: Recovering,
  ) {
    super(all);
  }

  protected override statement<T>(kind: StatementKind, read: () => T): T[] {
    const first = this.next;
    try {
      return [read()];
    } catch (error) {
      if (!isPassable(error)) throw error;
      const isEcho = this.sees("stray") || (kind === "heading" && this.hasLostSection);
      if (!isEcho) this.reader.recoverFrom(error);
    }
    this.skipRest(kind, first);
    for (const token of this.all.slice(this.all.indexOf(first), this.all.indexOf(this.next)))
      this.lost.push(token);
    if (kind === "entry") this.lostHeads.push(first);
    this.hasLostSection ||= kind === "alphabet" || kind === "heading";
    return [];
  }

  private skipRest(kind: StatementKind, first: Token): void {
    const starts = { rule: [], heading: ["Rules"], alphabet: SECTIONS, entry: SECTIONS }[kind];
    if (kind === "rule" && this.next === first) this.accept(first.kind);
    while (!this.sees("end", "name", ...starts))
      if (this.accept(this.next.kind)?.kind === ";" && kind === "entry") break;
    while (this.accept(";"));
    if (kind === "heading") this.accept("Rules");
  }
}

function pairsAmong(tokens: readonly Token[]): Term[] {
  return tokens.flatMap((colon, at): Term[] => {
    const [upper, lower] = [tokens[at - 1], tokens[at + 1]];
    const isPair =
      colon.kind === ":" &&
      [upper, lower].every((side) => side?.kind === "word") &&
      upper.span.end + 1 === lower.span.start;
    return isPair ? [{ kind: "term", upper, lower, isBare: false, span: upper.span }] : [];
  });
}

function withoutStatementAt(grammar: GrammarText, { start }: Span): GrammarText | undefined {
  const rule = grammar.rules.findLast(({ span }) => span.start <= start);
  if (rule) return { ...grammar, rules: grammar.rules.filter((other) => other !== rule) };
  const entry = [...grammar.sets, ...grammar.definitions].findLast(
    ({ name }) => name.span.start <= start,
  );
  return entry && without(grammar, [entry.name]);
}

function without(grammar: GrammarText, names: readonly Word[]): GrammarText {
  const lost = new Set(names.map(({ text }) => text));
  const isKept = (words: readonly Word[], name?: Word): boolean => {
    const keeps = ![...words, ...(name ? [name] : [])].some(({ text }) => lost.has(text));
    if (name && !keeps) lost.add(name.text);
    return keeps;
  };
  return {
    ...grammar,
    sets: grammar.sets.filter(({ name, members }) => isKept(members, name)),
    definitions: grammar.definitions.filter(({ name, body }) => isKept(wordsOf(body), name)),
    rules: grammar.rules.filter((rule) =>
      isKept([
        ...expressionsOf(rule).flatMap(wordsOf),
        ...rule.blocks.flatMap(({ variables }) => variables.flatMap(({ values }) => values)),
      ]),
    ),
  };
}
