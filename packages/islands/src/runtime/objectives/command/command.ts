import { shown } from '../../../common/errors.ts';
import { BadAnswer, type LoadedObjective, Crash, timedOut } from '../../problem.ts';
import { Child } from './child.ts';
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
  return {
    byPoint: (x) =>
      perPoint ? runner.runOnce(fillPlaceholders(source.command, names, x)) : runner.converse(x.join(' ')),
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

  /** The value is the last line that the program prints. */
  async runOnce(command: string): Promise<number> {
    let last = '';
    const child = this.start(command, (line) => (last = line));
    child.endInput();
    const fault = await this.inTime(child.ended, child, '');
    if (fault) throw fault;
    return numberIn(last);
  }

  async converse(point: string): Promise<number> {
    let server = this.idle.pop();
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
      throw new BadAnswer(`printed a second line for one point, ${shown(this.stray)} (print anything else to stderr)`);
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
      server.waiting?.reject(fault ?? new Crash(advice));
    });
    return server;
  }

  private start(command: string, onLine: (line: string) => void): Child {
    if (this.closed) throw new Crash('was stopped');
    const child = new Child(command, this.source.cwd, onLine);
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
  if (value === undefined) throw new BadAnswer(`printed ${line ? shown(line.trim()) : 'nothing'} instead of a number`);
  return value;
}
