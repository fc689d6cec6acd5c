import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { msg, nested } from '../../app/base/text/text';
import { drawChart } from '../../app/figures/chart';
import type { Frame } from '../../app/figures/frame';
import { plotOf, type Figure as Described } from '../../app/figures/plot';
import { drawSelected, drawSpan, selectsOf, type SelectedRows } from '../../app/figures/selection';
import './figure.css';
import { Tooltip } from './tooltip';
import { useCanvasSize } from './use-canvas-size';
import { useCursor } from './use-cursor';

export interface FigureProps extends Described {
  selected?: SelectedRows | null;
  onSelect?(rows: SelectedRows | null): void;
}

/** A chart, rose or heat map that fills its parent. */
export function Figure({
  view,
  tables,
  look,
  relative,
  flat,
  selected,
  onSelect,
}: FigureProps): JSX.Element {
  const { palette, format } = look;
  const figure = useMemo(
    () => ({ view, tables, look: { palette, format }, relative, flat }),
    [view, tables, palette, format, relative, flat],
  );
  const plot = useMemo(() => plotOf(figure), [figure]);
  const box = useRef<HTMLDivElement>(null);
  const chart = useRef<HTMLCanvasElement>(null);
  const overlay = useRef<HTMLCanvasElement>(null);
  const size = useCanvasSize(box);
  const [frame, setFrame] = useState<Frame>();
  const selectable = onSelect !== undefined && selectsOf(figure).length > 0;
  const cursor = useCursor({
    figure,
    plot,
    frame,
    selected,
    onSelect: selectable ? onSelect : undefined,
  });

  useLayoutEffect(() => {
    const pen = size && blankPen(chart.current, size);
    setFrame(pen ? drawChart(pen, plot, size) : undefined);
  }, [plot, size]);

  // The selection has its own canvas, so that dragging never redraws a large plot.
  useLayoutEffect(() => {
    const pen = size && blankPen(overlay.current, size);
    if (!pen || frame?.plot !== plot) return;
    if (cursor.span) drawSpan(pen, frame, cursor.span);
    else if (selected) drawSelected(pen, frame, figure, selected);
  }, [frame, selected, cursor.span?.from, cursor.span?.to]);

  const title = nested(view.title);
  const label = selectable
    ? msg(
        '{title}. Arrow keys read the values, Enter selects, Shift with an arrow selects a range, and Escape clears it.',
        { title },
      )
    : plot.junction
      ? title
      : msg('{title}. Arrow keys read the values.', { title });
  return (
    <div
      ref={box}
      class="chart-box"
      role="application"
      aria-roledescription={format.text('chart')}
      aria-label={format.text(label)}
      tabIndex={0}
      data-view={view.id}
      data-selectable={selectable}
      style={{
        '--chart-paper': palette.paper,
        '--chart-ink': palette.ink,
        '--chart-faint': palette.faintInk,
        '--chart-grid': palette.grid,
        '--chart-accent': palette.accent,
      }}
      {...cursor.handlers}
    >
      <canvas ref={chart} aria-hidden="true" />
      <canvas ref={overlay} aria-hidden="true" />
      {size && frame?.plot === plot && cursor.stop && (
        <Tooltip frame={frame} stop={cursor.stop} size={size} />
      )}
      <div class="chart-spoken" aria-live="polite">
        {cursor.spoken}
      </div>
    </div>
  );
}

function blankPen(
  canvas: HTMLCanvasElement | null,
  { width, height, density }: { width: number; height: number; density: number },
): CanvasRenderingContext2D | null {
  if (!canvas) return null;
  canvas.width = Math.round(width * density);
  canvas.height = Math.round(height * density);
  const pen = canvas.getContext('2d');
  pen?.scale(density, density);
  return pen;
}
