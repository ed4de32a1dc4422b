// A throwaway PostgreSQL server. It listens only on a socket in a folder of its own.
import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

const DEBIAN = '/usr/lib/postgresql';

function findPrograms() {
  const debian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : [];
  const found = [...process.env.PATH.split(delimiter), ...debian].find((bin) => existsSync(join(bin, 'initdb')));
  if (!found) throw new Error("No initdb. Install Debian's or conda-forge's postgresql, or put it on the PATH.");
  return found;
}

/** PostgreSQL does not run as root. */
function owner() {
  if (process.getuid() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return { uid: id('-u'), gid: id('-g') };
}

/** Gives the settings to connect with, and a function that stops the server and removes its files. */
export function startPostgres() {
  const [programs, user] = [findPrograms(), owner()];
  const folder = mkdtempSync(join(tmpdir(), 'rubyseq-pg-'));
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', join(folder, 'data'), ...args], { ...user, cwd: folder });
  run('initdb', '--auth=trust', '--username=tester', '--no-sync', '--no-locale');
  run('pg_ctl', 'start', '--wait', '-l', join(folder, 'log'), '-o', `-k ${folder} -p 5432 -h '' -F`);
  return {
    settings: { host: folder, port: 5432, user: 'tester', database: 'postgres' },
    stop() {
      run('pg_ctl', 'stop', '--mode=immediate');
      rmSync(folder, { recursive: true });
    },
  };
}
