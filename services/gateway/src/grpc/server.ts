import { readFileSync } from "node:fs";
import { BinaryReader } from "@bufbuild/protobuf/wire";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import { ReflectionService } from "@grpc/reflection";
import type { GrpcParts } from "@millrace/platform";
import { HealthImplementation, service as healthService } from "grpc-health-check";
import type { Traffic } from "../traffic.ts";
import { GrpcCalls, type GrpcContext } from "./calls.ts";
import { addInvoker } from "./invoker.ts";
import { addTransactions } from "./transactions.ts";

const SERVICES = { "millrace.v1.Invoker": addInvoker, "millrace.v1.Transactions": addTransactions };

/** For the fields around a body that is as large as it may be. */
const ENVELOPE_BYTES = 64 * 1024;

/** The public gRPC API. TLS, if there is any, ends in the listener. */
export function createGrpcServer(context: GrpcContext, traffic: Traffic): GrpcParts {
  const server = new Server({
    "grpc.max_receive_message_length": context.settings.maxBodyBytes + ENVELOPE_BYTES,
    // Clients connect anew now and then, and so find gateways that were added.
    "grpc.max_connection_age_ms": 300_000,
    "grpc.keepalive_time_ms": 60_000,
    "grpc.enable_channelz": 0,
  });
  const calls = new GrpcCalls(server, context, traffic);
  for (const add of Object.values(SERVICES)) add(calls, context);

  const names = Object.keys(SERVICES);
  const statuses = ["", ...names].map((name) => [name, "SERVING"]);
  const health = new HealthImplementation(Object.fromEntries(statuses));
  health.addToServer(server);
  addReflection(server, [...names, "grpc.health.v1.Health"]);
  return {
    server,
    credentials: ServerCredentials.createInsecure(),
    onClosing() {
      for (const name of ["", ...names]) health.setStatus(name, "NOT_SERVING");
    },
  };
}

function addReflection(server: Server, services: string[]): void {
  // A descriptor set is nothing but its files, each in field 1.
  const set = new BinaryReader(readFileSync(new URL(import.meta.resolve("@millrace/proto/public.binpb"))));
  const fileDescriptorProtos: Buffer[] = [];
  while (set.pos < set.len && set.tag()) fileDescriptorProtos.push(Buffer.from(set.bytes()));
  const health = healthService.Check?.requestType;
  const definitions = health && { health, millrace: { ...health, fileDescriptorProtos } };
  new ReflectionService(definitions ?? {}, { services }).addToServer(server);
}
