/** The notices that the licences of bundled packages ask for. */
import type { Metafile } from "esbuild";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^(?:[^:]*:)?(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//;

/** For what a package carries but ships no licence file for. */
const SUPPLEMENTS: Readonly<Record<string, string>> = { "@viz-js/viz": "scripts/viz-notice.txt" };

/** Lists every package that contributed code to one of the bundles. */
export function writeNotices(folder: string, bundles: readonly Metafile[]): void {
  const inputs = bundles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap((output) => Object.entries(output.inputs)),
  );
  const folders = inputs.flatMap(([path, { bytesInOutput }]) =>
    bytesInOutput > 0 ? (PACKAGE_FOLDER.exec(path)?.[1] ?? []) : [],
  );
  const notices = [...new Set(folders)].sort().map(noticeOf);
  const heading = "rulec includes the following third-party software.\n";
  writeFileSync(
    join(folder, "THIRD-PARTY-NOTICES.txt"),
    [heading, ...new Set(notices)].join(`\n${"=".repeat(78)}\n`),
  );
}

function noticeOf(folder: string): string {
  const manifest = readFileSync(join(folder, "package.json"), "utf8");
  const { name, version, license } = JSON.parse(manifest) as Record<string, string>;
  const own = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const files = [
    ...own.map((file) => join(folder, file)),
    ...(SUPPLEMENTS[name] ? [SUPPLEMENTS[name]] : []),
  ];
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
  return [
    `${name} ${version} (${license})\n`,
    ...files.map((file) => readFileSync(file, "utf8")),
  ].join("\n");
}
