/** Several files as one machine: each is applied to the output of the one before. */
import type { Source } from "../src/base/errors.js";
import type { Transducer } from "../src/index.js";
import { cascadeOf } from "../src/machine/transducer.js";
import { looksLikeLexc } from "../src/notations/lexc/index.js";
import type { HostOptions } from "../src/notations/shared/options.js";
import { withLineFeeds } from "../src/text/encodings.js";
import { Orthography } from "../src/text/orthography.js";
import type { Arguments } from "./arguments.js";
import type { Reporter } from "./reporter.js";
import {
  compilingOptions,
  type Content,
  contentOf,
  machineOf,
  type Operand,
  supervised,
  takeSources,
} from "./source.js";

export async function loadSource(
  args: Arguments,
  reporter: Reporter,
  operands: readonly Operand[] = takeSources(args),
  options: HostOptions = compilingOptions(args, reporter),
): Promise<Transducer> {
  const contents = operands.map((operand) => contentOf(operand, args));
  return joinedMachine(await machinesOf(contents, args, reporter, options), args, reporter);
}

/** A machine for each file, or for each run of lexc files. */
export async function machinesOf(
  contents: readonly Content[],
  args: Arguments,
  reporter: Reporter,
  options: HostOptions = compilingOptions(args, reporter),
): Promise<Transducer[]> {
  if (contents.length === 1) return [await machineOf(contents[0], args, reporter, options)];
  // One orthography hears of every text first, so that all spell their accents alike.
  const orthography = new Orthography(args.normalize);
  const groups: { content: Content; lexicons: Source[] }[] = [];
  for (const content of contents) {
    const source =
      "text" in content && orthography.source(content.fileName ?? "", withLineFeeds(content.text));
    const isLexicon = source && content.syntax === "xfst" && looksLikeLexc(source);
    const last = groups.at(-1);
    if (isLexicon && last?.lexicons.length) last.lexicons.push(source);
    else groups.push({ content, lexicons: isLexicon ? [source] : [] });
  }
  const machines: Transducer[] = [];
  for (const { content, lexicons } of groups) {
    const { text, parts } = lexicons.length > 1 ? joined(lexicons) : {};
    const whole = text === undefined ? content : { ...content, text };
    machines.push(
      await machineOf(whole, args, reporter, { ...options, orthography, parts, cache: undefined }),
    );
  }
  return machines;
}

export function joinedMachine(
  machines: readonly Transducer[],
  args: Arguments,
  reporter: Reporter,
): Transducer {
  return supervised(args, reporter, () => {
    // A cascade that is not composed is turned step by step.
    const isTurnedFirst = args.invert && args.lazy;
    const steps = isTurnedFirst ? machines.map((step) => step.invert()).reverse() : machines;
    const machine = steps.length > 1 ? cascadeOf(steps, args.lazy, reporter.warn) : steps[0];
    return args.invert && !isTurnedFirst ? machine.invert() : machine;
  });
}

function joined(sources: readonly Source[]): Partial<Source> {
  let start = 0;
  const parts = sources.map(({ name, text }) => {
    const part = { name, start };
    start += text.length + 1;
    return part;
  });
  return { text: sources.map(({ text }) => text).join("\n"), parts };
}
