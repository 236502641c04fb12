// Seeded video of a flashing lamp, made without any of the project's own code for light.
import { MorseWatcher, type Place } from '../../src/signal/watch/watcher.js';
import { keyText, makeText, type Hand } from './band.js';
import { seededRandom, type SeededRandom } from './random.js';

type Rgb = [number, number, number];
/** How much of the time from `start` to `end` a light is on. */
type Keying = (start: number, end: number) => number;

export interface Lamp {
  x: number;
  y: number;
  /** In pixels. */
  radius: number;
  /** Added at its middle. Negative for a shutter or a dark shape. */
  colour: Rgb;
  keying?: Keying;
  /** Pixels to each side, against the scene. */
  wander?: number;
}

export interface Setting {
  text?: string;
  hand?: Hand;
  seconds?: number;
  size?: [number, number];
  frameRate?: number;
  /** The mean level of the textured background, and its share of texture. */
  ambient?: number;
  lamp?: Partial<Lamp>;
  /** The lamp is out of shot, and adds this share to the light on the scene. */
  floods?: number;
  others?: Lamp[];
  /** Pixels of a hand's sway; a tenth of it is tremor. */
  shake?: number;
  /** Pixels a second. */
  pan?: number;
  /** The time constant of automatic exposure, and how far it hunts by itself. */
  exposure?: { lag: number; hunts: number };
  drops?: number;
  /** The deviation of a frame's time, as a share of the time between frames. */
  unevenness?: number;
  noise?: number;
  passersBy?: number;
  /** Seconds between cuts to another view. */
  cuts?: number;
}

const COLOURS: Rgb[] = [[255, 30, 20], [30, 255, 40], [20, 50, 255], [255, 170, 10]]; // prettier-ignore
const [WIDTH, HEIGHT] = [320, 180];

export function keyingOf(marks: { start: number; end: number }[]): Keying {
  return (start, end) =>
    marks.reduce((sum, mark) => sum + Math.max(0, Math.min(end, mark.end) - Math.max(start, mark.start)), 0) /
    (end - start);
}

function lampAt(random: SeededRandom, own: Partial<Lamp> = {}): Lamp {
  const level = random.range(120, 500);
  const [x, y] = [random.range(0.25, 0.75) * WIDTH, random.range(0.3, 0.7) * HEIGHT];
  return { x, y, radius: random.range(1, 8), colour: [level, level, level], ...own };
}

function steadyNear(lamp: Lamp, random: SeededRandom): Lamp[] {
  return Array.from({ length: 3 }, (_, index) => {
    const [radius, angle] = [random.range(1, 2) * lamp.radius, 2 * index + random.unit()];
    const away = (lamp.radius + radius) * random.range(2, 4);
    return lampAt(random, { x: lamp.x + away * Math.cos(angle), y: lamp.y + away * Math.sin(angle), radius });
  });
}

const held = (random: SeededRandom): Setting => ({ shake: random.range(4, 16) });
const pumping = (random: SeededRandom): Setting => ({
  exposure: { lag: random.range(0.25, 1), hunts: random.range(0.1, 0.3) },
});
const stumbling = { drops: 0.05, unevenness: 0.2 };

/** Each has sensor noise and a shutter of any length. */
export const SCENES: Record<string, (random: SeededRandom) => Setting> = {
  shake: (random) => ({ ...held(random), lamp: lampAt(random) }),
  'a far lamp at night': (random) => ({ ...held(random), ambient: 6, lamp: lampAt(random, { radius: 0.7 }) }),
  'a lamp that moves': (random) => ({ ...held(random), lamp: lampAt(random, { wander: random.range(15, 45) }) }),
  'pumping exposure': (random) => ({ ...pumping(random), lamp: lampAt(random, { radius: random.range(20, 90) }) }),
  'steady lamps nearby': (random) => {
    const lamp = lampAt(random);
    return { ...held(random), ambient: random.range(10, 90), lamp, others: steadyNear(lamp, random) };
  },
  'a coloured LED': (random) => ({ ...held(random), lamp: lampAt(random, { colour: random.pick(COLOURS) }) }),
  'a lamp out of shot': (random) => ({ ...held(random), ...pumping(random), floods: random.range(0.15, 1) }),
  'dark on light': (random) => ({
    ...held(random),
    ambient: 190,
    lamp: lampAt(random, { colour: [-170, -170, -170], radius: random.range(2, 20) }),
  }),
  'dropped and uneven frames': (random) => ({ ...stumbling, lamp: lampAt(random) }),
  'all at once': (random) => {
    const lamp = lampAt(random, { colour: random.pick(COLOURS), radius: random.range(1.5, 5) });
    return { ...held(random), ...pumping(random), ...stumbling, lamp, others: steadyNear(lamp, random), passersBy: 1 };
  },
};

