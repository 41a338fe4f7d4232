// The page's side of a running program: the screen, the keys and the text pane.
//
// The program itself runs in a worker (worker.js), so that no loop of its can freeze the page. The
// worker sends requests, each of which is a method of `services` below. For some it waits for the
// answer, and that keeps it from sending text or frames faster than the page can show them.
"use strict";

const byId = id => document.getElementById(id);
const nextEvent = (target, type) =>
  new Promise(resolve => target.addEventListener(type, resolve, { once: true }));

class Display {
  canvas = document.querySelector("canvas");
  latest = null;

  // A monitor slower than the program shows only the newest frame.
  show(pixels) {
    if (!this.latest) requestAnimationFrame(() => this.paint());
    this.latest = new ImageData(new Uint8ClampedArray(pixels.buffer), this.canvas.width);
  }

  paint() {
    this.canvas.getContext("2d").putImageData(this.latest, 0, 0);
    this.latest = null;
  }
}

class Keys {
  // In the order of `Key` in the runtime's Window.h.
  static named = ["ArrowUp", "ArrowLeft", "ArrowDown", "ArrowRight", "KeyZ", "KeyX", "Enter"];

  keyboard = new Set();
  fingers = new Map(); // The keys under each finger, by its id.
  tapped = new Set(); // Pressed since the last frame: these count even if released again.

  constructor(area) {
    addEventListener("keydown", event => {
      const isForBrowser = event.ctrlKey || event.altKey || event.metaKey;
      if (area.hidden || isForBrowser || event.target.matches("input, button")) return;
      if (Keys.named.includes(event.code)) event.preventDefault();
      this.keyboard.add(event.code);
      if (!event.repeat) this.tapped.add(event.code);
    });
    addEventListener("keyup", event => this.keyboard.delete(event.code));
    addEventListener("blur", () => this.keyboard.clear());

    area.addEventListener("pointerdown", event => this.touch(event));
    area.addEventListener("contextmenu", event => this.fingers.size && event.preventDefault());
    addEventListener("pointermove", event => this.fingers.has(event.pointerId) && this.touch(event));
    for (const type of ["pointerup", "pointercancel"])
      addEventListener(type, event => {
        this.fingers.delete(event.pointerId);
        this.lightButtons();
      });
  }

  // A finger may slide from one button to the next, and holds two arrows in a corner of the pad.
  touch({ pointerId, pointerType, clientX, clientY }) {
    if (pointerType === "touch") document.body.classList.add("touch");
    const element = document.elementFromPoint(clientX, clientY);
    let keys = element?.dataset.key ? [element.dataset.key] : [];
    if (element?.closest("#arrows")) {
      const pad = byId("arrows").getBoundingClientRect();
      const column = Math.floor((3 * (clientX - pad.left)) / pad.width);
      const row = Math.floor((3 * (clientY - pad.top)) / pad.height);
      keys = [["ArrowLeft", "", "ArrowRight"][column], ["ArrowUp", "", "ArrowDown"][row]].filter(Boolean);
    }
    if (!this.fingers.has(pointerId)) keys.forEach(key => this.tapped.add(key));
    if (keys.length || this.fingers.has(pointerId)) this.fingers.set(pointerId, keys);
    this.lightButtons();
  }

  get touched() {
    return [...this.fingers.values()].flat();
  }

  lightButtons() {
    for (const button of document.querySelectorAll("[data-key]"))
      button.classList.toggle("held", this.touched.includes(button.dataset.key));
  }

  // A bit for each named key that is held, and the number of other keys.
  take() {
    const held = new Set([...this.keyboard, ...this.touched, ...this.tapped]);
    this.tapped.clear();
    let bits = 0;
    Keys.named.forEach((key, index) => (bits |= held.delete(key) << index));
    return Uint8Array.of(bits, Math.min(held.size, 255));
  }
}

// The text is kept in blocks of a few thousand characters, so that the browser lays out only the
// last one again, and so that the oldest can be dropped.
class Terminal {
  static blockSize = 4096;
  static maxBlocks = 250;

  output = byId("output");
  block = null;
  blockLength = 0;
  decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  pendingScroll = null;

  form = byId("input");
  line = byId("line");
  typed = []; // What the program has yet to ask for.
  onTyped = null;

