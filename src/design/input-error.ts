/** A fault in what the user gave us. The message names the place and the cause, and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Goes by name, because an error loses its class on the way from a worker. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}
