/** The machines under test. Each is made when a test first needs it, and only once in a run. */
import { printable } from "../src/base/diagnostics.js";
import type { RuleSet } from "../src/fst/two-level/rule-set.js";
import type { Transducer } from "../src/index.js";
import type { HostOptions } from "../src/notations/shared/options.js";
import type { Arguments } from "./arguments.js";
import { joinedMachine, machinesOf } from "./cascade.js";
import type { Reporter } from "./reporter.js";
import { type Content, contentOf, machineOf } from "./source.js";
import { firstFew } from "./wording.js";

interface Loaded {
  readonly machine: Transducer;
  /** Such a machine is applied downward, whatever its task. */
  readonly isFromHfst: boolean;
}

export interface Subject {
  readonly hasSource: boolean;
  /** SOURCE as one machine. */
  readonly whole: () => Promise<Transducer>;
  /** The two-level rules among the files of SOURCE. */
  readonly ruleSets: () => Promise<RuleSet[]>;
  /** The machine of another file. */
  readonly load: (path: string) => Promise<Loaded>;
}

export function subjectOf(
  contents: readonly Content[],
  args: Arguments,
  reporter: Reporter,
  options: HostOptions,
  beforeLoading: (path: string) => void,
): Subject {
  let steps: Transducer[] | undefined;
  let whole: Transducer | undefined;
  const loaded = new Map<string, Loaded>();
  const stepsOf = async (): Promise<Transducer[]> => {
    if (steps) return steps;
    steps = await machinesOf(contents, args, reporter, options);
    const rebuilt = options.cache?.rebuilt ?? [];
    if (rebuilt.length > 0) reporter.say(printable(`recompiled: ${firstFew(rebuilt)}`));
    return steps;
  };
  const load = async (path: string): Promise<Loaded> => {
    beforeLoading(path);
    const content = contentOf({ text: path, isFile: true }, args);
    return {
      // The cache holds the commands of SOURCE.
      machine: await machineOf(content, args, reporter, { ...options, cache: undefined }),
      isFromHfst: "format" in content && ["hfst", "hfstol"].includes(content.format),
    };
  };
  return {
    hasSource: contents.length > 0,
    whole: async () => (whole ??= joinedMachine(await stepsOf(), args, reporter)),
    ruleSets: async () =>
      (await stepsOf()).flatMap(({ core }) => (core.kind === "two-level" ? core.rules : [])),
    async load(path) {
      const one = loaded.get(path) ?? (await load(path));
      loaded.set(path, one);
      return one;
    },
  };
}
