import type { Frame } from './frame';
import { colourBarWidth } from './heat-map';
import { layOutLegend, SMALL_TYPE, stackedWidth } from './legend';
import { legendEntries } from './marks';
import { setFont, wrap, write, type Pen, type Size } from './pen';
import type { Plot } from './plot';
import { COMPASS_MARGIN } from './rose';

/** What stands around a plot: the room that it takes, and how to draw it once the plot is placed. */
export interface Margins {
  padding: Record<'left' | 'top' | 'right' | 'bottom', number>;
  draw(frame: Frame): void;
}

const EDGE = 4;
const LINE = 14;
/** The least, for a key beside the plot. */
const KEY_WIDTH = 130;

export function marginsOf(pen: Pen, plot: Plot, size: Size): Margins {
  const { palette, format } = plot.look;
  const polar = plot.layout === 'polar';
  const entries = legendEntries(plot);
  const rim = polar ? COMPASS_MARGIN : EDGE;
  // Round and square plots leave room at the side of a wide box.
  const spare = size.width - size.height - (polar ? 0 : 30);
  const stacked = stackedWidth(pen, entries);
  // Above or below, the key would take about three lines of their height.
  const widthBeside = spare + 3 * LINE;
  const beside = (polar || (plot.equalAxes && entries.length > 0)) && widthBeside >= KEY_WIDTH;
  const width = beside
    ? Math.min(widthBeside, Math.max(KEY_WIDTH, stacked))
    : size.width - 2 * EDGE;
  const legend = layOutLegend(pen, entries, { width, palette, stacked: beside });
  const type = { size: SMALL_TYPE, colour: palette.faintInk };
  setFont(pen, type);
  const notes = (polar ? [plot.y.title, format.text('Bearings from true north')] : []).flatMap(
    (note) => wrap(pen, note, width),
  );
  const keyHeight = legend.height + (notes.length > 0 ? 4 + notes.length * LINE : 0);
  const colourBar = plot.cells ? colourBarWidth(pen, plot, plot.cells) : 0;
  const hasData =
    plot.cells?.value.some(Number.isFinite) ||
    plot.series.some(({ y, upper }) => y.some(Number.isFinite) || upper?.some(Number.isFinite));
  return {
    padding: {
      left: rim,
      top: (polar ? rim : 10) + (beside || polar ? 0 : keyHeight),
      right: Math.max(rim, colourBar || 10) + (beside ? width + 14 : 0),
      bottom: rim + (polar && !beside ? keyHeight + EDGE : 0),
    },
    draw({ area, centre }) {
      const left = beside ? area.left + area.width + Math.max(rim, 10) + 14 : EDGE;
      const top = beside ? centre[1] - keyHeight / 2 : polar ? size.height - keyHeight : 0;
      legend.draw(pen, [left, top]);
      notes.forEach((note, i) =>
        write(pen, note, [left, top + legend.height + 4 + (i + 0.5) * LINE], type),
      );
      if (!hasData)
        write(pen, format.text('No values to show'), centre, {
          ...type,
          align: 'center',
          halo: palette.paper,
        });
    },
  };
}
