// Runs the program, an ordinary WASI executable, and serves its system calls.
//
// The program expects a read or a sleep to block, but a worker hears from the page only between
// tasks, and a page opened from disk has no shared memory to wait on. So the program was put
// through Binaryen's Asyncify: a call that must wait unwinds the program's stack into memory, and
// once the answer is there the stack is rewound and the same call returns.

const stdin = 0, stdout = 1, stderr = 2, rootFolder = 3;
// The runtime finds this descriptor through ATTO_PAGE_WINDOW; Platform/Wasi/Window.cpp has the protocol.
const windowDevice = 1000000;

let program; // Its exports.
const view = () => new DataView(program.memory.buffer);
const bytesAt = (address, length) => new Uint8Array(program.memory.buffer, address >>> 0, length);
const load32 = address => view().getUint32(address >>> 0, true);
const store32 = (address, value) => view().setUint32(address >>> 0, value, true);
const store64 = (address, value) => view().setBigUint64(address >>> 0, BigInt(value), true);

// Requests to the page: see `services` in page.js.
const nextMessage = () => new Promise(resolve => (onmessage = event => resolve(event.data)));
// Bytes are handed over, which spares two copies of each frame.
const tell = (service, ...operands) =>
  postMessage({ service, operands }, operands.filter(ArrayBuffer.isView).map(bytes => bytes.buffer));
function ask(service, ...operands) {
  postMessage({ service, operands, wantsAnswer: true });
  return nextMessage();
}

// The buffers of a read or a write.
function buffersAt(list, count) {
  return Array.from({ length: count }, (_, i) => bytesAt(load32(list + 8 * i), load32(list + 8 * i + 4)));
}

// What may be written before waiting for the page to show it. A write costs more than its bytes.
const backlogLimit = 1 << 16, costOfWrite = 64;
let backlog = 0;
function writeText(stream, bytes) {
  backlog += bytes.length + costOfWrite;
  tell("write", stream, bytes);
  if (backlog < backlogLimit) return;
  backlog = 0;
  return ask("catchUp");
}

let unreadInput = new Uint8Array();
async function readInput(limit) {
  if (!unreadInput.length) unreadInput = await ask("readLines");
  const bytes = unreadInput.subarray(0, limit);
  unreadInput = unreadInput.subarray(limit);
  return bytes;
}

const terminal = { type: FileType.terminal };
const descriptors = new Map([
  [stdin, { ...terminal, read: readInput }],
  [stdout, { ...terminal, write: bytes => writeText("stdout", bytes) }],
  [stderr, { ...terminal, write: bytes => writeText("stderr", bytes) }],
  [rootFolder, new OpenFile(new Folder())],
  [windowDevice, {
    ...terminal,
    read: () => ask("takeKeys"),
    write: bytes => (bytes.length === 1 ? tell("setWindow", bytes[0]) : tell("showFrame", bytes)),
  }],
]);

const descriptor = number => descriptors.get(number) ?? refuse(Errno.badDescriptor);
// A path is bytes, kept here as a string with one character for each.
const pathAt = (address, length) => Array.from(bytesAt(address, length), byte => String.fromCharCode(byte)).join("");
const bytesOf = text => Uint8Array.from(text, character => character.charCodeAt(0));
const placeAt = (folder, path, length) => new Place(descriptor(folder).node, pathAt(path, length));
// Goes on with `value`: at once, or later if it is a promise.
const after = (value, next) => (value instanceof Promise ? value.then(next) : next(value));

function storeStatus(address, node) {
  bytesAt(address, 64).fill(0);
  view().setUint8(address + 16, node.type);
  store64(address + 32, node.size ?? 0);
  store64(address + 48, BigInt(node.modified ?? 0) * 1000000n);
}

const environment = bytesOf(`ATTO_PAGE_WINDOW=${windowDevice}\0`);
class Exit {
  constructor(status) {
    this.status = status;
  }
}

