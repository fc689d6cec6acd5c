import { groups } from 'd3-array';
import { msg, nested, type Text } from '../base/text/text';
import { REPORT_PARTS, type ReportPart } from '../plugin/report-role';
import { ownViews, type Result } from '../plugin/result';
import type { View } from '../plugin/views';
import { outOfDate, type Project, type Run } from '../project/project';
import { BLANK_PLAN, type ReportPlan, type Section } from '../project/report-plan';
import { runLabel, runTitle } from './run-title';

/** A section that a run can fill. */
export interface Offer {
  kind: 'result' | 'sheets';
  run: Run;
}

/**
 * The project's plan without the runs that are gone, and with those that are new to it. A new run is
 * included if it is the latest on its subset, and then takes the place of the one that it repeats.
 */
export function currentPlan(project: Project): ReportPlan {
  const plan = project.report ?? BLANK_PLAN;
  const offers = offersOf(project.runs);
  const offerOf = (section: Section): Offer | undefined =>
    offers.find(
      ({ kind, run }) => section.kind !== 'text' && kind === section.kind && run.id === section.run,
    );
  const sections = plan.sections.filter((one) => one.kind === 'text' || offerOf(one));
  const known = sections.map(offerOf);
  const wanted = latestOffers(project, offers);
  for (const offer of offers.filter((one) => !known.includes(one))) {
    const included = wanted.includes(offer);
    const before = sections.map(offerOf);
    const repeated = before.map((other) => other !== undefined && covers(offer, other));
    sections.forEach((section, i) => {
      if (included && repeated[i] && section.kind !== 'text')
        sections[i] = { ...section, included: false };
    });
    const place = repeated.includes(true)
      ? repeated.lastIndexOf(true) + 1
      : usualPlace(offer, before, sections);
    sections.splice(place, 0, { kind: offer.kind, run: offer.run.id, included });
  }
  return { ...plan, sections };
}

/** All of some runs in the usual order, under the project's logo. */
export function planOn(project: Project, runs: Run[], title: string): ReportPlan {
  const sections = offersOf(runs).map(({ kind, run }) => ({ kind, run: run.id, included: true }));
  return { ...BLANK_PLAN, title, logo: project.report?.logo, sections };
}

/** In the usual order. */
export function offersOf(runs: Run[]): Offer[] {
  return runs
    .flatMap((run): Offer[] => [
      ...(isOnlySheets(run.result) ? [] : [{ kind: 'result', run } as const]),
      ...(run.result.sheets?.length ? [{ kind: 'sheets', run } as const] : []),
    ])
    .sort((a, b) => rankOf(a) - rankOf(b));
}

export function sectionTitle(project: Project, { kind, run }: Offer): Text {
  const { report, question, title } = run.analysis;
  if (kind === 'result') return runTitle(project, run, report?.title ?? question ?? title);
  const { sheets = [] } = run.result;
  const first: Text = sheets.length === 1 ? sheets[0].title : 'Site sheets';
  const label = runLabel(project, run);
  return label ? msg('{first} · {second}', { first: nested(first), second: nested(label) }) : first;
}

export function partOf({ kind, run }: Offer): ReportPart {
  return kind === 'sheets' ? 'sheets' : (run.analysis.report?.part ?? 'network');
}

/** The views of a table whose rows are the result's sheets. They open the section of sheets. */
export function indexViews(result: Result): View[] {
  const ids = (result.sheets ?? []).map(({ id }) => id);
  return ownViews(result).filter(({ table }) => {
    const offered = result.tables[table].offer?.values ?? [];
    return (
      ids.length > 0 && offered.length === ids.length && ids.every((id, i) => id === offered[i])
    );
  });
}

export function isOnlySheets(result: Result): boolean {
  return Boolean(result.sheets?.length) && indexViews(result).length === ownViews(result).length;
}

/** Results that are out of date count only where there are no others. */
function latestOffers(project: Project, offers: Offer[]): Offer[] {
  const current = offers.filter(({ run }) => !outOfDate(project, run));
  return groups(current.length > 0 ? current : offers, subjectOf).flatMap(([, alike]) =>
    alike.filter(
      (offer, i) =>
        !alike.some(
          (other, j) => j !== i && covers(other, offer) && (j > i || !covers(offer, other)),
        ),
    ),
  );
}

/** Whether one answers the other's question, of the same subset and for all of its places. */
function covers(offer: Offer, other: Offer): boolean {
  const placesOf = ({ kind, run }: Offer): string[] =>
    kind === 'sheets' ? (run.result.sheets ?? []).map(({ id, extent }) => `${id} ${extent}`) : [];
  const own = placesOf(offer);
  return subjectOf(offer) === subjectOf(other) && placesOf(other).every((one) => own.includes(one));
}

function subjectOf({ kind, run }: Offer): string {
  const layers = run.layers.map(({ id, filter }) => [id, filter]);
  return JSON.stringify([kind, run.analysis.id, run.name, run.scope.area, layers]);
}

/** After the last section of its own part or an earlier one, and the paragraphs that carry that on. */
function usualPlace(offer: Offer, before: (Offer | undefined)[], sections: Section[]): number {
  const last = before.findLastIndex((other) => other && rankOf(other) <= rankOf(offer));
  const next = sections.findIndex(
    (section, i) => i > last && (section.kind !== 'text' || (last >= 0 && section.heading !== '')),
  );
  return next < 0 ? sections.length : next;
}

function rankOf(offer: Offer): number {
  return REPORT_PARTS.indexOf(partOf(offer));
}
