import { sum } from 'd3-array';
import { counted, msg } from '../../../base/text/text';
import { trueLengths } from '../../../network/weighted';
import { defineAnalysis } from '../../../plugin/analysis';
import { column, value } from '../../../plugin/result';
import { verdictOf } from '../../../plugin/verdict';
import { CHANCE_PARAMETERS, chanceFor } from '../../../records/chance/chance';
import { among, locatedIn } from '../../../records/recording/recording';
import { streetNamesOf } from '../../../records/street-names';
import { nounFor } from '../../../records/subject';
import { DATE_PARAMETERS, gapNotices, requireTimeline } from '../../../records/timeline';
import { periodInWords } from '../../../records/timeline-words';
import { countOnPieces, labelByStreets, piecesFor } from '../../../stats/hot-spots/by-streets';
import { FEWEST_EVENTS } from '../../../stats/hot-spots/pattern';
import { testable, simulateOneRate, testPatterns } from '../../shared/hot-spot-test';
import { stackNotices, untestedNotices } from '../shared/classified-events';
import { METHOD_PARAMETERS, REFERENCES } from '../shared/declarations';
import { splitIntoPeriods } from './periods';
import { periodTable, STATUS_STYLE, statusColumn, stretchTable, summarise } from './report';
import { findTrends, STATUS } from './trends';

export const hotSpotsByPeriod = defineAnalysis({
  id: 'hot-spots-by-period',
  revision: 2,
  title: 'Hot spots over time',
  group: 'Hot spots',
  help: {
    answers: 'Which hot spots persist, which are new and which are fading.',
    reading:
      'A persistent street is hot in every period. A new one is hot in the last period but not the first, and a fading one the reverse; both have clearly changed, next to the streets that were never hot. The other streets that are ever hot are “hot at times”.',
    method:
      'The time from the first event to the last, less any years with no records, is cut into equal periods, and the streets are labelled in each as “Hot spots” labels them. A period keeps its hot spots only if it passes the test against random events, which allows for the number of periods.',
    assumptions:
      'Events were recorded in the same way throughout. Hot means hot for its own period, so a rise across the whole town makes no new hot spot.',
    references: REFERENCES,
  },
  needs: 'network+events',
  minimumEvents: 2 * FEWEST_EVENTS,
  parameters: {
    ...DATE_PARAMETERS,
    periods: {
      kind: 'number',
      label: 'Periods',
      help: 'How many equal spans of time to compare. Fewer hold more events each, and show more.',
      integer: true,
      min: 2,
      max: 12,
      default: 2,
    },
    simulations: METHOD_PARAMETERS.simulations,
    ...CHANCE_PARAMETERS,
  },
  tasks: [simulateOneRate],
  async run(context) {
    const { inputs, parameters, progress } = context;
    const { events } = inputs;
    const { simulations } = parameters;
    const noun = nounFor(parameters);
    const timeline = requireTimeline(events, parameters);
    const { periods, periodOf } = splitIntoPeriods(timeline, parameters.periods);
    // One stretching of the streets serves every period, so that all have the same pieces.
    const whole = chanceFor(inputs, parameters);
    const everything = testable(inputs.network, whole).pattern;
    const { network } = everything;
    const tested = periods.map((period) => {
      const { chance } = chanceFor(inputs, parameters, {
        located: among(locatedIn(inputs), period.events),
      });
      return testable(inputs.network, { ...whole, chance });
    });
    const patterns = tested.map(({ pattern }) => pattern);
    const dated = periodOf.length - timeline.undated;
    const pieces = piecesFor(network, dated / periods.length);
    const pValues = await testPatterns(tested, { method: 'streets', simulations }, context);
    const fits = patterns.map((pattern, i) => {
      const labels = labelByStreets(pattern, { pieces }, (done) =>
        progress((i + done) / patterns.length, 'Labelling the streets'),
      );
      const stands = verdictOf(pValues[i], simulations) !== 'chance';
      const pieceHot = stands ? labels.pieceHot : new Uint8Array(pieces.count);
      const { count } = countOnPieces(pattern, pieces);
      return { ...periods[i], labels, pieceHot, count, pValue: pValues[i] };
    });
    const status = findTrends(network, pieces, fits);
    const pieceLength = trueLengths(pieces, network, inputs.network);
    const lengthOf = (code: number): number =>
      sum(pieceLength, (length, p) => (status[p] === code ? length : 0));
    const [never, atTimes, fading, persistent, fresh] = Object.values(STATUS).map(lengthOf);
    const lengths = { never, atTimes, fading, persistent, new: fresh };
    const pValue = Math.min(...pValues);
    const verdict = verdictOf(pValue, simulations);
    const { pieceOf } = countOnPieces(everything, pieces);
    const eventPeriod = Array.from(periodOf, (period) => period + 1 || NaN);
    const eventStatus = Array.from(pieceOf, (piece) => status[piece]);
    const shown = { title: 'Hot spots over time', table: 'streets' };
    return {
      summary: summarise(
        lengths,
        { verdict, pValue },
        {
          periods: periods.length,
          period: periodInWords(timeline, timeline.spans),
          noun,
        },
      ),
      values: {
        persistentLength: value('Persistent', persistent, 'length'),
        newLength: value('New', fresh, 'length'),
        fadingLength: value('Fading', fading, 'length'),
        atTimesLength: value('Hot at times', atTimes, 'length'),
        pValue: value('p-value', pValue, 'pValue'),
      },
      tables: {
        streets: stretchTable(
          { network, pieceLength, names: streetNamesOf(inputs, parameters) },
          pieces,
          status,
          fits,
        ),
        periods: periodTable(fits),
        events: {
          title: 'Events',
          source: { layer: events.layer.id, rows: events.rows },
          columns: [column('period', 'Period', 'count', eventPeriod), statusColumn(eventStatus)],
        },
      },
      views: [
        { kind: 'map', id: 'streets', ...shown, style: STATUS_STYLE },
        { kind: 'table', id: 'stretches', ...shown },
        { kind: 'table', id: 'periods', title: 'Periods', table: 'periods' },
      ],
      notices: [
        ...untestedNotices(verdict),
        ...gapNotices(timeline),
        ...counted('events-without-date', timeline.undated, (count) =>
          msg('This leaves out {events} with no date, or one far from the rest.', {
            events: noun.count(count),
          }),
        ),
        ...stackNotices(events.stacks, { ...parameters, method: 'streets' }),
        ...whole.notices,
      ],
    };
  },
});
