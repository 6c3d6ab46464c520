/**
 * What two-level rules mean. A rule's contexts are one language, `Π* left ⋄ right Π*`, in which the
 * mark ⋄ stands for the centre. Putting in what must not stand there gives the words that break the
 * rule, and the rule is their complement. Equal parts are built once.
 */
import { groupBy } from "../../base/collections/arrays.js";
import { blaming } from "../../base/errors.js";
import { compose } from "../../fst/algebra/compose.js";
import { crossProduct, ignore, intersect, subtract } from "../../fst/algebra/products.js";
import { project } from "../../fst/algebra/projection.js";
import { concat, optional, star, union } from "../../fst/algebra/rational.js";
import { excluding, substituteMachine } from "../../fst/algebra/substitute.js";
import { reservedSymbol } from "../../fst/core/alphabet.js";
import { ANY_STRING, ANY_SYMBOL, EMPTY_STRING, oneOf } from "../../fst/core/atoms.js";
import { type Fst, isEmpty } from "../../fst/core/fst.js";
import { Memo } from "../../fst/core/memo.js";
import {
  EDGE_PAIR,
  type Half,
  OTHER_PAIR,
  pairName,
  type PairRule,
  type SymbolPair,
} from "../../fst/two-level/rule-set.js";

export const MARK = reservedSymbol("centre");

const MAX_UNITED_AT_ONCE = 16;

export class PairLanguages {
  private readonly mark: Fst;
  private readonly anyPairs = excluding(ANY_STRING, [MARK]);

  /** Stands for the feasible pairs, as an operand of what depends on them. */
  readonly declared: Fst;

  /** `memo` may come from an earlier version of the grammar. */
  constructor(
    private readonly feasible: readonly SymbolPair[],
    readonly memo = new Memo(),
  ) {
    this.mark = this.anyOf([MARK]);
    this.declared = this.anyOf(feasible.map(pairName));
  }

  once(operation: string, operands: readonly Fst[], build: () => Fst): Fst {
    return this.memo.once(operation, operands, build);
  }

  anyOf(pairs: readonly string[]): Fst {
    return this.once(JSON.stringify(pairs), [], () => oneOf(pairs));
  }

  union(languages: readonly Fst[]): Fst {
    const distinct = [...new Set(languages)];
    // All at once, each subset would hold a state of every context.
    if (distinct.length > MAX_UNITED_AT_ONCE) {
      const half = distinct.length >> 1;
      return this.union([this.union(distinct.slice(0, half)), this.union(distinct.slice(half))]);
    }
    return this.once("|", distinct, () => union(distinct));
  }

  context(left: Fst, right: Fst): Fst {
    const padded = (operation: string, parts: Fst[]): Fst =>
      this.once(operation, parts, () => excluding(concat(parts), [MARK]));
    const parts = [
      padded("side", [ANY_STRING, left]),
      this.mark,
      padded("side", [right, ANY_STRING]),
    ];
    return this.once("context", parts, () => concat(parts));
  }

  /** `language` as a rule means it that cannot see `pairs`: they may stand anywhere, and match nothing. */
  blindTo(language: Fst, pairs: readonly string[]): Fst {
    if (pairs.length === 0) return language;
    return this.once(`blind ${JSON.stringify(pairs)}`, [language], () =>
      ignore(intersect(language, excluding(ANY_STRING, pairs)), oneOf(pairs)),
    );
  }

  /** The part of `contexts` in which the centre is within a word that has just its two edges. */
  withinWord(contexts: Fst): Fst {
    const word = this.once("word", [], () => {
      const [edge, inner] = [oneOf([EDGE_PAIR]), excluding(ANY_STRING, [MARK, EDGE_PAIR])];
      return concat([edge, inner, this.mark, inner, edge]);
    });
    return this.once("&", [contexts, word], () => intersect(contexts, word));
  }

  /** Halves that have the same contexts are enforced together. */
  rulesFor(halves: readonly Half[], joinsRightArrows: boolean): PairRule[] {
    // The copies of a rule forbid a pair wherever any of them does.
    const joined = groupBy(halves, ({ arrow, pair, centre, span }, at) => {
      if (arrow !== "=>") return `${span.start} ${arrow} ${this.memo.keyOf([centre])}`;
      return joinsRightArrows && pair ? this.memo.keyOf([centre]) : `#${at}`;
    }).map((group) => ({
      group,
      contexts: blaming(group[0].span, () => this.union(group.map((half) => half.contexts))),
    }));
    return groupBy(
      joined,
      ({ group, contexts }) =>
        `${group[0].span.start}${group[0].arrow}${this.memo.keyOf([contexts])}`,
    ).flatMap((alike) => {
      const together = alike.flatMap(({ group }) => group);
      const [{ name, span, arrow }] = together;
      return blaming(span, () => {
        const centre = this.union(together.map((half) => this.offending(half)));
        if (isEmpty(centre)) return [];
        const { contexts } = alike[0];
        const language = this.once(arrow, [centre, contexts], () => {
          const places = arrow === "=>" ? this.outside(contexts) : contexts;
          return subtract(this.anyPairs, substituteMachine(places, MARK, centre));
        });
        return { name, language, halves: together };
      });
    });
  }

  /** What breaks a half by standing in the wrong place. */
  offending({ arrow, centre, pair }: Half): Fst {
    if (arrow !== "<=") return centre;
    return this.once(pair ? "rivals" : "respelled", [centre, this.declared], () => {
      if (!pair) return subtract(project(compose(centre, this.respelling()), "lower"), centre);
      const rivals = this.feasible.filter(
        ({ upper, lower }) => upper === pair.upper && lower !== pair.lower,
      );
      const others = oneOf(rivals.map(pairName));
      return pair.upper === "" ? optional(others) : others;
    });
  }

  private outside(contexts: Fst): Fst {
    const everywhere = this.once("everywhere", [], () =>
      concat([this.anyPairs, this.mark, this.anyPairs]),
    );
    return subtract(everywhere, contexts);
  }

  /** Turns each pair into any with the same lexical symbol, and an insertion also into nothing. */
  private respelling(): Fst {
    return this.once("respelling", [this.declared], () => {
      const changes = groupBy(this.feasible, ({ upper }) => upper).map((pairs) => {
        const any = oneOf(pairs.map(pairName));
        return crossProduct(any, pairs[0].upper === "" ? union([any, EMPTY_STRING]) : any);
      });
      return star(union([ANY_SYMBOL, ...changes]));
    });
  }
}

export const UNNAMED_PAIRS = [EDGE_PAIR, OTHER_PAIR];
