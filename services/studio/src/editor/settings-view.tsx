import type { ServiceSettings } from "@millrace/authoring/api";
import type { ReactNode } from "react";
import { Checkbox, Labelled, Select, TextField } from "../ui/controls.tsx";
import { listIn } from "../ui/format.ts";
import { type Draft, isFormEditable } from "./drafts.ts";
import { editDefinition } from "./editing.ts";

const ACLS = ["Anonymous", "Default", "Developers", "Administrators", "Internal"];

/** Text that is no number counts as none. */
function numberIn(text: string): number | undefined {
  return text.trim() === "" || !(Number(text) >= 0) ? undefined : Number(text);
}

export function SettingsView({ draft }: { draft: Draft }): ReactNode {
  const { name } = draft.node;
  const { settings = {}, comment, dialect } = draft.definition ?? {};
  const { cache, retry, template } = settings;
  const change = (changed: ServiceSettings): void =>
    editDefinition(name, { settings: { ...settings, ...changed } });
  const flag = (
    key: "stateless" | "enforceAcl" | "validateInput" | "validateOutput",
    label: string,
  ): ReactNode => (
    <Checkbox value={settings[key]} onChange={(value) => change({ [key]: value })}>
      {label}
    </Checkbox>
  );
  const amount = (
    label: string,
    value: number | undefined,
    onCommit: (value?: number) => void,
    placeholder: string,
    disabled = false,
  ): ReactNode => (
    <Labelled label={label}>
      <TextField
        value={value?.toString()}
        placeholder={placeholder}
        disabled={disabled}
        onCommit={(text) => onCommit(numberIn(text))}
      />
    </Labelled>
  );
  return (
    <fieldset className="scroller settings" disabled={!isFormEditable(draft)}>
      <section>
        <h3>About</h3>
        <Labelled label="Comment">
          <TextField
            rows={2}
            value={comment}
            onCommit={(text) => editDefinition(name, { comment: text.trim() || undefined })}
          />
        </Labelled>
        {dialect && (
          <Labelled
            label="Dialect"
            help="The rules for the few cases in which the 3.0 guide and later servers disagree."
          >
            <Select
              value={dialect}
              options={{ classic: "Classic", modern: "Modern" }}
              onChange={(value) => editDefinition(name, { dialect: value })}
            />
          </Labelled>
        )}
      </section>
      <section>
        <h3>Callers</h3>
        <div className="pair">
          <Labelled label="ACL">
            <TextField
              value={settings.acl}
              placeholder="The package's"
              suggestions={ACLS}
              onCommit={(acl) => change({ acl: acl || undefined })}
            />
          </Labelled>
          <Labelled label="HTTP methods">
            <TextField
              value={settings.allowedMethods?.join(", ")}
              placeholder="Any"
              onCommit={(text) => change({ allowedMethods: listIn(text.toUpperCase()) })}
            />
          </Labelled>
        </div>
        {flag("enforceAcl", "Check the ACL for calls from other services too")}
        {flag("stateless", "Stateless: a call from outside opens no session")}
      </section>
      <section>
        <h3>Input and output</h3>
        <Labelled label="Output template">
          <TextField
            value={template && `${template.name}.${template.type}`}
            placeholder="A file in templates/, such as ack.html"
            onCommit={(file) => {
              const [, stem = file, type = "html"] = /^(.+)\.([^.]+)$/.exec(file) ?? [];
              change({ template: file ? { name: stem, type } : undefined });
            }}
          />
        </Labelled>
        {flag("validateInput", "Check the input against the signature")}
        {flag("validateOutput", "Check the output against the signature")}
      </section>
      <section>
        <h3>Result cache</h3>
        <div className="pair">
          {amount(
            "Keep results for (minutes)",
            cache?.expireMinutes,
            (expireMinutes) =>
              change({ cache: expireMinutes === undefined ? undefined : { ...cache, expireMinutes } }),
            "Off",
          )}
          {amount(
            "Fetch again after (hits)",
            cache?.prefetchHits,
            (prefetchHits) => change({ cache: cache && { ...cache, prefetchHits } }),
            "Never",
            !cache,
          )}
        </div>
      </section>
      <section>
        <h3>Transient failures</h3>
        <div className="pair">
          {amount(
            "Retries",
            retry?.limit,
            (limit) => change({ retry: limit ? { intervalMs: 0, ...retry, limit } : undefined }),
            "None",
          )}
          {amount(
            "Wait before each (ms)",
            retry?.intervalMs,
            (intervalMs = 0) => change({ retry: retry && { ...retry, intervalMs } }),
            "0",
            !retry,
          )}
        </div>
      </section>
    </fieldset>
  );
}
