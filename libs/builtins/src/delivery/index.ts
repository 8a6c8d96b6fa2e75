import type { DefinedService } from "@millrace/flow";
import { guaranteedServices } from "./guaranteed.ts";
import { jmsConsumerServices } from "./jms-consumer.ts";
import { jmsProducerServices } from "./jms-producer.ts";
import { publishServices } from "./publish.ts";
import { taskServices } from "./tasks.ts";
import { taskChangeServices } from "./tasks-change.ts";

/** The built-ins that go through the job manager. */
export const deliveryServices: readonly DefinedService[] = [
  ...guaranteedServices,
  ...publishServices,
  ...jmsProducerServices,
  ...jmsConsumerServices,
  ...taskChangeServices,
  ...taskServices,
].map((service) => ({ ...service, outside: true }));
