import { InputError, isRecord, messageOf, PipedSearch, RunError, shown, startStudy, suggestion } from '@skerry/islands';
import { asList, readAnswer } from '../input/piped-answer.ts';
import { FilePublisher } from '../output/publisher.ts';

/** Raised only if a request or a reply changes other than by a new field. The older ones must then still be spoken. */
const PROTOCOL = 1;

/** The requests, and the fields of each. */
const FIELDS = {
  start: ['options'],
  restore: ['saved', 'options'],
  ask: ['most', 'answers'],
  tell: ['answers'],
  result: [],
  save: [],
  close: ['failed'],
  study: ['options'],
} satisfies Record<string, string[]>;

type Message = Record<string, unknown>;
type Request = Message & { op: keyof typeof FIELDS };

/** The state of `skerry pipe`: at most one search, and a reply to each request. */
export class Conversation {
  private open: PipedSearch | undefined;
  private readonly warnings: string[] = [];
  private readonly warn = (message: string): void => void this.warnings.push(message);

  /** @param signal Stops a study. */
  constructor(private readonly signal: AbortSignal) {}

  /** Never throws: a fault is a reply too, and the search goes on. */
  async reply(line: string): Promise<Message> {
    let reply: Message;
    try {
      reply = await this.serve(requestIn(line));
    } catch (error) {
      reply = { error: faultOf(error) };
    }
    return this.warnings.length > 0 ? { ...reply, warnings: this.warnings.splice(0) } : reply;
  }

  /** Closes a search that is still open, and gives the warnings that no reply has taken. */
  async end(): Promise<string[]> {
    await this.open?.close(new FilePublisher(this.warn));
    return this.warnings;
  }

  private async serve(request: Request): Promise<Message> {
    const { op, options = {} } = request;
    const { warn, open } = this;
    if (op === 'study') {
      if (!isRecord(options)) throw new InputError(`expected keys and values, got ${shown(options)}.`, ['options']);
      const settings = { ...options, signal: this.signal, onWarning: warn };
      return { protocol: PROTOCOL, result: await startStudy(settings, new FilePublisher(warn)) };
    }
    if (op === 'start' || op === 'restore') {
      if (open) throw new InputError('A search is open. Send "close" first.');
      this.open =
        op === 'start' ? await PipedSearch.start(options, warn) : PipedSearch.restore(request.saved, options, warn);
      const { search } = this.open;
      const { variables, budget, source } = search.started.problem;
      const facts = { variables: variables.map(({ name }) => name), budget, residuals: source.kind === 'residuals' };
      return { protocol: PROTOCOL, ...facts, done: search.done };
    }
    if (!open) throw new InputError('No search is open. Send "start" or "restore" first.');
    if (op === 'result') return { result: open.result() };
    if (op === 'save') return { saved: open.search.save() };
    if (op !== 'close') return exchange(open, request);
    this.open = undefined;
    return { result: await open.close(new FilePublisher(warn), request.failed === true) };
  }
}

/** Takes every answer that is right. Points are handed out only if all were, so that an error hides none. */
function exchange(open: PipedSearch, { op, answers, most }: Request): Message {
  const { search } = open;
  if (op === 'tell' && answers === undefined) throw new InputError('is missing.', ['answers']);
  const faults: { id: unknown; error: unknown }[] = [];
  for (const item of asList(answers ?? [])) {
    try {
      const { id, answer } = readAnswer(item);
      search.tell(id, answer);
    } catch (error) {
      faults.push({ id: isRecord(item) ? item.id : null, error });
    }
  }
  const late = open.isOutOfTime;
  const asks = op === 'ask' && faults.length === 0;
  const points = asks && !late ? search.ask((most ?? undefined) as number | undefined) : [];
  open.store();
  return {
    ...(faults.length > 0 && { error: { ...faultOf(faults[0].error), refused: faults.map(({ id }) => id) } }),
    ...(asks && { points }),
    done: search.done || late,
    ...search.standing(),
  };
}

function requestIn(line: string): Request {
  let request: unknown;
  try {
    request = JSON.parse(line);
  } catch (error) {
    throw new InputError(`A request is one line of JSON: ${messageOf(error)}.`);
  }
  if (!isRecord(request)) throw new InputError(`Expected a request such as {"op":"ask"}, got ${shown(request)}.`);
  const { op, protocol = PROTOCOL, ...rest } = request;
  if (protocol !== PROTOCOL)
    throw new InputError(`this Skerry speaks version ${PROTOCOL}, not ${shown(protocol)}.`, ['protocol']);
  const names = Object.keys(FIELDS);
  if (typeof op !== 'string' || !names.includes(op))
    throw new InputError(`expected one of ${names.join(', ')}, got ${shown(op)}.`, ['op']);
  const fields: string[] = FIELDS[op as Request['op']];
  const stray = Object.keys(rest).find((key) => !fields.includes(key));
  if (stray !== undefined) throw new InputError(`is not a field of "${op}".${suggestion(stray, fields)}`, [stray]);
  return request as Request;
}

function faultOf(error: unknown): Message {
  if (error instanceof InputError) return { kind: 'input', message: error.message, path: error.path };
  return { kind: error instanceof RunError ? 'run' : 'internal', message: messageOf(error) };
}
