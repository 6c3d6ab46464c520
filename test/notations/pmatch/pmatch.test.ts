import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile, readMachine, withBudget, writeMachine } from "../../../src/index.js";
import { compilePmatch, Matcher } from "../../../src/pmatch.js";
import { load } from "../../../src/runtime.js";
import { blamedText, errorOf } from "../../support/errors.js";
import { seeded } from "../../support/property.js";

const OFF = "set need-separators off\n";
const replaced = (script: string, text: string) => compilePmatch(OFF + script).replace(text);

// As hfst-pmatch prints them.
test.each([
  ["Define F(x) x EndTag(T); regex k F(o) t;", "kot", "k<T>o</T>t"],
  ["Define F(x) x t; regex k F(o EndTag(T));", "kot", "<T>ko</T>t"],
  ["Define F(x) x LC(k); regex k F(o:u) t;", "kot kkot", "kut kkut"],
  ["regex k [o EndTag(I)].t(T) t;", "kot", "k<T><I>o</I></T>t"],
  ["regex k:g RC(o LC(k));", "kot kko", "kot kgo"],
  ["Define A Ins(A) a | b; regex Ins(A) EndTag(T);", "baa", "<T>baa</T>"],
  ["regex # a EndTag(T) | a a EndTag(V);", "aa aa", "<T>a</T>a <V>aa</V>"],
  [
    'regex [{a\\}b} | {c\\\\d} | "\\""] EndTag(T);',
    'a}b c\\d "',
    '<T>a}b</T> <T>c\\d</T> <T>"</T>',
  ],
  ['regex t 0:"ab" | a:x;', "ab", "ab"],
  ["regex [k (0:x)*] EndTag(T);", "k", "<T>k</T>"],
  [
    'Define A "@D.F@" "@P.G.x@" a; regex "@P.F.x@" Ins(A) "@R.F.x@" "@D.G@" EndTag(T);',
    "a",
    "<T>a</T>",
  ],
  ["regex c:0 EndTag(T) EndTag(U);", "c", "<U><T></T></U>"],
  ['regex "@P.F.x@" b:x LC(a "@R.F.x@") | c;', "ab bb", "ax bb"],
  ["regex my_word EndTag(T); Define my_word {ko};", "ko", "<T>ko</T>"],
])("%s", (script, text, expected) => expect(replaced(script, text)).toBe(expected));

test.each([
  ["a left context stops at the start", "regex LC(b b b) a:x;", "ba bbba", "ba bbbx"],
  ["a list can be subtracted from", "regex [Lst({ab}) - a] EndTag(T);", "ab", "a<T>b</T>"],
  ["a match that reads nothing is none", "regex 0:x;", "bb", "bb"],
  ["a call that does not recurse is inlined", "Define A a | b; regex [Ins(A) - a]:x;", "ab", "ax"],
  [
    "a left context may have flags in a cycle",
    'regex c:x LC(["@P.F.x@" a | b]+ "@R.F.x@");',
    "bbc abc",
    "bbc abx",
  ],
  [
    "a negative one tests flags where it is written",
    'regex ["@P.F.x@" b | c] NLC(a "@R.F.x@") EndTag(T);',
    "ab ac b",
    "ab a<T>c</T> <T>b</T>",
  ],
  ["a range may be astral", 'regex "😀-😎":x;', "😃😡", "x😡"],
  [
    "a left context obeys its flags in reading order",
    'regex LC(["@P.F.x@" a | b] "@R.F.x@" c) d:x;',
    "acd bcd",
    "acx bcd",
  ],
  [
    "a flag that a context sets stays set",
    'regex RC(? "@P.F.x@" b) a ["@R.F.x@" 0:x | "@D.F@" 0:y];',
    "ab",
    "axb",
  ],
])("%s", (_, script, text, expected) => expect(replaced(script, text)).toBe(expected));

test("a root that only tags is a longest-match replace rule", () => {
  const piece = fc.constantFrom("a", "b", "a+", "b* a", "[a | c]", "? b", "(c) a", "[a b]+");
  const pattern = fc.array(piece, { minLength: 1, maxLength: 2 }).map((all) => all.join(" "));
  const text = fc.string({ unit: fc.constantFrom("a", "b", "c"), minLength: 4, maxLength: 14 });
  let tagged = 0;
  fc.assert(
    fc.property(pattern, piece, piece, text, (centre, left, right, input) => {
      const rule = compile(`${centre} @-> {<T>} ... {</T>} || ${left} _ ${right}`);
      const result = replaced(`regex LC(${left}) ${centre} RC(${right}) EndTag(T);`, input);
      tagged += Number(result !== input);
      expect([result]).toEqual(rule.down(input));
    }),
    seeded(200),
  );
  expect(tagged).toBeGreaterThan(20);
});

