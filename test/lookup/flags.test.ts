import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { askPeerScript, foma, requireInstalled } from "../support/peers.js";
import { printedBy } from "../support/scripts.js";

const SETTERS = [
  "0",
  '"@P.F.a@"',
  '"@P.F.b@"',
  '"@N.F.a@"',
  '"@N.F.b@"',
  '"@U.F.a@"',
  '"@P.F.a@" "@C.F@"',
  '"@P.G.a@"',
];
const TESTERS = [
  '"@R.F@"',
  '"@R.F.a@"',
  '"@D.F@"',
  '"@D.F.a@"',
  '"@U.F.a@"',
  '"@U.F.b@" "@R.F.b@"',
];
const numbered = (flags: string[]) => flags.map((flag, at) => `%${at} ${flag}`).join(" | ");
const SCRIPT = `regex [${numbered(SETTERS)}] [${numbered(TESTERS)}];`;
const WORDS = SETTERS.flatMap((_, first) => TESTERS.map((_, second) => `${first}${second}`));

test("every operation does what it does in foma, at lookup and once eliminated", (context) => {
  requireInstalled(context, ...foma.programs);
  const expected = askPeerScript(foma, SCRIPT, WORDS);
  for (const then of ["", "eliminate flag F", "eliminate flags"]) {
    const machine = compile(`${SCRIPT}\n${then}`);
    expect(WORDS.map((word) => machine.down(word))).toEqual(expected);
  }
  expect(
    compile(`${SCRIPT}\neliminate flag F`).alphabet.filter((symbol) => symbol.startsWith("@")),
  ).toEqual(["@P.G.a@"]);
});

test("a flag is obeyed on the side that is read, and on both once two-sided", () => {
  const script = 'regex a 0:"@R.F@";';
  expect([compile(script).down("a"), compile(script).up("a")]).toEqual([["a"], []]);
  expect(compile(`${script}\ntwosided flag-diacritics`).down("a")).toEqual([]);
});

test("a flag blocks a context unless flag-is-epsilon is on", () => {
  const script = 'regex [k "@P.F.v@" a "@R.F@"] .o. [k -> g || _ a];';
  expect(compile(script).down("ka")).toEqual(["ka"]);
  expect(compile(`set flag-is-epsilon ON\n${script}`).down("ka")).toEqual(["ga"]);
});

test("under flag-is-epsilon, flags pass a machine that has no ?", () => {
  expect(
    compile('set flag-is-epsilon ON\nregex ["@P.F.v@" a] .o. [a:b "@R.F@"];').down("a"),
  ).toEqual(["b"]);
});

test("? passes a flag on but never makes one up", () => {
  const machine = compile('[a "@P.F.v@" | b] ?* "@R.F@"');
  expect([machine.down("ac"), machine.down("bc")]).toEqual([["ac"], []]);
});

test("a script can show flags and stop obeying them", () => {
  const script = 'regex a "@R.F@";\ndown a\nset obey-flags OFF\ndown a\nset show-flags ON\ndown a';
  expect(printedBy(script)).toEqual(["???", "a", "a@R.F@"]);
});
