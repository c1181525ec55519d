// What must hold after every schedule: the five promises. It is read from the server's refs, objects, comments and
// requests, and from the disk, never from Touchup's own code. Each check yields a sentence for what is broken.
import { checkBranch } from './branch.js';
import { checkDeliveries } from './deliveries.js';
import { checkMachines } from './machines.js';
import { checkOffers } from './offers.js';
import { checkResults } from './results.js';

export function findBreaches(race) {
  const checks = [checkBranch, checkDeliveries, checkMachines, checkOffers, checkResults];
  return [...new Set(checks.flatMap((check) => [...check(race)]))];
}
