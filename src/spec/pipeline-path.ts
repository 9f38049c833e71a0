/** A pipeline file is told from a data file by its ending. */
export const isPipelinePath = (path: string) => /\.ya?ml$/i.test(path);
