import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CALLEES, ROLES } from "@millrace/cli/roles";
import { freePort, makeCertificate, tempFolder, testNats, testPostgres } from "@millrace/testing";
import { expect, test } from "vitest";
import { helm, renderChart } from "../support/chart.ts";
import { clusterOf, stopAll } from "../support/cluster.ts";
import { millrace, projectRoot } from "../support/command.ts";
import { Replica } from "../support/replica.ts";
import { basicLogin } from "../support/server.ts";

const fixtures = join(projectRoot, "e2e/bench/fixtures");
const peer = { namespaceSelector: { matchLabels: { team: "shop" } } };
const everyOption = {
  image: { repository: "registry.example.com/millrace", tag: "1.10", pullSecrets: [{ name: "pull" }] },
  secrets: { existingSecret: "ours" },
  postgres: { existingSecret: "our-postgres" },
  nats: { bundled: { storageClass: "fast" } },
  clusterTls: { secretName: "tls" },
  packages: ["/packages"],
  defaults: {
    env: { MILLRACE_MAX_BODY_BYTES: 134_217_728, MILLRACE_TRACE_STEPS: true },
    volumes: [{ name: "packages", persistentVolumeClaim: { claimName: "packages" } }],
    volumeMounts: [{ name: "packages", mountPath: "/packages" }],
    nodeSelector: { pool: "apps" },
    tolerations: [{ key: "apps", operator: "Exists" }],
    podAnnotations: { owner: "shop" },
  },
  services: { engine: { autoscaling: { enabled: false }, replicas: 0 }, worker: { envFromSecrets: ["db"] } },
  service: { type: "LoadBalancer", extraPorts: [{ name: "ftp", port: 2121 }], annotations: { a: "b" } },
  ingress: { enabled: true, className: "edge", tlsSecret: "web", grpcHost: "grpc.example.com" },
  networkPolicy: { gatewayFrom: [peer], natsFrom: [peer] },
};

const plain = renderChart();
const elaborate = renderChart(everyOption, "long".repeat(13));

const ofKind = (objects, kind) => objects.filter((object) => object.kind === kind);
const podOf = (object) => (object.kind === "Pod" ? object : object.spec?.template);
const componentOf = (labels) => labels["app.kubernetes.io/component"];

/** What the Kubernetes schemas find wrong. Their validators let unknown fields pass; their types do not. */
async function schemaFaults(objects) {
  const faults = [];
  const modules = objects.map(({ apiVersion, kind }) => `kubernetes-models/${apiVersion}/${kind}`);
  for (const [index, object] of objects.entries()) {
    const { [object.kind]: Model } = await import(modules[index]);
    try {
      new Model(object).validate();
    } catch (error) {
      faults.push(error.message);
    }
  }
  const declarations = objects.map(
    (object, index) =>
      `export const o${index}: import("${modules[index]}").I${object.kind} = ${JSON.stringify(object)};`,
  );
  const compilerOptions = { noEmit: true, module: "preserve", skipLibCheck: true, types: [] };
  using folder = tempFolder({
    "objects.ts": declarations.join("\n"),
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["objects.ts"] }),
  });
  symlinkSync(join(projectRoot, "e2e/node_modules"), join(folder.path, "node_modules"));
  const tsc = spawnSync(join(projectRoot, "node_modules/.bin/tsc"), ["-p", folder.path], {
    encoding: "utf8",
  });
  return tsc.status === 0 ? faults : [...faults, tsc.stdout || `${tsc.error ?? tsc.stderr}`];
}

test("the chart lints, and is valid with no values and with every option", async () => {
  expect(helm(["lint", "--strict"])).toContain("0 chart(s) failed");
  expect(ofKind(plain, "Deployment")).toHaveLength(6);
  expect(ofKind(elaborate, "Ingress")).toHaveLength(2);
  expect(await schemaFaults([...plain, ...elaborate])).toEqual([]);
  for (const { metadata } of elaborate) expect(metadata.name).toMatch(/^[a-z][a-z\d-]{0,50}[a-z\d]$/);
});

test("the schemas find a wrong type and a misspelt field", async () => {
  const [one] = ofKind(plain, "Deployment");
  const faults = await schemaFaults(
    [{ replicas: 1.5 }, { replica: 1 }].map((spec) => ({ ...one, spec: { ...one.spec, ...spec } })),
  );
  expect(faults).toEqual([expect.stringContaining("must be integer"), expect.stringContaining("replica")]);
});

test.each([
  [{ services: { engin: {} } }, "engin"],
  [{ secrets: { clusterSecret: "short" } }, "clusterSecret"],
  [{ postgres: { url: "mysql://db" } }, "postgres/url"],
])("the values %j are refused", (values, named) => {
  expect(() => renderChart(values)).toThrow(named);
});

