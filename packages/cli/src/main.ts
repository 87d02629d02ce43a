#!/usr/bin/env node
import { runCommandLine } from './command-line.ts';
import { optimiseLater } from './compiler.ts';

optimiseLater();

// Each write of a result checks its own outcome, and a failed message has nowhere to be reported.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const code = await runCommandLine(process.argv.slice(2));
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((flushed) => stream.write('', flushed))),
);
process.exit(code);
