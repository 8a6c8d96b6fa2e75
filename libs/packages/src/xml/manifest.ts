import { formatValuesXml, parseSavedPipeline, parseValuesXml } from "@millrace/documents";
import { DataRecord } from "@millrace/values";
import type { PackageSettings } from "../model/package.ts";
import { compact } from "../normal-form.ts";
import { isOff, isOn, recordsIn, textIn } from "./settings-record.ts";

export function parseManifest(content: Uint8Array, file: string): Partial<PackageSettings> {
  // Some manifests have stray text after their root.
  const manifest = parseValuesXml(content, { file, stopAtRootEnd: true });
  const keysOf = (key: string): string[] => manifest.getRecord(key)?.keys().filter(Boolean) ?? [];
  const versionOf = (name: string): string => textIn(manifest.getRecord("requires"), name) ?? "*";
  return {
    enabled: !isOff(manifest, "enabled"),
    ...compact({
      name: textIn(manifest, "name"),
      version: textIn(manifest, "version"),
      description: textIn(manifest, "description"),
      requires: Object.fromEntries(keysOf("requires").map((name) => [name, versionOf(name)])),
      startup: keysOf("startup_services"),
      shutdown: keysOf("shutdown_services"),
    }),
  };
}

export function formatManifest(settings: PackageSettings): string {
  const services = (names: readonly string[]): DataRecord =>
    DataRecord.from(names.map((name) => [name, null]));
  return formatValuesXml(
    DataRecord.of({
      enabled: settings.enabled ? "yes" : "no",
      name: settings.name,
      version: settings.version ?? "",
      description: settings.description,
      startup_services: services(settings.startup),
      shutdown_services: services(settings.shutdown),
      requires: DataRecord.of(settings.requires),
    }),
  );
}

/** A secure variable has no value here: the vendor's server keeps that in its own store. */
export function parseGlobalVariables(content: Uint8Array, file: string): Record<string, string> {
  const variables = recordsIn(parseSavedPipeline(content, { file, stopAtRootEnd: true }), "globalVariables");
  return Object.fromEntries(
    variables.flatMap((variable) => {
      const key = textIn(variable, "key");
      return key && !isOn(variable, "isSecure") ? [[key, textIn(variable, "value") ?? ""]] : [];
    }),
  );
}
