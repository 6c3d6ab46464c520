/**
 * Warnings of the mistakes that compile. Most wait for the end of the script, because what looks
 * odd once is a convention when a grammar does it throughout.
 */
import { DefaultMap } from "mnemonist";
import type { Diagnostic, Span } from "../../base/errors.js";
import { isEmpty } from "../../fst/core/fst.js";
import { flagConflict, isFlag } from "../../fst/flags/flags.js";
import { flagsOf } from "../../fst/flags/operations.js";
import type { Machine } from "../../fst/unbuilt/machine.js";
import { flattenSteps, isRule, origins, type Part } from "../../rules/origins.js";
import { ALL_SYMBOLS, obstacleTo, repertoireAfter } from "../../rules/reachability.js";
import type { Rule } from "../../rules/rule.js";
import { clustersOf } from "../../text/letters.js";
import { matchAt } from "../../text/patterns.js";
import { Redefinitions } from "../shared/redefinitions.js";
import { similarName } from "../shared/similar.js";
import { warnOfConflict } from "../shared/warnings.js";
import { Echoes, Findings } from "./echoes.js";
import { startsStatement } from "./lexer.js";
import { flagSlips, hasInWords } from "./lint-flags.js";
import type { Notation } from "./notation.js";
import type { Expression, ExpressionOf } from "./syntax.js";

/** A grammar with more bare multi-letter symbols than this is taken to mean them. */
const FEW_SYMBOLS = 4;
const NEXT_WORD = /\s+([\p{L}\p{M}\p{N}]+)/uy;

export class Linter {
  /** The unquoted multi-letter symbols, and where each is written. */
  private readonly bare = new DefaultMap<string, Span[]>(() => []);
  /** Symbols that are surely meant: quoted, escaped or declared somewhere. */
  private readonly meant = new Set<string>();
  /** Each flag diacritic, and where it is first written. */
  private readonly flags = new Map<string, Span>();
  /** The same, for those that stand in an expression or an entry. */
  private readonly usedFlags = new Map<string, Span>();
  private readonly entryFlags = new Set<string>();
  /** For the rule sets used in cascades, whether every use was one where they cannot apply. */
  private readonly unreachable = new Map<
    string,
    { span: Span; isUnreachable: boolean; findings: Findings }
  >();
  private readonly echoes = new Echoes();
  private readonly redefinitions = new Redefinitions();
  private readonly lostDefinitions: Diagnostic[] = [];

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

  useFlag(flag: string, span: Span, isInEntry = true): void {
    this.onNote((later) => later.useFlag(flag, span, isInEntry));
    if (isInEntry) this.entryFlags.add(flag);
    if (!this.usedFlags.has(flag)) this.usedFlags.set(flag, span);
  }

  /** `span` is that of the name, and the body has been read. Functions differ by their `arity`. */
  defineName(name: string, span: Span, arity = 0): void {
    this.onNote((later) => later.defineName(name, span, arity));
    const lost = this.redefinitions.define(`${name} ${arity}`, span);
    if (lost) this.lostDefinitions.push(lost);
  }

  useName(name: string, arity = 0): void {
    this.onNote((later) => later.useName(name, arity));
    this.redefinitions.use(`${name} ${arity}`);
  }

  noteDefinition(machine: Machine): void {
    if (this.echoes.current.uses.has(machine)) return;
    this.onNote((later) => later.noteDefinition(machine));
    this.echoes.current.uses.add(machine);
  }

  /** The running command has been warned of. */
  noteCause(): void {
    this.echoes.current.hasCause = true;
  }

  /** Warns at the end, unless an earlier warning explains it. */
  suspect(warning: Diagnostic, topic?: string): void {
    this.onNote((later) => later.suspect(warning, topic));
    this.echoes.current.echoes.push([warning, topic]);
  }

  endCommand(machine: Machine): void {
    this.onNote((later) => later.endCommand(machine));
    this.echoes.endCommand(machine);
  }

  /** Rules side by side each get a piece of the word, which is hardly ever meant. */
  checkConcatenation(parts: readonly Part[], span: Span): void {
    const rest = parts.filter((part) => !isRule(part));
    const isLetterO = ({ span: at }: Part): boolean =>
      at?.source.text.slice(at.start, at.end) === "o";
    if (parts.length - rest.length < 2 || !rest.every(isLetterO)) return;
    const message = "these rules are concatenated, so each applies to a piece of the word";
    this.notation.warn({
      message,
      span,
      hint: "to apply one after the other, put .o. between them",
    });
  }

  noteSymbol({ name, isQuoted, span }: ExpressionOf<"symbol">): void {
    if (isQuoted && this.notation.isDefined(name)) {
      const message = `"${name}" is a symbol here and in foma, but HFST reads it as the definition of that name`;
      warnOfConflict(this.notation, "quoted name", span, message);
    }
    if (name.length === 1) return;
    if (isFlag(name)) this.useFlag(name, span, false);
    // The missing semicolon has been pointed out, and explains the name that is then not defined.
    if (startsStatement(name, span))
      for (const word of [name, matchAt(NEXT_WORD, span.source.text, span.end)?.[1] ?? name])
        this.declare(word, span);
    if (isQuoted || span.end - span.start !== name.length) this.declare(name, span);
    else if (/^\p{L}[\p{L}\p{M}\p{N}]*$/u.test(name) && clustersOf(name).length > 1)
      this.noteBare(name, span);
  }

  private noteBare(name: string, span: Span): void {
    this.onNote((later) => later.noteBare(name, span));
    this.echoes.current.bareSymbols.add(name);
    if (this.bare.get(name).length < 3) this.bare.get(name).push(span);
  }