function blinking(pattern: number[]): Keying {
  let time = 0;
  const marks = Array.from({ length: 600 }, (_, index) => {
    const start = time;
    time += pattern[(2 * index) % pattern.length] + pattern[(2 * index + 1) % pattern.length];
    return { start, end: start + pattern[(2 * index) % pattern.length] };
  });
  return keyingOf(marks);
}

/** Smooth noise between -1 and 1. */
function swaying(random: SeededRandom, slowest: number, fastest: number): (time: number) => number {
  const waves = Array.from({ length: 4 }, () => [2 * Math.PI * random.range(slowest, fastest), random.range(0, 7)]);
  return (time) => waves.reduce((sum, [speed, phase]) => sum + Math.sin(speed * time + phase), 0) / 3;
}

export const EMPTY_SCENES: Record<string, (random: SeededRandom) => Setting> = {
  'steady lamps, shake and pumping': (random) => ({
    ...held(random),
    ...pumping(random),
    ...stumbling,
    ambient: random.range(6, 120),
    others: steadyNear(lampAt(random), random),
  }),
  'a pan with passers-by': (random) => ({
    ...held(random),
    pan: random.range(0, 60),
    passersBy: 5,
    others: steadyNear(lampAt(random), random),
  }),
  'an indicator and a beacon': (random) => ({
    ...held(random),
    others: [
      lampAt(random, { keying: blinking([random.range(0.2, 0.6), random.range(0.2, 0.9)]) }),
      lampAt(random, { keying: blinking([0.1, 0.12, 0.1, random.range(0.8, 1.4)]) }),
    ],
  }),
  'a candle and mains flicker': (random) => {
    const [flame, beat] = [swaying(random, 0.5, 9), random.range(1, 12)];
    return {
      ...held(random),
      ambient: 20,
      others: [
        lampAt(random, { keying: (time) => 0.55 + 0.4 * flame(time), colour: [300, 200, 60] }),
        lampAt(random, { keying: (time) => 0.6 + 0.3 * Math.sin(2 * Math.PI * beat * time) }),
      ],
    };
  },
  'a lamp behind leaves': (random) => {
    const leaves = swaying(random, 0.2, 2.5);
    return { ...held(random), others: [lampAt(random, { keying: (time) => 0.5 + 0.5 * Math.tanh(5 * leaves(time)) })] };
  },
  'a film with cuts': (random) => ({ ...held(random), cuts: random.range(0.5, 3), passersBy: 3 }),
};

function makeTexture(random: SeededRandom, side: number): Float32Array {
  const texture = new Float32Array(3 * side * side).fill(1);
  for (let shape = 0; shape < 900; shape++) {
    const [width, height] = [0, 0].map(() => Math.ceil(90 * random.unit() ** 3 + 1));
    const [left, top, level] = [random.whole(0, side), random.whole(0, side), random.range(0.45, 1.3)];
    const colour = [0, 0, 0].map(() => level * random.range(0.88, 1.12));
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) texture.set(colour, 3 * ((y % side) * side + (x % side)));
    }
  }
  return texture;
}

