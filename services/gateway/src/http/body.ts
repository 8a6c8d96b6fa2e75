import type { IncomingMessage } from "node:http";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { limitExceeded, messageOf, problemError } from "@millrace/core";
import type { Visit } from "../traffic.ts";

const DECODERS = new Map([
  ["gzip", promisify(zlib.gunzip)],
  ["x-gzip", promisify(zlib.gunzip)],
  ["deflate", promisify(zlib.inflate)],
  ["br", promisify(zlib.brotliDecompress)],
]);

export function hasBody({ headers }: IncomingMessage): boolean {
  return headers["transfer-encoding"] !== undefined || Number(headers["content-length"]) > 0;
}

/** Refuses a body that is announced as too large before a byte of it is read. */
export function checkAnnouncedSize(request: IncomingMessage, limit: number): void {
  if (Number(request.headers["content-length"]) > limit) throw limitExceeded("bodyBytes", limit);
}

/** The limit holds for the bytes that arrive, and again for what they unpack to. */
export function readBytes(request: IncomingMessage, limit: number, visit?: Visit): Promise<Buffer> {
  const arriving = new Promise<Buffer>((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const keep = (chunk: Buffer): void => {
      try {
        size += chunk.length;
        if (size > limit) throw limitExceeded("bodyBytes", limit);
        visit?.buffer(chunk.length);
        chunks.push(chunk);
      } catch (error) {
        request.off("data", keep).resume();
        chunks.length = 0;
        reject(error);
      }
    };
    request.on("data", keep);
    request.on("end", () => resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)));
    request.on("error", () =>
      reject(problemError("CANCELLED", "the client left before it had sent its request")),
    );
  });
  const encoding = request.headers["content-encoding"]?.trim().toLowerCase();
  return !encoding || encoding === "identity"
    ? arriving
    : arriving.then(async (bytes) => {
        const unpacked = await unpack(bytes, encoding, limit);
        visit?.buffer(Math.max(unpacked.length - bytes.length, 0));
        return unpacked;
      });
}

async function unpack(bytes: Buffer, encoding: string, limit: number): Promise<Buffer> {
  const decode = DECODERS.get(encoding);
  if (!decode) throw problemError("BAD_INPUT", `the content encoding ${encoding} is not supported`);
  try {
    return await decode(bytes, { maxOutputLength: limit });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE")
      throw limitExceeded("bodyBytes", limit);
    throw problemError("BAD_INPUT", `cannot unpack the ${encoding} body: ${messageOf(cause)}`);
  }
}
