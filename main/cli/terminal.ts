import type { Progress } from '../../app/api/api';
import { longWait } from '../../app/api/long-wait';
import { ENGLISH, Formatter, type Reading } from '../../app/base/text/formatter';
import { msg, nested, quantity, type Notice } from '../../app/base/text/text';
import type { Plane } from '../../app/data/plane';
import { gravestFirst } from '../../app/run/notices';
import { Engine } from '../backend/engine';
import { dataProcess, nodeWorker } from '../processes/child';

/** In a log, unlike on a screen, each report of progress is a line that stays. */
const MILLISECONDS_BETWEEN_LOG_LINES = 5000;

/** What the commands share: their processes, and the way they speak. Only results go to standard output. */
export class Terminal {
  reading: Reading = ENGLISH;
  /** Of the data in hand, so that errors give lengths in the right unit. */
  plane?: Plane;
  engine: Engine;
  private lastLine = performance.now();
  private hasWarned = false;

  constructor(readonly bundles: string) {
    this.engine = this.newEngine();
  }

  useWorkers(workers: number | undefined): void {
    const { tools } = this.engine.toolbox;
    this.engine = this.newEngine(workers);
    this.engine.toolbox.tools = tools;
  }

  format(): Formatter {
    return new Formatter(this.reading, this.plane);
  }

  print(text: string): void {
    this.clearProgress();
    process.stdout.write(`${printable(text)}\n`);
  }

  note(text: string): void {
    this.clearProgress();
    process.stderr.write(`${printable(text)}\n`);
  }

  notices(notices: Notice[]): void {
    const format = this.format();
    const lines = gravestFirst(notices).map(
      ({ message, warning }) => `${warning ? 'warning' : 'note'}: ${format.text(message)}`,
    );
    for (const line of new Set(lines)) this.note(line);
  }

  readonly progress = (progress: Progress): void => {
    const { stage, fraction, secondsLeft } = progress;
    const warning = this.hasWarned ? null : longWait(progress);
    if (warning) this.note(`note: ${this.format().text(warning)}`);
    this.hasWarned ||= warning !== null;
    const values = { stage: nested(stage), done: quantity(fraction ?? 0, 'share') };
    const line = this.format().text(
      secondsLeft === null
        ? msg('{stage}: {done}', values)
        : msg('{stage}: {done}, about {seconds, number} s left', {
            ...values,
            seconds: Math.ceil(secondsLeft),
          }),
    );
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${printable(line)}`);
    else if (performance.now() - this.lastLine > MILLISECONDS_BETWEEN_LOG_LINES) {
      this.lastLine = performance.now();
      this.note(line);
    }
  };

  stop(): void {
    this.clearProgress();
    this.engine.stop();
  }

  private clearProgress(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }

  private newEngine(workers?: number): Engine {
    return new Engine({
      startWorker: nodeWorker(this.bundles),
      startData: dataProcess(this.bundles),
      log: (text) => process.env.KERBLINE_DEBUG && this.note(text),
      workers,
    });
  }
}

/** A street's name must not be able to send commands to the terminal. The escapes are valid in JSON. */
function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
