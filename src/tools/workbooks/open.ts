/** Opens an .xlsx file, or says what else it is. */
import type { WorkBook } from "@e965/xlsx";
import { RulecError } from "../../base/errors.js";
import { crc32 } from "../../formats/shared/crc32.js";
import { containerOf } from "../../text/encodings.js";
import type * as Libraries from "./libraries.js";

const MAX_UNPACKED_MB = 256;
const HINT = "save it as .xlsx, without a password, or as CSV";

export function openWorkbook(
  bytes: Uint8Array,
  name: string,
  libraries: typeof Libraries,
): WorkBook {
  const refusal = (reason: string, hint = HINT): RulecError =>
    new RulecError("file", `cannot read ${name}: ${reason}`, { hint });
  if (containerOf(bytes) === "compound file")
    throw refusal("it is an .xls workbook, or has a password");
  if (containerOf(bytes) !== "zip")
    throw refusal("it is not an .xlsx workbook", "if it is text, end its name with .csv or .tsv");
  const { read, zipSync } = libraries;
  try {
    const parts = xmlParts(bytes, name, libraries);
    if ("content.xml" in parts) throw refusal("it is an OpenDocument file, such as .ods");
    if (!Object.keys(parts).some((path) => /workbook\d*\.xml$/i.test(path)))
      throw refusal("it is an archive, but not an .xlsx workbook");
    const options = { type: "array", cellNF: true, cellHTML: false, sheetStubs: true } as const;
    const workbook = read(zipSync(parts, { level: 0 }), options);
    // A sheet that does not parse is left out, with no error.
    if (workbook.SheetNames.every((sheet) => sheet in workbook.Sheets)) return workbook;
  } catch (error) {
    if (error instanceof RulecError) throw error;
  }
  throw refusal(
    "the workbook is damaged or cut short",
    "open it in a spreadsheet, and save it again",
  );
}

/** SheetJS would unpack the archive itself, but without a limit and without its checksums. */
function xmlParts(
  bytes: Uint8Array,
  name: string,
  { unzipSync }: typeof Libraries,
): Record<string, Uint8Array> {
  let size = 0;
  const parts: Record<string, Uint8Array> = unzipSync(bytes, {
    filter({ name: path, originalSize }) {
      if (!/\.(?:xml|rels)$/i.test(path)) return false;
      size += originalSize;
      if (size <= MAX_UNPACKED_MB * 1e6) return true;
      throw new RulecError("limit", `${name} unpacks to more than ${MAX_UNPACKED_MB} MB`, {
        hint: "save it as CSV",
      });
    },
  });
  // Each byte is a character of its own in Latin-1.
  const latin1 = new TextDecoder("latin1");
  const archive = latin1.decode(bytes);
  const checksum = new DataView(new ArrayBuffer(4));
  for (const [path, part] of Object.entries(parts)) {
    // fflate does not give the checksum of a part, but the archive must hold it.
    checksum.setUint32(0, crc32(part), true);
    if (!archive.includes(latin1.decode(checksum)))
      throw new Error(`the checksum of ${path} is wrong`);
    parts[path] = withoutCharacterReferences(part);
  }
  return parts;
}

/** SheetJS cuts a reference such as `&#66352;` to 16 bits. Those to ASCII may stand for markup. */
function withoutCharacterReferences(part: Uint8Array): Uint8Array {
  const xml = new TextDecoder().decode(part);
  if (!xml.includes("&#")) return part;
  return new TextEncoder().encode(
    xml.replace(/&#(x[\da-f]+|\d+);/gi, (reference, digits: string) => {
      const code = Number(`0${digits}`);
      return code < 128 ? reference : String.fromCodePoint(code);
    }),
  );
}
