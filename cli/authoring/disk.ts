/** The files of a project as the author sees them, unsaved changes included. Paths are absolute. */
import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { RulecError } from "../../src/base/errors.js";
import { isBinary } from "../../src/formats/detect.js";
import { decodeText, withLineFeeds } from "../../src/text/encodings.js";

export class Disk {
  /** The texts that an editor has open, with their lines ended by LF. */
  readonly buffers = new Map<string, string>();
  private readonly saved = new Map<string, { stamp: string; text: string | undefined }>();

  /** Reading anything but a regular file could block, or take the editor's own messages. */
  has(path: string): boolean {
    return this.buffers.has(path) || this.stampOf(path) !== undefined;
  }

  /** Nothing if there is no such file, or it is no text. */
  text(path: string, encoding?: string): string | undefined {
    const buffer = this.buffers.get(path);
    if (buffer !== undefined) return buffer;
    const stamp = `${this.stampOf(path)} ${encoding}`;
    if (this.saved.get(path)?.stamp !== stamp)
      this.saved.set(path, { stamp, text: this.has(path) ? savedText(path, encoding) : undefined });
    return this.saved.get(path)?.text;
  }

  /** In the order of their names. A folder that cannot be read is empty. */
  entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) =>
        a.name < b.name ? -1 : 1,
      );
    } catch {
      return [];
    }
  }

  private stampOf(path: string): string | undefined {
    try {
      const stats = statSync(path);
      return stats.isFile() ? `${stats.mtimeMs} ${stats.size}` : undefined;
    } catch {
      return undefined;
    }
  }
}

function savedText(path: string, encoding: string | undefined): string | undefined {
  try {
    const bytes = readFileSync(path);
    return isBinary(bytes) ? undefined : withLineFeeds(decodeText(bytes, path, encoding));
  } catch (error) {
    // The compiler will say what is wrong with the file.
    if (error instanceof RulecError || "code" in (error as object)) return undefined;
    throw error;
  }
}
