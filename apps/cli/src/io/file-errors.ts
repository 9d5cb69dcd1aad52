import { InputError } from '@pbnd/graph';

const CAUSES = new Map([
  ['ENOENT', 'no such file or folder'],
  ['ENOTDIR', 'no such file or folder'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied, or the file is open in another program'],
  ['EBUSY', 'the file is open in another program'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['Z_BUF_ERROR', 'the gzip data is damaged or cut short'],
  ['Z_DATA_ERROR', 'the gzip data is damaged or cut short'],
]);

/** An error of the file system as an InputError that names the file; any other error as it is. */
export function explainFileError(error: unknown, file: string): unknown {
  if (error instanceof InputError) return new InputError(error.reason, { file, ...error.place }, error.facts);
  const { code, message } = error as NodeJS.ErrnoException;
  return code === undefined ? error : new InputError(CAUSES.get(code) ?? message, { file });
}