// WASI preview 1. A call succeeds by returning, waits by returning a promise, and fails by `refuse`.
// Only the calls that WebPage.cpp names to Asyncify may wait.
const systemCalls = {
  args_sizes_get(count, size) {
    store32(count, 0);
    store32(size, 0);
  },
  args_get() {},
  environ_sizes_get(count, size) {
    store32(count, 1);
    store32(size, environment.length);
  },
  environ_get(list, text) {
    store32(list, text);
    bytesAt(text, environment.length).set(environment);
  },
  proc_exit(status) {
    throw new Exit(status);
  },
  random_get(address, length) {
    crypto.getRandomValues(bytesAt(address, length));
  },
  clock_time_get(clock, precision, result) {
    const milliseconds = clock === 0 ? Date.now() : performance.now();
    store64(result, Math.round(milliseconds * 1e6));
  },
  // Only as the C library uses it to sleep: one subscription, to a relative time.
  async poll_oneoff(subscription, event, count, eventCount) {
    const nanoseconds = Number(view().getBigUint64(subscription + 24, true));
    await new Promise(resolve => setTimeout(resolve, Math.ceil(nanoseconds / 1e6)));
    bytesAt(event, 32).fill(0);
    store32(eventCount, 1);
  },

  fd_read(number, list, count, result) {
    const buffer = buffersAt(list, count).find(({ length }) => length) ?? new Uint8Array();
    return after(descriptor(number).read(buffer.length), bytes => {
      buffer.set(bytes);
      store32(result, bytes.length);
    });
  },
  fd_write(number, list, count, result) {
    const buffer = buffersAt(list, count).find(({ length }) => length) ?? new Uint8Array();
    store32(result, buffer.length);
    return buffer.length && descriptor(number).write(buffer.slice());
  },
  fd_seek(number, offset, whence, result) {
    store64(result, descriptor(number).seek?.(Number(offset), whence) ?? refuse(Errno.notSeekable));
  },
  fd_close: number => descriptors.delete(number),
  fd_fdstat_get(number, result) {
    // The C library takes a character device without the rights to seek and tell for a terminal.
    const { type } = descriptor(number), allRights = (1n << 29n) - 1n, seekAndTell = 0x24n;
    store64(result, type);
    store64(result + 8, type === FileType.terminal ? allRights & ~seekAndTell : allRights);
    store64(result + 16, allRights);
  },
  fd_filestat_get: (number, result) => storeStatus(result, descriptor(number).node ?? terminal),
  fd_filestat_set_size: (number, size) => descriptor(number).file.resize(Number(size)),
  fd_prestat_get(number, result) {
    if (number !== rootFolder) refuse(Errno.badDescriptor);
    store32(result, 0);
    store32(result + 4, 1);
  },
  fd_prestat_dir_name: (number, name) => bytesAt(name, 1).set(bytesOf("/")),
  fd_readdir(number, address, capacity, first, result) {
    let used = 0;
    for (const [index, [name, node]] of [...descriptor(number).node.entries].entries()) {
      if (index < first || used === capacity) continue;
      const entry = new Uint8Array(24 + name.length), fields = new DataView(entry.buffer);
      fields.setUint32(0, index + 1, true); // Where the next entry is,
      fields.setUint32(8, index + 1, true); // and an inode number, which must not be 0.
      fields.setUint32(16, name.length, true);
      fields.setUint8(20, node.type);
      entry.set(bytesOf(name), 24);
      const part = entry.subarray(0, capacity - used);
      bytesAt(address + used, part.length).set(part);
      used += part.length;
    }
    store32(result, used);
  },

  path_open(folder, lookup, path, length, flags, rights, inherited, fileFlags, result) {
    const file = placeAt(folder, path, length).open({
      create: flags & 1, onlyFolder: flags & 2, truncate: flags & 8, append: fileFlags & 1,
    });
    let number = rootFolder;
    while (descriptors.has(number)) number++;
    descriptors.set(number, file);
    store32(result, number);
  },
  path_filestat_get: (folder, lookup, path, length, result) =>
    storeStatus(result, placeAt(folder, path, length).existing),
  path_create_directory: (...path) => placeAt(...path).makeFolder(),
  path_remove_directory: (...path) => placeAt(...path).remove(FileType.folder),
  path_unlink_file: (...path) => placeAt(...path).remove(FileType.file),
  path_rename: (...paths) => placeAt(...paths.slice(0, 3)).moveTo(placeAt(...paths.slice(3))),
};

// The unwound stack is kept at the far end of the program's own stack, which starts at address 0.
// The browser's limit on the depth of calls keeps the program from ever reaching down there.
const savedStack = { header: 16, start: 24, end: 2 << 20 };
let awaited = null;

function serve(name, operands) {
  if (awaited) { // The stack has been rewound to the call that waited.
    program.asyncify_stop_rewind();
    awaited = null;
    return 0;
  }
  try {
    const outcome = name in systemCalls ? systemCalls[name](...operands) : refuse(Errno.unsupported);
    if (outcome instanceof Promise) {
      awaited = outcome;
      store32(savedStack.header, savedStack.start);
      store32(savedStack.header + 4, savedStack.end);
      program.asyncify_start_unwind(savedStack.header);
    }
    return 0;
  } catch (error) {
    if (error instanceof Refusal) return error.errno;
    throw error;
  }
}

async function run() {
  const code = bytesOf(atob(await nextMessage()));
  const imports = new Proxy({}, { get: (_, name) => (...operands) => serve(name, operands) });
  program = (await WebAssembly.instantiate(code, { wasi_snapshot_preview1: imports })).instance.exports;
  for (program._start(); awaited; program._start()) {
    program.asyncify_stop_unwind();
    await awaited;
    program.asyncify_start_rewind(savedStack.header);
  }
  throw new Exit(0);
}

run().catch(error => {
  if (error instanceof Exit) tell("exit", error.status);
  // Each browser has its own words for it.
  else if (/call stack|recursion/i.test(error.message)) tell("fail", "calls are nested too deeply for this browser");
  else tell("fail", error.message);
});
