import { LoaderCircle, type LucideIcon, Search } from "lucide-react";
import { type ComponentProps, type ReactNode, useId, useRef, useState } from "react";
import { classes } from "./format.ts";
import { describeChord } from "./keys.ts";

interface ButtonProps extends ComponentProps<"button"> {
  readonly icon?: LucideIcon;
  readonly tone?: "primary" | "danger" | "quiet";
  readonly isBusy?: boolean;
  readonly keys?: string;
}

export function Button({ icon: Icon, tone, isBusy, keys, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      title={keys && describeChord(keys)}
      {...rest}
      className={classes("button", tone, rest.className)}
      disabled={rest.disabled || isBusy}
    >
      {isBusy ? <LoaderCircle className="spinning" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, keys, ...rest }: ButtonProps & { readonly label: string }): ReactNode {
  const title = keys ? `${label} (${describeChord(keys)})` : label;
  return (
    <Button
      tone="quiet"
      {...rest}
      className={classes("icon", rest.className)}
      aria-label={label}
      title={title}
    />
  );
}

export function FileButton({
  accept,
  onFile,
  ...rest
}: ButtonProps & { accept?: string; onFile(file: File): void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...rest} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        accept={accept}
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          target.value = "";
        }}
      />
    </>
  );
}

/** Chords with a space between them. */
export function Keys({ keys }: { keys: string }): ReactNode {
  return (
    <span className="keys">
      {keys.split(" ").map((chord) => (
        <kbd key={chord}>{describeChord(chord)}</kbd>
      ))}
    </span>
  );
}

export function Labelled({
  label,
  help,
  children,
}: {
  label: string;
  help?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="labelled">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the control is the child */}
      <label>
        <span>{label}</span>
        {children}
      </label>
      {help && <small>{help}</small>}
    </div>
  );
}

/** For a form that is read when it is submitted. */
export function FormInput({
  label,
  help,
  ...input
}: ComponentProps<"input"> & { label: string; help?: string }): ReactNode {
  return (
    <Labelled label={label} help={help}>
      <input autoComplete="off" spellCheck={false} {...input} />
    </Labelled>
  );
}

export function FormCheckbox({ children, ...input }: ComponentProps<"input">): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" {...input} />
      <span>{children}</span>
    </label>
  );
}

interface TextFieldProps
  extends Pick<
    ComponentProps<"input">,
    "placeholder" | "aria-label" | "disabled" | "autoFocus" | "className"
  > {
  readonly value: string | undefined;
  readonly suggestions?: readonly string[];
  readonly rows?: number;
  /** Called on Enter or when the focus leaves, so that one edit is one step to undo. */
  onCommit(text: string): void;
}

export function TextField({ value = "", suggestions, rows, onCommit, ...rest }: TextFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const list = useId();
  const commit = (): void => {
    if (typed !== undefined && typed !== value) onCommit(typed);
    setTyped(undefined);
  };
  const shared = {
    ...rest,
    value: typed ?? value,
    spellCheck: false,
    onBlur: commit,
    onChange: ({ target }: { target: { value: string } }) => setTyped(target.value),
  };
  if (rows) return <textarea {...shared} rows={rows} />;
  return (
    <>
      <input
        {...shared}
        list={suggestions && list}
        autoComplete="off"
        onKeyDown={({ key }) => {
          if (key === "Enter") commit();
          if (key === "Escape") setTyped(undefined);
        }}
      />
      {suggestions && (
        <datalist id={list}>
          {[...new Set(suggestions)].map((one) => (
            <option key={one} value={one} />
          ))}
        </datalist>
      )}
    </>
  );
}

interface Choosing<Value extends string> {
  readonly value: Value;
  /** Labels by value. */
  readonly options: Readonly<Partial<Record<NoInfer<Value>, ReactNode>>>;
  readonly label?: string;
  onChange(value: NoInfer<Value>): void;
}

export function Select<Value extends string>({
  value,
  options,
  label,
  onChange,
}: Choosing<Value>): ReactNode {
  return (
    <select value={value} aria-label={label} onChange={({ target }) => onChange(target.value as Value)}>
      {Object.entries<ReactNode>(options).map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** Options whose label is false or undefined are left out. */
export function Tabs<Value extends string>({
  value,
  options,
  label,
  onChange,
  isSegmented,
}: Choosing<Value> & { isSegmented?: boolean }): ReactNode {
  const shown = Object.entries<ReactNode>(options).filter(([, text]) => text) as [Value, ReactNode][];
  return (
    <div
      role="tablist"
      aria-label={label}
      className={isSegmented ? "segments" : "tabs"}
      onKeyDown={({ key, target }) => {
        const { nextElementSibling, previousElementSibling } = target as HTMLElement;
        const neighbour =
          key === "ArrowRight" ? nextElementSibling : key === "ArrowLeft" && previousElementSibling;
        if (!(neighbour instanceof HTMLElement)) return;
        neighbour.focus();
        neighbour.click();
      }}
    >
      {shown.map(([key, text]) => (
        <button
          key={key}
          type="button"
          role="tab"
          aria-selected={key === value}
          tabIndex={key === value ? 0 : -1}
          onClick={() => onChange(key)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

export function Checkbox({
  value = false,
  onChange,
  children,
}: {
  value: boolean | undefined;
  children: ReactNode;
  onChange(value: boolean): void;
}): ReactNode {
  return (
    <FormCheckbox checked={value} onChange={({ target }) => onChange(target.checked)}>
      {children}
    </FormCheckbox>
  );
}

export function SearchBox({
  label,
  onChange,
  ...rest
}: Omit<ComponentProps<"input">, "onChange"> & { label: string; onChange(text: string): void }): ReactNode {
  return (
    <span className="search">
      <Search />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        onChange={({ target }) => onChange(target.value)}
        {...rest}
      />
    </span>
  );
}

export type Tone = "good" | "bad" | "warn" | "info" | "plain";

export function Badge({ tone = "plain", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}