export function film(setting: Setting, random: SeededRandom) {
  const { text = '', hand, size: [width, height] = [WIDTH, HEIGHT], frameRate = 30, shake = 0, pan = 0 } = setting;
  const { ambient = random.range(30, 130), noise = random.range(1, 4), floods = 0, exposure, cuts } = setting;
  const marks = text ? keyText(text, { lead: random.range(1, 3), ...hand }, random) : [];
  const seconds = setting.seconds ?? marks.at(-1).end + 2;
  const keying = keyingOf(marks);
  const lamps = [...(setting.lamp ? [{ ...lampAt(random), ...setting.lamp, keying }] : []), ...(setting.others ?? [])];
  const side = 512;
  const texture = makeTexture(random, side);
  const grain = Float32Array.from({ length: 1 << 16 }, () => noise * random.gauss());
  const [swayX, swayY, wanderX, wanderY, hunt] = [0, 0, 0, 0, 0].map(() => swaying(random, 0.05, 0.6));
  const [tremorX, tremorY] = [0, 0].map(() => swaying(random, 3, 9));
  const shutter = random.range(0.05, 1) / frameRate;
  const walkers = Array.from({ length: setting.passersBy ?? 0 }, () => ({
    speed: random.range(20, 120),
    start: random.range(0, 900),
    top: text ? 0.8 * height : random.range(0, 0.6 * height),
    level: random.range(10, 200),
  }));
  const light = new Float32Array(3 * width * height);
  const data = new Uint8ClampedArray(4 * width * height).fill(255);

  function paintScene(left: number, top: number, level: number): void {
    const [x0, y0] = [Math.floor(left), Math.floor(top)];
    const [across, down] = [left - x0, top - y0];
    const [a, b, c, d] = [(1 - across) * (1 - down), across * (1 - down), (1 - across) * down, across * down];
    for (let y = 0, at = 0; y < height; y++) {
      const [row, below] = [((y0 + y) & (side - 1)) * side, ((y0 + y + 1) & (side - 1)) * side];
      for (let x = 0; x < width; x++) {
        const here = (x0 + x) & (side - 1);
        const next = (here + 1) & (side - 1);
        for (let channel = 0; channel < 3; channel++) {
          light[at++] =
            level *
            (a * texture[3 * (row + here) + channel] +
              b * texture[3 * (row + next) + channel] +
              c * texture[3 * (below + here) + channel] +
              d * texture[3 * (below + next) + channel]);
        }
      }
    }
  }

  function paintLamp(middleX: number, middleY: number, { radius, colour }: Lamp, share: number): void {
    const reach = 2.2 * radius + 1;
    for (let y = Math.max(0, Math.ceil(middleY - reach)); y < Math.min(height, middleY + reach); y++) {
      for (let x = Math.max(0, Math.ceil(middleX - reach)); x < Math.min(width, middleX + reach); x++) {
        const glow = share * Math.exp(-((x - middleX) ** 2 + (y - middleY) ** 2) / (radius ** 2 + 0.3));
        for (let channel = 0; channel < 3; channel++) light[3 * (y * width + x) + channel] += glow * colour[channel];
      }
    }
  }

  function* frames() {
    let [gain, wanted] = [1, 0];
    for (let index = 0; index < seconds * frameRate; index++) {
      const time = (index + Math.max(-0.45, Math.min(0.45, (setting.unevenness ?? 0) * random.gauss()))) / frameRate;
      const left = shake * (swayX(time) + 0.1 * tremorX(time)) + pan * time;
      const top = shake * (swayY(time) + 0.1 * tremorY(time));
      const view = cuts ? Math.floor(time / cuts + 0.6 * Math.sin(time / cuts)) : 0;
      const level = ambient * (1 + floods * keying(time, time + shutter)) * (cuts ? 1 + 0.6 * Math.sin(view ** 2) : 1);
      paintScene(left + 137 * view, top + 71 * view, level);
      for (const lamp of lamps) {
        const [x, y] = [lamp.x + (lamp.wander ?? 0) * wanderX(time), lamp.y + 0.5 * (lamp.wander ?? 0) * wanderY(time)];
        paintLamp(x - left, y - top, lamp, lamp.keying?.(time, time + shutter) ?? 1);
      }
      for (const walker of walkers) {
        const x = Math.round(((walker.start + walker.speed * time) % (width + 200)) - 100 - left + pan * time);
        for (let y = Math.round(walker.top); y < Math.min(height, walker.top + 70); y++) {
          light.fill(
            walker.level,
            3 * (y * width + Math.min(width, Math.max(0, x))),
            3 * (y * width + Math.max(0, Math.min(width, x + 22))),
          );
        }
      }
      const exposed = gain * (1 + (exposure?.hunts ?? 0) * hunt(2 * time));
      let sum = 0;
      for (let pixel = 0, at = random.whole(0, grain.length); pixel < width * height; pixel++) {
        for (let channel = 0; channel < 3; channel++) {
          data[4 * pixel + channel] = exposed * light[3 * pixel + channel] + grain[at++ & (grain.length - 1)];
        }
        sum += light[3 * pixel + 1];
      }
      wanted ||= sum;
      if (exposure) gain *= (wanted / (gain * sum)) ** (1 / (frameRate * exposure.lag));
      if (random.unit() >= (setting.drops ?? 0)) yield { frame: { width, height, data }, time };
    }
  }
  return { text, marks, seconds, frames };
}

/** The message is as long as about half a minute allows, and at least a word or two. */
export function filmOf(scene: string, wpm: number, seed: string) {
  const random = seededRandom(`${seed}/${scene}/${wpm}`);
  return film({ ...SCENES[scene](random), text: makeText(random, Math.max(6, 1.6 * wpm)), hand: { wpm } }, random);
}

export function emptyFilmOf(scene: string, seed: string, seconds = 30) {
  const random = seededRandom(`${seed}/${scene}`);
  return film({ ...EMPTY_SCENES[scene](random), seconds }, random);
}

export function watchFilm(made: Pick<ReturnType<typeof film>, 'frames'>, aim?: Place): MorseWatcher {
  const watcher = new MorseWatcher();
  watcher.aim(aim);
  for (const { frame, time } of made.frames()) watcher.push(frame, time);
  watcher.finish();
  return watcher;
}
