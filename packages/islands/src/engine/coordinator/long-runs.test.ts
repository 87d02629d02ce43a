// In a long run, the coordinator's work must not grow with the evaluations.
import { expect, it } from 'vitest';
import { cube, drive, prepare } from '../../../../../test/support/search.ts';
import { decode, encode } from '../../common/codec.ts';
import { performSearchTask } from '../islands/search-task.ts';
import { Coordinator, createSearch } from './coordinator.ts';

const ripples = (x) => x.reduce((sum, value) => sum + value * value + Math.abs((value % 1) * 3), 0);

/** The last state, and each task with the evaluations before it. `restoreAt` sends the state through a checkpoint's text. */
function tasksOf(options, restoreAt = Infinity) {
  const { plan, evaluator } = prepare({ objective: ripples, bounds: cube(2, -5, 5), ...options });
  let coordinator = new Coordinator(createSearch(plan));
  const tasks = [];
  for (coordinator.launch(); coordinator.state.pending.length > 0; coordinator.launch()) {
    const { pending, totals } = coordinator.state;
    const result = drive(performSearchTask(pending[0].task), evaluator);
    tasks.push({ work: pending[0].task.work, departures: result.output.departures ?? [], after: totals.evaluations });
    coordinator.merge(result);
    if (totals.evaluations < restoreAt) continue;
    coordinator = new Coordinator(decode(encode(coordinator.state)));
    restoreAt = Infinity;
  }
  return { state: coordinator.state, tasks };
}

const CLASSIC = { refine: false, goal: 'best', islands: 4, regime: ['panmixia/elite'], migrationInterval: 50 };

it.each(['ring', 'random'])('spans several migrations with one task, and loses no migrant: %s', (topology) => {
  const options = { ...CLASSIC, topology, migrants: 2, budget: 1.6e6 };
  const { state, tasks } = tasksOf(options);
  const late = tasks.filter(({ after, work }) => after > 1.3e6 && work.kind === 'epoch');
  expect(late.length).toBeLessThan(20);
  expect(tasks.filter(({ after }) => after < 1e6).every(({ departures }) => departures.length <= 1)).toBe(true);
  const generations = state.archipelago.islands[0].state.age;
  // An island that has ended is sent nothing, so the last task's migrants may stay at home.
  const missed = 2 * Math.max(...late.map(({ departures }) => departures.length));
  for (const { sent } of state.totals.islands) {
    expect(sent).toBeLessThanOrEqual(2 * Math.floor(generations / 50));
    expect(sent).toBeGreaterThanOrEqual(2 * Math.floor(generations / 50) - missed - 2);
  }
  const delays = late.flatMap(({ work }) => work.arrivals.flatMap((arrival) => arrival.delays ?? []));
  expect(new Set(delays.map((delay) => delay % 50))).toEqual(new Set([0]));
  expect(Math.max(...delays)).toBeGreaterThanOrEqual(250);
  expect(tasksOf(options, 1.3e6).state.totals).toEqual(state.totals);
});

it('takes in the migrants of one task at their own generations', () => {
  const { plan, evaluator } = prepare({ ...CLASSIC, objective: ripples, bounds: cube(2, -5, 5) });
  const coordinator = new Coordinator(createSearch(plan));
  const [first] = coordinator.launch();
  const { state } = drive(performSearchTask(first), evaluator).output;
  const migrants = [100, 200].map((fitness) => ({ point: [fitness / 1000, 0.5], fitness, island: 1, evaluation: 1 }));
  const arrivals = [{ from: 1, migrants, delays: [0, 5] }];
  const work = {
    ...first.work,
    state,
    arrivals,
    watched: false,
    sending: { ...first.work.sending, interval: 1, until: 8 },
  };
  const { output } = drive(performSearchTask({ ...first, work, budget: 8 * 40 }), evaluator);
  expect(output.emigrants.map(({ fitness }) => fitness)).toEqual([100, 100, 100, 100, 100, 200, 200, 200]);
  expect(output.accepted).toEqual([2]);
});

it('needs ever fewer tasks for as many evaluations', () => {
  const { tasks } = tasksOf({ budget: 2e6 });
  const between = (from, to) => tasks.filter(({ after }) => after >= from && after < to).length;
  expect(between(1e6, 1.5e6)).toBeLessThan(between(0, 5e5) / 3);
});

it('finds a whole lattice of peaks in a wide search', () => {
  const objective = ([x, y]) => Math.sin(x) ** 2 + Math.sin(y) ** 2;
  const { state } = tasksOf({ objective, bounds: cube(2, 1, 104), budget: 1.5e5, parallelism: 64 });
  expect(state.archipelago.peaks.archive.sought.length).toBeGreaterThan(1050);
});

it('begins with longer epochs under a large budget, unless the search may stop early', () => {
  const firstGrant = (options) => {
    const { plan } = prepare({ objective: ripples, bounds: cube(2, -5, 5), ...options });
    return new Coordinator(createSearch(plan)).launch()[0].budget;
  };
  expect(firstGrant({ budget: 1e7 })).toBeGreaterThan(100 * firstGrant({ budget: 1e3 }));
  expect(firstGrant({ budget: 1e7, target: 0 })).toBe(firstGrant({ budget: 1e3 }));
});
