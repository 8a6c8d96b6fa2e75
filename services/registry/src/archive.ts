import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { messageOf, ProblemError, problemError } from "@millrace/core";
import type { Entry, ZipFile } from "yauzl";

export interface ArchiveLimits {
  readonly maxPackageBytes: number;
  readonly maxPackageFiles: number;
  /** One file must fit into one message between services. */
  readonly maxBodyBytes: number;
}

const FILE_TYPE_BITS = 0o170000;
const SYMBOLIC_LINK = 0o120000;
/** What a desktop or version control leaves beside the files. */
const litter = /(?:^|\/)(?:__MACOSX|\.git|\.svn|\.DS_Store|Thumbs\.db)(?:\/|$)/;

/** The files of a zip by path. Nothing is inflated until all the declared sizes are within the limits. */
export async function unpack(archive: Uint8Array, limits: ArchiveLimits): Promise<Map<string, Uint8Array>> {
  const { default: yauzl } = await import("yauzl");
  try {
    const bytes = Buffer.from(archive.buffer, archive.byteOffset, archive.byteLength);
    // The library refuses absolute paths and `..`, and stops an entry that outgrows its declared size.
    const zip = await new Promise<ZipFile>((resolve, reject) =>
      yauzl.fromBuffer(bytes, { lazyEntries: true }, (error, opened) =>
        error ? reject(error) : resolve(opened),
      ),
    );
    requireWithin(zip.entryCount, limits.maxPackageFiles, "entries in a zip", "MILLRACE_MAX_PACKAGE_FILES");
    const entries = (await entriesOf(zip)).filter(
      ({ fileName }) => !fileName.endsWith("/") && !litter.test(fileName),
    );
    const total = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    requireWithin(total, limits.maxPackageBytes, "unpacked bytes", "MILLRACE_MAX_PACKAGE_BYTES");

    const files = new Map<string, Uint8Array>();
    for (const entry of entries) {
      const path = pathOf(entry);
      if (files.has(path)) throw refusal(`it has ${path} twice`);
      requireWithin(
        entry.uncompressedSize,
        limits.maxBodyBytes,
        `bytes in ${path}`,
        "MILLRACE_MAX_BODY_BYTES",
      );
      files.set(path, await contentOf(zip, entry));
    }
    return files;
  } catch (error) {
    throw error instanceof ProblemError ? error : refusal(messageOf(error));
  }
}

function entriesOf(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on("error", reject).on("end", () => resolve(entries));
    zip.on("entry", (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

function pathOf(entry: Entry): string {
  // Many tools write UTF-8 names without the flag that says so.
  const asUtf8 = entry.fileNameRaw.toString("utf8");
  const name = /[^\0-\x7f]/.test(asUtf8) && !asUtf8.includes("\uFFFD") ? asUtf8 : entry.fileName;
  const segments = name.split(/[/\\]/).filter((segment) => segment !== "" && segment !== ".");
  if (segments.length === 0 || segments.includes("..") || name.includes("\0")) {
    throw refusal(`${JSON.stringify(name)} is not a path inside a package`);
  }
  if (((entry.externalFileAttributes >>> 16) & FILE_TYPE_BITS) === SYMBOLIC_LINK) {
    throw refusal(`${name} is a symbolic link`);
  }
  return segments.join("/");
}

async function contentOf(zip: ZipFile, entry: Entry): Promise<Uint8Array> {
  if (entry.isEncrypted()) throw refusal(`${entry.fileName} is encrypted`);
  const content = await buffer(await promisify(zip.openReadStream).call(zip, entry));
  if (crc32(content) !== entry.crc32) throw refusal(`${entry.fileName} is damaged`);
  return content;
}

function requireWithin(amount: number, limit: number, what: string, variable: string): void {
  if (amount <= limit) return;
  throw problemError("LIMIT_EXCEEDED", `the limit of ${limit} ${what} was passed`, {
    hint: `${variable} sets this limit`,
  });
}

function refusal(reason: string): ProblemError {
  return problemError("BAD_INPUT", `the zip cannot be used: ${reason}`);
}
