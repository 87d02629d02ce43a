import { createHash } from 'node:crypto';
import { encode } from '../common/codec.ts';
import { InputError } from '../common/errors.ts';
import { SEARCH_VERSION } from '../engine/plan.ts';
import { digestsOf as pluginDigests } from '../runtime/objectives/plugins.ts';
import { type Design, ownRuns } from '../studies/design.ts';
import { Records } from '../studies/records.ts';
import type { StudyCheckpoint } from './checkpoint.ts';
import { readCheckpoint } from './checkpoint-file.ts';
import { readRuns } from './run-log.ts';

type Shard = StudyCheckpoint['durable'] & { folder: string };

/** What all shards of one study have in common, by the name under which a difference is reported. No paths. */
function traitsOf(design: Design, mixed: boolean): Record<string, string> {
  const { seed, seeds, shard, arms, problems, fingerprints, cells, accuracy, alpha, config, first } = design;
  // Versions may have other defaults, so between them only what the user gave can be compared.
  const given = [config.arms, problems.map(({ budget, target, starts }) => [budget, target, starts])];
  const traits = {
    seed,
    'number of seeds': seeds,
    'number of shards': shard[1],
    arms,
    // They decide which shard has which run.
    'arms at the start': first?.arms ?? arms.length,
    'problems at the start': first?.budgets.length ?? problems.length,
    problems: problems.map(({ name, optima }, i) => [name, optima, fingerprints[i]]),
    'plug-ins': pluginDigests(problems[0].plugins?.files),
    'budget or search options': mixed ? given : cells,
    'accuracy or alpha': [accuracy, alpha],
    'control or imported runs': [config.control ?? null, design.imported ?? []],
  };
  return Object.fromEntries(
    Object.entries(traits).map(([name, value]) => [name, createHash('sha256').update(encode(value)).digest('hex')]),
  );
}

/** The fingerprint misses some of a command's programs. Older shards have no digests of them, and pass. */
function programFaults(shards: readonly Shard[]): string[] {
  const faults = new Map<string, string>();
  shards[0].design.problems.forEach(({ name }, i) => {
    const digestsOf = ({ design }: Shard): Record<string, string> => design.problems[i].digests ?? {};
    for (const key of new Set(shards.flatMap((shard) => Object.keys(digestsOf(shard))))) {
      const holders = shards.filter((shard) => key in digestsOf(shard));
      const digests = holders.map((shard) => digestsOf(shard)[key]);
      const leader = commonest(digests);
      for (const { folder } of holders.filter((_, k) => digests[k] !== digests[leader]))
        faults.set(folder, `${folder} is foreign: it differs from ${holders[leader].folder} in a program of ${name}.`);
    }
  });
  return [...faults.values()];
}

/** The index of the first of the most frequent. */
function commonest(keys: readonly string[]): number {
  const votes = new Map<string, number>();
  for (const key of keys) votes.set(key, (votes.get(key) ?? 0) + 1);
  return keys.reduce((best, key, i) => ((votes.get(key) ?? 0) > (votes.get(keys[best]) ?? 0) ? i : best), 0);
}

/** The whole study. Throws an InputError that names every missing, repeated, foreign or unfinished shard. */
export async function readShards(
  folders: readonly string[],
  force: boolean,
  warn: (message: string) => void,
): Promise<{ records: Records; checkpoint: StudyCheckpoint; sources: Shard[] }> {
  const all = folders.map((folder): Shard => {
    const { checkpoint } = readCheckpoint(folder, warn);
    if (checkpoint.kind !== 'study') throw new InputError(`${folder} holds a single search, not a shard of a study.`);
    return { ...checkpoint.durable, folder };
  });
  const searchVersions = [...new Set(all.flatMap(({ design }) => design.searchVersions))].sort((a, b) => a - b);
  const mixed = searchVersions.length > 1;
  const traits = all.map(({ design }) => traitsOf(design, mixed));
  const keys = traits.map((trait) => Object.values(trait).join());
  const leader = commonest(keys);
  const shards = all.filter((_, i) => keys[i] === keys[leader]);
  const faults = all.flatMap(({ folder }, i) => {
    const differences = Object.keys(traits[i]).filter((name) => traits[i][name] !== traits[leader][name]);
    return differences.length > 0
      ? [`${folder} is foreign: it differs from ${all[leader].folder} in its ${differences[0]}.`]
      : [];
  });
  faults.push(...programFaults(shards));

  const parts = all[leader].design.shard[1];
  const missing: string[] = [];
  for (let part = 1; part <= parts; part++) {
    const holders = shards.filter(({ design }) => design.shard[0] === part).map(({ folder }) => folder);
    if (holders.length === 0) missing.push(`${part}/${parts}`);
    if (holders.length > 1) faults.push(`Shard ${part}/${parts} is repeated: ${holders.join(' and ')}.`);
  }
  if (missing.length > 0)
    faults.push(missing.length === 1 ? `Shard ${missing[0]} is missing.` : `Shards ${missing.join(', ')} are missing.`);

  // A shard that finished without skipping met no failure, so skipping would not have changed it.
  const skipping = shards.find(({ design }) => design.problems.some(({ onError }) => onError === 'skip'));
  const design = { ...(skipping ?? all[leader]).design, searchVersions, shard: [1, 1] as [number, number] };
  // The shards may have begun with different budgets, so the whole has no past of its own.
  delete design.first;
  if (shards.some((shard) => shard.design.clock !== design.clock)) design.clock = 'mixed';
  const records = new Records(design);
  for (const shard of shards) {
    await readRuns(shard.folder, shard.design, (run, record) => records.set(run, record));
    const lacking = ownRuns(shard.design).filter((run) => !records.has(run)).length;
    if (lacking > 0)
      faults.push(
        `Shard ${shard.design.shard.join('/')} is unfinished: it lacks ${lacking} runs. Finish it with "skerry resume ${shard.folder}".`,
      );
  }
  if (mixed) {
    const versions = all.map(({ folder, design }) => `${folder}: ${design.searchVersions.join(' and ')}`).join(', ');
    const fault = `The shards were run by different versions of the search (${versions}), so their runs may not compare.`;
    if (force) warn(fault);
    else faults.push(`${fault} Run them again with one release, or give \`force\` to merge them regardless.`);
  }
  if (faults.length > 0) throw new InputError(`The shards cannot be merged.\n  ${faults.join('\n  ')}`);
  const durable = { design, journals: [], timing: all[leader].timing };
  const checkpoint: StudyCheckpoint = { kind: 'study', durable, working: { searchVersion: SEARCH_VERSION } };
  return { records, checkpoint, sources: shards };
}
