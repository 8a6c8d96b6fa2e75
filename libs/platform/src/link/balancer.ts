import { encodeBinary } from "@millrace/values";
import type { Replica } from "./replica.ts";
import { LOCATE } from "./serve.ts";

/** How long the search for an affinity waits for a replica that does not answer. */
const LOCATE_MS = 3000;

const NO_REQUEST = encodeBinary(undefined);

/** The replica with the fewest open calls, so that a slow one gets few. `turn` breaks ties. */
export function leastBusy(replicas: readonly Replica[], turn: number): Replica | undefined {
  let best: Replica | undefined;
  for (let offset = 0; offset < replicas.length; offset++) {
    const replica = replicas[(turn + offset) % replicas.length] as Replica;
    if (replica.peer.isDraining) continue;
    if (!best || replica.peer.outgoing.size < best.peer.outgoing.size) best = replica;
  }
  return best;
}

/** A draining holder comes first: only it can tell whether a call continues work that it began. */
export function knownHolder(replicas: readonly Replica[], key: string): Replica | undefined {
  const holders = replicas.filter((replica) => replica.held.get(key));
  return holders.find(({ peer }) => peer.isDraining) ?? holders[0];
}

/**
 * The replica for a key that this caller has not seen. A hash alone would move keys whenever a replica is
 * added, away from the connections that they own, so the replicas are asked first.
 */
export async function locate(replicas: readonly Replica[], key: string): Promise<Replica | undefined> {
  await Promise.all(replicas.map((replica) => ask(replica, key)));
  const open = replicas.filter(({ peer }) => !peer.isDraining);
  const lively = open.filter((replica) => !replica.isSluggish);
  const ranked = (lively.length > 0 ? lively : open).map((replica) => ({
    replica,
    rank: replica.rankFor(key),
  }));
  return knownHolder(replicas, key) ?? ranked.sort((a, b) => b.rank - a.rank)[0]?.replica;
}

function ask(replica: Replica, affinity: string): Promise<void> | undefined {
  if (replica.isSluggish) return undefined;
  return new Promise((resolve) => {
    const patience = setTimeout(() => {
      replica.isSluggish = true;
      resolve();
    }, LOCATE_MS);
    const finish = (holding: boolean): void => {
      if (holding) replica.held.set(affinity, true);
      replica.isSluggish = false;
      clearTimeout(patience);
      resolve();
    };
    replica.peer.outgoing.start({ method: LOCATE }, NO_REQUEST, { affinity }).then(
      (ending) => finish(ending.started && ending.holding),
      () => finish(false),
    );
  });
}
