/** Commands that once gave a wrong answer, each with the right one. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMMAND, withFiles } from "../support/command.js";
import { requireInstalled } from "../support/peers.js";

interface Expectation {
  status?: number;
  anyStatusOf?: number[];
  stdout?: string;
  stdoutMatches?: string;
  stderr?: string;
  maxWarnings?: number;
  either?: Expectation[];
}

const rows = ["faults", "warnings", "command"].flatMap((name) =>
  readFileSync(new URL(`../fixtures/conformance/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line)),
);

function meets(
  result: { status: number | null; stdout: string; stderr: string },
  wanted: Expectation,
): boolean {
  if (wanted.either) return wanted.either.some((one) => meets(result, one));
  const { status, stdout, stderr } = result;
  return (
    (wanted.anyStatusOf ?? [wanted.status ?? status]).includes(status ?? -1) &&
    (wanted.stdout ?? stdout) === stdout &&
    new RegExp(wanted.stdoutMatches ?? "").test(stdout) &&
    new RegExp(wanted.stderr ?? "").test(stderr) &&
    stderr.split("warning:").length - 1 <= (wanted.maxWarnings ?? Infinity)
  );
}

test.for(rows)("$id", (row, context) => {
  if (row.setup) requireInstalled(context, ...row.setup.match(/hfst-[\w]+/g));
  withFiles(row.files ?? {}, (cwd) => {
    if (row.setup) expect(spawnSync("sh", ["-c", row.setup], { cwd }).status).toBe(0);
    const args = ["--max-old-space-size=1024", COMMAND, ...row.args];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd,
      input: row.stdin ?? "",
      encoding: "utf8",
    });
    expect(meets({ status, stdout, stderr }, row.expect), `${row.why}\n${stdout}${stderr}`).toBe(
      true,
    );
  });
});
