import { computed } from '@preact/signals';
import { bisectLeft, bisectRight, max, sum } from 'd3-array';
import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { msg, type Text } from '../../app/base/text/text';
import type { DateField, NumberField } from '../../app/data/fields';
import { matchRows, type Condition } from '../../app/data/filter';
import type { Layer } from '../../app/data/layer';
import { countInBins, timeBins, type TimeBins } from '../../app/records/timeline-bins';
import { guessDateField } from '../../app/records/timeline-field';
import { Button } from '../controls/button';
import { scope } from '../state/host';
import { loadedLayer, updateLayer } from '../state/layers';
import { format, t } from '../state/look';
import { shownRun, timeSliderIsOpen, wholeMapView } from '../state/workspace';
import { Player } from './time-slider-player';
import './time-slider.css';

type TimeField = DateField | NumberField;
/** The first and the last bin. */
type Span = [number, number];

const eventFields = computed(() => loadedLayer(scope.value.events)?.fields);
const chosenField = computed(() => scope.value.records?.dateField);

/** The field that the account of the records takes for the time, if a range can filter it. */
const timeField = computed((): TimeField | undefined => {
  const fields = eventFields.value ?? [];
  const name = chosenField.value ?? guessDateField(fields);
  const field = fields.find((candidate) => candidate.name === name);
  return field?.type === 'text' ? undefined : field;
});

const frames = computed(() => wholeMapView.value?.frames);

export const hasTimeSlider = computed(() => (frames.value ?? timeField.value) !== undefined);

/** Plays a map that has frames, and opens by itself for one. Under any other it filters the events. */
export function TimeSlider(): VNode | null {
  const played = frames.value;
  useEffect(() => {
    if (!played || timeSliderIsOpen.value) return undefined;
    timeSliderIsOpen.value = true;
    return () => (timeSliderIsOpen.value = false);
  }, [played]);
  if (!timeSliderIsOpen.value || !hasTimeSlider.value) return null;
  return (
    <section class="time-slider row" aria-label={t('Time slider')}>
      {played ? <Player key={shownRun.value?.id} frames={played} /> : <DateFilter />}
      <Button
        look="icon"
        icon={X}
        label="Close the time slider"
        onClick={() => (timeSliderIsOpen.value = false)}
      />
    </section>
  );
}

/** Sets the events' filter to some months or years, over a histogram of them all. */
function DateFilter(): VNode {
  const [layer, field] = [loadedLayer(scope.value.events), timeField.value];
  const bins = useMemo(() => field && timeBins(field), [field]);
  return layer && field && bins ? (
    <Slider layer={layer} field={field} bins={bins} />
  ) : (
    <p class="hint spacer">{t('The records do not span two months or years.')}</p>
  );
}

function Slider({ layer, field, bins }: { layer: Layer; field: TimeField; bins: TimeBins }): VNode {
  const isOwn = (one: Condition): one is Condition & { kind: 'range' } =>
    one.kind === 'range' && one.field === field.name;
  const others = layer.filter.filter((one) => !isOwn(one));
  const counts = useMemo(
    () => countInBins(bins, field.values, matchRows(layer, others)),
    [bins, JSON.stringify(others)],
  );
  const end = counts.length - 1;
  const { min = -Infinity, max: latest = Infinity } = layer.filter.find(isOwn) ?? {};
  const within = (bin: number): number => Math.max(0, Math.min(end, bin));
  const set: Span = [
    within(bisectLeft(bins.last, min)),
    within(bisectRight(bins.first, latest) - 1),
  ];
  // The filter changes on release, so that a drag is one step to undo.
  const [dragged, setDragged] = useState<Span>();
  useEffect(() => setDragged(undefined), set);
  const [from, to] = dragged ?? set;
  const commit = ([first, last]: Span): Promise<void> => {
    const range: Condition = {
      kind: 'range',
      field: field.name,
      ...(first > 0 && { min: bins.first[first] }),
      ...(last < end && { max: bins.last[last] }),
    };
    return updateLayer(layer.id, { filter: first > 0 || last < end ? [...others, range] : others });
  };
  const handle = (label: Text, bin: number, moved: (to: number) => Span): VNode => (
    <input
      type="range"
      min={0}
      max={end}
      value={bin}
      aria-label={t(label)}
      aria-valuetext={binName(bins, field, bin)}
      onInput={({ currentTarget }) => setDragged(moved(currentTarget.valueAsNumber))}
      onChange={({ currentTarget }) => commit(moved(currentTarget.valueAsNumber))}
    />
  );
  const highest = max(counts) || 1;
  return (
    <>
      <p class="lines" role="status">
        <b>{[...new Set([from, to])].map((bin) => binName(bins, field, bin)).join(' – ')}</b>
        <small>
          {t(
            msg('{total, plural, one {# row} other {# rows}}', {
              total: sum(counts.slice(from, to + 1)),
            }),
          )}
        </small>
      </p>
      <div class="time-bars spacer" style={{ '--bins': counts.length }}>
        {Array.from(counts, (count, bin) => (
          <span
            class={bin >= from && bin <= to ? 'chosen' : ''}
            style={{ height: `${(100 * count) / highest}%` }}
            title={`${binName(bins, field, bin)}: ${format.value.number(count)}`}
          />
        ))}
        {handle('Start of the period', from, (bin) => [bin, Math.max(bin, to)])}
        {handle('End of the period', to, (bin) => [Math.min(bin, from), bin])}
      </div>
    </>
  );
}

function binName({ unit, first }: TimeBins, field: TimeField, bin: number): string {
  if (field.type === 'number') return String(first[bin]);
  return new Date(first[bin]).toLocaleDateString(format.value.reading.locale, {
    year: 'numeric',
    month: unit === 'month' ? 'short' : undefined,
    timeZone: 'UTC',
  });
}
