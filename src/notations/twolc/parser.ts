/** Reads the sections and rules of a two-level grammar. */
import { RulecError, type Source } from "../../base/errors.js";
import type { Reader } from "../shared/warnings.js";
import { ExpressionParser, TERM_STARTS } from "./expression-parser.js";
import { tokensOf } from "./lexer.js";
import type { Context, GrammarText, RuleText, Term, VariableBlock, Word } from "./syntax.js";

const SECTION_ORDER =
  "the sections are Alphabet, Diacritics, Rule-variables, Sets, Definitions and Rules, in that order";
const PAIR_ARROWS = ["=>", "<=", "<=>", "/<="];
const EXPRESSION_ARROWS = ["==>", "<==", "<==>", "/<=="];
const HALVES: readonly RuleText["arrows"][] = [["=>"], ["<="], ["=>", "<="], ["/<="]];
const AFTER_CONTEXTS = ["name", "except", "where", "end"];

export type StatementKind = "alphabet" | "entry" | "heading" | "rule";

export function parseTwolc(source: Source, reader: Reader): GrammarText {
  return new GrammarParser(tokensOf(source, reader)).grammar();
}

export class GrammarParser extends ExpressionParser {
  grammar(): GrammarText {
    const { span } = this.next;
    const alphabet = this.statement("alphabet", () => {
      this.expect("Alphabet", "Alphabet", SECTION_ORDER);
      return this.ended(this.each(TERM_STARTS, () => this.declaredPair()));
    }).flat();
    const diacritics = this.list("Diacritics");
    this.list("Rule-variables");
    const sets = this.entries("Sets", (name) => ({ name, members: this.words() }));
    const definitions = this.entries("Definitions", (name) => ({ name, body: this.expression() }));
    this.statement("heading", () => this.expect("Rules", "Rules", SECTION_ORDER));
    const rules: RuleText[] = [];
    while (!this.sees("end")) rules.push(...this.statement("rule", () => this.rule()));
    return { span, alphabet, diacritics, sets, definitions, rules };
  }

  /** What `read` gives. A parser that recovers from errors may give nothing. */
  protected statement<T>(_kind: StatementKind, read: () => T): T[] {
    return [read()];
  }

  private list(section: string): Word[] {
    if (!this.accept(section)) return [];
    return this.statement("alphabet", () => this.ended(this.words())).flat();
  }

  /** Reads an item for as long as one of `starts` comes next. */
  private each<T>(starts: string[], item: () => T): T[] {
    const items: T[] = [];
    while (this.sees(...starts)) items.push(item());
    return items;
  }

  private words(): Word[] {
    return this.each(["word"], () => this.expect("word"));
  }

  private ended<T>(item: T): T {
    this.expect(";", ";", this.sees("=", "_") ? "is a ; missing further up?" : undefined);
    while (this.accept(";"));
    return item;
  }

  private entries<T>(section: string, entry: (name: Word) => T): T[] {
    if (!this.accept(section)) return [];
    const read = (): T => {
      const name = this.expect("word");
      this.expect("=", `= after ${name.text}`);
      return this.ended(entry(name));
    };
    return this.each(["word"], () => this.statement("entry", read)).flat();
  }

  private declaredPair(): Term {
    const term = this.term();
    if (term.upper && term.lower) return term;
    throw new RulecError("syntax", "a pair of the Alphabet needs a symbol on each side", {
      span: term.span,
      hint: "write nothing as 0, and the symbols ? and : as %? and %:",
    });
  }

  private rule(): RuleText {
    const { text, span } = this.expect("name", 'a rule, which starts with its "name"');
    const isExpression = this.accept("<[") !== undefined;
    const centre = isExpression ? { expression: this.expression() } : { pairs: this.centrePairs() };
    if (isExpression) this.expect("]>");
    const fitting = isExpression ? EXPRESSION_ARROWS : PAIR_ARROWS;
    const arrow = this.accept(...fitting);
    if (!arrow)
      throw this.unexpected(
        `one of ${fitting.join(" ")}`,
        `only a centre in <[ ]> can be longer than one pair, and it takes ${EXPRESSION_ARROWS.join(" ")}`,
      );
    const contexts = this.contexts();
    const exceptions = this.accept("except") ? this.contexts() : [];
    const blocks: VariableBlock[] = [];
    if (this.accept("where")) {
      do blocks.push(this.block());
      while (this.accept("and"));
      this.ended(blocks);
    }
    const arrows = HALVES[fitting.indexOf(arrow.kind)];
    return { name: text.slice(1, -1), span, centre, arrows, contexts, exceptions, blocks };
  }

  private centrePairs(): Term[] {
    const isBracketed = this.accept("[") !== undefined;
    const pairs = [this.term()];
    while (this.accept("|")) pairs.push(this.term());
    if (isBracketed) this.expect("]");
    return pairs;
  }

  private contexts(): Context[] {
    const contexts: Context[] = [];
    while (this.accept(";"));
    while (!this.sees(...AFTER_CONTEXTS)) {
      const left = this.expression();
      this.expect("_", "the _ of a context");
      contexts.push(this.ended({ left, right: this.expression() }));
    }
    return contexts;
  }

  private block(): VariableBlock {
    if (!this.sees("word")) throw this.unexpected("a variable");
    const variables = this.each(["word"], () => {
      const name = this.expect("word");
      this.expect("in");
      if (!this.accept("(")) return { name, values: [this.expect("word", "a set, or ( values )")] };
      const values = this.words();
      this.expect(")", "a symbol or )");
      return { name, values };
    });
    const combining = this.accept("freely", "matched", "mixed")?.kind ?? "freely";
    return { variables, combining: combining as VariableBlock["combining"], last: this.previous };
  }
}