  constructor() {
    const { form, line } = this;
    const send = (event, text, rest = "") => {
      event.preventDefault();
      line.value = rest;
      this.typed.push(text);
      this.onTyped?.();
    };
    form.onsubmit = event => send(event, line.value + "\n");
    byId("end").onclick = event => send(event, "");
    line.onkeydown = event => {
      if (event.ctrlKey && event.key === "d") send(event, "");
    };
    // Left to itself, the browser would join pasted lines into one.
    line.onpaste = event => {
      const pasted = event.clipboardData.getData("text").replace(/\r\n?/g, "\n");
      const text = line.value.slice(0, line.selectionStart) + pasted + line.value.slice(line.selectionEnd);
      const cut = text.lastIndexOf("\n") + 1;
      if (cut) send(event, text.slice(0, cut), text.slice(cut));
    };
  }

  write(stream, bytes) {
    this.append(stream, this.decoders[stream].decode(bytes, { stream: true }));
  }

  append(stream, text) {
    this.pendingScroll ??= this.followOutput();
    this.block ??= this.output.appendChild(document.createElement("div"));
    if (this.block.lastChild?.className !== stream) {
      const span = this.block.appendChild(document.createElement("span"));
      span.className = stream;
      span.append("");
    }
    this.block.lastChild.firstChild.appendData(text);

    this.blockLength += text.length;
    if (this.blockLength > Terminal.blockSize * (text.endsWith("\n") ? 1 : 4)) {
      this.block = null;
      this.blockLength = 0;
      if (this.output.childElementCount > Terminal.maxBlocks) this.output.firstChild.remove();
    }
  }

  // Soon scrolls to the end, unless the reader has scrolled away from it.
  async followOutput() {
    const { output } = this;
    const wasAtEnd = output.scrollHeight - output.scrollTop - output.clientHeight < 40;
    byId("terminal").hidden = false;
    await new Promise(resolve => setTimeout(resolve, 16));
    if (wasAtEnd) output.scrollTop = output.scrollHeight;
    this.pendingScroll = null;
  }

  // The bytes of one line or more, or none at the end of input.
  async readLines() {
    const { form, line } = this;
    byId("terminal").hidden = form.hidden = false;
    this.output.scrollTop = this.output.scrollHeight;
    line.focus();
    while (!this.typed.length) await new Promise(resolve => (this.onTyped = resolve));

    const text = this.typed.shift();
    this.append("stdin", text);
    // In a dialogue the line stays, so that a phone's keyboard does not close after each answer.
    if (!text || !byId("console").hidden) {
      line.blur();
      form.hidden = true;
    }
    return new TextEncoder().encode(text);
  }
}

const display = new Display();
const keys = new Keys(byId("console"));
const terminal = new Terminal();

const services = {
  write: (stream, bytes) => terminal.write(stream, bytes),
  catchUp: () => terminal.pendingScroll,
  readLines: () => terminal.readLines(),
  showFrame: pixels => display.show(pixels),

  setWindow(isOpen) {
    byId("console").hidden = !isOpen;
    byId("fullscreen").hidden = !isOpen || !document.fullscreenEnabled;
    if (isOpen) byId("input").hidden = true;
    else if (document.fullscreenElement) document.exitFullscreen();
  },

  // A game waits while its tab is out of sight.
  async takeKeys() {
    while (document.hidden) await nextEvent(document, "visibilitychange");
    return keys.take();
  },

  exit(status) {
    worker.terminate();
    if (document.fullscreenElement) document.exitFullscreen();
    byId("status").textContent = status ? `Ended with status ${status}` : "Ended";
    byId("input").hidden = byId("fullscreen").hidden = true;
    byId("restart").hidden = false;
  },

  fail(message) {
    terminal.append("stderr", `runtime error: ${message}\n`);
    services.exit(70);
  },
};

document.body.classList.toggle("touch", matchMedia("(pointer: coarse)").matches);
byId("restart").onclick = () => location.reload();
byId("fullscreen").onclick = event => {
  event.target.blur();
  byId("console").requestFullscreen();
};

const source = new Blob([byId("worker").textContent], { type: "text/javascript" });
const worker = new Worker(URL.createObjectURL(source));
worker.onerror = event => services.fail(event.message ?? "the browser cannot start the program");
worker.onmessage = async ({ data: { service, operands, wantsAnswer } }) => {
  const answer = await services[service](...operands);
  if (wantsAnswer) worker.postMessage(answer);
};
worker.postMessage(byId("program").textContent);
