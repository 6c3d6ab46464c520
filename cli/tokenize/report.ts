/** `--coverage`: nothing for each token, and a report at the end. */
import { withCommas } from "../../src/base/numerals.js";
import { type Coverage, CoverageCounter, describeCoverage } from "../../src/tools/coverage.js";
import type { Printer } from "./printer.js";

const UNKNOWN_LISTED = 20;

export function coverageReport(isJson: boolean): Printer {
  const counter = new CoverageCounter();
  return {
    token(token) {
      counter.add(token);
      return "";
    },
    end: () => `${isJson ? JSON.stringify(counter.coverage) : reportOf(counter.coverage)}\n`,
  };
}

function reportOf(coverage: Coverage): string {
  const listed = coverage.unknown.slice(0, UNKNOWN_LISTED);
  const width = withCommas(listed.at(0)?.count ?? 0).length;
  const rows = listed.map(({ text, count }) => `  ${withCommas(count).padStart(width)}  ${text}`);
  const heading = rows.length > 0 ? ["", "The most frequent unknown words:"] : [];
  return [...describeCoverage(coverage), ...heading, ...rows].join("\n");
}
