/** What is wrong with a file, at one of its lines if that is known. */
export class FileFault extends Error {
  constructor(
    message: string,
    readonly line?: number,
    readonly hint?: string,
  ) {
    super(message);
  }
}
