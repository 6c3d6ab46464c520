/** Random rule sets in the families of the conformance cases, none of them left open in meaning. */

import fc from "fast-check";
import {
  context,
  emptyMatchingPattern,
  outputs,
  outputString,
  outputStringOrNothing,
  pattern,
  transducer,
  twoLevelContext,
  type Vocabulary,
  weighted,
  withWeight,
  word,
} from "./arbitrary-regexes.js";
import {
  type Arrow,
  type Centre,
  type Context,
  EMPTY,
  type Group,
  isArrow,
  meaningOf,
  type Operator,
  type Regex,
  type Restriction,
  type RuleSet,
} from "./syntax.js";

const RIGHT_ARROWS = ["->", "@->", "@>", "->@", ">@"];
const DIRECTED_ARROWS = RIGHT_ARROWS.slice(1);
const parenthesised = (signs: string[]) => signs.map((sign) => `(${sign})`);

function withTheGrain(arrow: Arrow): Operator[] {
  const { directed } = meaningOf(arrow);
  if (!directed) return ["||", "||", "//", "\\\\", "\\/"];
  return ["||", directed.from === "left" ? "//" : "\\\\"];
}

function againstTheGrain(arrow: Arrow): Operator[] {
  return [meaningOf(arrow).directed?.from === "left" ? "\\\\" : "//", "\\/"];
}

interface Shape {
  centre: fc.Arbitrary<Centre>;
  contexts: fc.Arbitrary<Context[]>;
  operators: (arrow: Arrow) => Operator[];
  maxMappings: number;
}

const oneOrTwo = <T>(item: fc.Arbitrary<T>) =>
  weighted<T[]>([3, fc.tuple(item)], [1, fc.tuple(item, item)]);
const upToTwo = <T>(item: fc.Arbitrary<T>) =>
  weighted([1, fc.constant<T[]>([])], [3, oneOrTwo(item)]);

function replacing(
  upper: fc.Arbitrary<Regex>,
  lower: fc.Arbitrary<Regex>,
  dotted: fc.Arbitrary<boolean> = fc.constant(false),
): fc.Arbitrary<Centre> {
  return fc.record({ kind: fc.constant("replace"), upper, lower, dotted });
}

/** One `,,` group whose mappings all have the arrow spelt `sign`. */
function group(sign: string, shape: Shape): fc.Arbitrary<Group> {
  const arrow = sign.replace(/[()]/g, "");
  if (!isArrow(arrow)) throw new Error(`Not an arrow: ${sign}`);
  const mapping = shape.centre.map((centre) => ({ centre, arrow, optional: sign !== arrow }));
  return fc.record({
    mappings: fc.array(mapping, { minLength: 1, maxLength: shape.maxMappings }),
    operator: fc.constantFrom(...shape.operators(arrow)),
    contexts: shape.contexts,
  });
}

const anyOf = <T>(signs: string[], build: (sign: string) => fc.Arbitrary<T>) =>
  fc.oneof(...signs.map(build));

const several = (groups: fc.Arbitrary<Group>) => fc.array(groups, { minLength: 2, maxLength: 3 });

const single = (signs: string[], shape: Shape): fc.Arbitrary<RuleSet> =>
  anyOf(signs, (sign) => fc.tuple(group(sign, shape)));

const parallel = (signs: string[], shape: Shape): fc.Arbitrary<RuleSet> =>
  anyOf(signs, (sign) => several(group(sign, shape)));

export function ruleFamilies(vocabulary: Vocabulary = "full") {
  const upper = pattern(vocabulary);
  const plain: Shape = {
    centre: replacing(upper, outputs(outputStringOrNothing)),
    contexts: upToTwo(context(vocabulary)),
    operators: withTheGrain,
    maxMappings: 1,
  };
  const centred = (centre: fc.Arbitrary<Centre>): Shape => ({ ...plain, centre });
  const listed: Shape = { ...plain, maxMappings: 2 };
  const inserting = centred(
    replacing(fc.constant(EMPTY), outputs(outputString), fc.constant(true)),
  );
  const commonArrows = [...RIGHT_ARROWS, "(->)"];

  return {
    obligatory: single(["->"], plain),
    optional: single(["(->)"], plain),
    "left-to-right": single(["@->", "@>"], plain),
    "right-to-left": single(["->@", ">@"], plain),
    "optional-directed": single(parenthesised(DIRECTED_ARROWS), plain),
    "left-arrow": single(["<-", "(<-)"], plain),
    "left-arrow-directed": single(["<-@", "<@", "@<-", "@<"], plain),
    "both-ways": single(["<->", "(<->)"], centred(replacing(upper, outputs(outputString)))),
    parallel: parallel(["->", "->", "(->)"], listed),
    "parallel-directed": parallel(DIRECTED_ARROWS, listed),
    "parallel-mixed": several(
      anyOf([...RIGHT_ARROWS, ...commonArrows, "(@->)", "(>@)"], (sign) => group(sign, listed)),
    ),
    markup: single(
      commonArrows,
      centred(
        fc.record({
          kind: fc.constant("markup"),
          upper,
          before: outputStringOrNothing,
          after: outputString,
        }),
      ),
    ),
    epenthesis: single(["->", "(->)"], inserting),
    "empty-match": single(
      commonArrows,
      centred(replacing(emptyMatchingPattern(vocabulary), outputs(outputString), fc.boolean())),
    ),
    "parallel-epenthesis": anyOf<RuleSet>(commonArrows, (sign) =>
      fc.tuple(group(sign, inserting), group(sign, listed)),
    ),
    "transducer-style": single(
      commonArrows,
      centred(fc.record({ kind: fc.constant("transducer"), relation: transducer(vocabulary) })),
    ),
    "two-level": parallel(["->", "(->)"], {
      ...listed,
      contexts: upToTwo(twoLevelContext()),
      operators: () => ["|||"],
    }),
    "against-the-grain": single(DIRECTED_ARROWS, {
      ...plain,
      contexts: oneOrTwo(context(vocabulary)),
      operators: againstTheGrain,
    }),
    weighted: parallel(
      commonArrows,
      centred(replacing(upper, outputs(withWeight(outputStringOrNothing)))),
    ),
  } satisfies Record<string, fc.Arbitrary<RuleSet>>;
}

export type Family = keyof ReturnType<typeof ruleFamilies>;
export const FAMILIES = Object.keys(ruleFamilies()) as Family[];

/** Words short enough to have few cuts. Insertions and parallel rules multiply their number. */
export function wordsFor(family: Family): fc.Arbitrary<string[]> {
  const inserts = family === "empty-match" || family === "parallel-epenthesis";
  const maxLength = inserts ? 4 : /parallel|epenthesis|two-level|weighted/.test(family) ? 5 : 6;
  return fc.array(word(maxLength), { minLength: 1, maxLength: 16, size: "max" });
}

export function restriction(vocabulary: Vocabulary = "full"): fc.Arbitrary<Restriction> {
  const contexts = fc.array(context(vocabulary), { minLength: 1, maxLength: 3 });
  return fc.record({ body: pattern(vocabulary), contexts });
}
