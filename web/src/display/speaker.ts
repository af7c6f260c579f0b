/** As in `viewer/page/speaker.rs`. */
const RATE = 48_000;
/** In seconds. Samples are queued this long before they are due. */
const MARGIN = 0.015;
const FADE = 0.005;

interface Stream {
  volume: GainNode;
  /** The context's time of the stream's first sample. */
  origin: number;
}

/** One for the whole page. */
let context: AudioContext | undefined;

/** Queues the samples that come with each frame. It is silent until the user has acted on the page. */
export class Speaker {
  private stream: Stream | undefined;

  play(sound: Float64Array): void {
    const start = sound[0] ?? 0;
    const length = (sound.length - 1) / 2;
    if (start === 0) this.stop();
    if (length === 0 || !navigator.userActivation.hasBeenActive) return;
    context ??= openContext();
    if (context.state !== "running") return;
    const now = context.currentTime;
    this.stream ??= { volume: new GainNode(context), origin: now + MARGIN - start };
    const { volume, origin } = this.stream;
    const buffer = new AudioBuffer({ length, numberOfChannels: 2, sampleRate: RATE });
    for (const side of [0, 1])
      buffer.getChannelData(side).set(sound.subarray(1 + side * length, 1 + (side + 1) * length));
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(volume).connect(context.destination);
    // What comes too late is left out, so that the rest stays in step with the picture.
    const due = Math.round((origin + start) * RATE) / RATE;
    source.start(Math.max(due, now), Math.max(0, now - due));
    // The two clocks have drifted apart.
    if (due + buffer.duration < now || due > now + 1) this.stop();
  }

  stop(): void {
    const volume = this.stream?.volume;
    this.stream = undefined;
    volume?.gain.setTargetAtTime(0, volume.context.currentTime, FADE);
  }
}

/** Safari starts a context only while it handles an action of the user. */
function openContext(): AudioContext {
  const opened = new AudioContext({ sampleRate: RATE });
  for (const type of ["pointerup", "keydown"]) addEventListener(type, () => void opened.resume(), { capture: true });
  return opened;
}
