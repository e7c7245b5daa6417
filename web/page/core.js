// The core, as the page calls it: words of the command in, and what it wrote out.

/** A file as the core wrote it. A Blob would cost a copy to another process. @typedef {Uint8Array[]} Chunks */
/** A remedy, one with words for the user to fill in, or an option that is only named.
 * @typedef {{arguments: string[], kind: 'remedy' | 'partial' | 'option'}} Control */
/** @typedef {string | Control} Piece */
/** `label` is its severity in words. @typedef {{code: string, severity: string, label: string, hasPlace: boolean, pieces: Piece[]}} Message */
/** @typedef {{status: number, output: Chunks, rejects: Chunks, messages: Message[], preview: string[][]}} Run */

/** Gzip in base64. @type {{core: string, grids: Record<string, string>}} */
const BUILT_IN = JSON.parse(part('built-in').textContent || '');
const WORKER_URL = URL.createObjectURL(new Blob([part('worker').textContent || ''], {type: 'text/javascript'}));

/** By IBGE's name for each. @type {Map<string, ArrayBuffer>} */
const grids = new Map();
/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** @param {string} text */
function unpack(text) {
  const packed = new Blob([Uint8Array.from(atob(text), letter => letter.charCodeAt(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

/** It stops soon after `enough` letters. @param {Chunks} file */
function textOf(file, encoding = 'utf-8', enough = Infinity) {
  const decoder = new TextDecoder(encoding);
  return file.reduce((text, piece) => text.length > enough ? text : text + decoder.decode(piece, {stream: true}), '');
}

/** @param {Chunks} file */
function linesOf(file) {
  return textOf(file).split('\n').filter(Boolean);
}

/**
 * An aborted run never settles.
 * @param {string[]} words @param {Blob} input @param {AbortSignal} [signal] @param {(share: number) => void} [progress]
 * @returns {Promise<Run>}
 */
async function run(words, input, signal, progress) {
  compiled = compiled || unpack(BUILT_IN.core).then(WebAssembly.compile);
  const core = await compiled;
  /** @type {{status: number, files: Chunks[]}} */
  const {status, files} = await new Promise((resolve, reject) => {
    if (signal && signal.aborted) return;
    const worker = new Worker(WORKER_URL);
    if (signal) signal.addEventListener('abort', () => worker.terminate());
    worker.onerror = event => reject(event.message);
    worker.onmessage = ({data}) => {
      if ('progress' in data) return progress && progress(data.progress);
      worker.terminate();
      return data.failure ? reject(data.failure) : resolve(data);
    };
    worker.postMessage({core, words: [language, ...words], input, grids});
  });
  const [, output, messages, rejects, preview] = files;
  return {
    status, output, rejects,
    messages: linesOf(messages).map(line => JSON.parse(line)),
    preview: linesOf(preview).map(line => line.split('\t')),
  };
}
