// Seeded short clips of a lamp out of shot, filmed by a camera whose automatic exposure works against it.
import { keyText, makeText } from './band.js';
import { seededRandom, type SeededRandom } from './random.js';
import { keyingOf, type film } from './scenes.js';

const [WIDTH, HEIGHT] = [32, 18];
const GAMMA = 2.2;
const CLIP_SECONDS = 6;

interface Camera {
  frameRate: number;
  /** The share of each frame for which the shutter is open. */
  shutter: number;
  /** The exposure's time constant in seconds, and how many frames old its measurement is. */
  lag: number;
  delay: number;
  /** The share of a change in light, in stops, that the exposure takes back in the end. */
  correction: number;
  /** The most that it moves, in stops a second, and the error in stops that it ignores. */
  fastest: number;
  deadBand: number;
  noise: number;
}

function cameraOf(random: SeededRandom): Camera {
  return {
    frameRate: random.pick([15, 24, 30, 30]),
    shutter: random.range(0.1, 1),
    lag: 0.07 * 8 ** random.unit(),
    delay: random.whole(0, 3),
    correction: random.pick([0.7, 1, 1]),
    fastest: random.pick([3, 6, Infinity]),
    deadBand: random.pick([0, 0.1]),
    noise: random.range(1, 4),
  };
}

/** `lift` is how many times the room's own light the lamp adds. It lights one side more than the other. */
export function filmRoom(
  marks: { start: number; end: number }[],
  { seconds, lift, camera }: { seconds: number; lift: number; camera: Camera },
  random: SeededRandom,
): Pick<ReturnType<typeof film>, 'frames'> {
  const { frameRate, shutter, lag, delay, correction, fastest, deadBand, noise } = camera;
  const keying = keyingOf(marks);
  const resting = (random.range(70, 130) / 255) ** GAMMA;
  const surfaces = Array.from({ length: WIDTH * HEIGHT }, () => random.range(0.5, 1.5));
  function* frames() {
    const data = new Uint8ClampedArray(4 * WIDTH * HEIGHT).fill(255);
    // Exposure is a feedback loop on the logarithm of the light, as it is in a camera.
    const errors = Array<number>(delay).fill(0);
    const loopGain = Math.min(1 - Math.exp(-1 / (frameRate * lag)), 0.7 / (1 + delay));
    let stops = 0;
    for (let time = 0, index = 0; time < seconds; time = ++index / frameRate) {
      const lamp = lift * keying(time, time + shutter / frameRate);
      surfaces.forEach((surface, pixel) => {
        const light = resting * surface * (1 + lamp * (0.5 + (pixel % WIDTH) / WIDTH)) * 2 ** stops;
        data.fill(255 * light ** (1 / GAMMA) + noise * random.gauss(), 4 * pixel, 4 * pixel + 3);
      });
      errors.push(correction * Math.log2(1 + lamp) + stops);
      const error = errors.shift();
      if (Math.abs(error) > deadBand)
        stops -= Math.sign(error) * Math.min(loopGain * Math.abs(error), fastest / frameRate);
      yield { frame: { width: WIDTH, height: HEIGHT, data }, time };
    }
  }
  return { frames };
}

/** At most six seconds, with dots of about two frames. `gapFrames` shortens the gaps inside letters. */
export function shortClipOf(seed: string, gapFrames = 2) {
  const random = seededRandom(`short/${seed}`);
  const camera = cameraOf(random);
  const hand = { wpm: (1.2 * camera.frameRate) / random.range(2, 2.4), lead: random.range(0.2, 0.8) };
  let text = makeText(random, 12);
  const keyed = () => keyText(text, hand, random);
  while (keyed().at(-1).end > CLIP_SECONDS - 0.2) text = text.slice(0, -1).trim();
  const marks = keyed().map(({ start, end }) => ({ start, end: end + (2 - gapFrames) / camera.frameRate / 2 }));
  const lift = 0.3 * 20 ** random.unit();
  return { text, ...filmRoom(marks, { seconds: CLIP_SECONDS, lift, camera }, random) };
}

/** How long a lamp that sends nothing is on, and then off, in seconds. */
export const IDLE_LAMPS: Record<string, (random: SeededRandom) => () => number[]> = {
  'an indicator': (random) => {
    const lengths = [random.range(0.07, 0.5), random.range(0.07, 0.6)];
    return () => lengths;
  },
  'a double flash': (random) => {
    const lengths = [0.1, 0.13, 0.1, random.range(0.5, 1.2)];
    return () => lengths;
  },
  'a loose contact': (random) => () => [0, 0].map(() => 0.04 * 25 ** random.unit()),
};

export function idleClipOf(lamp: string, seed: string) {
  const random = seededRandom(`idle/${lamp}/${seed}`);
  const nextLengths = IDLE_LAMPS[lamp](random);
  const spans = [];
  for (let time = random.range(-1, 1); time < CLIP_SECONDS;)
    for (const length of nextLengths()) spans.push({ start: time, end: (time += length) });
  const marks = spans.filter((_, index) => index % 2 === 0);
  return filmRoom(marks, { seconds: CLIP_SECONDS, lift: 0.3 * 20 ** random.unit(), camera: cameraOf(random) }, random);
}
