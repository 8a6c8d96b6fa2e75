import { silentLog } from "@millrace/core";
import { freePort } from "@millrace/platform/embedded";
import { openNats } from "@millrace/platform/nats";
import { openDatabase } from "@millrace/platform/postgres";
import { GenericContainer, getContainerRuntimeClient } from "testcontainers";
import { eventually } from "./eventually.ts";
import type { ServerControl } from "./server-control.ts";

export function postgresContainer(): Promise<ServerControl> {
  const image = new GenericContainer("postgres:18-alpine").withEnvironment({
    POSTGRES_USER: "millrace",
    POSTGRES_PASSWORD: "test",
  });
  return control(image, 5432, "postgres://millrace:test@ADDRESS/postgres", async (url) => {
    await using database = openDatabase(url, { log: silentLog });
    await database.query("select 1");
    return true;
  });
}

export function natsContainer(): Promise<ServerControl> {
  const image = new GenericContainer("nats:2.14-alpine").withCommand(
    "--jetstream --store_dir /data --user millrace --pass test".split(" "),
  );
  return control(image, 4222, "nats://millrace:test@ADDRESS", async (url) => {
    await using bus = await openNats(url, silentLog);
    return bus.connection !== undefined;
  });
}

async function control(
  image: GenericContainer,
  port: number,
  urlPattern: string,
  answers: (url: string) => Promise<boolean>,
): Promise<ServerControl> {
  // A fixed port, because Docker would choose another at each restart.
  const hostPort = await freePort();
  image.withExposedPorts({ container: port, host: hostPort });
  let container = await image.start();
  const url = urlPattern.replace("ADDRESS", `${container.getHost()}:${hostPort}`);
  const ready = async (): Promise<void> => void (await eventually(() => answers(url)));
  const { container: runtime } = await getContainerRuntimeClient();
  await ready();
  return {
    url,
    stop: () => runtime.stop(runtime.getById(container.getId()), { timeout: 20_000 }),
    crash: () => runtime.getById(container.getId()).kill(),
    restart: () => container.restart().then(ready),
    async wipe() {
      await container.stop();
      container = await image.start();
      await ready();
    },
    [Symbol.asyncDispose]: async () => void (await container.stop()),
  };
}
