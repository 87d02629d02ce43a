import type { Problem } from '../problem.ts';
import { queueName } from './protocol.ts';
import { Service, type WorkerContext } from './service.ts';

/** A worker's ends of those queues of one search that are in use. */
export class Services {
  private readonly services = new Map<number, Service>();
  private readonly closing = new Set<Promise<void>>();
  private wanted: readonly number[] = [];
  private closed = false;

  /** @param problems Those that this worker can serve, by their index in the search. */
  constructor(
    private readonly search: string,
    private readonly problems: ReadonlyMap<number, Problem>,
    private readonly context: WorkerContext,
  ) {}

  follow(open: readonly number[] = [...this.problems.keys()]): void {
    if (this.closed) return;
    this.wanted = open;
    for (const [index, service] of this.services) {
      if (open.includes(index)) continue;
      this.services.delete(index);
      const closed: Promise<void> = service
        .close(true)
        .catch(() => {})
        .finally(() => this.closing.delete(closed));
      this.closing.add(closed);
    }
    this.openWanted();
  }

  async close(handBack: boolean): Promise<void> {
    this.closed = true;
    await Promise.all([...this.closing, ...[...this.services.values()].map((service) => service.close(handBack))]);
  }

  /** A worker that is full leaves new queues to the others, or it would take jobs that they could start at once. */
  private openWanted(): void {
    const { context, services } = this;
    const load = [...services.values()].reduce((sum, service) => sum + service.load, 0);
    if (this.closed || load >= context.limit.concurrency) return;
    for (const index of this.wanted) {
      const problem = this.problems.get(index);
      if (problem && !services.has(index))
        services.set(index, new Service(queueName(this.search, index), problem, context, () => this.openWanted()));
    }
  }
}
