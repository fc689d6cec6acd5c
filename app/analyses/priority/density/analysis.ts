import { maxIndex, sum } from 'd3-array';
import { msg, quantity, sentences, type Notice, type Quantity } from '../../../base/text/text';
import { pieceRows } from '../../../network/pieces';
import { defineAnalysis } from '../../../plugin/analysis';
import type { ParameterValues } from '../../../plugin/parameters';
import { column, value, type Column } from '../../../plugin/result';
import type { MapView } from '../../../plugin/views';
import { severityParameters } from '../../../records/severity/parameters';
import { severityDefaults, weighEvents } from '../../../records/severity/weights';
import { STREET_NAME_PARAMETERS, streetNamesOf } from '../../../records/street-names';
import { nounFor } from '../../../records/subject';
import { RATE_PARAMETERS, yearsCovered } from '../../../records/timeline';
import { scottBandwidth } from '../../../stats/density/bandwidth';
import { longestPiece, prepareSmoother } from '../../../stats/density/smoother';
import { crossValidate, scoreBandwidth } from './choose-bandwidth';
import { pieceTable } from './piece-table';
import { relativeRisk, riskParameters, shuffleTypes } from './relative-risk';

export const density = defineAnalysis({
  id: 'density',
  revision: 2,
  title: 'Density along the streets',
  group: 'Streets to fix',
  keywords: 'heat map, kernel density, KDE',
  help: {
    answers:
      'How many events each short piece of street has for its length, once they are smoothed; and where one type of event is commoner than another.',
    reading:
      'Stronger colours are denser. The bandwidth decides how much detail shows: a large one shows districts, and a small one single streets and junctions, along with more chance.',
    method:
      'Convolution smooths in the plane with a Gaussian kernel and corrects for the length of street under it. Heat lets each event diffuse along the streets. Equal split carries an Epanechnikov kernel along the streets and divides it equally at each junction. In all three the bandwidth is the kernel’s standard deviation, and the density adds up to the number of events. The suggested bandwidth is Scott’s rule; cross-validation picks the one under which four fifths of the locations best predict the rest. Whether two types are evenly mixed is tested by shuffling the types among the events.',
    assumptions:
      'Density is not risk: a busy street has more crashes because it has more traffic. Convolution spreads events to streets that are near but not connected, as across a river.',
    references: [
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
    },
    bandwidth: {
      kind: 'number',
      label: 'Bandwidth',
      help: 'How far each event is spread: the kernel’s standard deviation. The suggestion is Scott’s rule.',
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
  defaults: ({ network, events }, given, mode) => ({
    bandwidth: Number(scottBandwidth(network, events.positions).toPrecision(3)),
    ...severityDefaults(events, given, mode),
  }),
  async run(context) {
    const { inputs, parameters, progress } = context;
    const { network, events } = inputs;
    const { weights, weighted, notices } = weighEvents(events, parameters);
    const period = yearsCovered(events, parameters);
    const search = parameters.crossValidate ? await crossValidate(context, weights) : undefined;
    const bandwidth = search?.bandwidth ?? parameters.bandwidth;
    progress(0, 'Smoothing');
    const smoother = prepareSmoother(network, events.positions, { ...parameters, bandwidth });
    const { pieces } = smoother;
    const perKm = smoother.onPieces(events.positions, weights).map((each) => 1000 * each);
    const risk = await relativeRisk(
      { ...context, parameters: { ...parameters, bandwidth } },
      smoother,
      weights,
    );
    const total = sum(perKm, (each, p) => (each * pieces.length[p]) / 1000);
    const columns = densityColumns(perKm, period.years, weighted);
    const mapped = columns[columns.length - 1];
    const peak = maxIndex(perKm);
    const mean = (1000 * sum(weights)) / network.length;
    const map: MapView = {
      kind: 'map',
      id: 'density',
      title: 'Density along the streets',
      table: 'pieces',
      style: { kind: 'quantity', column: mapped.id },
    };
    const rate = (each: number): Quantity =>
      period.years > 0 ? quantity(each / period.years, 'perKmYear') : quantity(each, 'perKm');
    const { many } = nounFor(parameters);
    const facts = {
      events: period.period
        ? msg('{events} of {period}', { events: many, period: period.period })
        : many,
      peak: rate(perKm[peak]),
      mean: rate(mean),
      bandwidth: quantity(bandwidth, 'length'),
    };
    const names = streetNamesOf(inputs, parameters);
    const street = names?.dictionary[names.codes[pieceRows(network, pieces)[peak]]];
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
        weighted && 'Each event counts by its weight.',
        risk?.summary,
      ),
      values: {
        total: value(weighted ? 'Weight under the density' : 'Events under the density', total),
        bandwidth: value('Bandwidth', bandwidth, 'length'),
        peak: { label: 'Highest density', ...facts.peak },
        mean: { label: 'Average density', ...facts.mean },
        ...(period.years > 0 && { years: value('Years covered', period.years) }),
        ...risk?.values,
      },
      tables: {
        pieces: pieceTable(network, pieces, perKm, [...columns, ...(risk?.columns ?? [])]),
        ...search?.tables,
      },
      views: [...(risk?.views ?? []), map, ...(search?.views ?? [])],
      notices: [
        ...notices,
        ...period.notices,
        ...(search?.notices ?? []),
        ...(risk?.notices ?? []),
        ...shortenedPieces(parameters.pieceLength, bandwidth),
      ],
      actions: search
        ? []
        : [
            {
              label: 'Choose the bandwidth by cross-validation',
              run: {
                analysis: 'density',
                parameters: { ...(parameters as ParameterValues), crossValidate: true },
              },
            },
          ],
    };
  },
});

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
