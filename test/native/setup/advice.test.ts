import { expect, test } from 'vitest';
import { installAdvice, prebuiltAdvice } from '../../../native/setup/advice.js';
import { dependencies } from '../../../package.json';

test.each([
  ['win32', 'x64', '26.1.0', /no binary for Node 26\. Install Node 24/],
  ['win32', 'arm64', '24.1.0', /Install Node 24 for x64/],
  ['win32', 'x64', '24.1.0', /could not be downloaded/],
  ['darwin', 'arm64', '22.12.0', /could not be downloaded/],
  ['linux', 'arm64', '24.1.0', /no binary for arm64\.$/],
])('on %s %s with Node %s, set-up names the cause', (platform, arch, node, advice) => {
  expect(prebuiltAdvice('gdal-async', { platform, arch, versions: { node } })).toMatch(advice);
});

test('the list of Nodes is that of the gdal-async in use', () => {
  expect(dependencies['gdal-async'], 'Check PREBUILT_NODES against the new version').toBe('3.12.3');
});

test('only Linux is told to run apt-get', () => {
  const advice = (platform) => installAdvice(['libgdal-dev', 'poppler-utils'], platform);
  expect(advice('linux')).toContain('apt-get install -y --no-install-recommends libgdal-dev');
  expect(advice('win32')).toBe('Install gdal, poppler.');
});
