#!/usr/bin/env node
// Becomes dist/cli.js. An old Node fails while it links the imports, so they are made where that can be explained.
try {
  await import('../packages/cli/src/main.ts');
} catch (error) {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) throw error;
  console.error(
    `Skerry needs Node 20.19 or a later 20, or Node 22.12 or later. This is Node ${process.versions.node}.`,
  );
  process.exitCode = 1;
}
