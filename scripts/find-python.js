import { spawnSync } from 'node:child_process';

/** The first Python that has these modules. A version manager's may hide the system's, for which Debian's packages are. */
export function findPython(...modules) {
  const code = `import importlib.util as u, sys; assert all(map(u.find_spec, sys.argv[1:])); print(sys.executable)`;
  for (const program of [process.env.PYTHON ?? 'python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(program, ['-c', code, ...modules], { encoding: 'utf8' });
    if (status === 0) return stdout.trim();
  }
  return undefined;
}