test("a service's own values win, even false and 0, and large numbers stay whole", () => {
  const { spec } = ofKind(elaborate, "Deployment").find(({ metadata }) => metadata.name.endsWith("-engine"));
  expect(spec.replicas).toBe(0);
  expect(spec.template.spec.containers[0].env).toContainEqual({
    name: "MILLRACE_MAX_BODY_BYTES",
    value: "134217728",
  });
});

test("every container is limited, is not root, and cannot write its image", () => {
  const pods = plain.map(podOf).filter(Boolean);
  expect(pods).toHaveLength(9);
  for (const { spec } of pods) {
    expect(spec).toMatchObject({
      automountServiceAccountToken: false,
      enableServiceLinks: false,
      securityContext: { runAsNonRoot: true },
      containers: [
        {
          securityContext: { readOnlyRootFilesystem: true },
          resources: { limits: { memory: expect.any(String) } },
        },
      ],
    });
  }
});

test("the network policies let each service be called by just those that call it", () => {
  const callers = Object.fromEntries(
    ofKind(plain, "NetworkPolicy").map(({ spec }) => [
      componentOf(spec.podSelector.matchLabels),
      spec.ingress[0].from?.map(({ podSelector }) => componentOf(podSelector.matchLabels)).sort(),
    ]),
  );
  for (const callee of CALLEES.gateway)
    expect(callers[callee], callee).toEqual(ROLES.filter((role) => CALLEES[role].includes(callee)).sort());
});

test("six processes with the rendered arguments and variables pass the chart's test, and serve an order", async () => {
  await using postgres = await testPostgres();
  await using nats = await testNats();
  using volume = tempFolder();
  const { certFile, keyFile } = makeCertificate(volume.path, "DNS:millrace");
  for (const [file, name] of [
    [certFile, "tls.crt"],
    [certFile, "ca.crt"],
    [keyFile, "tls.key"],
  ])
    copyFileSync(file, join(volume.path, name));
  const objects = renderChart({
    postgres: { url: postgres.url },
    nats: { url: nats.url },
    clusterTls: { secretName: "tls" },
  });
  expect(await schemaFaults(objects)).toEqual([]);

  // What Kubernetes would do: give each pod a place, and resolve Services, Secrets and mounts.
  const pods = ofKind(objects, "Deployment").map(podOf);
  const firstPort = await freePort(pods.length * 2);
  const placeOf = (pod, name) =>
    firstPort + pods.indexOf(pod) * 2 + pod.spec.containers[0].ports.findIndex((port) => port.name === name);

  function addressOf(_, host, port) {
    const { spec } = ofKind(objects, "Service").find(({ metadata }) => metadata.name === host);
    const pod = pods.find(({ metadata }) =>
      Object.entries(spec.selector).every(([key, value]) => metadata.labels[key] === value),
    );
    return `127.0.0.1:${placeOf(pod, spec.ports.find((one) => one.port === Number(port)).name)}`;
  }

  function variablesOf({ env, volumeMounts = [] }) {
    const mount = volumeMounts.find(({ name }) => name === "cluster-tls")?.mountPath;
    const resolved = env.map(({ name, value, valueFrom }) => {
      if (!valueFrom)
        return [name, value.replace(/(shop-[\w-]+):(\d+)/, addressOf).replace(mount, volume.path)];
      const { data } = ofKind(objects, "Secret").find(
        ({ metadata }) => metadata.name === valueFrom.secretKeyRef.name,
      );
      return [name, atob(data[valueFrom.secretKeyRef.key])];
    });
    return Object.fromEntries(resolved);
  }

  const processes = pods.map((pod) => {
    const [container] = pod.spec.containers;
    const port = placeOf(pod, container.readinessProbe.httpGet.port);
    const env = { ...variablesOf(container), MILLRACE_HOST: "127.0.0.1", MILLRACE_PORT: `${port}` };
    return new Replica(container.name, port, container.args, { env });
  });
  await using _ = { [Symbol.asyncDispose]: () => stopAll(processes) };
  const cluster = await clusterOf(processes);

  const [hook] = ofKind(objects, "Pod")[0].spec.containers;
  const env = variablesOf(hook);
  const [tested, deployed] = await Promise.all([
    millrace(hook.args, { env }),
    millrace(["deploy", join(fixtures, "Orders")], { env }),
  ]);
  expect(tested).toMatchObject({ code: 0, stdout: expect.stringContaining('"$txt":"Millrace answers"') });
  expect(deployed).toMatchObject({ code: 0 });
  const answer = await cluster.fetch("/invoke/bench.orders/acknowledge", {
    method: "POST",
    headers: {
      authorization: basicLogin("Administrator", env.MILLRACE_ADMIN_PASSWORD),
      "content-type": "text/xml",
    },
    body: readFileSync(join(fixtures, "order.xml")),
  });
  expect((await answer.text()).trim()).toBe(readFileSync(join(fixtures, "ack.xml"), "utf8").trim());
});
