import { UserError } from '../../app/base/errors';
import { LIMITS } from '../../app/base/limits';
import { msg } from '../../app/base/text/text';

/** Words a library's or the system's complaint about a file. Our own refusals pass through. */
export function unreadable(file: string, cause: unknown): UserError {
  if (cause instanceof UserError) return cause;
  const { code, message } = cause as NodeJS.ErrnoException;
  switch (code) {
    case 'ENOENT':
    case 'ENOTDIR':
      return new UserError('file-not-found', msg('There is no file “{file}”.', { file }));
    case 'EACCES':
    case 'EPERM':
    case 'EBUSY':
      return new UserError(
        'file-locked',
        msg(
          '“{file}” cannot be opened. Close it in other programs, and check that you may read it.',
          { file },
        ),
      );
    case 'ENOSPC':
      return new UserError(
        'disk-full',
        msg('The disk for temporary files has no room to unpack “{file}”. Free some space.', {
          file,
        }),
      );
    default:
      return new UserError(
        'unreadable-file',
        msg(
          '“{file}” is damaged, or is not what its name says. Download or export it again. The reader reported: {detail}',
          { file, detail: (message ?? String(cause)).slice(0, 200) },
        ),
      );
  }
}

export function noRows(file: string): UserError {
  return new UserError('empty-file', msg('“{file}” holds no rows.', { file }));
}

export function checkTableSize(file: string, rows: number, fields: number): void {
  if (rows > LIMITS.rows) {
    throw new UserError(
      'too-many-rows',
      msg(
        '“{file}” has more than {limit, number} rows, the most that Kerbline reads. Split it by year or by area.',
        { file, limit: LIMITS.rows },
      ),
    );
  }
  if (fields > LIMITS.fields) {
    throw new UserError(
      'too-many-fields',
      msg(
        '“{file}” has more than {limit, number} columns, the most that Kerbline reads. Remove those that you do not need.',
        { file, limit: LIMITS.fields },
      ),
    );
  }
  if (rows * fields > LIMITS.cells) {
    throw new UserError(
      'too-many-cells',
      msg(
        '“{file}” has more than {limit, number} cells, the most that Kerbline reads. Remove the columns that you do not need.',
        { file, limit: LIMITS.cells },
      ),
    );
  }
}

export function checkSegmentCount(file: string, segments: number): void {
  if (segments <= LIMITS.segments) return;
  throw new UserError(
    'too-many-segments',
    msg(
      '“{file}” has more than {limit, number} segments, the most that Kerbline reads. Cut it to the area that you study.',
      { file, limit: LIMITS.segments },
    ),
  );
}

export function valueTooLong(file: string, row: number): UserError {
  return new UserError(
    'value-too-long',
    msg(
      'Row {row, number} of “{file}” holds a value of more than {limit, number} characters. Shorten it, or look there for a quotation mark that is never closed.',
      { file, row, limit: LIMITS.fieldLength },
    ),
  );
}

export function checkUnpackedSize(file: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw new UserError(
    'archive-too-large',
    msg(
      '“{file}” unpacks to more than {limit, number} MB, the most that Kerbline reads. Take out the part that you need; save a large workbook as CSV.',
      { file, limit: limit / 2 ** 20 },
    ),
  );
}

export function checkFileCount(file: string, files: number): void {
  if (files <= LIMITS.files) return;
  throw new UserError(
    'too-many-files',
    msg('“{file}” holds more than {limit, number} files. Take out the one that you need.', {
      file,
      limit: LIMITS.files,
    }),
  );
}
