import { z } from 'zod';
import type { Reading } from '../base/text/formatter';
import type { Notice } from '../base/text/text';

/** Upright, in millimetres. */
export const PAPERS = {
  a4: { name: 'A4', width: 210, height: 297 },
  a3: { name: 'A3', width: 297, height: 420 },
  a1: { name: 'A1', width: 594, height: 841 },
  letter: { name: 'Letter', width: 215.9, height: 279.4 },
  tabloid: { name: 'Tabloid', width: 279.4, height: 431.8 },
};

export type Paper = keyof typeof PAPERS;

export const mapPageSchema = z.object({
  paper: z.enum(Object.keys(PAPERS) as Paper[]),
  landscape: z.boolean(),
});

export type MapPage = z.infer<typeof mapPageSchema>;

const LETTER_REGIONS = ['US', 'CA', 'MX', 'CO', 'CL', 'PH', 'VE'];

export function usualPaper({ locale, system }: Reading): 'letter' | 'a4' {
  const region = new Intl.Locale(locale).region ?? '';
  return system === 'imperial' || LETTER_REGIONS.includes(region) ? 'letter' : 'a4';
}

export interface MapPreview {
  /** In base 64. */
  png: string;
  notices: Notice[];
}
