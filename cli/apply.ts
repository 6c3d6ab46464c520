/** `rulec apply`: looks words up and prints what `flookup` prints, or JSON. */
import { ByteWriter, utf8 } from "../src/formats/shared/byte-writer.js";
import type { LookupOptions, LookupResult, Transducer } from "../src/index.js";
import type { Engine } from "../src/lookup/lookup.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { type LineReader, readLines } from "./input-lines.js";
import { STDOUT, write } from "./io.js";
import type { Reporter } from "./reporter.js";

const [TAB, LF] = [9, 10];
const NO_RESULT = utf8("+?");
const PEERS_FLAGS = /^(?:(?:-[abiqx]{1,2}|-[ps]|-[bceFICnOstwX] ?[^ a-z]+|-[CFIOsX] \S+)(?: |$))+$/;
const FLUSH_AT = 1 << 20;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export async function applyCommand(args: Arguments, reporter: Reporter): Promise<void> {
  if (args.align && !args.json) throw new UsageError("--align goes with --json");
  const printer = new Printer(await loadSource(args, reporter), args, reporter);
  if (PEERS_FLAGS.test(args.texts.join(" ")))
    reporter.warn({
      message: `${args.texts.join(" ")} is looked up as text, though it looks like another program's flags`,
      hint: "rulec flookup and rulec hfst-lookup take the flags of those programs",
    });
  if (args.texts.length === 0) return readLines(args.encoding, printer);
  try {
    for (const bytes of args.texts.map(utf8)) printer.line(bytes, 0, bytes.length);
  } finally {
    printer.flush();
  }
}

class Printer implements LineReader {
  private readonly out = new ByteWriter(1 << 16);
  private readonly engine: Engine;
  private readonly options: LookupOptions;
  private readonly isWeighted: boolean;
  private readonly echoes: boolean;
  /** Whether a lone output can go out as the bytes it is. */
  private readonly isPlain: boolean;

  constructor(
    machine: Transducer,
    private readonly args: Arguments,
    private readonly reporter: Reporter,
  ) {
    this.engine = machine.engine(directionOf(args));
    this.options = { limit: args.best, beam: args.beam };
    this.isWeighted = machine.isWeighted();
    this.echoes = !args.bare;
    this.isPlain = !args.json && !this.isWeighted;
  }

  line(bytes: Uint8Array, start: number, end: number): void {
    const { out, engine } = this;
    const found = engine.find(bytes, start, end);
    if (this.isPlain && found !== "several") {
      this.echo(bytes, start, end);
      if (found === "none") out.bytes(NO_RESULT);
      else out.bytes(engine.readback.buffer, engine.readback.offset);
      out.byte(LF);
    } else {
      const result = engine.collect(this.options);
      if (this.args.json) this.printJson(decoder.decode(bytes.subarray(start, end)), result);
      else this.printLines(bytes, start, end, result);
    }
    out.byte(LF);
    if (out.length > FLUSH_AT) this.flush();
  }

  flush(): void {
    const bytes = this.out.view();
    this.out.length = 0;
    write(STDOUT, bytes);
  }

  private echo(bytes: Uint8Array, start: number, end: number): void {
    if (!this.echoes) return;
    this.out.bytes(bytes, start, end);
    this.out.byte(TAB);
  }

  private printLines(bytes: Uint8Array, start: number, end: number, result: LookupResult): void {
    const { outputs, weights, truncated } = result;
    (outputs.length > 0 ? outputs : ["+?"]).forEach((output, at) => {
      this.echo(bytes, start, end);
      this.out.text(output);
      if (this.isWeighted && outputs.length > 0) this.out.text(`\t${weights[at]}`);
      this.out.byte(LF);
    });
    if (!truncated || this.args.best !== undefined) return;
    const word = JSON.stringify(decoder.decode(bytes.subarray(start, Math.min(end, start + 80))));
    const message = `${word} has more outputs, perhaps infinitely many; the list is cut off after ${outputs.length}`;
    this.reporter.warn({ message, hint: "choose how many with --best N" });
  }

  private printJson(input: string, { outputs, weights, truncated }: LookupResult): void {
    this.out.text(
      JSON.stringify({
        input,
        outputs,
        ...(this.isWeighted && { weights }),
        ...(truncated && { truncated }),
        ...(this.args.align && this.engine.align(input)),
      }),
    );
  }
}
