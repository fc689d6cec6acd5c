import { max, median, quantile } from 'd3-array';
import { seconds } from '../../support/measure';

/** Frame intervals and main-thread tasks during some work. The browser reports only tasks over 50 ms. */
export async function watch(page, label, work) {
  // As text, because the TypeScript loader adds helpers to functions that the page lacks.
  await page.evaluate(`{
    const seen = (window.seen = { frames: [], tasks: [] });
    seen.observer = new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) seen.tasks.push(duration);
    });
    seen.observer.observe({ type: 'longtask' });
    const tick = (now) => {
      seen.frames.push(now);
      if (!seen.done) requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
  }`);
  const taken = await seconds(work, 1);
  const { frames, tasks } = await page.evaluate(`new Promise((resolve) => setTimeout(() => {
    seen.done = true;
    seen.observer.disconnect();
    resolve({ frames: seen.frames, tasks: seen.tasks });
  }, 100))`);
  console.error(`${label}: ${taken.toFixed(1)} s, longest task ${max(tasks) ?? '< 50'} ms`);
  const intervals = frames.slice(1).map((time, i) => time - frames[i]);
  return {
    work: label,
    seconds: taken,
    'median frame (ms)': median(intervals),
    '95th centile (ms)': quantile(intervals, 0.95),
    'longest task (ms)': max(tasks) ?? '< 50',
  };
}

const LONGEST_DRAG_MILLISECONDS = 10_000;

/** A long, weaving drag, cut short where frames are very slow. `atEnd` is called before the button comes up. */
export async function drag(page, [x, y]: number[], atEnd?) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  const end = performance.now() + LONGEST_DRAG_MILLISECONDS;
  for (let step = 1; step <= 90 && performance.now() < end; step++) {
    await page.mouse.move(x + 300 * Math.sin(step / 14.3), y + step);
  }
  await atEnd?.();
  await page.mouse.up();
}
