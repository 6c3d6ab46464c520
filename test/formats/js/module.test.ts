import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { compile, RulecError, Transducer, writeMachine, writeModule } from "../../../src/index.js";
import type { TextPolicy } from "../../../src/text/policy.js";
import { shippedBytes } from "../../support/bundle.js";
import { ROOT, rulec, withFiles } from "../../support/command.js";
import { conformanceRows } from "../../support/conformance.js";
import { relationText, wordsUpTo } from "../../support/machines.js";
import { seeded } from "../../support/property.js";

type Lookups = Pick<Transducer, "down" | "up" | "lookup" | "align">;

const runtime = await import(/* @vite-ignore */ join(ROOT, "dist/runtime.js"));

function load(machine: Transducer): Promise<Lookups> {
  const encoded = Buffer.from(writeModule(machine).code).toString("base64");
  return import(/* @vite-ignore */ `data:text/javascript;base64,${encoded}`);
}

function answerOf(lookups: Lookups, direction: "down" | "up", word: string) {
  try {
    return lookups[direction](word);
  } catch (error) {
    if (error instanceof (lookups instanceof Transducer ? RulecError : RangeError))
      return "refused";
    throw error;
  }
}

async function expectAgreement(machine: Transducer, words: string[], note = "") {
  const module = await load(machine);
  const answers = (lookups: Lookups) =>
    words.map((word) => [word, answerOf(lookups, "down", word), answerOf(lookups, "up", word)]);
  expect(answers(module), note).toEqual(answers(machine));
  const details = (lookups: Lookups) =>
    words.slice(0, 12).map((word) => {
      try {
        return [lookups.lookup(word, { direction: "up", limit: 3, beam: 1 }), lookups.align(word)];
      } catch (error) {
        return (error as Error).message;
      }
    });
  for (const other of [module, runtime.load(writeMachine(machine, "rulec"))])
    expect(details(other), note).toEqual(details(machine));
}

const sequencesOf = (parts: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength });

describe("a stand-alone module agrees with the library", () => {
  it("on random relations", () =>
    fc.assert(
      fc.asyncProperty(relationText, (text) =>
        expectAgreement(compile(text), [...wordsUpTo("abx", 2), "c+Pl", "+P", "😀", "\ud800"]),
      ),
      seeded(60),
    ));

  it("on conformance rules", async () => {
    for (const { rule, cases } of fc.sample(
      fc.constantFrom(...conformanceRows("rules")),
      seeded(40),
    ))
      await expectAgreement(compile(rule), Object.keys(cases).slice(0, 8), rule);
  });

  it("on Porter's stemmer", async () => {
    const porter = compile(readFileSync(join(ROOT, "examples/porter.xfst"), "utf8"));
    const { down } = await load(porter);
    const words = readFileSync(join(ROOT, "docs/lookup.md"), "utf8").match(/[a-z]+/g) ?? [];
    expect(down("running")).toEqual(["run"]);
    expect(words.map(down)).toEqual(words.map((word) => porter.down(word)));
  });

  it("on flags and weights, under each policy", () => {
    const flags = ["P.F.x", "N.F.x", "R.F.x", "R.F", "D.F.y", "U.F.y", "C.F", "E.F.G", "P.G.x"];
    const atoms = [
      ...flags.map((flag) => `"@${flag}@"`),
      ...["a", "?", "a:b::0.1", "a:c::-2", "b:0::0.2", "[a:b | a:c]::0.3", "0:c"],
    ];
    const branches = fc.array(sequencesOf(atoms, 3), { minLength: 1, maxLength: 3 });
    const policies = fc.constantFrom<TextPolicy>(
      {},
      { dialect: "foma" },
      { obeyFlags: false },
      { showFlags: true },
    );
    return fc.assert(
      fc.asyncProperty(
        branches,
        fc.constantFrom("^{1,2}", "*"),
        policies,
        (rows, times, policy) => {
          const { core } = compile(`[${rows.map((row) => row.join(" ")).join(" | ")}]${times}`);
          return expectAgreement(new Transducer(core, policy), wordsUpTo("abc", 2));
        },
      ),
      seeded(80),
    );
  });

  it("on accents, under each policy", () => {
    const letters = [
      "e",
      "é",
      "e\u0301",
      "\u0301",
      "\u0323",
      "ệ",
      "한",
      "\u1112",
      "\u212b",
      "Å",
      "éx",
      "x",
    ];
    const policies = fc.record({
      dialect: fc.constantFrom("foma", "hfst"),
      normalize: fc.constantFrom("auto", "auto", "nfc", "nfd", "none"),
    });
    const words = fc.array(sequencesOf(letters, 4), { minLength: 15, maxLength: 15 });
    return fc.assert(
      fc.asyncProperty(
        sequencesOf(letters, 4),
        fc.boolean(),
        policies,
        words,
        (names, isOpen, policy, typed) => {
          const known = Transducer.symbols(names);
          const marked = known.union(known.cross(compile("X")), ...(isOpen ? [compile("?")] : []));
          return expectAgreement(
            new Transducer(marked.star().core, policy),
            typed.map((parts) => parts.join("")),
          );
        },
      ),
      seeded(100),
    );
  });
});

