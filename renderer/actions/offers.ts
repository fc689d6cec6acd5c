import { batch, computed, signal } from '@preact/signals';
import type { Text } from '../../app/base/text/text';
import type { Scope } from '../../app/data/scope';
import type { Table } from '../../app/plugin/result';
import type { Run } from '../../app/project/project';
import { api } from '../host/api';
import { analyses, runList } from '../state/host';
import { chosenMapView, preview, shownRun, showRun, showSheet } from '../state/workspace';
import { missingInput, perform, runAnalysis } from './running';

export interface Offer {
  label: Text;
  take(): unknown;
}

const trail = signal<{ from: Run; mapView?: string; to: string } | null>(null);

/** The result whose row led to the one on show, while it is still in the project. */
export const cameFrom = computed(() => {
  const { from, to } = trail.value ?? {};
  const isKept = runList.value.some(({ id }) => id === from?.id);
  return isKept && to === shownRun.value?.id ? from : undefined;
});

export function goBack(): void {
  const last = trail.value;
  if (!last) return;
  batch(() => {
    showRun(last.from);
    chosenMapView.value = last.mapView;
  });
}

/** Where a row of the result on show leads: to one of its own sheets, or else to another run. */
export function rowOffer(table: Table, row: number): Offer | undefined {
  const from = preview.value ? null : shownRun.value;
  const { offer } = table;
  if (!from || !offer) return undefined;
  const { tables, sheets } = from.result;
  const id = Object.keys(tables).find((name) => tables[name] === table);
  if (id === undefined) return undefined;
  const sheet = sheets?.find((one) => one.id === offer.values[row]);
  const follow = async (): Promise<void> => {
    const mapView = chosenMapView.value;
    await perform(offer.analysis, async () => {
      const run = await api.followOffer({ id: from.id, table: id, row });
      trail.value = { from, mapView, to: run.id };
      return run;
    });
  };
  return { label: offer.label, take: sheet ? () => showSheet(sheet.id) : follow };
}

/** What the analyses offer for some polygons of a layer. */
export function areaOffers({ layer, rows }: NonNullable<Scope['area']>): Offer[] {
  return analyses.value.flatMap((analysis) => {
    const { areaOffer } = analysis;
    if (!areaOffer || missingInput(analysis)) return [];
    const parameters = { [areaOffer.layer]: layer, [areaOffer.rows]: rows.map((row) => row + 1) };
    return { label: areaOffer.label, take: () => runAnalysis(analysis, { parameters }) };
  });
}
