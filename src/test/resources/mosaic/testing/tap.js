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
  return connect.call(this, target, ...rest);
};

window.isSound = ({ samples }) => samples.some((sample) => sample !== 0);

window.heardAsText = () => {
  const shorts = Int16Array.from(
    window.heard.flatMap(({ samples }) => [...samples]),
    (sample) => Math.round(sample * 32768),
  );
  return btoa(
    Array.from(new Uint8Array(shorts.buffer), (byte) => String.fromCharCode(byte)).join(""),
  );
};
