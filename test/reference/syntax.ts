/** The syntax tree that the reference interpreter reads. Every symbol is one character. */

export type Regex =
  | { kind: "symbol"; symbol: string }
  | { kind: "empty" | "any" | "edge" }
  | { kind: "star" | "plus" | "optional" | "complement" | "except"; body: Regex }
  | { kind: "concat" | "union"; left: Regex; right: Regex }
  | { kind: "pair"; upper: Regex; lower: Regex }
  | { kind: "weighted"; body: Regex; weight: number };

/** `upper` is always the side that is matched, even where a left arrow prints it on the right. */
export type Centre =
  | { kind: "replace"; upper: Regex; lower: Regex; dotted?: boolean }
  | { kind: "markup"; upper: Regex; before: Regex; after: Regex }
  | { kind: "transducer"; relation: Regex };

export interface Directed {
  from: "left" | "right";
  prefers: "longest" | "shortest";
}

interface ArrowMeaning {
  directed?: Directed;
  inverted?: boolean;
  bothWays?: boolean;
}

const ARROWS = {
  "->": {},
  "@->": { directed: { from: "left", prefers: "longest" } },
  "@>": { directed: { from: "left", prefers: "shortest" } },
  "->@": { directed: { from: "right", prefers: "longest" } },
  ">@": { directed: { from: "right", prefers: "shortest" } },
  "<-": { inverted: true },
  "<-@": { inverted: true, directed: { from: "left", prefers: "longest" } },
  "<@": { inverted: true, directed: { from: "left", prefers: "shortest" } },
  "@<-": { inverted: true, directed: { from: "right", prefers: "longest" } },
  "@<": { inverted: true, directed: { from: "right", prefers: "shortest" } },
  "<->": { bothWays: true },
} as const satisfies Record<string, ArrowMeaning>;

export type Arrow = keyof typeof ARROWS;
export const isArrow = (text: string): text is Arrow => Object.hasOwn(ARROWS, text);
export const meaningOf = (arrow: Arrow): ArrowMeaning => ARROWS[arrow];

export type Side = "upper" | "lower";

/** The sides on which each context operator reads its left and right contexts. */
export const SIDES = {
  "||": { left: ["upper"], right: ["upper"] },
  "//": { left: ["lower"], right: ["upper"] },
  "\\\\": { left: ["upper"], right: ["lower"] },
  "\\/": { left: ["lower"], right: ["lower"] },
  "|||": { left: ["upper", "lower"], right: ["upper", "lower"] },
} as const satisfies Record<string, Record<"left" | "right", readonly Side[]>>;

export type Operator = keyof typeof SIDES;
export const isOperator = (text: string): text is Operator => Object.hasOwn(SIDES, text);

export interface Context {
  left: Regex;
  right: Regex;
}

export interface Mapping {
  centre: Centre;
  arrow: Arrow;
  optional: boolean;
}

/** Mappings joined by `,`, with the contexts that they share. */
export interface Group {
  mappings: Mapping[];
  operator: Operator;
  contexts: Context[];
}

/** Groups joined by `,,`. */
export type RuleSet = Group[];

export type Rule = Mapping & Omit<Group, "mappings">;

export interface Restriction {
  body: Regex;
  contexts: Context[];
}

/** The rules in written order. Pieces and matches refer to a rule by its index here. */
export function rulesOf(set: RuleSet): Rule[] {
  return set.flatMap(({ mappings, ...shared }) => mappings.map((own) => ({ ...own, ...shared })));
}

/** The direction of lookup that starts from the matched side. */
export function directionOf(set: RuleSet): "down" | "up" {
  return meaningOf(set[0].mappings[0].arrow).inverted ? "up" : "down";
}

export const EMPTY: Regex = { kind: "empty" };
export const ANY: Regex = { kind: "any" };
export const EDGE: Regex = { kind: "edge" };

export const symbol = (name: string): Regex => ({ kind: "symbol", symbol: name });
export const star = (body: Regex): Regex => ({ kind: "star", body });
export const union = (left: Regex, right: Regex): Regex => ({ kind: "union", left, right });
export const pair = (upper: Regex, lower: Regex): Regex => ({ kind: "pair", upper, lower });

export function concat(...parts: Regex[]): Regex {
  if (parts.length === 0) return EMPTY;
  return parts.reduce((left, right) => ({ kind: "concat", left, right }));
}
