// Takes the place of `undici` in the bundles, through `paths` in tsconfig.json. The toolkit imports that package for
// its default transport, which `http.ts` replaces. It would be half of the bundle, and of the time to start.

export class ProxyAgent {}

export function fetch(): never {
  throw new Error('A request went past createFetch.');
}
