import { max } from 'd3-array';
import { Pause, Play } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { msg } from '../../app/base/text/text';
import type { MapFrame } from '../../app/plugin/views';
import { Button } from '../controls/button';
import { t } from '../state/look';
import { showFrame, shownFrame } from '../state/workspace';

/** How long a frame stays once it is painted. */
const HOLD_MILLISECONDS = 450;

/** Steps or plays through the frames of the map on show. It changes nothing in the project. */
export function Player({ frames }: { frames: MapFrame[] }): VNode {
  const [playing, setPlaying] = useState(false);
  const index = shownFrame.value;
  const last = frames.length - 1;
  useEffect(() => () => showFrame(undefined), []);
  useEffect(() => {
    if (!playing || index === undefined) return undefined;
    return onceSeen(() => (index < last ? showFrame(index + 1) : setPlaying(false)));
  }, [playing, index]);
  const play = (): void => {
    if (index === undefined || index === last) showFrame(0);
    setPlaying(true);
  };
  const stopAt = (frame: number | undefined): void => {
    setPlaying(false);
    showFrame(frame);
  };
  const name = t(index === undefined ? 'All periods' : frames[index].label);
  const highest = max(frames, ({ size }) => size) || 1;
  return (
    <>
      <Button
        look="icon"
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        onClick={playing ? () => setPlaying(false) : play}
      />
      <p class="lines frame-name" role="status" aria-live={playing ? 'off' : 'polite'}>
        <b>{name}</b>
        <small>
          {t(
            index === undefined
              ? msg('{count, number} periods', { count: frames.length })
              : msg('Period {number, number} of {count, number}', {
                  number: index + 1,
                  count: frames.length,
                }),
          )}
        </small>
      </p>
      <div class="time-bars frames spacer" style={{ '--bins': frames.length }}>
        {frames.map(({ label, size }, frame) => (
          <span
            class={index === undefined || frame === index ? 'chosen' : ''}
            style={{ height: `${(100 * size) / highest}%` }}
            title={t(label)}
          />
        ))}
        <input
          type="range"
          class={index === undefined ? 'idle' : ''}
          min={0}
          max={last}
          value={index ?? 0}
          aria-label={t('Period')}
          aria-valuetext={name}
          onPointerDown={() => stopAt(index ?? 0)}
          onInput={({ currentTarget }) => stopAt(currentTarget.valueAsNumber)}
        />
      </div>
      <Button
        look="quiet"
        label="All periods"
        disabled={index === undefined}
        onClick={() => stopAt(undefined)}
      />
    </>
  );
}

/**
 * Goes on once the map has been painted and on show for a moment, so that a slow machine skips no
 * frame. Returns the function that calls it off.
 */
function onceSeen(next: () => void): () => void {
  let paintedAt = Infinity;
  let request = requestAnimationFrame(function look(now) {
    const isBusy = document.querySelector('.map-panel [aria-busy=true]') !== null;
    paintedAt = isBusy ? Infinity : Math.min(paintedAt, now);
    if (now - paintedAt >= HOLD_MILLISECONDS) next();
    else request = requestAnimationFrame(look);
  });
  return () => cancelAnimationFrame(request);
}
