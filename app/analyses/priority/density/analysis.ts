import { extent, sum } from 'd3-array';
import {
  msg,
  quantity,
  sentences,
  type Notice,
  type Quantity,
  type Text,
} from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import type { ParameterValues } from '../../../plugin/parameters';
import { column, value, type Action, type Column, type Result } from '../../../plugin/result';
import type { MapView } from '../../../plugin/views';
import { severityParameters } from '../../../records/severity/parameters';
import { severityDefaults, weighEvents } from '../../../records/severity/weights';
import { STREET_NAME_PARAMETERS } from '../../../records/street-names';
import { nounFor } from '../../../records/subject';
import { RATE_PARAMETERS, yearsCovered } from '../../../records/timeline';
import { comparesTypes } from '../../../records/types';
import { scottBandwidth, streetBandwidth } from '../../../stats/density/bandwidth';
import { longestPiece, prepareSmoother } from '../../../stats/density/smoother';
import { crossValidate, scoreBandwidth } from './choose-bandwidth';
import { densityBreaks } from './classes';
import { peakFinder, pilesAtPeaks } from './densest';
import { canPlay, densityOverTime, timeParameters } from './over-time';
import { pieceTable } from './piece-table';
import { relativeRisk, riskParameters, shuffleTypes } from './relative-risk';

