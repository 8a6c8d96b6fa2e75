import { hash } from "node:crypto";
import { andThen, type MaybePromise, messageOf } from "@millrace/core";
import { documentRevivers } from "@millrace/documents";
import { Execution, Frame, type ResponseSettings, resolveShape, type Service } from "@millrace/flow";
import type { ServiceSettings } from "@millrace/packages";
import { ByteStream, DataRecord, decodeBinary, deepCopy, encodeBinary } from "@millrace/values";
import { LRUCache } from "lru-cache";

type CachePolicy = NonNullable<ServiceSettings["cache"]>;

/** What a run did. The caller's other variables are not in it, so a hit cannot hand them to someone else. */
interface Effect {
  readonly written: DataRecord;
  readonly dropped: readonly string[];
  readonly response: ResponseSettings;
}

interface Entry {
  /** Encoded, so that no caller can change what the next one gets. */
  readonly effect: Uint8Array;
  readonly expiry: NodeJS.Timeout;
  hits: number;
}

const MAX_TIMER_MS = 2 ** 31 - 1;

/** The results of services that ask for caching, for one version of the packages. */
export class ResultCache {
  readonly #entries: LRUCache<string, Entry>;

  constructor(maxBytes: number) {
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: (entry) => entry.effect.length + 512,
      dispose: (entry) => clearTimeout(entry.expiry),
    });
  }

  cached(service: Service, policy: CachePolicy): Service {
    return {
      ...service,
      run: (pipeline, caller) => {
        const key = keyOf(service, pipeline, caller);
        if (key === undefined) return service.run(pipeline, caller);
        const entry = this.#entries.get(key);
        if (!entry) return this.#runAndStore(key, service, policy, pipeline, caller);
        entry.hits++;
        const { written, dropped, response } = decodeBinary(entry.effect.slice(), documentRevivers) as Effect;
        for (const name of dropped) pipeline.delete(name);
        pipeline.merge(written);
        Object.assign(caller.execution.response, response);
      },
    };
  }

  clear(): void {
    this.#entries.clear();
  }

  #runAndStore(
    key: string,
    service: Service,
    policy: CachePolicy,
    pipeline: DataRecord,
    caller: Frame,
  ): MaybePromise<void> {
    const { environment, caller: user, response } = caller.execution;
    const before = pipeline.copy();
    const responseBefore = { ...response, headers: response.headers?.slice() };
    const input = policy.prefetchHits === undefined ? undefined : deepCopy(pipeline);

    const prefetch = async (again: DataRecord): Promise<void> => {
      const execution = new Execution(environment, { caller: { ...user, session: undefined } });
      try {
        await this.#runAndStore(key, service, policy, again, Frame.root(execution));
        await execution.lifetime.end({ failed: false });
      } catch (error) {
        environment.log.warn({ service: service.name }, `prefetch failed: ${messageOf(error)}`);
        await execution.lifetime.end({ failed: true })?.catch(() => {});
      }
    };
    const expire = (): void => {
      const hits = this.#entries.peek(key)?.hits ?? 0;
      this.#entries.delete(key);
      if (input && hits >= Math.max(1, policy.prefetchHits ?? 1)) void prefetch(input);
    };

    return andThen(service.run(pipeline, caller), () => {
      const declared = declaredNames(service, "output", caller);
      const written = [...pipeline].filter(
        ([name, value]) => declared.includes(name) || before.get(name) !== value,
      );
      if (written.some(([, value]) => value instanceof ByteStream)) return;
      const changed = Object.entries(response).filter(
        ([name, value]) => `${value}` !== `${responseBefore[name as keyof ResponseSettings]}`,
      );
      const effect: Effect = {
        written: DataRecord.from(written),
        dropped: before.keys().filter((name) => !pipeline.has(name)),
        response: Object.fromEntries(changed),
      };
      const lifeMs =
        policy.expireMinutes > 0 ? Math.min(policy.expireMinutes * 60_000, MAX_TIMER_MS) : MAX_TIMER_MS;
      const encoded = new Uint8Array(encodeBinary(effect));
      this.#entries.set(key, { effect: encoded, expiry: setTimeout(expire, lifeMs).unref(), hits: 0 });
    });
  }
}

function declaredNames(service: Service, half: "input" | "output", caller: Frame): string[] {
  const shape = resolveShape(service.signature[half], (name) =>
    caller.execution.environment.namespace.record(name),
  );
  return shape?.fields?.map((field) => field.name) ?? [];
}

/**
 * A client's whole request counts. From a flow only the declared inputs do, since the rest of that
 * pipeline is rarely the same twice. Undefined for input that cannot be compared, such as a stream.
 */
function keyOf(service: Service, pipeline: DataRecord, caller: Frame): string | undefined {
  const declared = caller.depth > 0 ? declaredNames(service, "input", caller) : [];
  const inputs = (declared.length > 0 ? declared : [...new Set(pipeline.keys())].sort()).map((name) => [
    name,
    pipeline.get(name),
  ]);
  if (inputs.some(([, value]) => value instanceof ByteStream)) return undefined;
  return `${service.name} ${hash("sha256", encodeBinary(inputs), "base64")}`;
}