describe("hard texts end", () => {
  const LONG = "a".repeat(200_000);
  test.each([
    ["a match that is nearly found at each place", "regex a* b;", LONG],
    ["a right context of any length", "regex a:x RC(?* b);", LONG],
    ["a left context of any length", "regex a:x LC(b ?*);", LONG],
    ["exponentially many outputs", "regex [a | a:b::1]+;", LONG.slice(0, 20_000)],
    ["recursion", "Define A a (Ins(A)); regex Ins(A) b;", LONG.slice(0, 100)],
  ])("%s", (_, script, text) => expect(replaced(script, text) === text).toBe(true));

  test("the lightest of exponentially many insertions is found", () =>
    expect(replaced("regex a [0:x::1 | 0:y]^40;", "a")).toBe(`a${"y".repeat(40)}`));

  test.each([
    ["Define A Ins(A) a | b; regex Ins(A);", `b${"a".repeat(1100)}`, /left recursion/],
    ["Define E Ins(E) b Ins(E) | a; regex Ins(E);", "ababababa", /ways at one place/],
    ["Define A RC(Ins(A)) a; regex Ins(A);", "a", /contexts call each other/],
  ])("%s meets a limit", (script, text, message) => {
    const matcher = compilePmatch(OFF + script);
    for (let attempt = 0; attempt < 2; attempt++)
      expect(errorOf(() => matcher.replace(text))).toMatchObject({
        kind: "limit",
        message: expect.stringMatching(message),
      });
  });
});

test.each([
  ["regex Capture(x) a;", "Capture", /Capture is not supported/],
  ["regex a Like(b);", "Like", /Like is not supported/],
  ["regex AnyCase(a) Counter(b);", "AnyCase", /AnyCase is not supported/],
  ["set max-context-length 3\nregex a;", "set max-context-length 3", /is not supported/],
  ["Define A a; Define A b; regex A;", "A", /a second time/],
  ["regex a; regex b;", "regex", /the root is defined a second time/],
  ["Define A a;", "", /no root/],
  ["regex a", "", /expected ;/],
  ["Define A A a | b; regex A;", "A a", /in terms of itself/],
  ["Define F(x) F(x); regex F(a);", "F(x)", /more than 100 deep/],
  ["regex Ins(Wrod); Define Word a;", "Wrod", /Wrod is not defined/],
  ["regex Endtag(T);", "Endtag(T)", /no function Endtag/],
  ["regex UpCase(a, X);", "X", /expected U/],
  ["regex LC(a, b) c;", "LC(a, b)", /takes 1 argument/],
  ["regex [a EndTag(T)] - b;", "[a EndTag(T)]", /has a tag or a context/],
  ["Define A a (Ins(A)); regex Ins(A) - b;", "Ins(A)", /calls itself/],
  ['regex "z-a";', '"z-a"', /backwards/],
  ["# a comment\nregex a;", "#", /expected Define/],
])("%j is refused", (script, blamed, message) => {
  const error = errorOf(() => compilePmatch(script));
  expect(error.message).toMatch(message);
  expect(blamedText(error)).toBe(blamed);
});

test("a script reads machines beside itself", () => {
  const files = { "tools/words.hfst": writeMachine(compile("{cat}:{chat}"), "hfst") };
  const matcher = compilePmatch('regex @bin"words.hfst" EndTag(W);', {
    fileName: "tools/s.pmscript",
    readFile: (path) => files[path],
  });
  expect(matcher.replace("a cat, cats")).toBe("a <W>chat</W>, cats");
});

test("a word that comes again gets the readings of its own context", () =>
  expect(replaced("regex {ko} [RC(a) 0:x | RC(b) 0:y];", "koa kob koa")).toBe("koxa koyb koxa"));

describe("saved scripts", () => {
  const fixture = readFileSync(new URL("../../fixtures/formats/pmatch.rulec", import.meta.url));
  // Define P {(} Ins(P)* {)}; regex [Ins(P) | LC({a }) "b-d"+] EndTag(T);
  const [text, expected] = ["(()) a cd b", "<T>(())</T> a <T>cd</T> b"];

  test("the first layout opens, and is saved again whole", () => {
    const matcher = Matcher.fromBytes(fixture);
    expect(matcher.replace(text)).toBe(expected);
    expect(Matcher.fromBytes(matcher.toBytes()).replace(text)).toBe(expected);
  });

  test("a script and a transducer are not taken for each other", () => {
    for (const open of [readMachine, load])
      expect(errorOf(() => open(fixture)).message).toMatch(/is a pmatch script/);
    const transducer = writeMachine(compile("a"), "rulec");
    expect(errorOf(() => Matcher.fromBytes(transducer)).message).toMatch(/is not a pmatch/);
    expect(errorOf(() => Matcher.fromBytes(fixture.subarray(0, 200))).kind).toBe("file");
  });
});

test("matching can be stopped, and the matcher then works as before", () => {
  const matcher = compilePmatch(`${OFF}regex [a | a:b::1]+ EndTag(T);`);
  const stopped = () => withBudget({ maxSeconds: 1e-6 }, () => matcher.replace("a".repeat(1e5)));
  expect(errorOf(stopped).kind).toBe("limit");
  expect(matcher.replace("aa")).toBe("<T>aa</T>");
});
