import fc from "fast-check";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import {
  detectFormat,
  formatOfPath,
  FORMATS,
  readFsts,
  writeFsts,
} from "../../src/formats/index.js";
import { utf8 } from "../../src/formats/shared/byte-writer.js";
import { samePaths } from "../../src/fst/decide/decide.js";
import { compile, Transducer } from "../../src/index.js";
import { readMachine, writeMachine } from "../../src/machine/files.js";
import { blamedText, errorOf } from "../support/errors.js";
import { fstOf, relationText } from "../support/machines.js";
import { seeded } from "../support/property.js";
import { READABLE, readAll, warningsOf, WEIGHTED, written, writtenText } from "./samples.js";

describe.for(READABLE)("%s", (format) => {
  test("gives back the machine that was written", () => {
    const survives = (expression: string) =>
      samePaths(readMachine(written(expression, format), { format }).core, fstOf(expression));
    fc.assert(fc.property(relationText, survives), seeded(60));
    for (const expression of [".#. a", "0", "a - a"]) expect(survives(expression)).toBe(true);
    expect(survives(WEIGHTED.expression)).toBe(format !== "foma");
  });

  test.for(["foma", "hfst"] as const)("keeps awkward symbols in %s's spelling", (dialect) => {
    const symbols = Transducer.symbols([
      ...' \t\n\r:"\\0?%,)😀\ufeff',
      "x y",
      "--",
      "<eps>",
      "\\\\",
      "1",
    ]);
    const machine = symbols.cross(symbols);
    const read = readMachine(writeMachine(machine, format, { dialect }), { format });
    expect(samePaths(read.core, machine.core)).toBe(true);
  });

  if (format === "hfstol") return;
  test("keeps a stack in order", () => {
    const stack = ["a", "a - a", "b:c", "a - a"].map((text, at) => ({
      fst: fstOf(text),
      name: `N${at}`,
    }));
    const read = readFsts(writeFsts(stack, format, {}), "stack", {});
    expect(read.map(({ fst }, at) => samePaths(fst, stack[at].fst))).toEqual(stack.map(() => true));
    if (format !== "att") expect(read.map(({ name }) => name)).toEqual(["N0", "N1", "N2", "N3"]);
  });
});

describe("AT&T text", () => {
  test.for([
    ["CRLF and blank lines", "0\t1\ta\tb\r\n\r\n1\r\n", "a:b"],
    ["spaces", " 0  1 a b 0.5 \n1 2 \n", "[a:b::0.5] 0::2"],
    ["a decimal comma", "0\t1\ta\ta\t1,5\n1\t0,25", "[a::1.5] 0::0.25"],
    ["three fields", "0\t1\ta\n1 2 b\n2\n", "a b"],
    ["a raw space", "0\t1\t \tx y\n1\n", '" ":"x y"'],
    ["HFST's escapes", "0\t1\tx@_SPACE_@y\t@_COLON_@\n1\n", '"x y":%:'],
    ["both epsilons", "0\t1\t@0@\ta\n1\t2\t0\t@_EPSILON_SYMBOL_@\n2\n", "0:a %0:0"],
    ["a start that is not first", "1\t2\tb\tb\n0\t1\ta\ta\n2\n", "a b"],
    [
      "huge states",
      "0 90071992547409920 a a\n0 90071992547409921 b b\n90071992547409920 4000000000 c c\n4000000000",
      "a c",
    ],
    ["a dead arc", "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t2\ta\ta\n1\n", "\\a"],
    ["infinite weights", "0\t1\ta\ta\tinf\n0\t1\tb\tb\n1\n0\tinf\n", "b"],
    ["nothing", "", "a - a"],
  ])("is read with %s", ([, text, expression]) => {
    expect(samePaths(readAll(text, "m.att")[0].core, fstOf(expression))).toBe(true);
  });

  test.for([
    ["0\t1\ta\ta\nx\t1\n", "x\t1"],
    ["0\t1\ta\tb\theavy\n", "heavy"],
    ["0\t1\t\t\n", "0\t1\t\t"],
    ["0\t-1\ta\ta\n", "-1\ta\ta"],
    ["0 1 a b 1 2\n", "0 1 a b 1 2"],
  ])("blames the fault in %j", ([text, blamed]) => {
    expect(blamedText(errorOf(() => readAll(text, "m.att")))).toBe(blamed);
  });

  test("takes another epsilon", () => {
    const text = writtenText("a:0", "att", { attEpsilon: "<eps>" });
    expect(text).toBe("0\t1\ta\t<eps>\n1\n");
    expect(readAll(text, "m.att", { attEpsilon: "<eps>" })[0].down("a")).toEqual([""]);
  });

  test("warns of a machine that cannot accept anything", () => {
    expect(
      warningsOf((options) => readAll("1 2 a a\n2", "m.att", { ...options, dialect: "hfst" })),
    ).toMatch(/state 0/);
    expect(warningsOf((options) => readAll("0 1 a a\n", "m.att", options))).toMatch(/no final/);
  });
});

