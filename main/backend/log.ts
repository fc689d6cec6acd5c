import { homedir, release } from 'node:os';
import { version } from '../../package.json';

const MOST_LINES = 1000;

/** What happened in this launch, for a bug report. It holds no attribute values or coordinates. */
export class Log {
  private readonly lines: string[] = [];

  readonly write = (text: string): void => {
    this.lines.push(
      `${new Date().toISOString().slice(11, 19)} ${withoutHome(text).slice(0, 4000)}`,
    );
    if (this.lines.length > MOST_LINES) this.lines.shift();
  };

  read(): string {
    const { node, electron } = process.versions;
    const runtime = electron ? `Electron ${electron}` : `Node ${node}`;
    const heading = `Kerbline ${version}, ${runtime}, ${process.platform} ${release()} ${process.arch}`;
    return [heading, ...this.lines].join('\n');
  }
}

/** Windows' short form of a home folder, as in its path for temporary files. */
const SHORT_HOME = /[a-z]:[\\/]+Users[\\/]+[^\\/\s]{1,6}(?:~|%7E)\d+(?:\.\w+)?/gi;

/** The home folder holds the user's name. It may be spelt as a path, in JSON, or in a stack's URL. */
export function withoutHome(text: string, home = homedir()): string {
  const steps = home.split(/[\\/]/).filter(Boolean);
  if (steps.length === 0) return text;
  const spellings = steps.map((step) => [...step].map(plainOrEncoded).join('')).join('[\\\\/]+');
  const root = home.startsWith('/') ? '/' : '';
  const pattern = new RegExp(`${root}${spellings}(?![\\p{L}\\d])`, 'giu');
  return text.replace(pattern, '~').replace(SHORT_HOME, '~');
}

function plainOrEncoded(character: string): string {
  const encoded = Buffer.from(character).toString('hex').replace(/../g, '%$&');
  return `(?:\\u{${character.codePointAt(0)?.toString(16)}}|${encoded})`;
}
