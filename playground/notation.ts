/** Shows the summary of the notation, with each example as a link to the playground. */
import { type Sample, SUMMARY } from "./summary.js";
import { element, fill, form, row, table } from "./views/dom.js";

function sampleRow([grammar, meaning, word, outputs]: Sample, syntax: string): HTMLElement {
  const link = element("a", "", element("code", "", grammar));
  link.href = `./#${new URLSearchParams({ grammar, syntax, words: word })}`;
  const forms = outputs.flatMap((output, at) => [at > 0 && ", ", form(output)]);
  return row("", link, meaning, element("span", "", form(word), " → ", ...forms));
}

fill(
  "summary",
  ...SUMMARY.map(({ title, syntax = "xfst", samples }) =>
    element(
      "section",
      "",
      element("div", "bar", element("h2", "", title)),
      table(
        ["Example", "Meaning", "Down"],
        samples.map((sample) => sampleRow(sample, syntax)),
      ),
    ),
  ),
);
