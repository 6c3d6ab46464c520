/** Replace rules and restrictions. */
import { CONTEXT_TAPES, type ContextOperator } from "../rules/rule.js";
import type { Parser } from "./parser.js";
import type {
  ContextSyntax,
  Expression,
  MappingSyntax,
  MarkupSyntax,
  RuleGroupSyntax,
} from "./syntax.js";

type RuleSide = Expression | MarkupSyntax | undefined;

export function parseRuleOrOperand(parser: Parser): Expression {
  const { tokens } = parser;
  const { start } = tokens.next;
  const left = parseSide(parser);
  if (tokens.next.kind === "arrow") {
    return {
      kind: "rules",
      groups: parseGroups(parser, left, start),
      span: tokens.spanFrom(start),
    };
  }
  if (!left) throw parser.missingOperand();
  if (left.kind === "markup") throw tokens.expected("an arrow", "markup is written A -> L ... R");
  if (!tokens.skip("=>")) return left;
  const contexts = [parseContext(parser)];
  while ([",", ",,"].includes(tokens.operator) && tokens.itemAfterComma() === "context") {
    tokens.take();
    contexts.push(parseContext(parser));
  }
  return { kind: "restriction", centre: left, contexts, span: tokens.spanFrom(start) };
}

function parseGroups(parser: Parser, left: RuleSide, start: number): RuleGroupSyntax[] {
  const { tokens } = parser;
  let group: RuleGroupSyntax = {
    mappings: [parseMapping(parser, left, start)],
    operator: undefined,
    contexts: [],
  };
  const groups = [group];
  for (;;) {
    if (tokens.operator in CONTEXT_TAPES) {
      if (group.operator) {
        throw tokens.error(
          "these rules have their contexts already",
          tokens.next,
          "separate rules that have contexts of their own with ,,",
        );
      }
      group.operator = tokens.take().text as ContextOperator;
      group.contexts.push(parseContext(parser));
    }
    if (tokens.operator !== "," && tokens.operator !== ",,") return groups;
    const item = tokens.itemAfterComma();
    // The comma may belong to a call or a substitution around the rule.
    if (!item && tokens.operator === ",") return groups;
    const comma = tokens.take();
    if (item === "context") {
      if (!group.operator)
        throw tokens.error("a context needs an operator such as || before it", comma);
      group.contexts.push(parseContext(parser));
      continue;
    }
    if (comma.text === ",,")
      groups.push((group = { mappings: [], operator: undefined, contexts: [] }));
    const { start } = tokens.next;
    group.mappings.push(parseMapping(parser, parseSide(parser), start));
    if (group.operator && !(tokens.operator in CONTEXT_TAPES)) {
      const message = "the rule after this comma shares the contexts before it";
      parser.notation.warn({
        message,
        span: tokens.spanOf(comma),
        hint: "write ,, to start a rule with no context",
      });
    }
  }
}

function parseMapping(parser: Parser, left: RuleSide, start: number): MappingSyntax {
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

function parseSide(parser: Parser): RuleSide {
  const before = parser.optionalOperand();
  return parser.tokens.skip("...")
    ? { kind: "markup", before, after: parser.optionalOperand() }
    : before;
}

function parseContext(parser: Parser): ContextSyntax {
  const left = parser.optionalOperand();
  if (!parser.tokens.skip("_"))
    throw parser.tokens.expected("the _ of a context", "a context is written LEFT _ RIGHT");
  return { left, right: parser.optionalOperand() };
}
