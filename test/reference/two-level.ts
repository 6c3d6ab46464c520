/** Generated two-level grammars, and their meaning by brute force over strings of pairs. */
import fc from "fast-check";

type Pair = [string, string];
export type Pattern =
  | { term: string }
  | { operator: "*" | "+" | "()" | "\\" | "~" | "$" | "$."; operand: Pattern }
  | { operator: " " | "|" | "&" | "-" | "/"; left: Pattern; right: Pattern };
type Context = [Pattern | undefined, Pattern | undefined];
export interface Rule {
  centre: string | Pattern;
  arrow: "=>" | "<=" | "<=>" | "/<=";
  contexts: Context[];
  exceptions: Context[];
}
export interface Grammar {
  rules: Rule[];
  inserts: boolean;
  hasDiacritic: boolean;
  joinsRightArrows: boolean;
}

const SET = ["a", "b"];
const DECLARED = "a b c a:b a:c c:0";
const EDGE: Pair = ["#", "#"];
const TERMS = [
  "a",
  "b",
  "c",
  "a:b",
  "a:",
  ":b",
  ":c",
  "c:",
  ":0",
  "?",
  ".#.",
  "S",
  "S:",
  ":S",
  "b:a",
  "c:0",
];

function patterns(terms: string[], depth: number): fc.Arbitrary<Pattern> {
  const term = fc.constantFrom(...terms).map((term) => ({ term }));
  if (depth === 0) return term;
  const part = patterns(terms, depth - 1);
  return fc.oneof(
    { arbitrary: term, weight: 5 },
    fc.record({ operator: fc.constantFrom("*", "+", "()", "\\", "~", "$", "$."), operand: part }),
    {
      weight: 2,
      arbitrary: fc.record({
        operator: fc.constantFrom(" ", " ", "|", "&", "-", "/"),
        left: part,
        right: part,
      }),
    },
  ) as fc.Arbitrary<Pattern>;
}

export const grammars: fc.Arbitrary<Grammar> = fc
  .tuple(fc.boolean(), fc.boolean())
  .chain(([inserts, hasDiacritic]) => {
    const terms = [...TERMS, ...(inserts ? ["0:x", "0:"] : []), ...(hasDiacritic ? ["D:"] : [])];
    const side = fc.option(patterns(terms, 2), { nil: undefined, freq: 3 });
    const context = fc.tuple(side, side);
    const pair = fc.constantFrom(
      "a:b",
      "a:b",
      "a:c",
      "c:0",
      "b:a",
      "S:c",
      ":b",
      "a:",
      ...(inserts ? ["0:x", "0:y"] : []),
    );
    const plain = fc
      .constantFrom("a:b", "c:0", "b", "a:c", ...(inserts ? ["0:x"] : []))
      .map((term) => ({ term }));
    const expression = fc.record({
      operator: fc.constantFrom(" ", "|"),
      left: plain,
      right: plain,
    });
    const rule = fc.record({
      centre: fc.oneof({ arbitrary: pair, weight: 4 }, expression),
      arrow: fc.constantFrom("=>", "<=", "<=>", "<=>", "/<="),
      contexts: fc.array(context, { minLength: 1, maxLength: 2 }),
      exceptions: fc.oneof(
        { arbitrary: fc.constant([]), weight: 3 },
        fc.array(context, { minLength: 1, maxLength: 1 }),
      ),
    });
    return fc.record({
      rules: fc.array(rule, { minLength: 1, maxLength: 3 }),
      inserts: fc.constant(inserts),
      hasDiacritic: fc.constant(hasDiacritic),
      joinsRightArrows: fc.boolean(),
    }) as fc.Arbitrary<Grammar>;
  });

function print(pattern: Pattern | undefined): string {
  if (!pattern || "term" in pattern) return pattern?.term ?? "";
  if ("left" in pattern)
    return `[ ${print(pattern.left)} ${pattern.operator} ${print(pattern.right)} ]`;
  const { operator, operand } = pattern;
  if (operator === "()") return `( ${print(operand)} )`;
  return "*+".includes(operator)
    ? `[ [ ${print(operand)} ]${operator} ]`
    : `[ ${operator}[ ${print(operand)} ] ]`;
}

function printRule({ centre, arrow, contexts, exceptions }: Rule, at: number): string {
  const list = (some: Context[]) =>
    some.map(([left, right]) => `${print(left)} _ ${print(right)} ;`).join(" ");
  const head =
    typeof centre === "string"
      ? `${centre} ${arrow}`
      : `<[ ${print(centre)} ]> ${arrow.replace("=", "==")}`;
  return `"r${at}" ${head} ${list(contexts)}${exceptions.length > 0 ? ` except ${list(exceptions)}` : ""}\n`;
}

export function textOf({ rules, inserts, hasDiacritic }: Grammar): string {
  return `Alphabet ${DECLARED} ${inserts ? "0:x" : ""} ;\n${hasDiacritic ? "Diacritics D ;\n" : ""}Sets\nS = ${SET.join(" ")} ;\nRules\n${rules.map(printRule).join("")}`;
}

function matchesTerm(term: string, pair: Pair): boolean {
  if (term === "?" || term === ".#." || pair === EDGE)
    return term === "?" || (term === ".#.") === (pair === EDGE);
  const [upper, lower = upper] = term.split(":");
  return [upper, lower].every(
    (side, at) => side === "" || (side === "S" ? SET.includes(pair[at]) : side === pair[at]),
  );
}

