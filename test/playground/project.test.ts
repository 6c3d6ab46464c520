/** Which files `rulec playground -f` serves. What a real compile asks for is the measure. */
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { compile, writeMachine } from "../../src/index.js";
import { compileKleene } from "../../src/kleene.js";
import { askForFiles } from "../../src/notations/reading.js";
import { servePlayground } from "./serve.js";

const FILES: Record<string, string | Uint8Array> = {
  no: "regex z ;\n",
  "w.txt": 'source no\n@txt"no"\n',
  "a b.txt": "a\n",
  "m.bin": writeMachine(compile("a"), "foma"),
  "e.re": '@txt"w.txt" ; # @txt"no"',
  "q.xfst": "regex a ;\nquit\n",
  "r.twol": 'Alphabet a b ;\nRules\n"source no; @txt"\na:b <=> _ b ;\n',
  "l.lexc":
    'Definitions\nD = @txt"a b.txt" ;\nLEXICON Root\nsource no ;\n! @txt"no"\nx # "@txt" ;\n< @re"e.re" > # ;\nLEXICON no\n# ;\n',
  "sub/s.xfst": "read text t.txt\n",
  "sub/t.txt": "t\n",
  "k.kl": '$k = k ; // source "no" ;\n',
  "f.kl": '^load() { source "k.kl" ; }\n',
  "q.kl": "$q = q ; quit ;\n",
  "x.xml": writeXml(),
};

function writeXml(): Uint8Array {
  let written: Uint8Array = new Uint8Array();
  compileKleene('$x = x ; writeXml $x, "x" ;', { writeFile: (_, bytes) => (written = bytes) });
  return written;
}

function filesAskedBy(run: (readFile: (path: string) => string | Uint8Array) => void): string[] {
  const asked = new Set<string>();
  run((path) => (path in FILES && asked.add(path), FILES[path]));
  return [...asked].sort();
}

const found = (text: string, syntax: "xfst" | "kleene", onError = () => {}) =>
  filesAskedBy((readFile) => askForFiles({ text, syntax, fileName: "g" }, { readFile }, onError));

describe.each([
  {
    syntax: "xfst" as const,
    compiler: compile,
    // Building this would pass any limit.
    endless: 'regex [?* a ?^40] & @txt"w.txt" ;\nread lexc l.lexc\n',
    texts: [
      'read text w.txt # ; source no\nregex a ; ! @txt"no"',
      'regex {@txt"no"} | "; source no" | %@txt"no" | @txt "a b.txt" ;',
      'echo ; source no @txt"no"\nread text a b.txt',
      "regex a |\nsource no ;\nrt w.txt",
      'define f(x) x @txt"no" ;\ndefine g(x) x @txt"w.txt" ;\ndefine h(x) g(x) ;\nregex h(a) ;',
      'define f(x) @txt"no" ;\ndefine f(x, y) @txt"w.txt" ;\nregex f([a -> b, c -> d], e) ;',
      "source q.xfst\nsource no",
      "load m.bin\napply down\nsource no\nEND;\napply up < w.txt",
      "regex a ;\nsave stack no\nload no\nload m.bin",
      "regex a ;\nregex b ;\nsave stack s\nclear\nload s\nunion\nassert test non-null; rt w.txt",
      "list L a\nsource no ;\nrea lex l.lexc\nread twolc r.twol",
      "source sub/s.xfst",
      '@"m.bin" | @re"e.re"',
      String(FILES["l.lexc"]),
    ],
  },
  {
    syntax: "kleene" as const,
    compiler: compileKleene,
    endless: 'if (1) { source "k.kl" ; }\n$a = .* a .{40} ;\n$b = $^readXml("x.xml") ;',
    texts: [
      '/*\nsource "no" ;\n*/ source "k.kl" ; $a = "source \\"no\\" ;" ;',
      'if (0) { source "no" ; } else { source "k.kl" ; }',
      '$name = k ; source $name ".kl" ;',
      '$^f() { return $^readXml("no") ; }\n$a = $^readXml("x.xml") ;',
      '$name = f ; source $name ".kl" ; ^load() ;',
      '$^read = $^readXml ; $a = $^read("x.xml") ;',
      'source "q.kl" ; source "no" ;',
      'source "k.kl" ; if (1) { quit ; } source "no" ;',
      'source "k.kl", "UTF-8" ; writeXml $k, "no" ; $b = $^readXml("no") ;',
      '$^readXml("x.xml") b',
    ],
  },
])("in $syntax", ({ syntax, compiler, texts, endless }) => {
  test.each(texts)("just what compiling reads is found: %j", (text) => {
    const read = filesAskedBy((readFile) => compiler(text, { readFile, fileName: "g" }));
    expect(read).not.toEqual([]);
    expect(found(text, syntax, () => expect.fail("there is no error"))).toEqual(read);
  });

  test("no machine is built that need not be", () => {
    expect(found(endless, syntax, () => expect.fail("a limit was met")).length).toBeGreaterThan(1);
  });
});

test.each([
  ["xfst", 'rt w.txt\nregex [a ;\nregex "b\n | @"m.bin" ;\nfrob\nsource gone\nrt a b.txt'],
  [
    "kleene",
    '$a = $^readXml("w.txt") ;\n$b = ] ;\nsource "gone" ;\n$c = $^readXml("m.bin") $^readXml("a b.txt") ;',
  ],
] as const)("the search goes on past errors in %s", (syntax, text) => {
  let errors = 0;
  expect(found(text, syntax, () => void errors++)).toEqual(["a b.txt", "m.bin", "w.txt"]);
  expect(errors).toBeGreaterThan(0);
});

test.each([
  ["xfst", "source g\nsource g\n"],
  ["kleene", 'source "g" ; source "g" ;'],
] as const)("a file that reads itself ends the search in %s", (syntax, text) => {
  let errors = 0;
  askForFiles({ text, syntax, fileName: "g" }, { readFile: () => text }, () => errors++);
  expect(errors).toBe(1);
});

const folder = mkdtempSync(join(tmpdir(), "rulec-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("the command serves what is read, and past an error only from the grammar's folder", async () => {
  const files = {
    "p/g.xfst": "rt ../shared.txt # rt ../no\nregex [ ;\nrt later.txt\nrt ../no\nrt link\n",
    "p/later.txt": "source ../no\n",
    "p/words.txt": "source ../no\n",
    "shared.txt": "a\n",
    no: "private\n",
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  symlinkSync(join(folder, "no"), join(folder, "p/link"));
  const named = ["p/g.xfst", "p/words.txt"];
  const served = await servePlayground(...named.flatMap((name) => ["-f", join(folder, name)]));
  try {
    const response = await fetch(new URL("project.json", served.url));
    const project = (await response.json()) as { name: string }[];
    expect(project.map(({ name }) => name)).toEqual([...named, "shared.txt", "p/later.txt"]);
  } finally {
    served.stop();
  }
});
