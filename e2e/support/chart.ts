import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { parseAllDocuments } from "yaml";
import { projectRoot } from "./command.ts";

export interface KubernetesObject {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: { readonly name: string };
}

const PATH = [join(projectRoot, ".tools/bin"), process.env.PATH].join(delimiter);

/** Runs a Helm command on the chart with these values. It is told of no cluster. */
export function helm(args: readonly string[], values: object = {}): string {
  return execFileSync("helm", [...args, join(projectRoot, "charts/millrace"), "--values", "-"], {
    input: JSON.stringify(values),
    env: { PATH, KUBECONFIG: "/dev/null" },
    encoding: "utf8",
    stdio: "pipe",
  });
}

export function renderChart(values: object = {}, release = "shop"): KubernetesObject[] {
  return parseAllDocuments(helm(["template", release], values)).flatMap((document) => {
    if (document.errors[0]) throw document.errors[0];
    return document.toJS() ?? [];
  });
}
