// The browser decodes compressed sound, so the emulator's download needs no decoder.

const COMPRESSED = /\.(flac|mp3|ogg)$/i;
const USUAL_RATE = 48_000;

/** A compressed sound becomes a WAV file, and any other file stays as it is. */
export async function decoded([name, file]: [string, File]): Promise<[string, File]> {
  if (!COMPRESSED.test(name)) return [name, file];
  const bytes = await file.arrayBuffer();
  try {
    const sound = await new OfflineAudioContext(1, 1, rateOf(bytes)).decodeAudioData(bytes);
    const wavName = name.replace(COMPRESSED, ".wav");
    return [wavName, new File([toWav(sound)], wavName)];
  } catch {
    throw new Error(`This browser cannot decode ${name}.`);
  }
}

/** A browser resamples all that it decodes. Music for oscilloscopes is often FLAC at a high rate, which it needs. */
function rateOf(bytes: ArrayBuffer): number {
  const isFlac = new TextDecoder().decode(bytes.slice(0, 4)) === "fLaC";
  return isFlac ? new DataView(bytes).getUint32(18) >>> 12 : USUAL_RATE;
}

function toWav(sound: AudioBuffer): ArrayBuffer {
  const { length, numberOfChannels: channels, sampleRate } = sound;
  const size = 2 * channels * length;
  const bytes = new ArrayBuffer(44 + size);
  const view = new DataView(bytes);
  new TextEncoder().encodeInto("RIFF....WAVEfmt ....................data", new Uint8Array(bytes));
  // The format is 1, for integers, and a sample has 16 bits.
  const format = [16, 1 | (channels << 16), sampleRate, 2 * channels * sampleRate, (2 * channels) | (16 << 16)];
  format.forEach((word, index) => view.setUint32(16 + 4 * index, word, true));
  view.setUint32(4, 36 + size, true);
  view.setUint32(40, size, true);
  for (let channel = 0; channel < channels; channel++) {
    sound.getChannelData(channel).forEach((level, index) => {
      const whole = Math.max(-32768, Math.min(32767, Math.round(level * 32768)));
      view.setInt16(44 + 2 * (index * channels + channel), whole, true);
    });
  }
  return bytes;
}
