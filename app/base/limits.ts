/** Past these, Kerbline refuses at once instead of running out of memory or time. */
export const LIMITS = {
  segments: 5_000_000,
  rows: 6_000_000,
  fields: 1_000,
  /** Rows times fields. */
  cells: 250_000_000,
  /** Characters in one value. */
  fieldLength: 65_536,
  /** Bytes of an archive, unpacked. */
  unpackedSize: 4 * 2 ** 30,
  /** Files in an archive or a folder. */
  files: 10_000,
  /** Bytes of an Excel workbook, unpacked: it is read whole. */
  workbookSize: 400 * 2 ** 20,
  simulations: 9_999,
} as const;
