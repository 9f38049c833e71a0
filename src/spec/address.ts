/** A file that is given by its place on a server. */
export const isAddress = (input: unknown): input is string =>
  typeof input === "string" && /^(?:https?|s3):\/\//i.test(input);
