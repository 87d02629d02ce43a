import { chmodSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, describeWith, folderWith, launch, read, ROOT, skerry, which } from './support/command.ts';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocks = PAGES.flatMap((page) =>
  [...read(ROOT, page).matchAll(/^```(sh|js|yaml)\n([^]*?)^```/gm)].map(([, language, code]) => ({
    page,
    language,
    code,
  })),
);

/** A folder in which Skerry is installed. */
async function runThere(command, files = {}) {
  const cwd = folderWith({ ...files, 'bin/skerry': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(join(cwd, 'bin/skerry'), 0o755);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/skerry'));
  symlinkSync(join(ROOT, 'examples'), join(cwd, 'examples'));
  const { code, stdout, stderr } = await launch('sh', ['-ec', command], {
    cwd,
    env: { PATH: `${join(cwd, 'bin')}:${process.env.PATH}` },
  }).ended;
  expect(code, stderr).toBe(0);
  return stdout;
}

describeWith('python3', which('python3'), 'the examples of the manual', () => {
  // The npm commands are those that install Skerry and start these tests; install.test.ts covers them.
  it.each(blocks.filter(({ code }) => !/^(npm|node bench)/.test(code)))(
    '$page: $language block %# runs',
    async ({ language, code }) => {
      if (language === 'sh')
        expect(await runThere(code.replaceAll('npx skerry', 'skerry'))).toMatch(
          /best value|\d roots?\b|\d (best|equally good) fit/i,
        );
      else if (language === 'yaml')
        expect(await runThere(`skerry ${code.includes('arms:') ? 'study' : 'run'} c.yaml`, { 'c.yaml': code })).toMatch(
          /best value|\d roots?\b/i,
        );
      else if (code.includes('export default'))
        expect(await runThere('skerry run --module f.mjs', { 'f.mjs': code })).toContain('4 global peaks');
      else expect(await runThere(`"${process.execPath}" main.mjs`, { 'main.mjs': code })).toMatch(/3\.584| 4 1\n/);
    },
  );
});

it('runs the search behind npm start', async () => {
  const command = JSON.parse(read(ROOT, 'package.json')).scripts.start.split('dist/cli.js ')[1];
  expect((await skerry(command)).stdout).toMatch(/^\d+ global peaks/);
});

it('describes every flag', async () => {
  const flags = (await skerry('study --help')).stdout.match(/(?<=^ {6})--[a-z-]+/gm);
  expect(flags.length).toBeGreaterThan(40);
  expect(flags.filter((flag) => !read(ROOT, 'docs/reference.md').includes(`\`${flag}`))).toEqual([]);
});

it.each(PAGES)('%s links only to pages and headings that exist', (page) => {
  const broken = [...read(ROOT, page).matchAll(/\]\((?!http)([^)#]+)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const path = join(ROOT, dirname(page), file);
    return (
      !existsSync(path) ||
      (anchor &&
        !read(path)
          .toLowerCase()
          .includes(`# ${anchor.replaceAll('-', ' ')}\n`))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
