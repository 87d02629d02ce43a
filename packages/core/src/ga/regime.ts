import { type Pairing, PAIRINGS } from './pairing.ts';
import { type Selection, SELECTIONS } from './selection.ts';

export interface Phase {
  pairing: Pairing;
  selection: Selection;
  /** The share of the island's life that has passed when this phase ends. */
  until: number;
}

export type Regime = Phase[];

/**
 * Reads `pairing/selection[:share]`, with phases joined by `+`. A share is the part of the island's life that the
 * phase lasts; phases without one divide what is left. Throws a SyntaxError that names the fault.
 */
export function parseRegime(text: string): Regime {
  const phases = text.split('+').map(parsePhase);
  const given = phases.reduce((sum, { share }) => sum + (share ?? 0), 0);
  const open = phases.filter(({ share }) => share === undefined).length;
  if (open > 0 ? given >= 1 : Math.abs(given - 1) > 1e-9) {
    const need = open > 0 ? 'leave nothing for the phases without one' : 'should add up to 1';
    throw new SyntaxError(`the shares add up to ${Number(given.toPrecision(12))} and ${need}`);
  }
  let until = 0;
  return phases.map(({ pairing, selection, share }, i) => {
    until = i === phases.length - 1 ? 1 : until + (share ?? (1 - given) / open);
    return { pairing, selection, until };
  });
}

function parsePhase(text: string): Omit<Phase, 'until'> & { share?: number } {
  const match = /^([^/:]*)\/([^/:]*)(?::([^/:]*))?$/.exec(text);
  if (!match) throw new SyntaxError(`"${text.trim()}" is not of the form pairing/selection`);
  const shareText: string | undefined = match[3];
  const share = shareText === undefined ? undefined : Number(shareText);
  if (share !== undefined && !(share > 0 && share <= 1)) {
    throw new SyntaxError(`the share "${shareText}" is not a number above 0 and at most 1`);
  }
  return { pairing: oneOf(PAIRINGS, match[1], 'pairing'), selection: oneOf(SELECTIONS, match[2], 'selection'), share };
}

function oneOf<T extends string>(names: readonly T[], text: string, what: string): T {
  const name = names.find((candidate) => candidate === text.trim().toLowerCase());
  if (!name) throw new SyntaxError(`"${text.trim()}" is not a ${what} (${names.join(', ')})`);
  return name;
}

/** The index of the phase in force when `age`, a share of the island's life, has passed. */
export function phaseAt(regime: Regime, age: number): number {
  let index = 0;
  while (index < regime.length - 1 && age >= regime[index].until) index++;
  return index;
}
