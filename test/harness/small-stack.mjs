#!/usr/bin/env -S node --no-warnings --no-turbo-fast-api-calls --stack-size=400
// Runs a WASI program as a host of the user's might, with no more call stack than a browser's worker
// has. That is less than half of Node's default. The product's own runner gives far more.

import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const env = { ...process.env, PWD: process.cwd() };
const wasi = new WASI({ version: "preview1", env, preopens: { "/": "/" }, returnOnExit: true });
const module = new WebAssembly.Module(readFileSync(process.argv[2]));
process.exit(wasi.start(new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport })));
