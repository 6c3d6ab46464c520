import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { type Format, readFsts, writeFsts } from "../../src/formats/index.js";
import { compile, Transducer } from "../../src/index.js";
import { fstOf, wordsUpTo } from "../support/machines.js";
import { foma, hfst, inTemporaryFolder, requireInstalled, run } from "../support/peers.js";
import { answersOf, readAll, SAMPLES, WEIGHTED, written } from "./samples.js";

const HFST_TOOLS = [
  "hfst-lookup",
  "hfst-optimized-lookup",
  "hfst-txt2fst",
  "hfst-fst2txt",
  "hfst-fst2fst",
  "hfst-regexp2fst",
];

function inFolder(work: (tools: ReturnType<typeof toolsIn>) => void): void {
  inTemporaryFolder((folder) => work(toolsIn(folder)));
}

function toolsIn(folder: string) {
  return {
    folder,
    put: (file: string, bytes: Uint8Array) => writeFileSync(join(folder, file), bytes),
    get: (file: string) => readFileSync(join(folder, file)),
    call(command: string, input = "") {
      const [program, ...args] = command.split(" ");
      const { status, stdout, stderr } = run(program, args, folder, input);
      expect(status, `${command}: ${stderr}`).toBe(0);
      return stdout;
    },
  };
}

/** Each word's outputs with their weights, from the lines that HFST's lookup programs print. */
function weighedLines(stdout: string): string[] {
  const rows = stdout.split("\n").map((line) => line.split("\t"));
  return rows
    .filter((row) => row.length === 3 && Number.isFinite(Number(row[2])))
    .map(([word, output, weight]) => `${word} ${output} ${Number(weight).toFixed(3)}`)
    .sort();
}

function weighedAnswers(machine: Transducer, words: string[]): string[] {
  const lines = words.flatMap((word) =>
    [...machine.outputs(word)].map(
      ({ output, weight }) => `${word} ${output} ${weight.toFixed(3)}`,
    ),
  );
  return lines.sort();
}

function isSpelledIn(alphabet: string[], word: string): boolean {
  return alphabet.includes(word) || [...word].every((letter) => alphabet.includes(letter));
}

describe("foma", () => {
  test.for(SAMPLES)("reads our files of $name", ({ expression, words }, context) => {
    requireInstalled(context, ...foma.programs);
    inFolder(({ folder, put }) => {
      for (const format of ["foma", "att", "prolog"] as const)
        put(format, written(expression, format, { dialect: "foma" }));
      const script = ["load stack foma", "read att att", "read prolog prolog"].map(
        (read, index) => `${read}\nsave stack ${index}\nclear stack\n`,
      );
      foma.runScript(script.join(""), folder);
      for (const file of ["foma", "0", "1", "2"])
        expect(foma.lookup(file, words, folder), file).toEqual(
          answersOf(compile(expression), words),
        );
    });
  });

  test.for(SAMPLES)("writes files of $name that we read", ({ expression, words }, context) => {
    requireInstalled(context, ...foma.programs);
    inFolder(({ folder, get }) => {
      const script = `regex ${expression};\nsave stack m.fsm\nwrite att > m.att\nwrite prolog > m.pl\n`;
      foma.runScript(script, folder);
      const expected = foma.lookup("m.fsm", words, folder);
      const files = { fsm: get("m.fsm"), bin: gunzipSync(get("m.fsm")), pl: get("m.pl") };
      for (const [extension, bytes] of Object.entries(files))
        expect(answersOf(readAll(bytes, `m.${extension}`)[0], words), extension).toEqual(expected);
      // foma's AT&T text loses the symbols that are on no arc.
      foma.runScript("read att m.att\nsave stack att.fsm\n", folder);
      expect(answersOf(readAll(get("m.att"), "m.att")[0], words)).toEqual(
        foma.lookup("att.fsm", words, folder),
      );
    });
  });

  test.for(["a -> b", "[a|b]^3 (c:d)", "?:?", "\\a", "0", "a - a"])(
    "counts %s as we do",
    (expression, context) => {
      requireInstalled(context, ...foma.programs);
      inFolder(({ folder, get }) => {
        foma.runScript(`regex ${expression};\nsave stack m.fsm\n`, folder);
        const propsOf = (bytes: Uint8Array) =>
          gunzipSync(bytes).toString().split("\n")[2].split(" ").slice(0, 11);
        expect(propsOf(written(expression, "foma"))).toEqual(propsOf(get("m.fsm")));
        expect(readAll(get("m.fsm"), "m.fsm")[0].equivalent(compile(expression))).toBe(true);
      });
    },
  );

  test("exchanges definitions, and computes with ours", (context) => {
    requireInstalled(context, ...foma.programs);
    inFolder(({ folder, put, get }) => {
      const ours = [
        { name: "First", fst: fstOf("[?:😀 | ﬁ:a]*") },
        { name: "Second", fst: fstOf("😀 -> ﬁ") },
      ];
      put("ours", writeFsts(ours, "foma", {}));
      const script =
        "load defined ours\nregex b ﬁ .o. First .o. Second;\nsave stack m\nsave defined theirs\n";
      foma.runScript(script, folder);
      expect(foma.lookup("m", ["bﬁ"], folder)).toEqual([["ﬁa", "ﬁﬁ"]]);
      const names = readFsts(get("theirs"), "theirs", {}).map(({ name }) => name);
      expect(names.sort()).toEqual(["First", "Second"]);
    });
  });

  test("keeps tabs and newlines", (context) => {
    requireInstalled(context, ...foma.programs);
    inFolder(({ folder, put, get }) => {
      const expression = 'a:"\\t" | "\\n":b';
      put("ours", written(expression, "foma"));
      foma.runScript("load stack ours\nsave stack theirs\n", folder);
      expect(readAll(get("theirs"), "theirs")[0].equivalent(compile(expression))).toBe(true);
    });
  });
});

