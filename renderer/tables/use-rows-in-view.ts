import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** As in data-grid.css. */
const HEADING_HEIGHT = 34;
/** Browsers cap an element's height, so beyond this a scrolled pixel stands for more than one. */
const TALLEST = 8_000_000;

export interface RowsInView {
  first: number;
  count: number;
  /** How many fit wholly. */
  page: number;
  /** Of the scrolled content, and of the blank above the first row. */
  height: number;
  offset: number;
  reveal(position: number): void;
}

/** Which of `total` rows a scrolling element shows beneath its heading row. */
export function useRowsInView(
  scroller: RefObject<HTMLElement | null>,
  total: number,
  rowHeight: number,
): RowsInView {
  const [{ top, viewHeight }, setView] = useState({ top: 0, viewHeight: 0 });
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const measure = (): void =>
      setView({
        top: element.scrollTop,
        viewHeight: Math.max(0, element.clientHeight - HEADING_HEIGHT),
      });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    measure();
    return () => observer.disconnect();
  }, []);

  const full = total * rowHeight;
  const height = Math.min(full, TALLEST);
  const stretch = full > height ? (full - viewHeight) / (height - viewHeight) : 1;
  const scrolled = Math.min(top, Math.max(0, height - viewHeight));
  const position = scrolled * stretch;
  const first = Math.floor(position / rowHeight);
  return {
    first,
    count: Math.min(total - first, Math.ceil(viewHeight / rowHeight) + 1),
    page: Math.max(1, Math.floor(viewHeight / rowHeight)),
    height,
    offset: scrolled - (position % rowHeight),
    reveal: (row) => {
      const wanted = Math.min(
        row * rowHeight,
        Math.max(position, (row + 1) * rowHeight - viewHeight),
      );
      if (wanted !== position) scroller.current?.scrollTo({ top: wanted / stretch });
    },
  };
}
