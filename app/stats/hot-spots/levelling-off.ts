/** A line that meets a constant level at `breakAt` and stays there. */
export interface LevellingOff {
  breakAt: number;
  slope: number;
  level: number;
}

/**
 * Least squares with one break and no slope after it, for ascending `x`. The best break is either
 * at some x, or where the line through the points before a gap meets the mean of those after it
 * (Hudson 1966), so trying each gives the exact minimum and needs no starting value.
 */
export function fitLevellingOff(x: number[], y: number[]): LevellingOff {
  const breaks = x.slice(Math.min(1, x.length - 1));
  for (let split = 2; split < x.length; split++) {
    const before = fitLine(x.slice(0, split), y.slice(0, split));
    const meeting = (mean(y.slice(split)) - before.intercept) / before.slope;
    if (meeting > x[split - 1] && meeting < x[split]) breaks.push(meeting);
  }
  const fits = breaks.map((breakAt) => {
    const shortfall = x.map((at) => Math.min(0, at - breakAt));
    const { slope, intercept } = fitLine(shortfall, y);
    const fit = { breakAt, slope, level: intercept };
    return { fit, error: mean(x.map((at, i) => (y[i] - levelledAt(fit, at)) ** 2)) };
  });
  return fits.reduce((best, next) => (next.error < best.error ? next : best)).fit;
}

export function levelledAt({ breakAt, slope, level }: LevellingOff, x: number): number {
  return level + slope * Math.min(0, x - breakAt);
}

function fitLine(x: number[], y: number[]): { slope: number; intercept: number } {
  const [meanX, meanY] = [mean(x), mean(y)];
  const spread = mean(x.map((at) => (at - meanX) ** 2));
  const slope = spread > 0 ? mean(x.map((at, i) => (at - meanX) * (y[i] - meanY))) / spread : 0;
  return { slope, intercept: meanY - slope * meanX };
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
