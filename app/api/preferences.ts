import { z } from 'zod';

export const preferencesSchema = z.object({
  language: z.enum(['system', 'en', 'es']),
  units: z.enum(['metric', 'imperial']),
  theme: z.enum(['system', 'light', 'dark']),
  /** Panel sizes in CSS pixels, by the panel's name. */
  panels: z.record(z.string(), z.number()),
  /** A PMTiles or MBTiles file. */
  basemap: z.string().nullable(),
  basemapIsShown: z.boolean(),
});

export type Preferences = z.infer<typeof preferencesSchema>;

export const DEFAULT_PREFERENCES: Preferences = {
  language: 'system',
  units: 'metric',
  theme: 'system',
  panels: {},
  basemap: null,
  basemapIsShown: true,
};
