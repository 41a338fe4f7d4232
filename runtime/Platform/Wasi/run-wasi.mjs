#!/usr/bin/env -S node --no-warnings
// Runs a WASI program under Node.js as a native one would run: run-wasi.mjs PROGRAM
//
// The program sees the whole file system, and learns its working folder from PWD. It runs in a
// worker, because only there can we choose the size of the call stack.

import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { WASI } from "node:wasi";
import { Worker, isMainThread } from "node:worker_threads";

const args = process.argv.slice(2);

if (args.length === 0) {
  console.error("usage: run-wasi.mjs PROGRAM");
  process.exitCode = 1;
} else if (isMainThread) {
  // Node.js 20 crashes if it collects garbage during a "fast" call, as it does once a program's
  // memory has grown by some 30 MiB.
  setFlagsFromString("--no-turbo-fast-api-calls");
  const options = { argv: args, stdout: true, stderr: true, resourceLimits: { stackSizeMb: 1024 } };
  const worker = new Worker(new URL(import.meta.url), { ...options, trackUnmanagedFds: false });
  worker.on("error", (error) => {
    console.error(`${args[0]}: runtime error: ${error.message}`);
    process.exit(70);
  });
  worker.on("exit", (status) => (process.exitCode = status));
} else {
  const env = { ...process.env, PWD: process.cwd() };
  const wasi = new WASI({ version: "preview1", args, env, preopens: { "/": "/" }, returnOnExit: true });
  const module = new WebAssembly.Module(readFileSync(args[0]));
  process.exit(wasi.start(new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport })));
}
