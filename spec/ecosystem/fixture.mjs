// This folder is a project of its own. The built package is installed in it, and what is built goes to `built/`.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after } from 'node:test';
import { fixture, pack, run } from '../package/projects.mjs';

const installed = join(fixture, 'node_modules/rubyseq');
rmSync(installed, { recursive: true, force: true });
mkdirSync(installed);
run(installed, 'tar', '--extract', '--strip-components=1', '--file', pack());

export const built = join(fixture, 'built');
mkdirSync(built, { recursive: true });
after(() => rmSync(built, { recursive: true }));

export const newFolder = () => mkdtempSync(join(built, 'app-'));
