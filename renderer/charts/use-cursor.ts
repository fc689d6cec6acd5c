import { useMemo, useState } from 'preact/hooks';
import { msg } from '../../app/base/text/text';
import type { Frame } from '../../app/figures/frame';
import type { Figure, Plot } from '../../app/figures/plot';
import { nearestStop, readoutAt, spanText, stopsOf, type Stop } from '../../app/figures/probe';
import { modulo } from '../../app/figures/scale';
import { rowsIn, spanBetween, type SelectedRows, type Span } from '../../app/figures/selection';

interface Subject {
  figure: Figure;
  plot: Plot;
  frame?: Frame;
  selected?: SelectedRows | null;
  onSelect?(rows: SelectedRows | null): void;
}

interface Cursor {
  stop?: Stop;
  /** Being dragged out, or the source of the present selection. */
  span?: Span;
  /** For screen readers. */
  spoken: string;
  handlers: Record<
    `onPointer${'Down' | 'Move' | 'Up' | 'Leave' | 'Cancel'}`,
    (event: PointerEvent) => void
  > & {
    onKeyDown(event: KeyboardEvent): void;
    onBlur(): void;
  };
}

/** Indices into the stops. */
interface Position {
  at?: number;
  anchor?: number;
  dragging?: boolean;
}

/** Keys cross a long curve in about this many presses. */
const PRESSES = 72;

/** Reading and selecting along a plot, by pointer and by keyboard alike. */
export function useCursor({ figure, plot, frame, selected, onSelect }: Subject): Cursor {
  // Found on first use: a Fry plot has many thousands.
  const stops = useMemo(() => {
    let found: Stop[] | undefined;
    return () => (found ??= stopsOf(plot));
  }, [plot]);
  const [{ at, anchor, dragging }, setPosition] = useState<Position>({});
  const [picked, setPicked] = useState<{ span: Span; rows: SelectedRows; figure: Figure }>();
  const [spoken, setSpoken] = useState('');
  // A span is in the units that the reader had when picking it.
  const comparable =
    picked?.figure.view === figure.view && picked.figure.look.format === figure.look.format;
  const current =
    comparable && selected && isPartOf(selected, picked.rows) ? picked.span : undefined;
  const between = (a = -1, b = -1): Span | undefined =>
    stops()[a] && stops()[b] && spanBetween(plot, stops()[a], stops()[b]);

  function select(span: Span | undefined): void {
    if (!onSelect) return;
    const rows = span && rowsIn(figure, plot, span);
    setPicked(span && rows && { span, rows, figure });
    onSelect(rows ?? null);
    const count = Object.values(rows ?? {})[0]?.length ?? 0;
    setSpoken(
      plot.look.format.text(
        span
          ? msg('{range}: {count, plural, one {# row} other {# rows}} selected.', {
              range: spanText(plot, span),
              count,
            })
          : 'Nothing is selected.',
      ),
    );
  }

  /** Picking the same stretch again lets it go. */
  function toggle(span: Span | undefined): void {
    select(span?.from === current?.from && span?.to === current?.to ? undefined : span);
  }

  function pointedAt({ clientX, clientY, currentTarget }: PointerEvent): number | undefined {
    if (!frame) return undefined;
    const corner = (currentTarget as HTMLElement).getBoundingClientRect();
    const [x, y] = [clientX - corner.left, clientY - corner.top];
    const { left, top, width, height } = frame.area;
    const outside = Math.max(left - x, x - left - width, top - y, y - top - height) > 8;
    return outside && !dragging ? undefined : nearestStop(frame, stops(), [x, y]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const next = stopAfterKey(event.key, at, stops(), plot);
    if (next !== undefined) {
      const from = event.shiftKey && onSelect ? (anchor ?? at ?? next) : undefined;
      setPosition({ at: next, anchor: from });
      const { heading, lines } = readoutAt(plot, stops()[next]);
      setSpoken([heading, ...lines.map(({ name, value }) => `${name}: ${value}`)].join('. '));
      if (from !== undefined) select(between(from, next));
    } else if (onSelect && at !== undefined && (event.key === 'Enter' || event.key === ' ')) {
      toggle(between(at, at));
    } else if (event.key === 'Escape' && onSelect && selected) select(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return {
    stop: at === undefined ? undefined : stops()[at],
    span: dragging ? between(anchor, at) : current,
    spoken,
    handlers: {
      onKeyDown,
      onBlur: () => setPosition({}),
      onPointerCancel: () => setPosition({}),
      onPointerLeave: () => dragging || setPosition({}),
      onPointerMove: (event) =>
        setPosition({ at: pointedAt(event), dragging, anchor: dragging ? anchor : undefined }),
      onPointerDown(event) {
        if (!onSelect || event.button !== 0) return;
        const here = pointedAt(event);
        (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
        setPosition({ at: here, anchor: here, dragging: here !== undefined });
      },
      onPointerUp() {
        if (dragging) toggle(between(anchor, at));
        setPosition({ at });
      },
    },
  };
}

function stopAfterKey(
  key: string,
  at: number | undefined,
  stops: Stop[],
  plot: Plot,
): number | undefined {
  if (stops.length === 0) return undefined;
  if (key === 'Home' || key === 'End') return key === 'Home' ? 0 : stops.length - 1;
  // Cells come column by column, each from the foot up.
  const column = plot.cells && stops.findLastIndex(({ x }) => x === stops[0].x) + 1;
  const stride = column ?? (plot.x.names ? 1 : Math.ceil(stops.length / PRESSES));
  const up = plot.layout === 'sideways' ? -1 : 1;
  const step = { ArrowRight: stride, ArrowLeft: -stride, ArrowUp: up, ArrowDown: -up }[key];
  if (step === undefined) return undefined;
  if (at === undefined) return 0;
  if (plot.layout === 'polar') return modulo(at + step, stops.length);
  return Math.max(0, Math.min(stops.length - 1, at + step));
}

/** The window may hand back copies of the rows, or only some of their tables. */
function isPartOf(selected: SelectedRows, picked: SelectedRows): boolean {
  const shared = Object.keys(picked).filter((table) => table in selected);
  const same = (a: Uint32Array, b: Uint32Array): boolean =>
    a === b || (a.length === b.length && a.every((row, i) => row === b[i]));
  return shared.length > 0 && shared.every((table) => same(selected[table], picked[table]));
}
