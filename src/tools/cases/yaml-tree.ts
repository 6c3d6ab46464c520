/**
 * YAML as words, lists and mappings with their places, read as leniently as PyYAML reads it. An
 * alias shares the value of its anchor, and all that aliases repeat is bounded, so that reading the
 * tree and walking it are both linear in the text.
 */
import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  type ParsedNode,
  parseDocument,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import { positionOf } from "../../base/diagnostics.js";
import { type Diagnostic, RulecError, type Source, type Span, startOf } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";

export type Value = { readonly span: Span; readonly isAnchored?: boolean } & (
  | { readonly kind: "nothing" }
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "list"; readonly items: readonly Value[] }
  | { readonly kind: "mapping"; readonly entries: ReadonlyMap<string, Entry> }
);

export interface Entry {
  /** That of the key. */
  readonly span: Span;
  readonly value: Value;
}

/** How many characters all the aliases of a file may stand for. */
const MAX_REPEATED = 2_000_000;
const MERGE_KEY = "<<";
const QUOTE_IT = "if this is a word, put it in quotes";

/** Of entries with the same key the last counts, with a warning. */
export function readYaml(source: Source, onWarning: (warning: Diagnostic) => void): Value {
  const anchors = new Map<string, { value: Value; size: number }>();
  let repeated = 0;
  const spanOf = ({ range: [start, end] }: ParsedNode): Span => ({ source, start, end });

  const valueOf = (node: ParsedNode | null, owner: Span): Value => {
    if (!node) return { kind: "nothing", span: owner };
    const span = spanOf(node);
    if (isAlias(node)) return aliased(node.source, span);
    // A lone ! is a tag that changes nothing.
    if (node.tag?.startsWith("!") && node.tag !== "!")
      throw new RulecError("syntax", "in YAML, ! starts a tag", {
        span: span.end > span.start ? span : owner,
        hint: `a comment starts with #; ${QUOTE_IT}`,
      });
    if (node.anchor === undefined) return contentOf(node, span);
    const before = repeated;
    anchors.delete(node.anchor);
    const value = { ...contentOf(node, span), isAnchored: true };
    anchors.set(node.anchor, { value, size: span.end - span.start + repeated - before });
    return value;
  };

  const aliased = (name: string, span: Span): Value => {
    const anchor = anchors.get(name);
    if (!anchor)
      throw new RulecError(
        "syntax",
        `in YAML, *${name} repeats an earlier &${name}: none is complete here`,
        {
          span,
          hint: `write a form that must not occur as ~${name}; ${QUOTE_IT}`,
        },
      );
    repeated += anchor.size;
    if (repeated <= MAX_REPEATED) return { ...anchor.value, span };
    const limit = withCommas(MAX_REPEATED);
    throw new RulecError("limit", `the aliases repeat more than the limit of ${limit} characters`, {
      span,
    });
  };

  const contentOf = (node: ParsedNode, span: Span): Value => {
    if (isMap(node)) return { kind: "mapping", entries: entriesOf(node, span), span };
    if ("items" in node)
      return { kind: "list", items: node.items.map((item) => valueOf(item, span)), span };
    const isNothing = isScalar(node) && node.type === "PLAIN" && ["", "~"].includes(node.source);
    return isNothing ? { kind: "nothing", span } : { kind: "word", text: node.source, span };
  };

  const entriesOf = (mapping: YAMLMap.Parsed, owner: Span): Map<string, Entry> => {
    const [merged, own] = [new Map<string, Entry>(), new Map<string, Entry>()];
    for (const pair of mapping.items) {
      const key = valueOf(pair.key, owner);
      const [name, span] = [wordOf(key), key.span];
      const value = valueOf(pair.value, span);
      if (name === MERGE_KEY) {
        for (const [inherited, entry] of mergedEntries(value)) merged.set(inherited, entry);
        continue;
      }
      const earlier = own.get(name);
      if (earlier)
        onWarning({
          message: `"${name}" is repeated on line ${positionOf(span).line}, so this one is left out`,
          span: earlier.span,
        });
      own.set(name, { span, value });
    }
    return new Map([...merged, ...own]);
  };

  return valueOf(documentOf(source).contents, startOf(source));
}

export function wordOf(value: Value): string {
  if (value.kind === "word") return value.text;
  throw new RulecError("syntax", "expected a word here; if this is one, put it in quotes", {
    span: value.span,
  });
}

/** The first of a list of mappings has the last word. */
function mergedEntries(value: Value): [string, Entry][] {
  return (value.kind === "list" ? value.items.toReversed() : [value]).flatMap((one) => {
    if (one.kind === "mapping") return [...one.entries];
    throw new RulecError("syntax", `${MERGE_KEY} takes the alias of a group`, { span: one.span });
  });
}

function documentOf(source: Source): Document.Parsed {
  const written = parsed(source.text);
  if (!written.error) return written.document;
  const { document, error } = parsed(withBracketsOnOneLine(source.text));
  if (!error) return document;
  const fault = (message: string, start: number): RulecError =>
    new RulecError("syntax", message, { span: { source, start, end: start + 1 } });
  if (error.code === "MULTIPLE_DOCS")
    throw fault("a second document starts here, but a file of tests has only one", error.pos[0]);
  if (error.code === "RESOURCE_EXHAUSTION") throw fault("this is nested too deeply", error.pos[0]);
  const falseSpace = source.text.slice(0, error.pos[1] + 1).search(/\u00a0(?<=(:|^ *).)/m);
  if (falseSpace >= 0) throw fault("this is a no-break space; type a plain one", falseSpace);
  throw fault(error.message, error.pos[0]);
}

function parsed(text: string): { document: Document.Parsed; error: YAMLError | undefined } {
  // With this schema `no` and `007` stay words.
  const document = parseDocument(text, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
  });
  const isTouchingComment = ({ code, pos }: YAMLError): boolean =>
    code === "MISSING_CHAR" && text[pos[0]] === "#";
  return { document, error: document.errors.find((error) => !isTouchingComment(error)) };
}

const COMMENT = /(?<!\S)#.*/g;
const BRACKETS = /[[{](?<=:\s+.)[^[\]{}]*[\]}]/g;

/** PyYAML lets brackets go on at any indentation, which YAML forbids. Every offset is kept. */
function withBracketsOnOneLine(text: string): string {
  const bare = text.replace(COMMENT, (comment) => " ".repeat(comment.length));
  let [joined, end] = ["", 0];
  for (const { 0: brackets, index } of bare.matchAll(BRACKETS)) {
    if (!brackets.includes("\n")) continue;
    joined += text.slice(end, index) + brackets.replaceAll("\n", " ");
    end = index + brackets.length;
  }
  return joined + text.slice(end);
}
