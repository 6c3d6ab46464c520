/** Replace rules and restrictions. */
import { RulecError } from "../../base/errors.js";
import { CONTEXT_TAPES, type ContextOperator } from "../../rules/rule.js";
import { warnOfConflict } from "../shared/warnings.js";
import type { Notation } from "./notation.js";
import type {
  ContextSyntax,
  Expression,
  MappingSyntax,
  MarkupSyntax,
  RuleGroupSyntax,
} from "./syntax.js";
import type { TokenStream } from "./token-stream.js";

/** What rules need from the parser of the expressions around and within them. */
export interface OperandParser {
  readonly tokens: TokenStream;
  readonly notation: Notation;
  /** What may stand beside an arrow or a `_`, if anything does. */
  optionalOperand(): Expression | undefined;
  missingOperand(): RulecError;
}

type RuleSide = Expression | MarkupSyntax | undefined;

export function parseRuleOrOperand(parser: OperandParser): Expression {
  const { tokens } = parser;
  const { start } = tokens.next;
  const items = [parseItem(parser)];
  while (tokens.skip(",,")) items.push(parseItem(parser));
  if (items.length === 1 && !("mappings" in items[0])) return items[0];

  // foma drops what is joined by `,,` but is not a bare rule; with no bare rule, it keeps the first.
  const hasBareRule = items.some((item) => "mappings" in item);
  const dropsOthers = parser.notation.dialect === "foma";
  const groups = items.flatMap((item, at) => {
    if ("mappings" in item) return [item];
    const { span } = item;
    if (dropsOthers) {
      const hint = "to run rules in parallel, write them without brackets";
      if (hasBareRule || at > 0)
        parser.notation.warn({ message: "this is left out, as foma leaves it out", span, hint });
      return [];
    }
    if (item.kind !== "rules") {
      throw new RulecError("syntax", ",, joins rules that are written out, and this is not one", {
        span,
      });
    }
    warnOfConflict(
      parser.notation,
      ",,",
      span,
      "this runs in parallel here, but foma leaves out bracketed rules around ,,",
    );
    return item.groups;
  });
  return groups.length > 0
    ? { kind: "rules", groups, span: tokens.spanFrom(start) }
    : (items[0] as Expression);
}

function parseItem(parser: OperandParser): Expression | RuleGroupSyntax {
  const { tokens } = parser;
  const { start } = tokens.next;
  const left = parseSide(parser);
  if (tokens.next.kind === "arrow") return parseGroup(parser, parseMapping(parser, left, start));
  if (!left) throw parser.missingOperand();
  if (left.kind === "markup") throw tokens.expected("an arrow", "markup is written A -> L ... R");
  if (!tokens.skip("=>")) return left;
  const contexts = [parseContext(parser)];
  while (itemAhead(parser) === "context") {
    tokens.take();
    contexts.push(parseContext(parser));
  }
  return { kind: "restriction", centre: left, contexts, span: tokens.spanFrom(start) };
}

/** A comma before anything else belongs to a call or a substitution around the rule. */
function itemAhead({ tokens }: OperandParser): "mapping" | "context" | undefined {
  return tokens.operator === "," || tokens.operator === ",," ? tokens.itemAfterComma() : undefined;
}

function parseGroup(parser: OperandParser, first: MappingSyntax): RuleGroupSyntax {
  const { tokens } = parser;
  const group: RuleGroupSyntax = { mappings: [first], operator: undefined, contexts: [] };
  const hint = "write ,, before a rule with other contexts, or none";
  for (;;) {
    if (tokens.operator in CONTEXT_TAPES) {
      if (group.operator && group.operator !== tokens.operator) {
        throw tokens.error("these rules have a context operator already", tokens.next, hint);
      }
      group.operator = tokens.take().text as ContextOperator;
      group.contexts.push(parseContext(parser));
    }
    const item = itemAhead(parser);
    if (!item || (item === "mapping" && tokens.operator === ",,")) return group;
    const comma = tokens.take();
    if (item === "context") {
      if (!group.operator)
        throw tokens.error("a context needs an operator such as || before it", comma);
      group.contexts.push(parseContext(parser));
      continue;
    }
    const { start } = tokens.next;
    group.mappings.push(parseMapping(parser, parseSide(parser), start));
    if (group.operator) {
      const message = "the rules on both sides of this comma share all their contexts";
      parser.notation.warn({ message, span: tokens.spanOf(comma), hint });
    }
  }
}

function parseMapping(parser: OperandParser, left: RuleSide, start: number): MappingSyntax {
  const { tokens } = parser;
  if (tokens.next.kind !== "arrow") throw tokens.expected("a rule with an arrow");
  const arrow = tokens.take();
  const right = parseSide(parser);
  const isPlain = (side: RuleSide): boolean => side !== undefined && side.kind !== "markup";
  const pointsLeft = parser.notation.arrows.get(arrow.text)?.matches === "lower";
  if (!isPlain(left) && !(pointsLeft && isPlain(right))) {
    throw tokens.error(
      `${arrow.text} needs something to replace`,
      arrow,
      "to insert, write [..] -> x",
    );
  }
  return { left, arrow: arrow.text, right, span: tokens.spanFrom(start) };
}

function parseSide(parser: OperandParser): RuleSide {
  const before = parser.optionalOperand();
  return parser.tokens.skip("...")
    ? { kind: "markup", before, after: parser.optionalOperand() }
    : before;
}

function parseContext(parser: OperandParser): ContextSyntax {
  const left = parser.optionalOperand();
  if (left && parser.notation.dialect === "foma" && parser.tokens.operator !== "_") {
    const message = "this context has no _, so it always holds, as in foma";
    parser.notation.warn({ message, span: left.span, hint: "a context is written LEFT _ RIGHT" });
    return { left: undefined, right: undefined };
  }
  if (!parser.tokens.skip("_"))
    throw parser.tokens.expected("the _ of a context", "a context is written LEFT _ RIGHT");
  return { left, right: parser.optionalOperand() };
}
