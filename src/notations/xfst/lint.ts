/**
 * Warnings of the mistakes that compile. Most wait for the end of the script, because what looks
 * odd once is a convention when a grammar does it throughout.
 */
import { MultiMap } from "mnemonist";
import type { Span } from "../../base/errors.js";
import { makingsOf } from "../../fst/algebra/deferred.js";
import { type Fst, isEmpty } from "../../fst/core/fst.js";
import { flagConflict, isFlag } from "../../fst/flags/flags.js";
import { type CascadeStep, flattenSteps, origins } from "../../rules/origins.js";
import { ALL_SYMBOLS, obstacleTo, repertoireAfter } from "../../rules/reachability.js";
import type { Rule } from "../../rules/rule.js";
import { clustersOf } from "../../text/spelling.js";
import { similarName } from "../shared/similar.js";
import { warnOfConflict } from "../shared/warnings.js";
import type { Notation } from "./notation.js";
import type { Expression, ExpressionOf } from "./syntax.js";

/** A grammar with more bare multi-letter symbols than this is taken to mean them. */
const FEW_SYMBOLS = 4;

export class Linter {
  /** The unquoted multi-letter symbols, and where each is written. */
  private readonly bare = new MultiMap<string, Span>();
  /** Symbols that are surely meant: quoted, escaped or declared somewhere. */
  private readonly meant = new Set<string>();
  /** Each flag diacritic, and where it is first written. */
  private readonly flags = new Map<string, Span>();
  /** For the rule sets used in cascades, whether every use was one where they cannot apply. */
  private readonly unreachable = new Map<string, { span: Span; isUnreachable: boolean }>();

  constructor(
    private readonly notation: Notation,
    private readonly definedNames: () => Iterable<string>,
    /** Hears of each note taken, so that a cache can take it again. */
    private readonly onNote: (note: (later: Linter) => void) => void,
  ) {}

  declare(symbol: string, span: Span): void {
    this.onNote((later) => later.declare(symbol, span));
    this.meant.add(symbol);
    if (isFlag(symbol) && !this.flags.has(symbol)) this.flags.set(symbol, span);
  }

  noteSymbol({ name, isQuoted, span }: ExpressionOf<"symbol">): void {
    if (isQuoted && this.notation.isDefined(name)) {
      const message = `"${name}" is a symbol here and in foma, but HFST reads it as the definition of that name`;
      warnOfConflict(this.notation, "quoted name", span, message);
    }
    if (name.length === 1) return;
    if (isQuoted || span.end - span.start !== name.length) this.declare(name, span);
    else if (/^\p{L}[\p{L}\p{M}\p{N}]*$/u.test(name) && clustersOf(name).length > 1)
      this.noteBare(name, span);
  }

  private noteBare(name: string, span: Span): void {
    this.onNote((later) => later.noteBare(name, span));
    if (this.bare.multiplicity(name) < 3) this.bare.set(name, span);
  }

  checkRules(rules: readonly Rule[]): void {
    for (const rule of rules) {
      const obstacle = obstacleTo(rule, ALL_SYMBOLS);
      if (!obstacle) continue;
      const reason =
        obstacle === "centre"
          ? "one of its sides has no strings"
          : "none of its contexts can occur";
      this.notation.warn({ message: `this rule can never apply: ${reason}`, span: rule.span });
    }
  }

  checkCascade(steps: readonly CascadeStep[]): void {
    this.onNote((later) => later.checkCascade(steps));
    let input = ALL_SYMBOLS;
    for (const { fst, isInverted } of flattenSteps(steps)) {
      if (isInverted) {
        input = ALL_SYMBOLS;
        continue;
      }
      const origin = origins.get(fst);
      // By position, since a rule in a function is parsed anew at each call.
      const key =
        origin && "rules" in origin ? `${origin.span.start} ${origin.span.source.name}` : "";
      if (origin && "rules" in origin && this.unreachable.get(key)?.isUnreachable !== false) {
        const isStarved = (rule: Rule): boolean =>
          !!obstacleTo(rule, input) && !obstacleTo(rule, ALL_SYMBOLS);
        this.unreachable.set(key, {
          span: origin.span,
          isUnreachable: origin.rules.every(isStarved),
        });
      }
      input = makingsOf(fst) ? ALL_SYMBOLS : repertoireAfter(fst, input);
    }
  }

  /** A lone name was checked where it was defined, and `~$[]` and its kin are empty on purpose. */
  checkResult(fst: Fst, expression: Expression): void {
    const isDeliberate =
      expression.kind === "nothing" ||
      (expression.kind === "unary" &&
        "~\\".includes(expression.operator) &&
        expression.span.end - expression.span.start < 9);
    if (expression.kind !== "symbol" && !isDeliberate) this.checkNotEmpty(fst, expression.span);
  }

  checkNotEmpty(fst: Fst, span: Span): void {
    if (!makingsOf(fst) && isEmpty(fst))
      this.notation.warn({ message: "the result is empty: it accepts no string at all", span });
  }

  /** Gives the warnings that were waiting, and forgets them. */
  finish(): void {
    const names = [...this.definedNames()];
    const doubtful = [...this.bare.associations()].filter(([name]) => !this.meant.has(name));
    for (const [name, uses] of doubtful) {
      const hint = this.doubtAbout(name, uses.length, doubtful.length <= FEW_SYMBOLS, names);
      if (hint)
        this.notation.warn({
          message: `${name} is read as one multi-character symbol`,
          span: uses[0],
          hint,
        });
    }
    for (const { span, isUnreachable } of this.unreachable.values()) {
      const message =
        "this rule can never apply: the steps before it leave none of the symbols that it needs";
      if (isUnreachable) this.notation.warn({ message, span });
    }
    const conflict = flagConflict([...this.flags.keys()]);
    if (conflict)
      warnOfConflict(
        this.notation,
        "flags",
        this.flags.get(conflict.symbol) as Span,
        conflict.message,
      );
    this.flags.clear();
    this.bare.clear();
    this.unreachable.clear();
  }

  private doubtAbout(
    name: string,
    useCount: number,
    isUnusual: boolean,
    names: readonly string[],
  ): string | undefined {
    if (names.includes(name)) return `${name} is defined only later; move its definition up`;
    const similar =
      name.length > 2 && (isUnusual || useCount < 3) ? similarName(name, names) : undefined;
    if (similar) return `did you mean ${similar}? To mean the symbol, write "${name}"`;
    if (/^\p{Lu}\p{Ll}{2}/u.test(name) && (isUnusual || useCount === 1))
      return `nothing of that name is defined; to mean the symbol, write "${name}"`;
    if (!isUnusual || !/^[\p{Ll}\p{Lo}\p{M}]+$/u.test(name)) return undefined;
    return `for its letters, write {${name}}; to mean the symbol, write "${name}"`;
  }
}
