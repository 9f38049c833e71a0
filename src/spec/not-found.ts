import { SluiceError } from "./errors.js";

/** Wrong usage on the command line, and 404 over HTTP. */
export class NotFound extends SluiceError {
  constructor(problem: string, remedy: string) {
    super("usage", problem, { remedy });
  }
}
