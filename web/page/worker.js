// Runs the core once. It gives it the few calls of WASI that it makes, and has no other way out.

const [STDIN, LAST_FD] = [0, 4];
const [SUCCESS, BAD_FD, NOT_SUPPORTED] = [0, 8, 58];

class Exit extends Error {
  /** @param {number} status */
  constructor(status) {
    super();
    this.status = status;
  }
}

/** @param {{core: WebAssembly.Module, words: string[], input: Blob, grids: Map<string, ArrayBuffer>}} job */
async function runCore({core, words, input, grids}) {
  const given = new Uint8Array(await input.arrayBuffer());
  const args = ['sgb', ...words].map(word => new TextEncoder().encode(`${word}\0`));
  /** @type {Uint8Array[][]} */
  const written = Array.from({length: LAST_FD + 1}, () => []);
  let memory = new WebAssembly.Memory({initial: 0});
  let taken = 0, told = 0;

  /** @param {number} at @param {number} length */
  const bytes = (at, length) => new Uint8Array(memory.buffer, at, length);
  /** @param {number} at @param {number} count */
  const numbers = (at, count) => new Uint32Array(memory.buffer, at, count);

  /** @param {(fd: number, buffer: Uint8Array) => number} move returns how many bytes it moved */
  const overBuffers = move => (/** @type {number[]} */ ...[fd, list, count, result]) => {
    let total = 0;
    for (let i = 0; i < count; i++) total += move(fd, bytes(numbers(list, 2 * count)[2 * i], numbers(list, 2 * count)[2 * i + 1]));
    numbers(result, 1)[0] = total;
    return SUCCESS;
  };

  /** @type {Record<string, (...values: number[]) => number>} */
  const calls = {
    args_sizes_get(count, size) {
      numbers(count, 1)[0] = args.length;
      numbers(size, 1)[0] = args.reduce((sum, word) => sum + word.length, 0);
      return SUCCESS;
    },
    args_get(list, at) {
      args.forEach((word, i) => {
        numbers(list, args.length)[i] = at;
        bytes(at, word.length).set(word);
        at += word.length;
      });
      return SUCCESS;
    },
    environ_sizes_get(count, size) {
      numbers(count, 1)[0] = numbers(size, 1)[0] = 0;
      return SUCCESS;
    },
    fd_read: overBuffers((fd, buffer) => {
      const piece = fd === STDIN ? given.subarray(taken, taken + buffer.length) : new Uint8Array();
      buffer.set(piece);
      taken += piece.length;
      if (taken - told > given.length / 50) postMessage({progress: (told = taken) / given.length});
      return piece.length;
    }),
    fd_write: overBuffers((fd, buffer) => {
      written[fd].push(buffer.slice());
      return buffer.length;
    }),
    fd_filestat_get(_, status) {
      bytes(status, 64).fill(0);
      return SUCCESS;
    },
    fd_prestat_get: () => BAD_FD,
    proc_exit(status) {
      throw new Exit(status);
    },
    read_grid(name, length, into, room) {
      const grid = new Uint8Array(grids.get(new TextDecoder().decode(bytes(name, length))) || new ArrayBuffer(0));
      if (grid.length <= room) bytes(into, room).set(grid);
      return grid.length;
    },
  };

  /** @type {WebAssembly.Imports} */
  const imports = {};
  for (const {module, name} of WebAssembly.Module.imports(core)) {
    const absent = () => {
      if (module === 'env') throw new Error(name);
      return NOT_SUPPORTED;
    };
    imports[module] = {...imports[module], [name]: calls[name] || absent};
  }
  const {exports} = await WebAssembly.instantiate(core, imports);
  memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  let status = 0;
  try {
    /** @type {() => void} */ (exports._start)();
  } catch (stop) {
    if (!(stop instanceof Exit)) throw stop;
    status = stop.status;
  }
  return {status, files: written};
}

onmessage = event => runCore(event.data).then(
  result => postMessage(result, result.files.flat().map(piece => piece.buffer)),
  error => postMessage({failure: String(error)}));
