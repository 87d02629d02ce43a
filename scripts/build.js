// Builds dist/. It must work after a plain `npm install` too, which links no workspace packages.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const common = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  tsconfig: 'tsconfig.base.json',
  // The libraries that every start needs are development dependencies, and so are bundled: their hundreds of files
  // would take 0.3 s to load. So are the report's, whose files Node would open all at once, past a low `ulimit -n`.
  // linkedom tries for canvas, and does without.
  external: [...Object.keys(dependencies), 'canvas'],
  alias: { 'string-width': './scripts/plain-width.js' },
  // The CommonJS libraries among them require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  outdir: 'dist',
  splitting: true,
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([
  build({
    ...common,
    entryPoints: {
      cli: 'scripts/launch.js',
      index: 'packages/cli/src/index.ts',
      // The package does not export it. The tests call it, to save starting a Node.
      'command-line': 'packages/cli/src/command-line.ts',
    },
  }),
  // CommonJS starts faster, and piscina loads its entry with require(): Node 20 aborts the whole process if a thread
  // is ended while it requires an ES module.
  build({
    ...common,
    format: 'cjs',
    splitting: false,
    banner: {},
    outExtension: { '.js': '.cjs' },
    entryPoints: ['worker', 'probe', 'constraints'].map(
      (name) => `packages/islands/src/runtime/execution/${name}-thread.ts`,
    ),
  }),
  buildSearch(),
]);
chmodSync('dist/cli.js', 0o755);
writeFileSync(
  'dist/THIRD-PARTY-LICENCES.txt',
  licencesOf(builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);
await writeConfigSchema();
await writeTypes();

/** One file that imports nothing, so that a browser can load it as it is. */
async function buildSearch() {
  // Node's modules are named by files that it shares with the rest, in functions that it leaves out.
  const setup = (builder) => builder.onResolve({ filter: /^node:/ }, () => ({ external: true, sideEffects: false }));
  const built = await build({
    ...common,
    banner: {},
    splitting: false,
    entryPoints: ['packages/cli/src/search.ts'],
    plugins: [{ name: 'unused-node-modules', setup }],
  });
  const needed = built.metafile.outputs['dist/search.js'].imports.map(({ path }) => path);
  if (needed.length > 0) throw new Error(`skerry/search must import nothing, but needs ${needed.join(', ')}.`);
  return built;
}

/** For each bundled package: its licence, and the copyright lines that only its code has. */
function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].map((folder) => {
    const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');
    const { name, version, license } = JSON.parse(read(join(folder, 'package.json')));
    const files = readdirSync(folder).filter((entry) => /^(licen[sc]e|notice)/i.test(entry));
    const text =
      files.map((file) => read(join(folder, file))).join('\n') ||
      /^Copyright[^]*/m.exec(read(join(folder, 'README.md')))?.[0];
    if (!text) throw new Error(`${name} is bundled, but has no licence text.`);
    const code = inputs.filter((input) => input.startsWith(`${folder}/`)).map(read);
    const owners = new Set(code.join('\n').match(/(?<=@license[\s*]+)Copyright \d{4} [\w ]+/g));
    return [`${name} ${version} (${license})`, ...owners, text.replace(/^\s*\n/, '').trimEnd()].join('\n\n');
  });
  return `${notices.sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

async function writeConfigSchema() {
  const file = 'dist/json-schema.js';
  await build({ ...common, splitting: false, entryPoints: ['packages/islands/src/api/options/json-schema.ts'] });
  const { configJsonSchema } = await import(`../${file}`);
  writeFileSync('dist/config.schema.json', `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
  rmSync(file);
}

async function writeTypes() {
  const bundle = await rollup({
    input: { index: 'packages/cli/src/index.ts', search: 'packages/cli/src/search.ts' },
    plugins: [dts({ tsconfig: 'tsconfig.json' })],
    treeshake: { moduleSideEffects: false },
    onwarn: (warning, warn) =>
      ['CIRCULAR_DEPENDENCY', 'UNRESOLVED_IMPORT', 'UNUSED_EXTERNAL_IMPORT'].includes(warning.code) || warn(warning),
  });
  await bundle.write({ dir: 'dist', entryFileNames: '[name].d.ts', chunkFileNames: 'shared.d.ts' });
}
