import pLimit from 'p-limit';
import { shown } from '../../../common/errors.ts';
import { BadAnswer, type CommandSource, Crash, ofProcess, timedOut } from '../../problem.ts';
import { Child, notStarted, Shortage } from './child.ts';
import type { Copies } from './copies.ts';
import type { Copy } from './copy.ts';
import type { Printed } from './printed-line.ts';

const HINT_AFTER_MS = 3000;
const FLUSH_HINT = 'it must read a line, print its answer and a newline, and then flush its output';

/** What a process for a single point is given. */
interface Run {
  command: string;
  env: Record<string, string>;
  /** A line for its input. */
  input?: string;
  /** Fills in the text of a `*.template` file. */
  filled: (text: string) => string;
}

/** A long-lived process, and whoever waits for its next line. */
interface Server {
  child: Child;
  copy: Copy | undefined;
  waiting?: { resolve: (line: string) => void; reject: (error: Error) => void };
  alive: boolean;
}

/** Starts as many processes as there are calls at one time. */
export class CommandRunner {
  private readonly children = new Set<Child>();
  private readonly idle: Server[] = [];
  private readonly limit = pLimit(Infinity);
  private answered = false;
  private closed = false;
  private hint: NodeJS.Timeout | undefined;
  /** A line that nobody asked for. After it, answers can no longer be matched to points. */
  private stray: string | undefined;

  constructor(
    private readonly source: CommandSource,
    private readonly copies: Copies | undefined,
    private readonly read: (line: string) => Printed,
    private readonly timeout: number | null,
    private readonly warn: (message: string) => void,
  ) {}

  /** When the system refuses a process, fewer are run at a time, and the call waits for its turn. */
  async whenRoom(call: () => Promise<Printed>): Promise<Printed> {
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
        await Promise.all(this.idle.splice(0).map((server) => this.retire(server)));
      }
    }
  }

  /** The answer is the last line that the program prints. */
  async runOnce({ command, env, input, filled }: Run): Promise<Printed> {
    const copy = this.copies && (await this.takeCopy(this.copies, filled));
    let last = '';
    const child = this.start(command, copy, env, (line) => (last = line));
    try {
      if (input !== undefined) child.write(input);
      child.endInput();
      const fault = await this.inTime(child.ended, child, '');
      if (fault) throw fault;
      const printed = this.read(last);
      if (copy) this.copies?.giveBack(copy);
      return printed;
    } catch (error) {
      await this.retire({ child, copy }, error);
      throw error;
    }
  }

  async converse(point: string, afresh: boolean): Promise<Printed> {
    let server = this.idle.pop();
    // A fresh process takes the place of an idle one, so that their number does not grow.
    if (server && (afresh || !server.alive)) {
      server.alive = false;
      await this.retire(server);
      server = undefined;
    }
    server ??= this.startServer(this.copies && (await this.takeCopy(this.copies, (text) => text)));
    try {
      const printed = this.read(await this.nextLine(server, point));
      if (this.stray)
        throw ofProcess(
          new BadAnswer(`printed a second line for one point, ${shown(this.stray)} (print anything else to stderr)`),
        );
      this.idle.push(server);
      return printed;
    } catch (error) {
      // What it prints from here on is no answer to anything.
      server.alive = false;
      await this.retire(server, error);
      throw error;
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.hint);
    await Promise.all([...this.children].map((child) => child.close()));
    await this.copies?.close();
  }

  private async nextLine(server: Server, point: string): Promise<string> {
    this.hint ??= setTimeout(
      () => this.warn(`The command has not answered yet. If it is not just slow: ${FLUSH_HINT}.`),
      HINT_AFTER_MS,
    );
    const answer = new Promise<string>((resolve, reject) => (server.waiting = { resolve, reject }));
    server.child.write(point);
    const hint = this.answered ? '' : ` (its start-up counts too; and ${FLUSH_HINT})`;
    const line = await this.inTime(answer, server.child, hint);
    this.answered = true;
    clearTimeout(this.hint);
    return line;
  }

  /** Ends a process, which frees its number and its copy. */
  private async retire({ child, copy }: Pick<Server, 'child' | 'copy'>, error?: unknown): Promise<void> {
    await child.close();
    if (!copy) return;
    if (error === undefined || error instanceof Shortage) this.copies?.giveBack(copy);
    else this.copies?.setAside(copy, error);
  }

  private takeCopy(copies: Copies, filled: Run['filled']): Promise<Copy> {
    if (this.closed) throw new Crash('was stopped');
    return copies.take(filled);
  }

  private startServer(copy: Copy | undefined): Server {
    const child = this.start(this.source.command, copy, {}, (line) => {
      if (server.waiting) server.waiting.resolve(line);
      else if (server.alive) this.stray ??= line;
      server.waiting = undefined;
    });
    const server: Server = { child, copy, alive: true };
    void child.ended.then((fault) => {
      server.alive = false;
      // A crash is no reason to suspect the flushing.
      if (fault) clearTimeout(this.hint);
      const advice = 'exited without an answer (keep reading lines, or take the point as {x1} {x2} …)';
      server.waiting?.reject(fault ?? ofProcess(new Crash(advice)));
    });
    return server;
  }

  private start(command: string, copy: Copy | undefined, env: Run['env'], onLine: (line: string) => void): Child {
    if (this.closed) throw new Crash('was stopped');
    let child: Child;
    try {
      child = new Child(command, copy?.path ?? this.source.cwd, env, onLine);
    } catch (error) {
      if (copy) this.copies?.giveBack(copy);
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
