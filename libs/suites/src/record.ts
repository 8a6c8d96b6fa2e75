import { type Problem, problemOf } from "@millrace/core";
import type { Interceptor, ResponseSettings, Service } from "@millrace/flow";
import {
  ByteStream,
  DataRecord,
  deepCopy,
  HostObject,
  List,
  type Value,
  valuesEqual,
} from "@millrace/values";
import type { Answer, ExpectedError, Hooks, Invoke } from "./model.ts";

/** One real call, as what a test of it would say. */
export interface Recording {
  readonly service: string;
  readonly input: DataRecord;
  readonly mocks: ReadonlyMap<string, readonly Answer[]>;
  readonly output?: DataRecord;
  readonly response?: ResponseSettings;
  readonly error?: ExpectedError;
}

/** Built-ins that stay in the server, and yet answer by the clock, by chance or by what was stored. */
const UNREPEATABLE =
  /^pub\.(?:date:(?:getCurrent|currentNano|elapsedNano)|utils:generateUUID|math:random|(?:storage|cache|sync|publish|scheduler|jms|remote)[.:])/;

/** Failures that a test should not enshrine. */
const NOT_BEHAVIOUR: readonly Problem["code"][] = [
  "UNKNOWN_SERVICE",
  "UNSUPPORTED",
  "INVALID_DEFINITION",
  "INTERNAL",
  "CANCELLED",
];

export interface Subject {
  readonly service: string;
  readonly input: DataRecord;
  /** The outputs that it declares. Without any, all that it changes is expected. */
  readonly outputs: readonly string[];
}

/** Really runs the service, and notes what each outside call answered. */
export async function recordCall(
  { service, input, outputs }: Subject,
  invoke: Invoke,
  hooks: Hooks = {},
): Promise<Recording> {
  const mocks = new Map<string, Answer[]>();
  let isInsideMock = false;
  const note = async ({ name }: Service, pipeline: DataRecord, proceed: () => unknown): Promise<void> => {
    const answers = mocks.get(name) ?? [];
    mocks.set(name, answers);
    const before = deepCopy(pipeline);
    isInsideMock = true;
    try {
      await proceed();
      answers.push({ output: await snapshot(changes(before, pipeline)) });
    } catch (error) {
      const { message, errorType, retryable } = problemOf(error);
      answers.push({ error: { message, errorType, retryable } });
      throw error;
    } finally {
      isInsideMock = false;
    }
  };
  const interceptor: Interceptor = ({ service: callee, pipeline, caller }, proceed) => {
    const isMocked = !isInsideMock && caller.depth > 0 && (callee.outside || UNREPEATABLE.test(callee.name));
    return isMocked ? note(callee, pipeline, proceed) : proceed();
  };

  const call = { service, input: await snapshot(input), mocks };
  try {
    const { pipeline, response } = await invoke(service, deepCopy(input), { ...hooks, interceptor });
    const kept =
      outputs.length > 0
        ? [...pipeline].filter(([name]) => outputs.includes(name))
        : changes(input, pipeline);
    return { ...call, output: withoutObjects(DataRecord.from(kept)), response };
  } catch (error) {
    const { code, message, errorType } = problemOf(error);
    if (NOT_BEHAVIOUR.includes(code)) throw error;
    return { ...call, error: { message, errorType } };
  }
}

function changes(before: DataRecord, after: DataRecord): DataRecord {
  return DataRecord.from([...after].filter(([name, value]) => !valuesEqual(before.get(name), value)));
}

/** A copy that later steps cannot change, and whose streams they cannot use up. */
async function snapshot(record: DataRecord): Promise<DataRecord> {
  const copy = new DataRecord();
  for (const [name, value] of record) copy.append(name, await snapshotOf(value));
  return copy;
}

async function snapshotOf(value: Value): Promise<Value> {
  if (value instanceof DataRecord) return snapshot(value);
  if (value instanceof List) return new List(value.of, await Promise.all(value.items.map(snapshotOf)));
  if (!(value instanceof ByteStream)) return value;
  await value.buffer();
  return new ByteStream(value.toPortable().state as Uint8Array);
}

/** Streams, nodes and connections are not results to compare. */
function withoutObjects(record: DataRecord): DataRecord {
  const isObject = (value: Value): boolean =>
    value instanceof HostObject || (value instanceof List && value.items.some(isObject));
  const strip = (value: Value): Value => {
    if (value instanceof List) return new List(value.of, value.items.map(strip));
    return value instanceof DataRecord ? withoutObjects(value) : value;
  };
  return DataRecord.from(
    [...record].flatMap(([name, value]) => (isObject(value) ? [] : [[name, strip(value)] as const])),
  );
}