describe("a stand-alone module", () => {
  it("keeps symbols as text", async () => {
    const names = ["</script>", "<!--", '"', "`", "${x}", "*/", "\u2028", "__proto__", "\\", "$&"];
    const machine = Transducer.symbols(names).cross(compile("x"));
    const { down, up } = await load(machine);
    expect(up("x")).toEqual([...names].sort());
    expect(names.flatMap(down)).toEqual(names.map(() => "x"));
    expect(writeModule(machine).code).not.toMatch(/<\/script|<!--|[^\n -~]/);
  });

  it("refuses infinite and huge lists", async () => {
    const { down, up } = await load(compile("[a (->) b] .o. [c -> 0]"));
    expect(down("a".repeat(10))).toHaveLength(1024);
    expect(() => down("a".repeat(2000))).toThrow(/too many outputs/);
    expect(() => up("b")).toThrow(/too many outputs/);
  });

  it("takes a long line that exponentially many paths agree on", async () => {
    const { down } = await load(compile("[a:b 0:c | a:0 0:b 0:c]*"));
    expect(down("a".repeat(50_000))).toEqual(["bc".repeat(50_000)]);
  });

  it("leaves the engine out of a bundle that needs only a bimachine", () => {
    const bundled = (rule: string, name: string) =>
      withFiles({ "rule.js": writeModule(compile(rule)).code }, (folder) =>
        shippedBytes(`export { ${name} } from "./rule.js";`, folder),
      );
    expect(bundled("a+ @-> x || a _ a", "down")).toBeLessThan(5000);
    expect(bundled("a (->) b", "down")).toBeGreaterThan(5000);
    expect(bundled("a (->) b", "down, up, lookup, align")).toBeLessThan(25_000);
  });

  it("gives the library's answers from a bimachine, on any text", () => {
    const text = fc.string({
      unit: fc.constantFrom(..."aabceé😀\u0301\u212a", "\ud800", "+Pl"),
      maxLength: 8,
    });
    const rules = [
      'a+ @-> "+Pl" || _ b',
      "[..] -> {xx} || .#. _ , a _",
      "e -> 0 , K -> k",
      'é -> e , "+Pl" -> s',
      "\u0301 -> 0",
      "[a:b | c]*",
    ];
    return fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...rules),
        fc.array(text, { minLength: 20 }),
        (rule, words) => expectAgreement(compile(rule), words, rule),
      ),
      seeded(18),
    );
  });

  it.each(["js", "mjs"])("is written to a .%s file with types beside it", (extension) => {
    const consumer = `import { down, up } from "./rule.${extension}";
      export const words: string[] = [...down("a"), ...up("b")];
      // @ts-expect-error
      down(1);`;
    withFiles({ "use.mts": consumer, "package.json": '{"type":"module"}' }, (cwd) => {
      expect(rulec(["a -> b", "-o", `rule.${extension}`], { cwd }).status).toBe(0);
      expect(readFileSync(join(cwd, `rule.${extension}`), "utf8")).toBe(
        rulec(["a -> b", "--to", "js"]).stdout,
      );
      const program = ts.createProgram([join(cwd, "use.mts")], {
        strict: true,
        module: ts.ModuleKind.NodeNext,
        lib: ["lib.es5.d.ts"],
        types: [],
        skipDefaultLibCheck: true,
      });
      expect(ts.getPreEmitDiagnostics(program).map((one) => one.messageText)).toEqual([]);
    });
  });
});
