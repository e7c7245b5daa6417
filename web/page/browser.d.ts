// What browsers have, and TypeScript 4.8 does not know yet.
interface DecompressionStream extends GenericTransformStream {}
declare var DecompressionStream: new (format: 'gzip') => DecompressionStream;
