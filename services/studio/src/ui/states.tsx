import type { UseQueryResult } from "@tanstack/react-query";
import { CircleAlert, Lock, type LucideIcon } from "lucide-react";
import { Component, type ReactNode, useState } from "react";
import { ApiError } from "../api/client.ts";
import { Button } from "./controls.tsx";
import { sentence } from "./format.ts";

export function Empty({
  icon: Icon,
  title,
  children,
  actions,
}: {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
  actions?: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {actions && <div className="actions">{actions}</div>}
    </div>
  );
}

export function Loading(): ReactNode {
  return (
    <div className="loading" role="status" aria-label="Loading">
      {[62, 84, 48, 72, 55].map((width) => (
        <i key={width} style={{ width: `${width}%` }} />
      ))}
    </div>
  );
}

export function Failed({ error, retry }: { error: Error; retry?: () => void }): ReactNode {
  const { status, hint } = error instanceof ApiError ? error : { status: 0, hint: undefined };
  if (status === 403)
    return (
      <Empty icon={Lock} title="You do not have access to this">
        {sentence(error.message)}
      </Empty>
    );
  return (
    <Empty
      icon={CircleAlert}
      title={sentence(error.message)}
      actions={retry && <Button onClick={() => retry()}>Try again</Button>}
    >
      {hint && sentence(hint)}
    </Empty>
  );
}

/** A reply once it has come, and until then that it is loading or why it is not. */
export function Loaded<Reply>({
  query,
  children,
}: {
  query: UseQueryResult<Reply>;
  children(reply: Reply): ReactNode;
}): ReactNode {
  // The same bad request would only be refused again.
  const isRefused = query.error instanceof ApiError && query.error.status === 400;
  if (query.error) return <Failed error={query.error} retry={isRefused ? undefined : query.refetch} />;
  return query.data === undefined ? <Loading /> : children(query.data);
}

export function ErrorNote({
  error,
}: {
  error: { message: string; hint?: string } | null | undefined;
}): ReactNode {
  return (
    error && (
      <div className="note bad" role="alert">
        <CircleAlert />
        <div>
          {sentence(error.message)}
          {error.hint && <small>{sentence(error.hint)}</small>}
        </div>
      </div>
    )
  );
}

export interface Action<Arguments extends unknown[]> {
  readonly isBusy: boolean;
  readonly error: Error | undefined;
  run(...given: Arguments): void;
  /** Forgets the error. */
  reset(): void;
}

/** Work that a button starts, with what the page needs to show of it. */
export function useAction<Arguments extends unknown[]>(
  work: (...given: Arguments) => unknown,
): Action<Arguments> {
  const [state, setState] = useState<{ isBusy: boolean; error: Error | undefined }>({
    isBusy: false,
    error: undefined,
  });
  async function run(...given: Arguments): Promise<void> {
    setState({ isBusy: true, error: undefined });
    try {
      await work(...given);
      setState({ isBusy: false, error: undefined });
    } catch (error) {
      setState({ isBusy: false, error: error as Error });
    }
  }
  return { ...state, run, reset: () => setState({ isBusy: false, error: undefined }) };
}

/** A fault in one part of the page leaves the rest, and the unsaved work, in reach. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? (
      <Failed error={error} retry={() => this.setState({ error: undefined })} />
    ) : (
      this.props.children
    );
  }
}
