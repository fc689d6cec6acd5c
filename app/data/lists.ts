const QUOTED = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/g;

/**
 * The values in one cell of text: “A; B” as OpenStreetMap and merged rows have them, “['A', 'B']” as
 * Python and JSON do, or “(2:A,B)” as GDAL does. OSMnx writes its lists in no order, so they are sorted.
 */
export function valuesIn(cell: string): string[] {
  const text = cell.trim();
  const items = (isBracketedList(text) ? quotedItems(text) : gdalItems(text))?.sort() ?? [text];
  return items.flatMap((item) => item.split(';').map((one) => one.trim())).filter(Boolean);
}

/** Nothing but quoted items and Python's words for a missing one, unlike “[Old] Mill Lane”. */
function isBracketedList(text: string): boolean {
  return /^\[(?:[\s,]|nan|None|null)*\]$/.test(text.replace(QUOTED, ''));
}

function quotedItems(text: string): string[] {
  return Array.from(text.matchAll(QUOTED), ([, single, double]) =>
    (single ?? double).replace(/\\u([\da-f]{4})|\\(.)/gi, (_, code: string, escaped: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : escaped,
    ),
  );
}

/** GDAL quotes nothing, but a comma within an item is followed by a space. */
function gdalItems(text: string): string[] | undefined {
  return /^\(\d+:(.*)\)$/s.exec(text)?.[1].split(/,(?! )/);
}
