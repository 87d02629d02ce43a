import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const CLI = here('../dist/cli.js');

export function scratch() {
  mkdirSync(here('out'), { recursive: true });
  return mkdtempSync(here('out/run-'));
}

/** Runs a whole process to its end, and times it from outside. */
export function timed(program, args, env = {}) {
  const began = performance.now();
  const child = spawn(program, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code) => {
      if (code === 0) resolve({ stdout, seconds: (performance.now() - began) / 1000 });
      else reject(new Error(`${program} ${args.join(' ')} exited with ${code}:\n${stderr}`));
    });
  });
}

/** `args` are split at spaces, and `more` taken as they are. Gives the result, the seconds and the peak megabytes. */
export async function skerry(args, more = [], env = {}) {
  const file = join(scratch(), 'rss');
  const words = ['--require', here('peak-memory.cjs'), CLI, ...args.split(' '), ...more, '--json'];
  const { stdout, seconds } = await timed(process.execPath, words, { ...env, PEAK_MEMORY_FILE: file });
  return { result: JSON.parse(stdout), seconds, megabytes: Number(readFileSync(file, 'utf8')) / 1024 };
}

/** The median of each measurement. They take turns, so that a noisy spell falls on all alike. */
export async function medians(measurements, rounds = 3) {
  const values = measurements.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, measure] of measurements.entries()) values[i].push(await measure());
  }
  return values.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function printTable(titles, rows, complete = true) {
  const cell = (value) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(3)) : value;
  for (const row of [titles, titles.map(() => '---'), ...rows]) console.log(`| ${row.map(cell).join(' | ')} |`);
  if (complete) console.log();
}

export function target(text, met) {
  console.log(`${met ? 'met' : 'MISSED'}: ${text}`);
  if (!met) process.exitCode = 1;
}
