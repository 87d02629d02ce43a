import { type Certificate, copyOf, distance, type Random } from '@skerry/core';
import type { Standing } from '../findings.ts';
import { ARCHIVE } from '../tuning.ts';
import { Archive } from './archive.ts';
import { createPeak, type Peak } from './peak.ts';

/** The part of the archive that travels with an epoch. It does not grow with the archive, so tasks stay self-contained. */
export interface Neighbourhood {
  /** For each peak, sought ones first: the numbers of `FIELDS`, its point and its radii. */
  rows: Float64Array;
  sought: number;
  /** By row, what only a few peaks have. */
  extras: [row: number, facts: Partial<Peak>][];
  /** If there are more peaks sought: the ball in which these are all. */
  region?: { centre: number[]; radius: number };
}

const FIELDS = 8;
/** What a row says of its peak. All but the last are those of most peaks. */
const [ABANDONED, RESTED, STRICT, ROOT] = [0, 1, 2, 3];

/**
 * The lower peaks, and the peaks sought round a random centre.
 *
 * @param also Peaks that the epoch needs in any case. One that is not in the archive must be better than all that are.
 */
export function neighbourhoodOf(archive: Archive, budget: number, also: Peak[], random: () => Random): Neighbourhood {
  const more = Math.floor(budget / ARCHIVE.evaluationsPerKnown);
  const lower = [...also.filter(({ id }) => !archive.get(id)), ...archive.lower];
  if (archive.sought.length <= ARCHIVE.allKnown + more) return pack(archive.sought, lower);
  const stream = random();
  // Peaks may crowd in one corner, or be missing from another.
  const { point } = archive.sought[stream.below(archive.sought.length)];
  const centre = stream.int32() < 0 ? point : point.map(() => stream.uniform());
  const near = archive.nearestSought(centre, ARCHIVE.leastKnown + more);
  const region = { centre, radius: distance(near[near.length - 1].point, centre) };
  const sought = new Set([...near, ...[archive.top ?? [], also].flat().filter(({ place }) => place >= 0)]);
  return { ...pack([...sought], lower), region };
}

const isUsual = ({ evidence, nullDirections, residuals, rough }: Certificate): boolean =>
  evidence === 'derivatives' && !nullDirections && !residuals?.tolerances && !rough;

function usualCertificate(radii: number[], error: number): Certificate {
  return { evidence: 'derivatives', radii, predictedGain: 0, actualGain: 0, resolution: 0, error };
}

/** Objects take several times as long to cross to another thread. */
function pack(sought: readonly Peak[], lower: readonly Peak[]): Neighbourhood {
  const peaks = [...sought, ...lower];
  const n = peaks.at(0)?.point.length ?? 0;
  const rows = new Float64Array(peaks.length * (FIELDS + 2 * n));
  const extras: Neighbourhood['extras'] = [];
  peaks.forEach((peak, row) => {
    const { point, certificate, converged, root, flat, members, responses } = peak;
    let at = row * (FIELDS + 2 * n);
    rows[at++] = peak.id;
    rows[at++] = peak.fitness;
    rows[at++] = peak.uncertainty;
    rows[at++] = peak.stepSize;
    rows[at++] = peak.isolation;
    rows[at++] = peak.island;
    rows[at++] = peak.evaluation;
    rows[at++] = root ? ROOT : converged ? STRICT : peak.rested ? RESTED : ABANDONED;
    for (let j = 0; j < n; j++) rows[at++] = point[j];
    for (let j = 0; certificate && j < n; j++) rows[at++] = certificate.radii[j];
    if (converged && (flat || !certificate || !isUsual(certificate))) {
      const brief = certificate && { ...certificate, curvatures: undefined, slopes: undefined, fit: undefined };
      extras.push([row, { certificate: brief, flat, members, noise: peak.noise, responses }]);
    } else if (responses && (responses.samples || (root && responses.residuals))) {
      extras.push([row, { responses }]);
    }
  });
  return { rows, sought: sought.length, extras };
}

/** An archive of its own for an island. */
export function archiveOf({ rows, sought, extras }: Neighbourhood, standing: Standing): Archive {
  const n = standing.plan.levels.length;
  const listAt = (from: number): number[] => {
    const list: number[] = [];
    for (let j = 0; j < n; j++) list.push(rows[from + j]);
    return list;
  };
  const peaks: Peak[] = [];
  for (let at = 0; at < rows.length; at += FIELDS + 2 * n) {
    const [uncertainty, kind] = [rows[at + 2], rows[at + 7]];
    const peak = createPeak(rows[at], {
      point: listAt(at + FIELDS),
      fitness: rows[at + 1],
      uncertainty,
      stepSize: rows[at + 3],
      isolation: rows[at + 4],
      island: rows[at + 5],
      evaluation: rows[at + 6],
      hits: 1,
      rested: kind >= RESTED,
      converged: kind >= STRICT,
      root: standing.plan.residuals && kind === ROOT,
      certificate: kind >= STRICT ? usualCertificate(listAt(at + FIELDS + n), uncertainty) : undefined,
    });
    if (peaks.length < sought) peak.place = peaks.length;
    peaks.push(peak);
  }
  for (const [row, facts] of extras) Object.assign(peaks[row], copyOf(facts));
  const lowest = peaks.slice(0, sought).reduce((least, { fitness }) => Math.min(least, fitness), Infinity);
  const state = {
    sought: peaks.slice(0, sought),
    lower: peaks.slice(sought),
    lowest,
    outdoneAbove: -Infinity,
    counted: 0,
  };
  return new Archive(state, standing);
}
