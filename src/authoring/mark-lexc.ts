/** Marks a lexicon's declarations and entries, with the compiler's own scanner. */
import { type Field, scanLexc } from "../notations/lexc/index.js";
import { markExpression, nameOf, type Place } from "./mark-xfst.js";
import { type Definition, LEXC_NAMES, LEXICONS, type NameKind, TAGS } from "./marks.js";

const HEADING = /^[^\S\n]*(?:LEXICON|Multichar_Symbols|Definitions)\s/im;

export function markLexicon(place: Place): void {
  const { source, marker, notation } = place;
  const { text } = source;
  // What comes before the first heading depends on the file before.
  const firstHeading = text.search(HEADING);
  let current: Definition | undefined;
  const define = ({ start, text: spelled }: Field, space: string, kind: NameKind): Definition => {
    const span = { start, end: start + spelled.length };
    return marker.define({ ...span, name: nameOf(spelled), space, kind, extent: { ...span } });
  };
  scanLexc(
    source,
    {
      dialect: notation.dialect,
      warn: () => undefined,
      recoverFrom(error) {
        if (firstHeading >= 0 && (error.span?.start ?? 0) >= firstHeading)
          marker.errors.push(error);
      },
      multicharSymbol: (field) => define(field, TAGS, "tag"),
      definition(name, start) {
        const { extent } = define(name, LEXC_NAMES, "definition");
        return (extent.end = markExpression(place, start, () => LEXC_NAMES));
      },
      lexicon: (name) => (current = define(name, LEXICONS, "lexicon")),
      entry({ form, regex, continuation, gloss, span }) {
        if (regex) markExpression(place, regex.start, () => LEXC_NAMES, { end: regex.end });
        if (form)
          marker.add(
            form.start,
            Math.min(form.start + form.text.length, continuation.start),
            "form",
          );
        const { start, text: spelled } = continuation;
        const end = start + spelled.length;
        if (spelled === "#") marker.add(start, end, "atom");
        else
          marker.marks.push({
            start,
            end,
            role: "name",
            name: nameOf(spelled),
            space: LEXICONS,
            isDeferred: true,
          });
        if (gloss && gloss.start >= end)
          marker.add(gloss.start, gloss.start + gloss.text.length, "string");
        if (current) current.extent.end = span.end;
      },
    },
    true,
  );
}
