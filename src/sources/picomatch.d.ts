declare module "picomatch" {
  export default function picomatch(
    patterns: string | string[],
    options?: { posix?: boolean; flags?: string },
  ): (path: string) => boolean;
}
