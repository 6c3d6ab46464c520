/** Random pmatch scripts and lines of text, within what HFST 3.16 gets right. */
import { seededChoices } from "../support/property.js";
import {
  context,
  edge,
  endTag,
  flag,
  insertion,
  negated,
  optional,
  repeated,
  scoped,
  sequence,
  symbol,
  tagged,
  type Term,
  union,
  using,
  weighted,
} from "./pmatch-terms.js";

export interface Script {
  readonly source: string;
  /** With the contexts that `need-separators` adds. */
  readonly root: Term;
  readonly lines: readonly string[];
}

const LINES = 60;
/** No line ends in a backslash, which would join it to the next. */
const PIECES = [
  ..."aaaaaabbbbbccc    ABšŠé1.„",
  "\\a",
  "ch",
  "aabb",
  "ab",
  "Ab",
  "AB",
  "a b",
  "A b",
  "A B",
  "ŠA",
];

const literal = (text: string): Term => ({
  ...sequence(...[...text].map((letter) => symbol(letter, new RegExp(letter)))),
  text: `{${text}}`,
});
const anyOf = (...texts: string[]): Term => union(...texts.map(literal));
const [A, B, C] = [..."abc"].map((letter) => symbol(letter, new RegExp(letter)));
const WHITESPACE = using("Whitespace", symbol("Whitespace", /\s/));
const PUNCT = using("Punct", symbol("Punct", /[.\\]/));
const CLASSES = [
  WHITESPACE,
  PUNCT,
  using("range", symbol('"a-c"', /[a-c]/)),
  using("Lst", symbol("Lst({bš„})", /[bš„]/)),
  using("Exc", symbol("Exc({a })", /[^a ]|ch/)),
  using("Alpha", symbol("Alpha", /[a-zA-Zé]/)),
  using("UppercaseAlpha", symbol("UppercaseAlpha", /[A-Z]/)),
  using("LowercaseAlpha", symbol("LowercaseAlpha", /[a-zé]/)),
  using("Num", symbol("Num", /\d/)),
  using("any symbol", symbol("?", /[^]+/)),
];
const REWRITES = [
  symbol("a:x", /a/, ["x"]),
  symbol("b:a", /b/, ["a"]),
  symbol("c:0", /c/, []),
  symbol("[b:{yz}]", /b/, ["y", "z"]),
].map((term) => using("rewriting", term));
const RECASED = [
  using("UpCase", anyOf("AB", "ŠA"), "UpCase([{ab} | {ša}])"),
  using("DownCase", anyOf("ab", "š"), "DownCase([{Ab} | Š])"),
  using("Cap", anyOf("Ab", "A B"), "Cap([{ab} | {a b}])"),
  using("OptCap", anyOf("a b", "A b", "a B", "A B"), "OptCap({a b})"),
  using("one side recased", symbol("UpCase(a:x, U)", /A/, ["x"])),
  using("one side recased", symbol("UpCase(a:x, L)", /a/, ["X"])),
];
const MULTICHARACTER = using("multi-character symbol", symbol('"ch"', /ch/));
/**
 * Matches no line. Without it HFST skips places by a list of possible first symbols, which it gets
 * wrong after a context; may not ask for separators; and keeps `?` from matching the characters
 * that only a list names.
 */
const NEVER = sequence(symbol("?", /[^]+/), literal("§ „š"));
const INPUT_MARK = insertion("@PMATCH_INPUT_MARK@");
const RETRY_POINT = sequence(insertion("@PMATCH_BACKTRACK@"), INPUT_MARK);

/** Makes one script after another, always the same ones. */
export class ScriptWriter {
  private readonly below = seededChoices();
  private readonly definitions: string[] = [];
  private idleFlags = 0;

  /** Any nesting of terms, for `hfst-pmatch` and for plain segments. */
  nested(): Script {
    return this.script(this.some(2, 4, () => this.branch(2)));
  }

