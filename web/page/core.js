// The core, as the page calls it: words of the command in, and what it wrote out.

/** @typedef {{status: number, output: Blob, rejects: Blob, notes: string[], preview: string[][]}} Run */

/** Gzip in base64. @type {{cores: Record<string, string>, grids: Record<string, string>}} */
const BUILT_IN = JSON.parse(part('built-in').textContent || '');
const WORKER_URL = URL.createObjectURL(new Blob([part('worker').textContent || ''], {type: 'text/javascript'}));

/** By IBGE's name for each. @type {Map<string, ArrayBuffer>} */
const grids = new Map();
/** @type {Record<string, Promise<WebAssembly.Module>>} */
const cores = {};

/** @param {string} text */
function unpack(text) {
  const packed = new Blob([Uint8Array.from(atob(text), letter => letter.charCodeAt(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

/** @param {Blob} file */
async function linesOf(file) {
  return (await file.text()).split('\n').filter(Boolean);
}

/**
 * An aborted run never settles.
 * @param {string[]} words @param {Blob} input @param {AbortSignal} [signal] @param {(share: number) => void} [progress]
 * @returns {Promise<Run>}
 */
async function run(words, input, signal, progress) {
  cores[language] = cores[language] || unpack(BUILT_IN.cores[language]).then(WebAssembly.compile);
  const core = await cores[language];
  /** @type {{status: number, files: Blob[]}} */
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
    worker.postMessage({core, words, input, grids});
  });
  const [, output, notes, rejects, preview] = files;
  return {
    status, output, rejects,
    notes: (await linesOf(notes)).map(line => line.replace(/^sgb: /, '')),
    preview: (await linesOf(preview)).map(line => line.split('\t')),
  };
}
