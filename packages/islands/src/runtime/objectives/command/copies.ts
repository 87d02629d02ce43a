import { messageOf } from '../../../common/errors.ts';
import { BadAnswer } from '../../problem.ts';
import { Copy } from './copy.ts';
import type { Template } from './template.ts';

/** Those that are not closed yet. One listener serves them all, since a study may have hundreds. */
const open = new Set<Copies>();
const removeAll = (): void => open.forEach((copies) => copies.removeAll());

/** The copies of one template. Each is lent to one process at a time. */
export class Copies {
  private readonly all = new Set<Copy>();
  private readonly free: Copy[] = [];
  /** By their error. A failure may yet prove to be an interrupt, or pass when it is tried again. */
  private readonly failed = new Map<unknown, Copy>();
  private readonly preparing = new Set<Promise<void>>();
  /** Whether a copy has been kept of a point that was skipped, and of one that was not. */
  private readonly kept = new Set<boolean>();

  /** @param slots The most processes that run at once. */
  constructor(
    private readonly template: Template,
    private readonly slots: number,
    private readonly warn: (message: string) => void,
  ) {}

  /** A copy that equals the template, with its `*.template` files filled in. */
  async take(filled: (text: string) => string): Promise<Copy> {
    if (open.size === 0) process.on('exit', removeAll);
    open.add(this);
    let ready: Promise<void> | undefined;
    try {
      const copy = this.free.pop() ?? new Copy(this.template);
      this.all.add(copy);
      this.preparing.add((ready = copy.reset()));
      await ready;
      copy.fill(filled);
      return copy;
    } catch (error) {
      throw new BadAnswer(`could not be given a copy of its template: ${messageOf(error)}`);
    } finally {
      if (ready) this.preparing.delete(ready);
    }
  }

  giveBack(copy: Copy): void {
    this.free.push(copy);
  }

  setAside(copy: Copy, error: unknown): void {
    this.failed.set(error, copy);
    if (this.failed.size <= 2 * this.slots) return;
    const [[oldest, spare]] = this.failed;
    this.failed.delete(oldest);
    this.giveBack(spare);
  }

  /** Leaves the copy of a failure on disk, and gives its path. Skipped points may be thousands, so only the first does. */
  keep(error: unknown, skipped: boolean): string | undefined {
    const copy = this.failed.get(error);
    if (!copy) return undefined;
    this.failed.delete(error);
    if (this.kept.has(skipped)) return void this.giveBack(copy);
    this.kept.add(skipped);
    this.all.delete(copy);
    if (skipped)
      this.warn(`A point was skipped because the command ${messageOf(error)}\n  Its files are kept in ${copy.path}`);
    return copy.path;
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.preparing);
    this.removeAll();
  }

  removeAll(): void {
    for (const copy of this.all) {
      try {
        copy.remove();
      } catch (error) {
        this.warn(`Could not remove ${copy.path}: ${messageOf(error)}`);
      }
    }
    this.all.clear();
    open.delete(this);
    if (open.size === 0) process.off('exit', removeAll);
  }
}
