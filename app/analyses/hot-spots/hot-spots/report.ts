import type { Network } from '../../../network/network';
import type { Inputs } from '../../../plugin/inputs';
import type { ValuesOf } from '../../../plugin/parameters';
import { value, type Result } from '../../../plugin/result';
import type { Verdict } from '../../../plugin/verdict';
import type { MapView, View } from '../../../plugin/views';
import type { ChanceValues, Comparison } from '../../../records/chance/chance';
import { coveredShare } from '../../../records/coverage/coverage';
import { streetNamesOf } from '../../../records/street-names';
import { nounFor } from '../../../records/subject';
import { yearsCovered, type RATE_PARAMETERS } from '../../../records/timeline';
import type { StreetLabels } from '../../../stats/hot-spots/by-streets';
import type { Labels } from '../../../stats/hot-spots/pattern';
import {
  afterTest,
  EVENTS_MAP,
  hotSpotColumn,
  probabilityColumn,
  unclassifiedNotices,
} from '../shared/classified-events';
import { levelColumn, levelStyle, levelTable } from '../shared/levels';
import { mixtureFigures, volumeColumns } from '../shared/mixture-figures';
import type { Labelling } from './labelling';
import { streetLayer } from './street-layer';
import { summarise } from './summary';

interface Findings extends Labelling {
  /** The one that was labelled. */
  network: Network;
  verdict: Verdict;
  pValue: number;
  comparison: Comparison;
}

export function report(
  findings: Findings,
  inputs: Inputs<'network+events'>,
  parameters: ChanceValues & ValuesOf<typeof RATE_PARAMETERS>,
): Result {
  const { network, neighbours, several, verdict, pValue } = findings;
  const stands = verdict !== 'chance';
  const streets =
    findings.streets && (stands ? findings.streets : withoutHotStreets(findings.streets, network));
  const labels = streets ?? (stands ? neighbours : withoutHotSpots(neighbours, network));
  const layer = streets && streetLayer(streets, network, inputs, streetNamesOf(inputs, parameters));
  const figures = mixtureFigures(neighbours, { several, aside: layer !== undefined });
  const [volume, spreadVolume] = volumeColumns(neighbours);
  const levels = labels.levelRates.length;
  const eventsMap: MapView = {
    ...EVENTS_MAP,
    ...(levels > 2 && { style: levelStyle(levels) }),
    ...(layer && layer.views.length > 0 && { over: ['streets'] }),
  };
  const levelViews: View[] = [{ kind: 'table', id: 'levels', title: 'Levels', table: 'levels' }];
  return {
    summary: summarise({
      ...findings,
      labels,
      noun: nounFor(parameters),
      period: yearsCovered(inputs.events, parameters).period,
      streets: layer && {
        ...layer,
        networkLength: inputs.network.length * coveredShare(inputs, parameters),
      },
    }),
    values: {
      k: value(
        layer ? 'k of the nearest-neighbour method, which did not make this map' : 'Neighbours, k',
        neighbours.k,
        'count',
      ),
      featureRate: value(
        layer ? 'Rate in hot spots, over the whole period' : 'The mixture’s higher parameter',
        labels.featureRate,
        'perLength',
      ),
      clutterRate: value(
        layer ? 'Rate elsewhere' : 'The mixture’s lower parameter',
        labels.clutterRate,
        'perLength',
      ),
      featureShare: value('Share of events at the high rate', labels.featureShare, 'share'),
      levels: value('Levels', levels, 'count'),
      ...(layer && { hotLength: value('Length of hot spots', layer.hotLength, 'length') }),
      pValue: value('p-value', pValue, 'pValue'),
    },
    tables: {
      events: {
        title: 'Events',
        source: { layer: inputs.events.layer.id, rows: inputs.events.rows },
        columns: [
          volume,
          probabilityColumn(labels.probability),
          hotSpotColumn(labels.hotSpot, verdict !== 'untested'),
          ...(levels > 2 ? [levelColumn(labels.level, labels.levelRates)] : []),
          ...(layer ? [layer.stretch] : []),
          spreadVolume,
        ],
      },
      ...(layer && { streets: layer.table }),
      levels: levelTable(labels),
      ...figures.tables,
    },
    views: [
      eventsMap,
      ...(layer?.views ?? []),
      ...(levels > 2 ? levelViews : []),
      ...figures.views,
    ],
    notices: unclassifiedNotices(labels, neighbours.k),
  };
}

/** Where the test finds only chance: one level, at the mean rate. */
function withoutHotSpots<Kind extends Labels>(labels: Kind, network: Network): Kind {
  const none = afterTest(labels.hotSpot, 'chance');
  return { ...labels, hotSpot: none, level: none, levelRates: [none.length / network.length] };
}

function withoutHotStreets(labels: StreetLabels, network: Network): StreetLabels {
  const none = new Uint8Array(labels.pieces.count);
  return { ...withoutHotSpots(labels, network), pieceHot: none, pieceLevel: none };
}
