/** For `rulec test`: which paradigms of a file are run, and with which machines. */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, parse } from "node:path";
import { type Diagnostic, RulecError, type Source } from "../src/base/errors.js";
import { readLexcParadigms } from "../src/tools/cases/lexc-paradigms.js";
import {
  directionFor,
  type Paradigms,
  type Performer,
  type Task,
} from "../src/tools/cases/paradigms.js";
import type { Arguments } from "./arguments.js";
import type { Subject } from "./test-subject.js";

type OnWarning = (warning: Diagnostic) => void;

const ROLES = {
  generate: { noun: "generator", flag: "gen", key: "Gen", without: "surface" },
  analyse: { noun: "analyser", flag: "morph", key: "Morph", without: "lexical" },
} as const;

export function isYamlName(name: string): boolean {
  return /\.ya?ml$/i.test(name);
}

export function isLexcName(name: string): boolean {
  return /\.lexc$/i.test(name);
}

/** Nothing if the file has no tests for this machine. */
export function suiteOf(source: Source, args: Arguments, warn: OnWarning): Paradigms | undefined {
  const suites = readLexcParadigms(source, warn);
  const names = [...suites.keys()];
  if (names.length === 0) return undefined;
  // GiellaLT calls the machines for gt-norm generator-gt-norm and analyser-gt-norm.
  const { name: machineName } = parse(args.gen ?? args.morph ?? args.file ?? "");
  const [, role, named] = /^([^-]*)-(.+)/.exec(machineName) ?? [];
  const isNamed = suites.has(named) || /^(generator|analy[sz]er)$/.test(role);
  const chosen = args.suite ?? (isNamed ? named : undefined);
  if (chosen === undefined && names.length > 1)
    throw new RulecError("file", `${source.name} has tests for ${names.join(" and ")}`, {
      hint: `choose with --suite, as in --suite ${names[0]}`,
    });
  const others = names.filter((name) => name !== (chosen ?? names[0]));
  if (others.length > 0 && args.suite === undefined)
    warn({
      message: `the tests for ${others.join(" and ")} in ${source.name} are left out`,
      hint: `the machine's name chose ${chosen}; choose for yourself with --suite`,
    });
  return suites.get(chosen ?? names[0]);
}

/** For each task, the machine of its flag, or else SOURCE, or else the one that `Config` names. */
export async function performersOf(
  fileName: string,
  paradigms: Paradigms,
  { hasSource, whole, load }: Subject,
  args: Arguments,
  warn: OnWarning,
): Promise<Performer[]> {
  const tasks = paradigms.tasks.filter(
    (task) => !args[ROLES[task].without] || (args.lexical && args.surface),
  );
  const performers: Performer[] = [];
  const lacking: Task[] = [];
  for (const task of tasks) {
    const path =
      args[ROLES[task].flag] ??
      (hasSource ? undefined : located(paradigms.config[task]?.text, fileName));
    if (path !== undefined) {
      const { machine, isFromHfst } = await load(path);
      const direction = isFromHfst ? "down" : directionFor(task, machine, task, paradigms.groups);
      performers.push({ task, machine, direction });
    } else if (hasSource) {
      const machine = await whole();
      const meantFor = args.gen === undefined ? "generate" : "analyse";
      performers.push({
        task,
        machine,
        direction: directionFor(task, machine, meantFor, paradigms.groups),
      });
    } else lacking.push(task);
  }
  for (const task of lacking) {
    const { noun, flag, key, without } = ROLES[task];
    const named = paradigms.config[task];
    const problem = named ? `cannot find the ${noun} ${named.text}` : `${fileName} has no ${noun}`;
    const hint = `give it with --${flag}, as SOURCE or as ${key} in Config, or do without it by --${without}`;
    const isOneMeant = (args.gen ?? args.morph) !== undefined && performers.length > 0;
    if (!isOneMeant) throw new RulecError("file", problem, { span: named?.span, hint });
    warn({ message: `${problem}, so half of the tests are left out`, span: named?.span, hint });
  }
  return performers;
}

/** morph-test.py looks only in the working folder, but a file's paths are often meant from its own. */
function located(path: string | undefined, fileName: string): string | undefined {
  if (path === undefined) return undefined;
  return [path, ...(isAbsolute(path) ? [] : [join(dirname(fileName), path)])].find(existsSync);
}
