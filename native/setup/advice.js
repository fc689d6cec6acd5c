/** gdal-async 3.12.3 publishes binaries for these, and on Windows and Linux only for x64. */
const PREBUILT_NODES = [20, 22, 24, 25];

/**
 * Why an add-on's prebuilt binary could not be had, and how to get it.
 * @param {string} name
 * @param {{ platform: string, arch: string, versions: { node: string } }} [machine]
 */
export function prebuiltAdvice(name, { platform, arch, versions } = process) {
  const node = Number.parseInt(versions.node);
  if (platform === 'win32' && arch !== 'x64') {
    return `${name} has no binary for ${arch} Windows. Install Node 24 for x64, which Windows 11 also runs on ARM.`;
  }
  if (platform !== 'darwin' && arch !== 'x64') return `${name} has no binary for ${arch}.`;
  if (!PREBUILT_NODES.includes(node)) {
    return `${name} has no binary for Node ${node}. Install Node 24.`;
  }
  return `the binary of ${name} could not be downloaded from GitHub, or does not load. Behind a proxy, name it in HTTPS_PROXY.`;
}

/**
 * How to install system packages, given by their names in Debian.
 * @param {string[]} names
 * @param {string} [platform]
 */
export function installAdvice(names, platform = process.platform) {
  if (platform === 'linux') {
    return `On Debian or Ubuntu, run:\n\n    sudo apt-get update && sudo ${aptInstall(names).join(' ')}\n\nElsewhere, install the same with your package manager.`;
  }
  const programs = names.map((name) => name.replace(/^lib|-(?:dev|utils)$/g, ''));
  return `Install ${programs.join(', ')}${platform === 'darwin' ? ', for instance with Homebrew' : ''}.`;
}

/** @param {string[]} names */
export function aptInstall(names) {
  return ['apt-get', 'install', '-y', '--no-install-recommends', ...names];
}
