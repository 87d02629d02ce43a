import pLimit from 'p-limit';
import { shown } from '../../../common/errors.ts';
import { BadAnswer, type LoadedObjective, Crash, ofProcess, timedOut } from '../../problem.ts';
import { Child, notStarted, Shortage } from './child.ts';
import { fillPlaceholders, hasPlaceholders } from './placeholders.ts';
import { parsePrintedNumber } from './printed-number.ts';

const HINT_AFTER_MS = 3000;
const FLUSH_HINT = 'it must read a line, print one number and a newline, and then flush its output';

interface Command {
  command: string;
  cwd: string;
}

export function loadCommand(
  source: Command,
  names: readonly string[],
  timeout: number | null,
  warn: (message: string) => void,
): LoadedObjective {
  const runner = new CommandRunner(source, timeout, warn);
  const perPoint = hasPlaceholders(source.command, names);
  const ask = (x: number[], afresh: boolean): Promise<number> =>
    runner.whenRoom(() =>
      perPoint ? runner.runOnce(fillPlaceholders(source.command, names, x)) : runner.converse(x.join(' '), afresh),
    );
  return {
    byPoint: (x) => ask(x, false),
    afresh: (x) => ask(x, true),
    timesItself: true,
    close: () => runner.close(),
  };
}

/** A long-lived process, and whoever waits for its next line. */
interface Server {
  child: Child;
  waiting?: { resolve: (line: string) => void; reject: (error: Error) => void };
  alive: boolean;
}

/** Starts as many processes as there are calls at one time. */
class CommandRunner {
  private readonly children = new Set<Child>();
  private readonly idle: Server[] = [];
  private readonly limit = pLimit(Infinity);
  private answered = false;
  private closed = false;
  private hint: NodeJS.Timeout | undefined;
  /** A line that nobody asked for. After it, answers can no longer be matched to points. */
  private stray: string | undefined;

  constructor(
    private readonly source: Command,
    private readonly timeout: number | null,
    private readonly warn: (message: string) => void,
  ) {}

  /** When the system refuses a process, fewer are run at a time, and the call waits for its turn. */
  async whenRoom(call: () => Promise<number>): Promise<number> {
    const { limit } = this;
    for (;;) {
      const alone = limit.concurrency === 1;
      try {
        return await limit(call);
      } catch (error) {
        if (!(error instanceof Shortage)) throw error;
        if (alone) throw new BadAnswer(`${error.message} (raise the limits on processes, open files or memory)`);
        if (limit.concurrency === Infinity)
          this.warn(`Going on with fewer workers, because a further command ${error.message}.`);
        limit.concurrency = Math.max(1, Math.min(limit.concurrency - 1, Math.floor(0.75 * this.children.size)));
        await Promise.all(this.idle.splice(0).map(({ child }) => child.close()));
      }
    }
  }

  /** The value is the last line that the program prints. */
  async runOnce(command: string): Promise<number> {
    let last = '';
    const child = this.start(command, (line) => (last = line));
    child.endInput();
    const fault = await this.inTime(child.ended, child, '');
    if (fault) throw fault;
    return numberIn(last);
  }

  async converse(point: string, afresh: boolean): Promise<number> {
    // The fresh process takes the place of an idle one, so that their number does not grow.
    if (afresh) void this.idle.pop()?.child.close();
    let server = afresh ? undefined : this.idle.pop();
    while (server && !server.alive) server = this.idle.pop();
    const partner = server ?? this.startServer();
    this.hint ??= setTimeout(
      () => this.warn(`The command has not answered yet. If it is not just slow: ${FLUSH_HINT}.`),
      HINT_AFTER_MS,
    );
    const answer = new Promise<string>((resolve, reject) => (partner.waiting = { resolve, reject }));
    partner.child.write(point);
    const line = await this.inTime(
      answer,
      partner.child,
      this.answered ? '' : ` (its start-up counts too; and ${FLUSH_HINT})`,
    );
    this.answered = true;
    clearTimeout(this.hint);
    const value = numberIn(line);
    if (this.stray)
      throw ofProcess(
        new BadAnswer(`printed a second line for one point, ${shown(this.stray)} (print anything else to stderr)`),
      );
    this.idle.push(partner);
    return value;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.hint);
    await Promise.all([...this.children].map((child) => child.close()));
  }

  private startServer(): Server {
    const child = this.start(this.source.command, (line) => {
      if (server.waiting) server.waiting.resolve(line);
      else if (server.alive) this.stray ??= line;
      server.waiting = undefined;
    });
    const server: Server = { child, alive: true };
    void child.ended.then((fault) => {
      server.alive = false;
      // A crash is no reason to suspect the flushing.
      if (fault) clearTimeout(this.hint);
      const advice = 'exited without an answer (keep reading lines, or take the point as {x1} {x2} …)';
      server.waiting?.reject(fault ?? ofProcess(new Crash(advice)));
    });
    return server;
  }

  private start(command: string, onLine: (line: string) => void): Child {
    if (this.closed) throw new Crash('was stopped');
    let child: Child;
    try {
      child = new Child(command, this.source.cwd, onLine);
    } catch (error) {
      throw notStarted(error);
    }
    this.children.add(child);
    void child.ended.then(() => this.children.delete(child));
    return child;
  }

  private inTime<T>(work: Promise<T>, child: Child, hint: string): Promise<T> {
    const { timeout } = this;
    if (timeout === null) return work;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(timedOut(timeout, hint));
        child.kill();
      }, timeout * 1000);
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}

function numberIn(line: string): number {
  const value = parsePrintedNumber(line);
  if (value === undefined)
    throw ofProcess(new BadAnswer(`printed ${line ? shown(line.trim()) : 'nothing'} instead of a number`));
  return value;
}
