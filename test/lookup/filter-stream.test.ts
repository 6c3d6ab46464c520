import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, filterStream, writeMachine, writeModule } from "../../src/index.js";
import * as runtime from "../../src/runtime.js";
import { errorOf } from "../support/errors.js";
import { seeded } from "../support/property.js";

async function through(stream: TransformStream<string, string>, chunks: readonly unknown[]) {
  const source = new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
  let output = "";
  for await (const chunk of source.pipeThrough(stream)) output += chunk;
  return output;
}

/** It marks both edges of a line, has two outputs for b, and none for a line with q. */
const machine = compile('~$q .o. 😀 -> é .o. a -> x || _ .#. .o. b -> c | d .o. 0:"<" ?* 0:">"');

test("any chunking gives what lookup gives line by line", async () => {
  const pieces = [..."abq😀\n\r\ufeff\u2028", "\r\n", "e\u0301", "a".repeat(40)];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 20, size: "max" });
  const cut = { pairs: 0, ends: 0, misses: 0 };
  const property = fc.asyncProperty(
    texts,
    fc.array(fc.nat(4), { size: "max", maxLength: 60 }),
    async (parts, sizes) => {
      const text = parts.join("");
      const mark = text.startsWith("\ufeff") ? "\ufeff" : "";
      const lines = text.slice(mark.length).matchAll(/(?!$)([^\r\n]*)(\r\n|\r|\n|$)/g);
      const missed: [string, number][] = [];
      const expected = Array.from(lines, ([, line, end], at) => {
        const [best] = machine.lookup(line).outputs;
        if (best === undefined) missed.push([line, at + 1]);
        return (best ?? line) + end;
      });
      let at = 0;
      const chunks = [...sizes, Infinity].map((size) => text.slice(at, (at += size)));
      const told: [string, number][] = [];
      const stream = filterStream(machine, { onNoOutput: (...miss) => told.push(miss) });
      expect(await through(stream, chunks)).toBe(mark + expected.join(""));
      expect(told).toEqual(missed);
      cut.pairs += Number(chunks.some((chunk) => chunk.endsWith("\ud83d")));
      cut.ends += Number(chunks.join("|").includes("\r|\n"));
      cut.misses += missed.length;
    },
  );
  await fc.assert(property, seeded(300));
  expect(Math.min(...Object.values(cut))).toBeGreaterThan(10);
});

test("the runtime has it too, and it takes a generated module", async () => {
  const code = encodeURIComponent(writeModule(machine).code);
  const module = await import(`data:text/javascript,${code}`);
  for (const lookups of [runtime.load(writeMachine(machine, "rulec")), module])
    expect(await through(runtime.filterStream(lookups), ["ba\r", "\n\nq\na"])).toBe(
      "<cx>\r\n<>\nq\n<x>",
    );
});

test("it takes the lightest output, of however many, in either direction", async () => {
  expect(await through(filterStream(compile("a:b::2 | a:c::1")), ["a"])).toBe("c");
  expect(await through(filterStream(compile("a 0:b*")), ["a"])).toBe("a");
  expect(await through(filterStream(compile("a:b*"), { direction: "up" }), ["bb"])).toBe("aa");
});

test("a line comes out as soon as it has ended, and nothing is taken in before it is read", async () => {
  const { readable, writable } = filterStream(machine);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let isTaken = false;
  void writer.write("a\nb").then(() => (isTaken = true));
  await new Promise((resolve) => setTimeout(resolve));
  expect(isTaken).toBe(false);
  expect((await reader.read()).value).toBe("<x>\n");
});

test("bytes, bad arguments and what a listener throws are errors", async () => {
  await expect(through(filterStream(machine), [Uint8Array.of(97)])).rejects.toThrow(
    "TextDecoderStream",
  );
  const onNoOutput = () => expect.fail("stop here");
  await expect(through(filterStream(machine, { onNoOutput }), ["q"])).rejects.toThrow("stop here");
  expect(errorOf(() => filterStream("a -> b" as never)).message).toContain("the machine must be");
  expect(errorOf(() => filterStream(machine, { direction: "left" as never })).kind).toBe("invalid");
});
