// Records all that reaches the page's audio output, on the audio thread, as `window.heard`.
const PROCESSOR = `registerProcessor("tap", class extends AudioWorkletProcessor {
  process([input]) {
    const samples = input[0] ?? new Float32Array(128);
    this.port.postMessage({ samples, at: Date.now() });
    return true;
  }
})`;

window.heard = [];
const taps = new WeakMap();
const outputs = new WeakMap();
const connect = AudioNode.prototype.connect;

function tapOf(context) {
  if (!taps.has(context)) {
    const tap = new GainNode(context);
    const url = URL.createObjectURL(new Blob([PROCESSOR], { type: "text/javascript" }));
    context.audioWorklet.addModule(url).then(() => {
      const recorder = new AudioWorkletNode(context, "tap", { numberOfOutputs: 0 });
      recorder.port.onmessage = ({ data }) => window.heard.push(data);
      connect.call(tap, recorder);
    });
    taps.set(context, tap);
  }
  return taps.get(context);
}

AudioNode.prototype.connect = function (target, ...rest) {
  if (target instanceof AudioDestinationNode) connect.call(this, tapOf(this.context));
  outputs.set(this, target);
  return connect.call(this, target, ...rest);
};

// Counts the chunks that were handed to Web Audio only when the sound before them had run out, or
// was about to. The margin is more than the audio thread renders at a time.
const MARGIN_SECONDS = 0.05;
const scheduledUntil = new WeakMap();
const start = AudioBufferSourceNode.prototype.start;
window.underruns = 0;

AudioBufferSourceNode.prototype.start = function (when = 0, ...rest) {
  start.call(this, when, ...rest);
  const output = outputs.get(this);
  if (!output || !this.buffer) return;
  if (scheduledUntil.get(output) < this.context.currentTime + MARGIN_SECONDS) window.underruns++;
  scheduledUntil.set(output, when + this.buffer.duration);
};

window.isSound = ({ samples }) => samples.some((sample) => sample !== 0);

window.takeHeard = () => {
  const shorts = Int16Array.from(
    window.heard.splice(0).flatMap(({ samples }) => [...samples]),
    (sample) => Math.round(sample * 32768),
  );
  return btoa(
    Array.from(new Uint8Array(shorts.buffer), (byte) => String.fromCharCode(byte)).join(""),
  );
};

// For a second, which is 345 blocks of 128 frames.
window.hasBeenSilent = () =>
  window.heard.length > 345 && !window.heard.slice(-345).some(window.isSound);