export const density = defineAnalysis({
  id: 'density',
  revision: 3,
  title: 'Density along the streets',
  group: 'Streets to fix',
  keywords: 'heat map, kernel density, KDE, adaptive, animation',
  help: {
    answers:
      'How many events each short piece of street has for its length, once they are smoothed; and where one type of event is commoner than another.',
    reading:
      'Stronger colours are denser. The bandwidth decides how much detail shows: a large one shows districts, and a small one single streets and junctions, along with more chance.',
    method:
      'Convolution smooths in the plane with a Gaussian kernel and corrects for the length of street under it. Heat lets each event diffuse along the streets. Equal split carries an Epanechnikov kernel along the streets and divides it equally at each junction. In all three the bandwidth is the kernel’s standard deviation, and the density adds up to the number of events. The recommended bandwidth is a third of a block, or half the usual step between locations where that is longer; cross-validation picks the one under which four fifths of the locations best predict the rest. An adaptive bandwidth follows Abramson’s rule. Over time, each event is also spread by a Gaussian that turns back at the ends of the records. Whether two types are evenly mixed is tested by shuffling the types among the events.',
    assumptions:
      'Density is not risk: a busy street has more crashes because it has more traffic. Convolution spreads events to streets that are near but not connected, as across a river.',
    references: [
      'Abramson (1982). On bandwidth variation in kernel estimates: a square root law. Annals of Statistics 10.',
      'Rakshit, Davies, Moradi, McSwiggan, Nair, Mateu and Baddeley (2019). Fast kernel smoothing of point patterns on a large network using two-dimensional convolution. International Statistical Review 87.',
      'McSwiggan, Baddeley and Nair (2017). Kernel density estimation on a linear network. Scandinavian Journal of Statistics 44.',
      'Okabe, Satoh and Sugihara (2009). A kernel density estimation method for networks, its computational method and a GIS-based tool. International Journal of Geographical Information Science 23.',
    ],
  },
  needs: 'network+events',
  minimumEvents: 1,
  parameters: {
    method: {
      kind: 'choice',
      label: 'Method',
      help: 'Convolution suits an overview. The other two follow the streets, and suit small bandwidths.',
      options: {
        convolution: 'Convolution: as the crow flies',
        heat: 'Heat: diffusion along the streets',
        'equal-split': 'Equal split at junctions',
      },
      default: 'convolution',
      recommended: 'heat',
    },
    bandwidth: {
      kind: 'number',
      label: 'Bandwidth',
      help: 'How far each event is spread: the kernel’s standard deviation. The recommended one shows single streets; a plain call takes Scott’s rule, which shows districts.',
      unit: 'length',
      above: 0,
      when: { crossValidate: [false] },
    },
    crossValidate: {
      kind: 'flag',
      label: 'Choose the bandwidth by cross-validation',
      help: 'Tries a range of bandwidths, and takes the one that best predicts events left out.',
      default: false,
    },
    adaptive: {
      kind: 'flag',
      label: 'Adapt the bandwidth to each place',
      help: 'Narrows it where events crowd and widens it where they are scarce, by up to four times.',
      default: false,
    },
    ...timeParameters,
    ...severityParameters,
    ...riskParameters,
    ...RATE_PARAMETERS,
    ...STREET_NAME_PARAMETERS,
    correction: {
      kind: 'choice',
      label: 'Correction',
      help: 'The first makes the density add up to the number of events. The second is unbiased where events are spread evenly.',
      options: { mass: 'Preserve the total', uniform: 'Uniform' },
      default: 'mass',
      advanced: true,
      when: { method: ['convolution'] },
    },
    pieceLength: {
      kind: 'number',
      label: 'Longest piece',
      help: 'Streets are cut into pieces no longer than this, nor than half the bandwidth. Left empty, it follows the bandwidth and the size of the network.',
      unit: 'length',
      above: 0,
      optional: true,
      advanced: true,
    },
  },
  tasks: [scoreBandwidth, shuffleTypes],
  defaults({ network, events }, given, mode) {
    // A share needs more events under the kernel than a single street has.
    const rule = mode.recommended && !comparesTypes(given) ? streetBandwidth : scottBandwidth;
    return {
      bandwidth: Number(rule(network, events.positions).toPrecision(3)),
      ...severityDefaults(events, given, mode),
    };
  },
  async run(context) {
    const { inputs, progress } = context;
    const { network, events } = inputs;
    const { weights, weighted, notices } = weighEvents(events, context.parameters);
    const search = context.parameters.crossValidate
      ? await crossValidate(context, weights)
      : undefined;
    const bandwidth = search?.bandwidth ?? context.parameters.bandwidth;
    const parameters = { ...context.parameters, bandwidth };
    const period = yearsCovered(events, parameters);
    const { years } = period;
    progress(0, 'Smoothing');
    const smoother = prepareSmoother(network, events.positions, {
      ...parameters,
      // Every period has a number for every piece.
      pieceLength:
        parameters.pieceLength ?? (parameters.overTime ? longestPiece(bandwidth) : undefined),
    });
    const { pieces } = smoother;
    const perKm = smoother.onPieces(events.positions, weights).map((each) => 1000 * each);
    const peakOf = peakFinder(inputs, parameters, pieces);
    const peak = peakOf(perKm);
    const risk = await relativeRisk({ ...context, parameters }, smoother, weights);
    const played = parameters.overTime
      ? densityOverTime(context, { smoother, weights, perKm, years, peakOf })
      : undefined;
    const peaks = [peak, ...(played?.peaks ?? [])];
    const piled = pilesAtPeaks(inputs, parameters, { pieces, peaks, weights });
    const total = sum(perKm, (each, p) => (each * pieces.length[p]) / 1000);
    const columns = [...densityColumns(perKm, years, weighted), ...(played?.average ?? [])];
    const mapped = columns[columns.length - 1];
    const map: MapView = {
      kind: 'map',
      id: 'density',
      title: 'Density along the streets',
      table: 'pieces',
      style: {
        kind: 'quantity',
        column: mapped.id,
        breaks: densityBreaks(mapped.values as Float64Array, pieces.length),
      },
      ...(played && { frames: played.frames }),
      ...(piled && { over: [piled.view.id] }),
    };
    const rate = (each: number): Quantity =>
      years > 0 ? quantity(each / years, 'perKmYear') : quantity(each, 'perKm');
    const { many } = nounFor(parameters);
    const facts = {
      events: period.period
        ? msg('{events} of {period}', { events: many, period: period.period })
        : many,
      peak: rate(peak.density),
      mean: rate((1000 * sum(weights)) / network.length),
      bandwidth: quantity(bandwidth, 'length'),
    };
    const { street } = peak;
    const adapted =
      smoother.factors && bandwidthRange(smoother.factors(events.positions), bandwidth);
    return {
      summary: sentences(
        street === undefined
          ? msg(
              'Smoothed over {bandwidth}, {events} reach {peak} where they are densest, against {mean} on the average street.',
              facts,
            )
          : msg(
              'Smoothed over {bandwidth}, {events} are densest on {street}, at {peak} against {mean} on the average street.',
              { ...facts, street },
            ),
        adapted?.summary,
        weighted && 'Each event counts by its weight.',
        risk?.summary,
        played?.summary,
      ),
      values: {
        total: value(weighted ? 'Weight under the density' : 'Events under the density', total),
        bandwidth: value('Bandwidth', bandwidth, 'length'),
        ...adapted?.values,
        peak: { label: 'Highest density', ...facts.peak },
        mean: { label: 'Average density', ...facts.mean },
        ...(years > 0 && { years: value('Years covered', years) }),
        ...risk?.values,
      },
      tables: {
        pieces: pieceTable(network, pieces, perKm, [
          ...columns,
          ...(risk?.columns ?? []),
          ...(played?.columns ?? []),
        ]),
        ...(played && { periods: played.table }),
        ...search?.tables,
        ...(piled && { piles: piled.table }),
      },
      views: [
        ...(played ? [map, played.view, ...(risk?.views ?? [])] : [...(risk?.views ?? []), map]),
        ...(search?.views ?? []),
        ...(piled ? [piled.view] : []),
      ],
      notices: [
        ...(piled ? [piled.notice] : []),
        ...notices,
        ...peak.notices,
        ...period.notices,
        ...(search?.notices ?? []),
        ...(risk?.notices ?? []),
        ...(played?.notices ?? []),
        ...shortenedPieces(parameters.pieceLength, bandwidth),
      ],
      actions: [
        ...(piled ? [piled.action] : []),
        ...(!played && canPlay(events, parameters)
          ? [again('Play over time', { ...parameters, crossValidate: false, overTime: true })]
          : []),
        ...(search
          ? []
          : [
              again('Choose the bandwidth by cross-validation', {
                ...parameters,
                crossValidate: true,
              }),
            ]),
      ],
    };
  },
});