describe("HFST", () => {
  const samples = [...SAMPLES, WEIGHTED];
  const flagBesideAnything = {
    name: "? beside a flag",
    expression: '"@P.x.a@" ? "@R.x.a@"',
    words: ["", "z"],
  };

  test.for([...samples, flagBesideAnything])(
    "reads our files of $name",
    ({ name, expression, words }, context) => {
      requireInstalled(context, ...HFST_TOOLS);
      inFolder(({ put, call }) => {
        const machine = compile(expression);
        const input = (list: string[]) => list.map((word) => `${word}\n`).join("");
        const files = ["hfst", "hfstol"];
        for (const format of ["hfst", "hfstol", "att", "prolog"] as Format[])
          put(format, written(expression, format));
        if (name !== flagBesideAnything.name) {
          call("hfst-txt2fst att -o from-att");
          if (!machine.isEmpty()) files.push("from-att");
        }
        // HFST rejects the backslash in Prolog text, even as it writes it itself.
        if (name !== flagBesideAnything.name && !machine.alphabet.includes("\\")) {
          call("hfst-txt2fst --prolog prolog -o from-prolog");
          files.push("from-prolog");
        }
        for (const file of files)
          expect(weighedLines(call(`hfst-lookup -q ${file}`, input(words))), file).toEqual(
            weighedAnswers(machine, words),
          );
        // hfst-optimized-lookup refuses any symbol outside the alphabet, in HFST's own files too.
        const known = words.filter((word) => word !== "" && isSpelledIn(machine.alphabet, word));
        expect(weighedLines(call("hfst-optimized-lookup -w hfstol", input(known)))).toEqual(
          weighedAnswers(machine, known),
        );
      });
    },
  );

  test.for(samples)("writes files of $name that we read", ({ expression, words }, context) => {
    requireInstalled(context, ...HFST_TOOLS);
    inFolder(({ folder, get, call }) => {
      call("hfst-regexp2fst -o m.hfst", expression);
      const expected = hfst.lookup("m.hfst", words, folder);
      const weighed = weighedLines(call("hfst-lookup -q m.hfst", `${words.join("\n")}\n`));
      call("hfst-fst2fst -w m.hfst -o m.hfstol");
      call("hfst-fst2txt -f prolog m.hfst -o m.pl");
      for (const file of ["m.hfst", "m.hfstol", "m.pl"])
        expect(weighedAnswers(readAll(get(file), file)[0], words), file).toEqual(weighed);
      call("hfst-fst2fst -O m.hfst -o unweighted");
      call("hfst-fst2fst -F m.hfst -o foma-type");
      for (const file of ["unweighted", "foma-type"])
        expect(answersOf(readAll(get(file), file)[0], words), file).toEqual(expected);
      // HFST's AT&T text loses the symbols that are on no arc.
      if (!/\\a|- a/.test(expression))
        expect(weighedAnswers(readAll(call("hfst-fst2txt m.hfst"), "m.att")[0], words)).toEqual(
          weighed,
        );
    });
  });

  test.for(["hfst", "att", "prolog"] as const)("exchanges a stack as %s", (format, context) => {
    requireInstalled(context, ...HFST_TOOLS);
    inFolder(({ put, get, call }) => {
      const blank = format === "prolog" ? 'a:" "' : 'a:"\\t"';
      const stack = [blank, "?:? | b:?", "c::1.5"].map((expression) => compile(expression));
      put(
        "ours",
        writeFsts(
          stack.map(({ core }) => ({ fst: core })),
          format,
          {},
        ),
      );
      const convert = {
        hfst: "hfst-fst2fst -t",
        att: "hfst-txt2fst",
        prolog: "hfst-txt2fst --prolog",
      };
      call(`${convert[format]} ours -o theirs`);
      for (const content of [
        get("theirs"),
        call("hfst-fst2txt theirs"),
        call("hfst-fst2txt -f prolog theirs"),
      ]) {
        const read = readAll(content, "theirs");
        expect(read.map((machine, index) => machine.equivalent(stack[index]))).toEqual([
          true,
          true,
          true,
        ]);
      }
    });
  });

  test("looks up a machine whose states crowd the index table", (context) => {
    requireInstalled(context, ...HFST_TOOLS);
    inFolder(({ put, call }) => {
      const words = wordsUpTo("abcde", 5).slice(1);
      const chosen = Transducer.words(words.filter((_, index) => (index * index) % 97 < 20));
      const machine = chosen.compose(compile("[a:x::0.5 | b 0:y | c:0 | d | e]* 0::2"));
      put("m", writeFsts([{ fst: machine.core }], "hfstol", {}));
      for (const command of ["hfst-lookup -q m", "hfst-optimized-lookup -w m"])
        expect(weighedLines(call(command, `${words.join("\n")}\n`))).toEqual(
          weighedAnswers(machine, words),
        );
    });
  });
});
