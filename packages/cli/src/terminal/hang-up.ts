import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

const TERMINALS = [0, 1, 2].filter(isatty);

/**
 * Node forgets at its start whether hang-ups were ignored. But `nohup` takes the output away from a terminal, so a
 * hang-up is a stop only if some goes to one. Otherwise the work goes on, which loses nothing.
 */
export function onHangUp(stop: () => void): void {
  process.on('SIGHUP', () => TERMINALS.some((file) => file > 0) && stop());
  // At its exit Node restores each terminal that is open, and crashes if one has gone.
  process.once('SIGHUP', () => process.on('exit', () => TERMINALS.splice(0).forEach((file) => closeSync(file))));
}