function again(label: Text, parameters: object): Action {
  return { label, run: { analysis: 'density', parameters: parameters as ParameterValues } };
}

function bandwidthRange(factors: Float64Array, common: number): Pick<Result, 'summary' | 'values'> {
  const [least = 1, most = 1] = extent(factors);
  const [narrowest, widest] = [least, most].map((factor) => quantity(factor * common, 'length'));
  return {
    summary: msg(
      'The bandwidth adapts, from {narrowest} where events crowd to {widest} where they are scarce.',
      { narrowest, widest },
    ),
    values: {
      narrowest: { label: 'Narrowest bandwidth', ...narrowest },
      widest: { label: 'Widest bandwidth', ...widest },
    },
  };
}

function densityColumns(perKm: Float64Array, years: number, weighted: boolean): Column[] {
  const whole = column('density', weighted ? 'Weighted events' : 'Events', 'perKm', perKm);
  if (!(years > 0)) return [whole];
  const yearly = perKm.map((each) => each / years);
  return [whole, column('perYear', whole.label, 'perKmYear', yearly)];
}

function shortenedPieces(asked: number | undefined, bandwidth: number): Notice[] {
  if (asked === undefined || asked <= longestPiece(bandwidth)) return [];
  const message = msg('Pieces were cut to {length}, which is half the bandwidth.', {
    length: quantity(longestPiece(bandwidth), 'length'),
  });
  return [{ code: 'pieces-shortened', message, count: 0 }];
}
