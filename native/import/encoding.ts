import { isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { headOf, type InputFile } from './files';
import type { ImportJob } from './job';

const COMMON_ENCODINGS = [
  ...['utf-8', 'windows-1252', 'windows-1250', 'windows-1251', 'windows-1253', 'windows-1254'],
  ...['iso-8859-2', 'iso-8859-15', 'cp437', 'cp850', 'macintosh', 'utf-16le', 'utf-16be'],
  ...['shift_jis', 'gb18030', 'big5', 'euc-kr'],
];
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const LONGEST_WAIT = 2 ** 22;

/** A file's text, piece by piece, without a byte-order mark. */
export async function* textOf(
  file: InputFile,
  job: ImportJob,
  declared?: string,
): AsyncIterable<string> {
  const wide = wideEncodingOf(await headOf(file, 1024));
  const settled = job.options.encoding ?? wide;
  const decoder = new Decoder(job, declared);
  if (wide) job.guess({ encoding: wide });
  let first = true;
  for await (const text of settled ? decodeAs(file, settled, job) : decodeGuessing(file, decoder)) {
    yield first ? text.replace(/^\ufeff+/, '') : text;
    first &&= text === '';
  }
}

/**
 * Reads each piece of text as UTF-8 where it is valid as such, which text in a code page hardly
 * ever is, and otherwise in the declared or the likeliest code page. So a wrong declaration does no
 * harm, and nor do years of different encodings pasted into one file.
 */
export class Decoder {
  private codePage?: string;

  constructor(
    private readonly job: ImportJob,
    private readonly declared?: string,
  ) {
    job.findings.choices.encoding = COMMON_ENCODINGS;
    job.guess({ encoding: 'utf-8' });
  }

  async decode(pieces: Buffer[]): Promise<string[]> {
    const given = this.job.options.encoding;
    const isCoded = pieces.map((piece) => given !== undefined || !this.isUnicode(piece));
    if (!isCoded.includes(true)) return pieces.map(String);
    const iconv = await loadIconv(given, this.job);
    const codePage = (this.codePage ??=
      given ?? (await this.chooseCodePage(pieces.filter((_, i) => isCoded[i]))));
    return pieces.map((piece, i) => (isCoded[i] ? iconv.decode(piece, codePage) : String(piece)));
  }

  /** Also where a stray byte, or a letter cut in half, spoils text that is otherwise UTF-8. */
  private isUnicode(piece: Buffer): boolean {
    if (isUtf8(piece)) return true;
    if (this.codePage || (this.declared && !/^utf/i.test(this.declared))) return false;
    const letters = String(piece).match(/[^\0-\x7f]/g) ?? [];
    const spoilt = letters.filter((letter) => letter === '\ufffd').length;
    const isMostlySound = letters.length - spoilt >= 3 * spoilt - 2;
    if (isMostlySound) warnOfMismatch('utf-8', this.job);
    return isMostlySound;
  }

  private async chooseCodePage(pieces: Buffer[]): Promise<string> {
    const { job, declared } = this;
    const iconv = await loadIconv(undefined, job);
    const isUsable = declared && !/^utf/i.test(declared) && iconv.encodingExists(declared);
    const sample = Buffer.concat(pieces.slice(0, 2000).flatMap((one) => [one, Buffer.from(' ')]));
    const guess = isUsable ? declared : await likeliestCodePage(sample);
    const encoding = iconv.encodingExists(guess) ? guess.toLowerCase() : 'windows-1252';
    job.guess({ encoding });
    if (isUsable) return encoding;
    const example = /[A-Za-z]{0,20}[^\0-\x7f][^\s,;"]{0,20}/.exec(iconv.decode(sample, encoding));
    job.notify(
      'encoding-guessed',
      msg('“{file}” was read as {encoding}. If “{example}” looks wrong, set {option}.', {
        file: job.file,
        encoding,
        example: example?.[0] ?? '',
        option: job.option('encoding'),
      }),
    );
    return encoding;
  }
}

async function* decodeAs(file: InputFile, encoding: string, job: ImportJob): AsyncIterable<string> {
  job.findings.choices.encoding = COMMON_ENCODINGS;
  const decoder = (await loadIconv(encoding, job)).getDecoder(encoding);

  for await (const chunk of file.bytes()) {
    const text = decoder.write(chunk);
    if (text.includes('\ufffd')) warnOfMismatch(encoding, job);
    yield text;
  }
  yield decoder.end() ?? '';
}

function warnOfMismatch(encoding: string, job: ImportJob): void {
  if (job.findings.notices.some(({ code }) => code === 'encoding-mismatch')) return;
  job.warn(
    'encoding-mismatch',
    msg('Some letters in “{file}” cannot be read as {encoding}. Check {option}.', {
      file: job.file,
      encoding,
      option: job.option('encoding'),
    }),
  );
}

async function* decodeGuessing(file: InputFile, decoder: Decoder): AsyncIterable<string> {
  const decode = async (bytes: Buffer): Promise<string> =>
    isUtf8(bytes) ? bytes.toString() : (await decoder.decode(linesOf(bytes))).join('');
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of file.bytes()) {
    const bytes = Buffer.concat([rest, chunk]);
    const end = safeEnd(bytes);
    rest = bytes.subarray(end);
    if (end > 0) yield await decode(bytes.subarray(0, end));
  }
  yield await decode(rest);
}

/** Where the bytes can be cut without splitting a letter: after a line, or failing that a word. */
function safeEnd(bytes: Buffer): number {
  const line = Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(CARRIAGE_RETURN));
  const end = line >= 0 ? line : bytes.findLastIndex((byte) => byte < 0x30);
  return end < 0 && bytes.length > LONGEST_WAIT ? bytes.length : end + 1;
}

function linesOf(bytes: Buffer): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    lines.push(bytes.subarray(start, end));
    start = end;
  }
  return lines;
}

/** UTF-16 and UTF-32, by their mark or by the zero bytes beside digits and separators. */
function wideEncodingOf(head: Buffer): string | undefined {
  const mark = head.toString('hex', 0, 4);
  if (mark === 'fffe0000') return 'utf-32le';
  if (mark === '0000feff') return 'utf-32be';
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  const isHigh = (side: number): boolean => zeros[side] > head.length / 8 + 4 * zeros[1 - side];
  if (mark.startsWith('fffe') || isHigh(1)) return 'utf-16le';
  return mark.startsWith('feff') || isHigh(0) ? 'utf-16be' : undefined;
}

async function likeliestCodePage(sample: Buffer): Promise<string> {
  const runs = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  const letters = runs.join('').length;
  // A few lone accents give statistics nothing to go on, and are most often Western.
  if (letters < 2.5 * runs.length && letters < 200) return 'windows-1252';
  const { default: chardet } = await import('chardet');
  const best = chardet.analyse(sample).find(({ name }) => !/^(?:UTF|ASCII|ISO.2022)/.test(name));
  return !best || best.confidence < 20 || best.name === 'ISO-8859-1' ? 'windows-1252' : best.name;
}

async function loadIconv(needed: string | undefined, job: ImportJob): Promise<typeof Iconv> {
  const { default: iconv } = await import('iconv-lite');
  const encoding = needed ?? 'utf-8';
  if (iconv.encodingExists(encoding)) return iconv;
  throw new UserError(
    'unknown-encoding',
    msg('There is no encoding “{encoding}”. Set {option} to one such as utf-8 or windows-1252.', {
      encoding,
      option: job.option('encoding'),
    }),
  );
}
