// Installs the last commit outside the checkout, from a tarball and from a git URL, and tries both.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { realpathSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, tempFolder } from '../support/cli';
import { printTable } from '../support/measure';
import { writeTownFiles } from '../support/town-files';
import { launchChromium, openWindow } from '../support/window';

// As in a user's shell: this checkout's npm settings, which turn scripts off, must not leak in.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)),
);
Object.assign(env, {
  npm_config_shared_gdal: 'true',
  JOBS: String(availableParallelism()),
  KERBLINE_HOME: tempFolder(),
});
const run = (program, args, cwd) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const packed = tempFolder();
run('npm', ['run', 'setup'], ROOT);
const tarball = run('npm', ['pack', '--silent', '--pack-destination', packed], ROOT)
  .trim()
  .split('\n')
  .at(-1);
const sources = {
  tarball: ['--ignore-scripts', join(packed, tarball)],
  git: ['--allow-git=root', `git+${pathToFileURL(ROOT)}`],
};

const { streets, crashes } = writeTownFiles();
const browser = await launchChromium();
const rows = [];
for (const [from, source] of Object.entries(sources)) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'package.json'), '{}');
  run('npm', ['install', ...source], folder);
  run('npx', ['--no', 'kerbline', 'setup'], folder);
  const command = realpathSync(join(folder, 'node_modules/.bin/kerbline'));
  assert(command.startsWith(realpathSync(folder)));
  const { values } = JSON.parse(
    run(command, ['run', 'hot-spots', '--network', streets, '--events', crashes, '--json'], folder),
  );
  assert.equal(values.pValue, 0.01);
  const { page, problems, close } = await openWindow(browser, { command });
  await page
    .getByRole('button', { name: /sample town/i })
    .first()
    .click();
  await page.getByText('Crashes (made up)').first().waitFor();
  await close();
  assert.deepEqual(problems, []);
  rows.push({
    'Installed from': from,
    'Hot spots': `p = ${values.pValue}`,
    Window: 'opened the sample town',
  });
}
await browser.close();
printTable(rows);
