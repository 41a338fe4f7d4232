// The files and folders of a program that runs in a page. They are in memory: the root folder is
// empty at first, and all is gone when the page closes.
"use strict";

// WASI's numbers.
const FileType = { terminal: 2, folder: 3, file: 4 };
const Errno = {
  badDescriptor: 8, exists: 20, invalid: 28, isFolder: 31, missing: 44, noSpace: 51,
  unsupported: 52, notFolder: 54, notEmpty: 55, notSeekable: 70,
};

class Refusal {
  constructor(errno) {
    this.errno = errno;
  }
}
function refuse(errno) {
  throw new Refusal(errno);
}

class Folder {
  type = FileType.folder;
  modified = Date.now();
  entries = new Map();
}

class RegularFile {
  static maxSize = 1 << 30;

  type = FileType.file;
  modified = Date.now();
  size = 0;
  storage = new Uint8Array(); // At least `size` bytes.

  store(position, bytes) {
    const end = position + bytes.length;
    if (end > RegularFile.maxSize) refuse(Errno.noSpace);
    if (end > this.storage.length) {
      const larger = new Uint8Array(Math.min(2 * end, RegularFile.maxSize));
      larger.set(this.storage);
      this.storage = larger;
    }
    this.storage.set(bytes, position);
    this.size = Math.max(this.size, end);
    this.modified = Date.now();
  }

  resize(size) {
    this.storage.fill(0, size);
    this.store(size, []);
    this.size = size;
  }
}

class OpenFile {
  position = 0;

  constructor(node, append = false) {
    Object.assign(this, { node, append, type: node.type });
  }

  get file() {
    return this.type === FileType.file ? this.node : refuse(Errno.isFolder);
  }

  read(limit) {
    const bytes = this.file.storage.subarray(this.position, Math.min(this.position + limit, this.file.size));
    this.position += bytes.length;
    return bytes;
  }

  write(bytes) {
    if (this.append) this.position = this.file.size;
    this.file.store(this.position, bytes);
    this.position += bytes.length;
  }

  seek(offset, whence) {
    const position = offset + [0, this.position, this.file.size][whence];
    return position >= 0 ? (this.position = position) : refuse(Errno.invalid);
  }
}

// What a path names: the `node` there, if there is one, and the `name` that it has in its `parent`.
class Place {
  constructor(root, path) {
    this.trail = [{ name: "", node: root }];
    for (const name of path.split("/").filter(Boolean)) {
      const folder = this.existing;
      if (folder.type !== FileType.folder) refuse(Errno.notFolder);
      if (name === "..") this.trail.length = Math.max(1, this.trail.length - 1);
      else if (name !== ".") this.trail.push({ name, node: folder.entries.get(name) });
    }
  }

  get name() { return this.trail.at(-1).name; }
  get node() { return this.trail.at(-1).node; }
  get existing() { return this.node ?? refuse(Errno.missing); }
  get parent() { return this.trail.at(-2)?.node ?? refuse(Errno.invalid); }

  put(node) {
    this.parent.entries.set(this.name, node);
    this.trail.at(-1).node = node;
  }

  open({ create, onlyFolder, truncate, append }) {
    if (!this.node && create) this.put(new RegularFile());
    const isFolder = this.existing.type === FileType.folder;
    if (isFolder && (create || truncate)) refuse(Errno.isFolder);
    if (!isFolder && onlyFolder) refuse(Errno.notFolder);
    if (truncate) Object.assign(this.node, new RegularFile());
    return new OpenFile(this.node, append);
  }

  makeFolder() {
    if (this.node) refuse(Errno.exists);
    this.put(new Folder());
  }

  remove(type) {
    if (this.existing.type !== type) refuse(type === FileType.folder ? Errno.notFolder : Errno.isFolder);
    if (this.node.entries?.size) refuse(Errno.notEmpty);
    this.parent.entries.delete(this.name);
  }

  moveTo(target) {
    const node = this.existing;
    if (target.node === node) return;
    if (target.trail.some(step => step.node === node)) refuse(Errno.invalid);
    if (target.node) target.remove(node.type);
    target.put(node);
    this.parent.entries.delete(this.name);
  }
}
