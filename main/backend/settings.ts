import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { DEFAULT_PREFERENCES, preferencesSchema } from '../../app/api/preferences';
import { moveFile } from '../../native/disk';

const whole = z.number().int();

/** A damaged entry falls back to its default, and costs none of the others. */
const settingsSchema = z.object({
  preferences: preferencesSchema
    .partial()
    .catch({})
    .transform((given) => ({ ...DEFAULT_PREFERENCES, ...given })),
  recent: z.array(z.string()).catch([]),
  /** Where the system's file dialogs start. */
  lastFolder: z.string().nullable().catch(null),
  pluginFolders: z.array(z.string()).catch([]),
  window: z
    .object({ x: whole, y: whole, width: whole, height: whole, maximised: z.boolean() })
    .nullable()
    .catch(null),
});

export type SettingValues = z.infer<typeof settingsSchema>;

/** Where this user's settings, log and recovery copies live. */
export function homeFolder(): string {
  const { KERBLINE_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (KERBLINE_HOME) return resolve(KERBLINE_HOME);
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Kerbline');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Kerbline');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Kerbline');
}

/** What belongs to the user and not to any project. */
export class Settings {
  values: SettingValues;
  private readonly path: string;

  constructor(private readonly home: string) {
    this.path = join(home, 'settings.json');
    this.values = this.read();
  }

  /** Applies for this launch even where it cannot be written, and then throws. */
  update(changes: Partial<SettingValues>): void {
    this.values = { ...this.values, ...changes };
    mkdirSync(this.home, { recursive: true });
    const draft = `${this.path}.${process.pid}`;
    // Read again first: another launch may have changed other entries.
    writeFileSync(draft, JSON.stringify({ ...this.read(), ...changes }, null, 2));
    moveFile(draft, this.path);
  }

  private read(): SettingValues {
    try {
      return settingsSchema.parse(JSON.parse(readFileSync(this.path, 'utf8')));
    } catch {
      return settingsSchema.parse({});
    }
  }
}
