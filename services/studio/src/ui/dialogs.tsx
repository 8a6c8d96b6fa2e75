import { X } from "lucide-react";
import { Fragment, type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { create } from "zustand";
import { Button, IconButton } from "./controls.tsx";
import { classes } from "./format.ts";
import { ErrorNote, useAction } from "./states.tsx";

const useDialogs = create<{ open: readonly { id: number; view: ReactNode }[] }>(() => ({ open: [] }));
let lastId = 0;

/** Shows a dialog until it closes, with an answer or without one. */
export function ask<Answer = void>(
  view: (close: (answer?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const id = ++lastId;
    const close = (answer?: Answer): void => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
      resolve(answer);
    };
    useDialogs.setState(({ open }) => ({ open: [...open, { id, view: view(close) }] }));
  });
}

export function Dialogs(): ReactNode {
  return useDialogs().open.map(({ id, view }) => <Fragment key={id}>{view}</Fragment>);
}

interface DialogProps {
  readonly title: string;
  readonly size?: "wide" | "full" | "picker";
  readonly children?: ReactNode;
  onClose(): void;
}

export function Dialog({ title, size, children, onClose }: DialogProps): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    const field =
      dialog?.querySelector<HTMLElement>("[data-first]") ??
      dialog?.querySelector<HTMLElement>("input, textarea, [type=submit]");
    field?.focus();
    // Closing it before it leaves the page gives the focus back to where it was.
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      className={classes("dialog", size)}
      aria-labelledby={heading}
      onCancel={({ target }) => target === element.current && onClose()}
    >
      <header>
        <h2 id={heading}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={() => onClose()} />
      </header>
      {children}
    </dialog>
  );
}

interface FormDialogProps extends DialogProps {
  readonly submit: string;
  readonly isDangerous?: boolean;
  readonly otherActions?: ReactNode;
  /** The dialog stays open, and shows why, if this fails. */
  onSubmit(form: FormData): unknown;
}

export function FormDialog({
  submit,
  isDangerous,
  otherActions,
  onSubmit,
  children,
  ...dialog
}: FormDialogProps): ReactNode {
  const action = useAction(async (form: FormData) => {
    await onSubmit(form);
    dialog.onClose();
  });
  return (
    <Dialog {...dialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          action.run(new FormData(event.currentTarget));
        }}
      >
        <div className="body">
          {children}
          <ErrorNote error={action.error} />
        </div>
        <footer>
          {otherActions}
          <span className="spacer" />
          <Button onClick={() => dialog.onClose()}>Cancel</Button>
          <Button type="submit" tone={isDangerous ? "danger" : "primary"} isBusy={action.isBusy}>
            {submit}
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}

/** Asks before something that cannot be taken back. Resolves to whether it was done. */
export async function confirmed(
  title: string,
  submit: string,
  body: ReactNode,
  work?: () => unknown,
): Promise<boolean> {
  const answer = await ask<boolean>((close) => (
    <FormDialog
      title={title}
      submit={submit}
      isDangerous
      onClose={close}
      onSubmit={async () => {
        await work?.();
        close(true);
      }}
    >
      <div className="prose">{body}</div>
    </FormDialog>
  ));
  return answer === true;
}
