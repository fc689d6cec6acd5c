import { z } from 'zod';

const pixels = z.number().int().positive();

/** A PNG in base 64, and its size. */
const logo = z.object({ png: z.base64(), width: pixels, height: pixels });

const runSection = z.object({
  /** A run's own views, or its sheets. */
  kind: z.enum(['result', 'sheets']),
  run: z.string(),
  included: z.boolean(),
});

/** With no heading, it carries on from the section before it. */
const textSection = z.object({ kind: z.literal('text'), heading: z.string(), text: z.string() });

/** What the user has chosen for the report. Its words are plain text. */
export const reportPlanSchema = z.object({
  title: z.string(),
  subtitle: z.string(),
  logo: logo.optional(),
  sections: z.array(z.union([runSection, textSection])),
});

export type ReportPlan = z.infer<typeof reportPlanSchema>;
export type Logo = z.infer<typeof logo>;
export type RunSection = z.infer<typeof runSection>;
export type TextSection = z.infer<typeof textSection>;
export type Section = RunSection | TextSection;

export const BLANK_PLAN: ReportPlan = { title: '', subtitle: '', sections: [] };