  checkRules(rules: readonly Rule[]): void {
    for (const rule of rules) {
      const obstacle = obstacleTo(rule, ALL_SYMBOLS);
      if (!obstacle) continue;
      const reason =
        obstacle === "centre"
          ? "one of its sides has no strings"
          : "none of its contexts can occur";
      this.suspect({ message: `this rule can never apply: ${reason}`, span: rule.span });
    }
  }

  checkCascade(steps: readonly Part[]): void {
    this.onNote((later) => later.checkCascade(steps));
    let input = ALL_SYMBOLS;
    for (const { machine, isInverted } of flattenSteps(steps)) {
      if (isInverted) {
        input = ALL_SYMBOLS;
        continue;
      }
      const origin = origins.get(machine);
      // By position, since a rule in a function is parsed anew at each call.
      const key =
        origin && "rules" in origin ? `${origin.span.start} ${origin.span.source.name}` : "";
      if (origin && "rules" in origin && this.unreachable.get(key)?.isUnreachable !== false) {
        const isStarved = (rule: Rule): boolean =>
          !!obstacleTo(rule, input) && !obstacleTo(rule, ALL_SYMBOLS);
        this.unreachable.set(key, {
          span: origin.span,
          isUnreachable: origin.rules.every(isStarved),
          findings: this.echoes.current,
        });
      }
      input = machine.kind === "built" ? repertoireAfter(machine, input) : ALL_SYMBOLS;
    }
  }

  /** A lone name was checked where it was defined, and `~$[]` and its kin are empty on purpose. */
  checkResult(machine: Machine, expression: Expression): void {
    const isDeliberate =
      expression.kind === "nothing" ||
      (expression.kind === "unary" &&
        "~\\".includes(expression.operator) &&
        expression.span.end - expression.span.start < 9);
    if (expression.kind !== "symbol" && !isDeliberate) this.checkNotEmpty(machine, expression.span);
    this.endCommand(machine);
  }

  checkNotEmpty(machine: Machine, span: Span): void {
    if (isKnownEmpty(machine))
      this.suspect({ message: "the result is empty: it accepts no string at all", span });
  }

  /** Gives the warnings that were waiting, and forgets them. The text has made `machines`. */
  finish(machines: readonly Machine[]): void {
    for (const lost of this.lostDefinitions.splice(0)) this.notation.warn(lost);
    const doubted = new Set<string>();
    const names = [...this.definedNames()];
    const doubtful = [...this.bare.entries()].filter(([name]) => !this.meant.has(name));
    for (const [name, uses] of doubtful) {
      const hint = this.doubtAbout(name, uses, doubtful.length <= FEW_SYMBOLS, names);
      if (!hint) continue;
      doubted.add(name);
      const message = `${name} is read as one multi-character symbol`;
      this.notation.warn({ message, span: uses[0], hint });
    }
    const results = this.echoes.resultsAmong(machines);
    const isInWords = (flag: string): boolean =>
      this.entryFlags.has(flag) || results.some((result) => hasInWords(result, flag));
    const knownFlags = machines.flatMap((machine) => flagsOf(machine));
    for (const slip of flagSlips(this.usedFlags, knownFlags, isInWords)) this.notation.warn(slip);
    const message =
      "this rule can never apply: the steps before it leave none of the symbols that it needs";
    for (const { span, isUnreachable, findings } of this.unreachable.values()) {
      const isEmptied = findings.machine && isKnownEmpty(findings.machine);
      if (isUnreachable && !isEmptied) findings.echoes.push([{ message, span }]);
    }
    for (const [warning, topic] of this.echoes.unexplained(doubted))
      this.notation.warn(warning, topic);
    const conflict = flagConflict([...this.flags.keys()]);
    if (conflict)
      warnOfConflict(
        this.notation,
        "flags",
        this.flags.get(conflict.symbol) as Span,
        conflict.message,
      );
    this.echoes.current = new Findings();
    this.redefinitions.clear();
    this.usedFlags.clear();
    this.entryFlags.clear();
    this.flags.clear();
    this.bare.clear();
    this.unreachable.clear();
  }

  private doubtAbout(
    name: string,
    uses: readonly Span[],
    isUnusual: boolean,
    names: readonly string[],
  ): string | undefined {
    const useCount = uses.length;
    if (names.includes(name)) return `${name} is defined only later; move its definition up`;
    const similar =
      name.length > 2 && (isUnusual || useCount < 3) ? similarName(name, names) : undefined;
    if (similar) return `did you mean ${similar}? To mean the symbol, write "${name}"`;
    if (/^\p{Lu}\p{Ll}{2}/u.test(name) && (isUnusual || useCount === 1))
      return `nothing of that name is defined; to mean the symbol, write "${name}"`;
    if (!isUnusual || !/^[\p{Ll}\p{Lo}\p{M}]+$/u.test(name)) return undefined;
    const [{ source, start, end }] = uses;
    // The hyphen has been pointed out.
    if (/\p{L}-\p{L}/u.test(source.text.slice(Math.max(0, start - 2), end + 2))) return undefined;
    if (source.text[start - 1] === "[" && source.text[end] === "]")
      return `for any one of its letters, write [${clustersOf(name).join(" | ")}]; for all in a row, {${name}}`;
    return `for its letters, write {${name}}; to mean the symbol, write "${name}"`;
  }
}

function isKnownEmpty(machine: Machine): boolean {
  return machine.kind === "built" && isEmpty(machine);
}
