import { decodeText } from "@millrace/documents";
import { emptySignature, type Shape } from "@millrace/flow";
import { DataRecord, List } from "@millrace/values";
import { stemOfFile } from "../layout.ts";
import {
  brokenNode,
  definitionProblems,
  displayPath,
  type NodeIdentity,
  nameOf,
  readRequired,
} from "../loading.ts";
import type { CodedNode, Node } from "../model/node.ts";
import type { PackageFiles } from "../model/package.ts";
import { outlineScript } from "./outline.ts";

export function scriptFileOf(node: Pick<CodedNode, "file">): string {
  return `${stemOfFile(node.file)}.ts`;
}

/**
 * A TypeScript service, read without running it. `described` comes from a YAML file beside the script, and
 * what it says wins. The node's `definition` lists as `calls` the services that the script invokes.
 */
export function readScriptNode(files: PackageFiles, identity: NodeIdentity, described?: CodedNode): Node {
  const script = scriptFileOf(identity);
  const file = displayPath(identity.package, script);
  try {
    const { summary, signature, calls } = outlineScript(decodeText(readRequired(files, script)), file);
    const { input, output } = described?.signature ?? emptySignature;
    const comment = described?.comment ?? summary;
    return {
      ...nameOf(identity),
      settings: {},
      ...described,
      ...(comment && { comment }),
      kind: "typescript",
      signature: {
        input: isBlank(input) ? signature.input : input,
        output: isBlank(output) ? signature.output : output,
      },
      definition: new DataRecord().set("calls", new List("string", [...calls])),
    };
  } catch (error) {
    return brokenNode(identity, "typescript", definitionProblems(error, file));
  }
}

function isBlank({ reference, fields }: Shape): boolean {
  return reference === undefined && !fields?.length;
}
