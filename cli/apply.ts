/** `rulec apply`: looks words up and prints what `flookup` prints, or JSON. */
import { TimeOut, withTimeLimit } from "../src/base/budget/time-limit.js";
import { ByteWriter, utf8 } from "../src/formats/shared/byte-writer.js";
import type { LookupOptions } from "../src/index.js";
import type { Findings, OutputBytes } from "../src/lookup/engine.js";
import { type Arguments, asksForStage, directionOf, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { STDOUT, write } from "./io.js";
import type { Answerer, AnswererMaker } from "./lines/answerer.js";
import { utf8Input } from "./lines/input.js";
import { serve } from "./lines/serve.js";
import { outOfTime } from "./out-of-time.js";
import type { Reporter } from "./reporter.js";

const [TAB, LF] = [9, 10];
const NO_RESULT = utf8("+?\n");
const PEERS_FLAGS = /^(?:(?:-[abiqx]{1,2}|-[ps]|-[bceFICnOstwX] ?[^ a-z]+|-[CFIOsX] \S+)(?: |$))+$/;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

interface Settings extends Pick<
  Arguments,
  "json" | "align" | "bare" | "best" | "beam" | "maxSeconds"
> {
  readonly isWeighted: boolean;
}

export async function applyCommand(
  args: Arguments,
  reporter: Reporter,
): Promise<number | undefined> {
  const { json, align, bare, best, beam, maxSeconds, texts } = args;
  if (align && !json) throw new UsageError("--align goes with --json");
  const machine = asksForStage(args)
    ? await (await import("./stage.js")).loadCutsOfWords(args, reporter)
    : await loadSource(args, reporter);
  const engine = reporter.stopwatch.within(maxSeconds, () => machine.engine(directionOf(args)));
  const settings = { json, align, bare, best, beam, maxSeconds, isWeighted: machine.isWeighted() };
  let exitCode: number | undefined;
  const answerer = applyAnswerer(engine, settings, (warning) => {
    if (warning instanceof TimeOut) exitCode = 1;
    reporter.warn(warning);
  });
  if (PEERS_FLAGS.test(texts.join(" ")))
    reporter.warn({
      message: `${texts.join(" ")} is looked up as text, though it looks like another program's flags`,
      hint: "rulec flookup and rulec hfst-lookup take the flags of those programs",
    });
  if (texts.length === 0) {
    serve(utf8Input(args.encoding), STDOUT, answerer, reporter);
    return exitCode;
  }
  const out = new ByteWriter();
  try {
    for (const bytes of texts.map(utf8)) answerer.answer(out, bytes, 0, bytes.length);
  } finally {
    write(STDOUT, out.view());
  }
  return exitCode;
}

const applyAnswerer: AnswererMaker<Settings> = (engine, settings, warn) => {
  const { json, align, bare, best, beam, maxSeconds, isWeighted } = settings;
  const options: LookupOptions = { limit: best, beam };
  const keepsAll = best === undefined && beam === undefined;

  const echo = (out: ByteWriter, bytes: Uint8Array, start: number, end: number): void => {
    if (bare) return;
    out.bytes(bytes, start, end);
    out.byte(TAB);
  };
  const printListed = (
    out: ByteWriter,
    bytes: Uint8Array,
    start: number,
    end: number,
    listed: OutputBytes,
  ): void => {
    for (let at = 0; at < listed.count; at++) {
      echo(out, bytes, start, end);
      out.bytes(listed.buffer, listed.startOf(at), listed.endOf(at));
      if (isWeighted) out.text(`\t${listed.weightOf(at)}`);
      out.byte(LF);
    }
  };
  const printLines = (out: ByteWriter, line: Uint8Array, found: Findings): void => {
    const { outputs, weights, truncated } = found.collect(options);
    (outputs.length > 0 ? outputs : ["+?"]).forEach((output, at) => {
      echo(out, line, 0, line.length);
      out.text(output);
      if (isWeighted && outputs.length > 0) out.text(`\t${weights[at]}`);
      out.byte(LF);
    });
    if (!truncated || best !== undefined) return;
    const word = JSON.stringify(decoder.decode(line.subarray(0, 80)));
    const message = `${word} has more outputs, perhaps infinitely many; the list is cut off after ${outputs.length}`;
    warn({ message, hint: "choose how many with --best N" });
  };
  const printJson = (out: ByteWriter, line: Uint8Array, found: Findings): void => {
    const { outputs, weights, truncated } = found.collect(options);
    const input = decoder.decode(line);
    out.text(
      JSON.stringify({
        input,
        outputs,
        ...(isWeighted && { weights }),
        ...(truncated && { truncated }),
        ...(align && found.align(input)),
      }),
    );
  };
  const print = json ? printJson : printLines;

  const answer: Answerer["answer"] = (out, bytes, start, end) => {
    const found = engine.find(bytes, start, end);
    const { listed } = found;
    if (json || !(found.isEmpty || (listed && (keepsAll || listed.count === 1))))
      print(out, bytes.subarray(start, end), found);
    else if (listed) printListed(out, bytes, start, end, listed);
    else {
      echo(out, bytes, start, end);
      out.bytes(NO_RESULT);
    }
    out.byte(LF);
  };
  const answerInTime: Answerer["answer"] = (out, bytes, start, end) => {
    const written = out.length;
    try {
      withTimeLimit(maxSeconds, () => answer(out, bytes, start, end));
    } catch (error) {
      const input = decoder.decode(bytes.subarray(start, end));
      out.length = written;
      warn(outOfTime(input, error));
      if (!json) echo(out, bytes, start, end);
      out.text(`${json ? JSON.stringify({ input, outputs: [], timedOut: true }) : "+?\n"}\n`);
    }
  };
  return { answer: maxSeconds ? answerInTime : answer };
};