  /** Entries with analyses, for Constraint Grammar's stream. */
  tokeniser(): Script {
    const unknown = sequence(
      repeated(symbol("[a | b | c | A | š | %\\]", /[abcAš\\]/)),
      weighted(insertion(" ??"), 2),
    );
    return this.script([
      ...this.some(4, 7, () => this.entry()),
      ...this.sometimes(2, () => unknown),
      ...this.sometimes(2, () => symbol("c:0", /c/, [])),
      // Unless a script names this mark, HFST takes every deletion for one.
      sequence(literal("1"), INPUT_MARK, literal("1")),
    ]);
  }

  private one<T>(...items: T[]): T {
    return items[this.below(items.length)];
  }

  private some<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  private sometimes<T>(odds: number, make: () => T): T[] {
    return this.below(odds) === 0 ? [make()] : [];
  }

  private script(branches: Term[]): Script {
    const body = union(...branches, NEVER);
    const needsSeparators = this.below(5) === 0;
    const separator = (side: "L" | "R") => context(side, union(WHITESPACE, PUNCT, edge(side)));
    const statements = this.definitions.splice(0);
    // A name may be used before it is defined, unless it is a function's.
    const top = `${this.one("regex", "Define TOP")} ${body.text} ; ! the root`;
    statements.splice(this.one(0, statements.length), 0, top);
    return {
      source: [
        ...(needsSeparators ? [] : ["set need-separators off"]),
        "Define Around(p, q) p (q) (p) ;",
        ...statements,
        "",
      ].join("\n"),
      root: needsSeparators
        ? using("separators", sequence(separator("L"), body, separator("R")))
        : body,
      lines: this.some(LINES, LINES, () => this.some(1, 8, () => this.one(...PIECES)).join("")),
    };
  }

  private letter(): Term {
    return this.below(5) < 2 ? this.one(...CLASSES) : this.one(A, A, B, B, C);
  }

  /** Always consumes something: HFST is erratic about a root that only writes. */
  private term(depth: number): Term {
    const inner = () => this.branch(depth - 1);
    const simple = [
      () => this.letter(),
      () => this.letter(),
      () => this.one(...REWRITES),
      () => this.one(...RECASED, MULTICHARACTER),
      () => using("repetition", repeated(this.one(this.letter(), this.one(...REWRITES)))),
    ];
    const compound = [
      () => union(inner(), inner()),
      () => using(".t()", tagged(this.term(0), this.one("S", "T"))),
      () =>
        using(
          "definition",
          this.named(inner(), (name) => name),
        ),
      () => this.inserted(depth - 1),
      () => this.recursion(),
      () => this.call(),
    ];
    return this.one(...simple, ...(depth > 0 ? compound : []))();
  }

  /** A concatenation, with contexts, tags and flags at any place in it. */
  private branch(depth: number): Term {
    const first = this.term(depth);
    const terms = [first, ...this.sometimes(2, () => optional(this.term(0)))];
    const extras = [
      ...this.sometimes(2, () => this.condition()),
      ...this.sometimes(4, () => this.flag()),
      ...this.sometimes(6, () => using("insertion", insertion("i"))),
    ];
    for (const extra of extras) terms.splice(this.below(terms.length + 1), 0, extra);
    // HFST drops a tag around nothing but insertions.
    const from = terms.indexOf(first) + 1;
    for (const tag of this.some(0, 2, () => using("EndTag", endTag(this.one("S", "T", "U")))))
      terms.splice(from + this.below(terms.length + 1 - from), 0, tag);
    return this.perhapsWeighted(sequence(...terms));
  }

  /** The weights are exact as floats, so that the order of a sum does not matter. */
  private perhapsWeighted(term: Term): Term {
    return this.below(3) === 0 ? term : weighted(term, this.one(0.25, 0.5, 1, 1.5, 2, 3, 10));
  }

