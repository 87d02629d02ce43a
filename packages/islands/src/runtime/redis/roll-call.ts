import { SEARCH_VERSION } from '../../engine/plan.ts';
import type { Problem } from '../problem.ts';
import { parseAddress, within } from './connection.ts';
import { Link } from './link.ts';
import { BEAT_MS, channelOf, type Message, needsOf, readMessage, serves } from './protocol.ts';

/** The slots of the workers that answer now and serve any of these problems. */
export async function countRemoteSlots(
  url: string,
  problems: readonly Problem[],
  warn: (message: string) => void,
): Promise<number> {
  const wanted = problems.map(needsOf);
  const address = parseAddress(url);
  const link = new Link(address, warn);
  const subscriber = await link.open(channelOf(address));
  const slots = new Map<string, number>();
  const everyone = new Promise<void>((resolve, reject) => {
    let others = Infinity;
    const check = (): void => void (slots.size >= others && resolve());
    subscriber.on('message', (_, text) => {
      const message = readMessage(text);
      if (message?.kind !== 'worker') return;
      slots.set(message.worker, serves(message, wanted) ? message.slots : 0);
      check();
    });
    const call: Message = { kind: 'roll-call', protocol: SEARCH_VERSION };
    link.client.publish(channelOf(address), JSON.stringify(call)).then((listeners) => {
      others = listeners - 1;
      check();
    }, reject);
  });
  try {
    // Other coordinators listen too, and never answer.
    await within(1.5 * BEAT_MS, Promise.race([link.broken, everyone]));
  } finally {
    link.close();
    subscriber.disconnect();
  }
  return [...slots.values()].reduce((sum, count) => sum + count, 0);
}