describe("writing", () => {
  test.for([
    ['"@0@"', "att", "hfst", /epsilon/],
    ['"\\n"', "att", "hfst", /@_NEWLINE_@/],
    ['"\\t"', "att", "foma", /@_TAB_@/],
    ['"%0"', "prolog", "hfst", /no spelling/],
    ['"\\t"', "prolog", "hfst", /cannot read it back/],
    ["a::1", "att", "foma", /weights/],
    ["a::1", "prolog", "foma", /weights/],
    ["a::1", "foma", "hfst", /weights/],
    ['"\\t" " " a::1', "att", "hfst", /^$/],
  ] as const)("%s as %s for %s warns %s", ([expression, format, dialect, warning]) => {
    expect(warningsOf((options) => written(expression, format, { ...options, dialect }))).toMatch(
      warning,
    );
  });

  test.for(["foma", "hfstol"] as const)("%s has a limit on symbols", (format) => {
    const machine = Transducer.symbols(Array.from({ length: 65_533 }, (_, at) => `s${at}`));
    expect(errorOf(() => writeMachine(machine, format)).message).toMatch(/at most .* 65,533/);
  });

  test("DOT merges parallel arcs and keeps symbols as text", () => {
    const text = writtenText('[a:b | %" | %\\ | "<script>" | "&lt;" | %0:0] c::2', "dot");
    expect(text.match(/->/g)).toHaveLength(2);
    expect(text).toContain(String.raw`0 -> 1 [label="\", &amp;lt;, %0:0, <script>, \\, a:b"];`);
  });
});

describe("detection", () => {
  test.for(FORMATS)("knows %s by its content", (format) => {
    expect(detectFormat(written("a:b", format), "m.xfst")).toBe(format);
  });

  test.for(["att", "prolog"] as const)("sees %s through UTF-16 and byte-order marks", (format) => {
    const text = writtenText("ñ:b", format);
    const marked = Buffer.from(`\ufeff${text}`, "utf16le");
    for (const bytes of [
      marked,
      Buffer.from(marked).swap16(),
      marked.subarray(2),
      utf8(`\ufeff${text}`),
    ])
      expect(readMachine(bytes).down("ñ")).toEqual(["b"]);
  });

  test.for([
    ["rules.foma", "## rules\nregex a -> b;\n"],
    ["numbers.txt", "1\n2\t3\n"],
    ["rule.regex", "0 1 a b"],
    ["rule.regex", "network(s)"],
    ["nouns.lexc", "LEXICON Root\ncat # ;\n"],
    ["tool.pl", "#!/usr/bin/perl\nprint 1;\n"],
    ["facts.pl", "network(home).\nhost(home, a).\n"],
  ])("leaves %s alone", ([name, text]) => {
    expect(detectFormat(utf8(text), name)).toBeUndefined();
  });

  test.for(["m.fsm", "m.bin", "m.hfst", "m.hfstol", "m.rulec", "m.prolog", "m.dot"])(
    "never takes %s for a script",
    (name) => {
      for (const text of ["", "regex a;"]) {
        const { message, span } = errorOf(() => readAll(text, name));
        expect(span?.source.name ?? message).toContain(name);
      }
    },
  );

  test("picks a format to write by the extension", () => {
    const paths = ["a.txt", "a.PL", "a.b/c.foma", "a.gv", "a.att/b", "rulec"];
    expect(paths.map(formatOfPath)).toEqual(["att", "prolog", "foma", "dot", undefined, undefined]);
  });
});

describe("gzip", () => {
  test("may have several members", () => {
    const joined = Buffer.concat([written("a", "foma"), written("b", "foma")]);
    expect(readAll(joined, "m.fsm").map((machine) => machine.alphabet)).toEqual([["a"], ["b"]]);
  });

  test("is not unpacked without end", () => {
    const bomb = Buffer.alloc(70 << 20);
    bomb.write("##foma-net 1.0##\n");
    expect(errorOf(() => readAll(gzipSync(bomb), "m.fsm")).message).toMatch(
      /m.fsm unpacks to more/,
    );
  });
});

test("readMachine gives the top of the stack, with its policy", () => {
  const { core: fst, policy } = compile("b", { dialect: "foma", normalize: "nfd" });
  const machine = readMachine(writeFsts([{ fst: fstOf("a") }, { fst, policy }], "rulec", {}));
  expect([machine.alphabet, machine.policy]).toEqual([["b"], policy]);
});