  private flag(): Term {
    const operator = this.one("P", "P", "U", "U", "R", "D" as const);
    return using("flag", flag(operator, this.one("x", "y")));
  }

  private named(body: Term, use: (name: string) => string): Term {
    const name = `N${this.definitions.length}`;
    this.definitions.push(`${this.one("Define", "define")} ${name} ${body.text} ;`);
    return scoped(use(name), () => body);
  }

  /** HFST gives each `Ins` flags of its own, so a body with flags is only named. */
  private inserted(depth: number): Term {
    const known = this.definitions.length;
    const body = this.branch(depth);
    return [body.text, ...this.definitions.slice(known)].some((text) => text.includes(".F."))
      ? this.named(body, (name) => name)
      : using(
          "Ins",
          this.named(body, (name) => `Ins(${name})`),
        );
  }

  private recursion(): Term {
    const name = `N${this.definitions.length}`;
    const call: Term = scoped(`Ins(${name})`, () => body);
    const body = sequence(
      this.one(A, B, REWRITES[0]),
      optional(using("recursion", call)),
      this.one(optional(B), B, this.letter()),
      ...this.sometimes(2, () => endTag("R")),
    );
    this.definitions.push(`Define ${name} ${body.text} ;`);
    return call;
  }

  private call(): Term {
    const [first, second] = [this.term(0), this.term(0)];
    const body = sequence(first, optional(second), optional(first));
    // HFST drops a weight that is put on nothing but a call.
    return using("function", body, `[Around(${first.text}, ${second.text}) 0]`);
  }

  private condition(): Term {
    const [first, second] = [this.context(), this.context()];
    const pair = `${first.text}, ${second.text}`;
    const chosen = this.one(
      first,
      first,
      first,
      using("OR", union(first, second), `OR(${pair})`),
      using("AND", sequence(first, second), `AND(${pair})`),
    );
    if (!/N[LR]C/.test(chosen.text)) return chosen;
    // HFST loses a negative context that is an alternative to a flag or to an insertion. An idle
    // flag of its own keeps it apart from them.
    return { ...chosen, text: `["@P.IDLE.${this.idleFlags++}@" ${chosen.text}]` };
  }

  private context(): Term {
    const side = this.one("L", "R" as const);
    // At the start of a text HFST rereads the first symbol, so no left context takes one twice.
    const longer = side === "L" ? [sequence(A, B)] : [sequence(repeated(A), this.letter())];
    const body = this.one(
      this.letter(),
      this.letter(),
      union(this.letter(), edge(side)),
      union(this.letter(), ...longer),
      this.one(...REWRITES),
    );
    if (this.below(3) === 0) return using(`N${side}C`, negated(context(side, body)));
    const extra = this.one(
      body,
      body,
      body,
      using("weight in a context", weighted(this.letter(), 4)),
      using("flag in a context", sequence(this.letter(), flag("P", "x"))),
    );
    return using(`${side}C`, context(side, extra));
  }

  private entry(): Term {
    const part = (stem: Term) => [
      stem,
      ...this.some(0, 2, () => insertion(this.one(" N", " V", " Pl"))),
    ];
    // Before any output, HFST does not split at `#` and dies of an input mark.
    const head = () => this.one(A, A, B, B, C, literal("ab"));
    const word = () => this.one(head(), head(), this.term(0));
    const rest = (joint: Term, stem = word()) => [
      joint,
      ...this.sometimes(2, () => literal(" ")),
      ...part(stem),
    ];
    const terms = this.one(
      () => part(word()),
      () => part(word()),
      () => [this.branch(1), insertion(" X")],
      () => [...part(head()), ...rest(insertion("#"))],
      () => [...part(head()), ...rest(INPUT_MARK)],
      () => [head(), ...rest(RETRY_POINT)],
      () => [this.one(A, B), ...rest(RETRY_POINT, this.one(A, B))],
    )();
    return this.perhapsWeighted(sequence(...terms, ...this.sometimes(4, () => this.condition())));
  }
}