function matches(pattern: Pattern | undefined, word: Pair[]): boolean {
  if (!pattern) return word.length === 0;
  if ("term" in pattern) return word.length === 1 && matchesTerm(pattern.term, word[0]);
  const cuts = [...word.keys(), word.length];
  if ("left" in pattern) {
    const { operator, left, right } = pattern;
    if (operator === " ")
      return cuts.some((at) => matches(left, word.slice(0, at)) && matches(right, word.slice(at)));
    if (operator === "|") return matches(left, word) || matches(right, word);
    if (operator !== "/") return matches(left, word) && matches(right, word) === (operator === "&");
    const ignoring = (kept: Pair[], rest: Pair[]): boolean =>
      rest.length === 0
        ? matches(left, kept)
        : ignoring([...kept, rest[0]], rest.slice(1)) ||
          rest.some(
            (_, at) => matches(right, rest.slice(0, at + 1)) && ignoring(kept, rest.slice(at + 1)),
          );
    return ignoring([], word);
  }
  const { operator, operand } = pattern;
  if (operator === "~" || operator === "\\")
    return !matches(operand, word) && (operator === "~" || word.length === 1);
  if (operator === "$" || operator === "$.") {
    const found = splitsOf(word).filter(([start, end]) => matches(operand, word.slice(start, end)));
    return (
      found.length > 0 &&
      (operator === "$" || !found.some(([, end]) => found.some(([start]) => start >= end)))
    );
  }
  if (matches(operand, word) || (word.length === 0 && operator !== "+")) return true;
  return (
    operator !== "()" &&
    cuts
      .slice(1, -1)
      .some((at) => matches(operand, word.slice(0, at)) && matches(pattern, word.slice(at)))
  );
}

function splitsOf(word: Pair[]): [number, number][] {
  const cuts = [...word.keys(), word.length];
  return cuts.flatMap((start) => cuts.slice(start).map((end): [number, number] => [start, end]));
}

/** The outputs of `word` that have at most `maxInsertions`. */
export function outputsOf(grammar: Grammar, word: string, maxInsertions: number): string[] {
  const { rules, joinsRightArrows, hasDiacritic } = grammar;
  const spelled = textOf(grammar).match(/(?<=\s)[abc0](?::[abcxy0])?(?=\s)/g) ?? [];
  const feasible = [...new Set([...spelled, ...(hasDiacritic ? ["D:0"] : [])])].map(
    (text) => [text[0], text.at(-1)] as Pair,
  );
  const pairsFor = (symbol: string): Pair[] =>
    feasible.some((pair) => pair.includes(symbol))
      ? feasible.filter(([upper]) => upper === symbol)
      : [[symbol, symbol]];
  const insertions = feasible.filter(([upper]) => upper === "0");
  function* strings(rest: Pair[][], left: number): Generator<Pair[]> {
    if (rest.length === 0) yield [];
    for (const pair of rest[0] ?? [])
      for (const tail of strings(rest.slice(1), left)) yield [pair, ...tail];
    for (const pair of left > 0 ? insertions : [])
      for (const tail of strings(rest, left - 1)) yield [pair, ...tail];
  }
  /** Every string that differs from `centre` only on the surface, or by lacking insertions. */
  const respellings = (centre: Pattern): Pattern => {
    if ("left" in centre)
      return { ...centre, left: respellings(centre.left), right: respellings(centre.right) };
    const term = { term: `${(centre as { term: string }).term[0]}:` };
    return term.term === "0:" ? { operator: "()", operand: term } : term;
  };
  const halves = rules.flatMap((rule) => {
    const centres =
      typeof rule.centre === "string"
        ? feasible
            .filter((pair) => matchesTerm(rule.centre as string, pair))
            .map((pair) => ({ term: pair.join(":") }))
        : [rule.centre];
    const seesDiacritic = !hasDiacritic || printRule(rule, 0).includes("D:");
    const seen = (pairs: Pair[]) =>
      seesDiacritic ? pairs : pairs.filter(([upper]) => upper !== "D");
    const holds = (contexts: Context[], before: Pair[], after: Pair[]) =>
      contexts.some(
        ([left, right]) =>
          [...before, 0].some((_, at) => matches(left, before.slice(at))) &&
          [...after, 0].some((_, at) => matches(right, after.slice(0, at))),
      );
    const isInContext = (before: Pair[], after: Pair[]) =>
      holds(rule.contexts, seen(before), seen(after)) &&
      !holds(rule.exceptions, seen(before), seen(after));
    const arrows = rule.arrow === "<=>" ? ["=>", "<="] : [rule.arrow];
    return centres.flatMap((centre) =>
      arrows.map((arrow) => ({ arrow, centre, seen, isInContext })),
    );
  });
  const isAllowed = (pairs: Pair[]) =>
    splitsOf(pairs).every(([start, end]) => {
      const [before, after] = [pairs.slice(0, start), pairs.slice(end)];
      return halves.every((half) => {
        const middle = half.seen(pairs.slice(start, end));
        const isCentre = matches(half.centre, middle);
        if (half.arrow === "/<=") return !isCentre || !half.isInContext(before, after);
        if (half.arrow === "<=")
          return (
            isCentre ||
            !matches(respellings(half.centre), middle) ||
            !half.isInContext(before, after)
          );
        const partners = halves.filter(
          (other) =>
            other === half ||
            (joinsRightArrows &&
              other.arrow === "=>" &&
              "term" in half.centre &&
              print(other.centre) === print(half.centre)),
        );
        return (
          !isCentre ||
          middle.length !== ("term" in half.centre ? end - start : middle.length) ||
          partners.some((other) => other.isInContext(before, after))
        );
      });
    });
  const outputs = [...strings([[EDGE], ...Array.from(word, pairsFor), [EDGE]], maxInsertions)]
    .filter(isAllowed)
    .map((pairs) => pairs.map(([, lower]) => lower.replace(/[0#]/, "")).join(""));
  return [...new Set(outputs)].sort();
}
