import { base64Of, call } from "./client.ts";

/** The server decodes it, by the same rules of marks and declarations as for a request's body. */
export async function textOfFile(file: File): Promise<string> {
  const { text } = await call("decodeSample", { base64: base64Of(new Uint8Array(await file.arrayBuffer())) });
  return text;
}
