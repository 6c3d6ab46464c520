/**
 * Terms of pmatch, each with its text and, by brute force, its paths. The paths tell on which
 * inputs HFST would have to break a tie, and which features a match really uses.
 */

export interface Path {
  /** The number of input symbols before the path's end. */
  readonly at: number;
  readonly output: readonly string[];
  readonly weight: number;
  /** The value of the one flag feature, F. */
  readonly flag?: string;
  readonly features: readonly string[];
}

/** `scope` is the path as it was on entering the innermost definition. */
type Paths = (input: readonly string[], path: Path, scope: Path) => Path[];

export interface Term {
  readonly text: string;
  readonly paths: Paths;
}

const changing = (term: Term, text: string, change: (path: Path) => Path): Term => ({
  text,
  paths: (...state) => term.paths(...state).map(change),
});

export const using = (feature: string, term: Term, text = term.text): Term =>
  changing(term, text, (path) => ({ ...path, features: [...path.features, feature] }));

export const weighted = (term: Term, weight: number): Term =>
  changing(using("weight", term), `[[${term.text}]::${weight}]`, (path) => ({
    ...path,
    weight: path.weight + weight,
  }));

/** One input symbol that matches `pattern`, which is copied unless there is an `output`. */
export const symbol = (text: string, pattern: RegExp, output?: string[]): Term => ({
  text,
  paths: (input, path) =>
    path.at < input.length && new RegExp(`^(?:${pattern.source})$`, "u").test(input[path.at])
      ? [{ ...path, at: path.at + 1, output: [...path.output, ...(output ?? [input[path.at]])] }]
      : [],
});

export const insertion = (output: string): Term => ({
  text: `0:"${output}"`,
  paths: (_, path) => [{ ...path, output: [...path.output, output] }],
});

export const sequence = (...terms: Term[]): Term => ({
  text: `[${terms.map(({ text }) => text).join(" ")}]`,
  paths: (input, start, scope) =>
    terms.reduce((paths, term) => paths.flatMap((path) => term.paths(input, path, scope)), [start]),
});

export const union = (...terms: Term[]): Term => ({
  text: `[${terms.map(({ text }) => text).join(" | ")}]`,
  paths: (...state) => terms.flatMap((term) => term.paths(...state)),
});

export const optional = (term: Term): Term => ({
  text: `(${term.text})`,
  paths: (input, path, scope) => [path, ...term.paths(input, path, scope)],
});

/** `term` must consume something. */
export function repeated(term: Term): Term {
  const paths: Paths = (input, start, scope) =>
    term.paths(input, start, scope).flatMap((path) => [path, ...paths(input, path, scope)]);
  return { text: `[${term.text}]+`, paths };
}

export const flag = (operator: "P" | "U" | "R" | "D", value: string): Term => ({
  text: `"@${operator}.F.${value}@"`,
  paths(_, path) {
    const isSame = path.flag === value;
    if (!{ P: true, U: isSame || !path.flag, R: isSame, D: !isSame }[operator]) return [];
    return ["P", "U"].includes(operator) ? [{ ...path, flag: value }] : [path];
  },
});

export const endTag = (name: string): Term => ({
  text: `EndTag(${name})`,
  paths: (_, path, { output: { length } }) => [
    { ...path, output: [...path.output.toSpliced(length, 0, `<${name}>`), `</${name}>`] },
  ],
});

/** A name, a call or the like, which stands for a scope of its own around `body()`. */
export const scoped = (text: string, body: () => Term): Term => ({
  text,
  paths: (input, path) => body().paths(input, path, path),
});

export const tagged = (term: Term, name: string): Term =>
  scoped(`[${term.text}].t(${name})`, () => sequence(term, endTag(name)));

const emptyPath = (at: number): Path => ({ at, output: [], weight: 0, features: [] });

/** `#`, which is only ever the whole of one alternative in a context. */
export const edge = (side: "L" | "R"): Term =>
  using("edge", {
    text: "#",
    paths: (input, path) => (path.at === (side === "L" ? 0 : input.length) ? [path] : []),
  });

export function context(side: "L" | "R", term: Term): Term {
  const paths: Paths = (input, path, scope) => {
    const starts = side === "R" ? [path.at] : [...Array(scope.at + 1).keys()];
    return starts
      .flatMap((at) => term.paths(input, { ...path, at }, scope))
      .filter(({ at }) => side === "R" || at === scope.at)
      .map((found) => ({ ...found, at: path.at, output: path.output }));
  };
  return { text: `${side}C(${term.text})`, paths };
}

export const negated = (positive: Term): Term => ({
  text: `N${positive.text}`,
  paths: (input, path, scope) => (positive.paths(input, path, scope).length > 0 ? [] : [path]),
});

/** The longest paths of each match, from left to right. */
export function scan(root: Term, input: readonly string[]): Path[][] {
  const matches: Path[][] = [];
  for (let start = 0; start < input.length;) {
    const paths = root.paths(input, emptyPath(start), emptyPath(start));
    const end = paths.reduce((longest, { at }) => Math.max(longest, at), start);
    if (end > start) matches.push(paths.filter(({ at }) => at === end));
    start = Math.max(end, start + 1);
  }
  return matches;
}
