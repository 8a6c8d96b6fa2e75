import { join } from "node:path";
import { type ChannelCredentials, Client, credentials, Metadata } from "@grpc/grpc-js";
import { loadSync, type ServiceDefinition } from "@grpc/proto-loader";
import { projectRoot } from "./command.ts";
import { basicLogin } from "./server.ts";

const definitions = loadSync(["millrace/v1/invoker.proto", "millrace/v1/transactions.proto"], {
  includeDirs: [join(projectRoot, "proto")],
  longs: Number,
});

export interface GrpcOptions {
  /** As Administrator, unless it says otherwise. An entry that is "" is left out. */
  readonly metadata?: Readonly<Record<string, string>>;
  readonly deadline?: number;
  readonly credentials?: ChannelCredentials;
}

/** The port after that of an HTTP URL. */
export function grpcAddressOf(url: string): string {
  const { hostname, port } = new URL(url);
  return `${hostname}:${Number(port) + 1}`;
}

/** Calls a method such as `Invoker/Invoke`, knowing nothing of the server but its .proto files. */
export async function callGrpc<Response = Record<string, unknown>>(
  url: string,
  name: `${string}/${string}`,
  request: object,
  options: GrpcOptions = {},
): Promise<Response> {
  const [service, methodName = ""] = name.split("/");
  const method = (definitions[`millrace.v1.${service}`] as ServiceDefinition)[methodName];
  if (!method) throw new Error(`the .proto files have no ${name}`);
  const metadata = new Metadata();
  for (const [key, value] of Object.entries({ authorization: basicLogin(), ...options.metadata }))
    if (value) metadata.set(key, value);
  const client = new Client(grpcAddressOf(url), options.credentials ?? credentials.createInsecure(), {
    "grpc.max_receive_message_length": -1,
  });
  const { path, requestSerialize, responseDeserialize } = method;
  const { deadline } = options;
  return new Promise<Response>((resolve, reject) =>
    client.makeUnaryRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      metadata,
      { deadline },
      (error, reply) => (error ? reject(error) : resolve(reply as Response)),
    ),
  ).finally(() => client.close());
}
