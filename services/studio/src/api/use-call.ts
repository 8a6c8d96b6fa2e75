import type { ReplyOf, RequestOf, StudioMethods } from "@millrace/authoring/api";
import { keepPreviousData, QueryClient, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { admin, call } from "./client.ts";

export const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: "always", gcTime: 60_000 } },
});

interface Options {
  readonly enabled?: boolean;
  readonly everyMs?: number;
  /** The reply to the same request never changes. */
  readonly isConstant?: boolean;
  /** Shows the last reply until the next has come. */
  readonly isSmooth?: boolean;
}

function useReply<Reply>(
  queryKey: unknown[],
  queryFn: () => Promise<Reply>,
  options: Options,
): UseQueryResult<Reply> {
  return useQuery({
    queryKey,
    queryFn,
    enabled: options.enabled,
    refetchInterval: options.everyMs,
    staleTime: options.isConstant ? Number.POSITIVE_INFINITY : 1000,
    placeholderData: options.isSmooth ? keepPreviousData : undefined,
  });
}

export function useCall<Method extends keyof StudioMethods>(
  method: Method,
  request: RequestOf<Method>,
  options: Options = {},
): UseQueryResult<ReplyOf<Method>> {
  return useReply([method, request], () => call(method, request), options);
}

export function useAdmin<Reply>(
  path: readonly string[],
  query?: object,
  options: Options = {},
): UseQueryResult<Reply> {
  return useReply(["admin", path, query], () => admin<Reply>("GET", path, query), options);
}

/** After a change: whatever is on the page is asked for again. */
export function refreshAll(): Promise<void> {
  return queryClient.invalidateQueries({
    predicate: ({ queryKey: [method] }) => !/^(?:builtins|schema|pipelinesAt)$/.test(String(method)),
  });
}
