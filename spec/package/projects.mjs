import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
/** The project that has other people's packages and toolchains. */
export const fixture = join(root, 'spec/ecosystem');
export const fromFixture = createRequire(join(fixture, 'package.json'));
export const scratch = mkdtempSync(join(tmpdir(), 'rubyseq-install-'));
after(() => rmSync(scratch, { recursive: true }));

export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

/** The path of a tarball of the built package. */
export function pack() {
  return join(scratch, run(root, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', scratch).trim());
}

/** A new project outside the checkout, with these packages installed. */
export function projectWith(...specs) {
  const project = mkdtempSync(join(scratch, 'project-'));
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', ...specs);
  return project;
}
