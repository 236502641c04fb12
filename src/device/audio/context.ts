// Manages the page's one AudioContext, which the player, the sidetone and the microphone share.
//
// An interrupted context is replaced, not resumed. After a call, iOS may leave one `interrupted` for good, or `running`
// with a clock that stands still. So its users are told, it is closed, and the next start makes a new one.

/** `never-ran` means that the clock has not moved since the context was taken, so nothing was heard. */
export type AudioLoss = 'interrupted' | 'never-ran';

interface AudioSessionNavigator {
  readonly audioSession?: { type: string };
}

interface Holder {
  readonly since: number;
  readonly onLost: (loss: AudioLoss) => void;
}

// How often a starting context is checked, and how long it is given. A Bluetooth speaker may take seconds to start.
const START_MS = { poll: 10, usual: 500, longest: 4000 };
// The watchdog counts its own ticks and not the time, so that a page that was frozen is not taken for a stalled clock.
const TICK_MS = 250;
// An idle context is closed too, because a running one keeps a phone's audio hardware awake.
const TICKS = { stalled: 5, idle: 120 };

let context: AudioContext | undefined;
/** Whether the context has started or failed to. From then on, it is faulty unless it runs with a moving clock. */
let isSettled = false;
let watchdog: ReturnType<typeof setInterval> | undefined;
let createdAt = 0;
let latestStart: Promise<AudioContext> | undefined;
let starting = 0;
let recorders = 0;
const holders = new Set<Holder>();

/** Call this inside the user's gesture, before any `await`: browsers start audio nowhere else. */
export async function startAudio(): Promise<AudioContext> {
  if (typeof AudioContext === 'undefined') throw new Error('This browser has no Web Audio, so it cannot make sound.');
  setSessionType();
  // A start that hangs may have been asked for during a call that is over now.
  const hangs = context && !isRunning(context) && performance.now() - createdAt > START_MS.usual;
  if (context && !hasStarted(context) && (isSettled || hangs)) discard();
  starting++;
  try {
    context ??= createContext();
    return await (latestStart = hasStarted(context) ? Promise.resolve(context) : awaitRunning(context));
  } catch (cause) {
    throw new Error(`Sound could not start: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  } finally {
    starting--;
    if (context && starting === 0) isSettled = true;
  }
}

/** A browser that refuses may leave `resume` pending for ever, so this also polls the context. */
async function awaitRunning(started: AudioContext): Promise<AudioContext> {
  const resumed = started.resume();
  // A rejection is handled below, unless the context runs at once.
  resumed.catch(() => undefined);
  for (let waited = 0; !hasStarted(started); waited += START_MS.poll) {
    const timeout = (started.state as string) === 'interrupted' ? START_MS.usual : START_MS.longest;
    if (waited >= timeout) {
      isSettled ||= context === started;
      throw new Error('the browser blocks it, a call is using it, or there is no audio output.');
    }
    const pause = new Promise((resolve) => setTimeout(resolve, START_MS.poll));
    const refusal = await Promise.race([
      pause,
      resumed.then(
        () => (hasStarted(started) ? undefined : pause),
        (reason: unknown) => reason,
      ),
    ]);
    // A later tap has made another context, so this start succeeds or fails with that one.
    if (context && context !== started && latestStart) return latestStart;
    if (refusal instanceof Error) throw refusal;
  }
  return started;
}

/** Keeps a context open until the returned function is called. If it is lost before then, `onLost` is called once. */
export function holdAudio(held: AudioContext, onLost: Holder['onLost']): () => void {
  const holder = { since: held.currentTime, onLost };
  if (held === context) holders.add(holder);
  const lost = held === context ? undefined : setTimeout(() => onLost('never-ran'));
  return () => {
    clearTimeout(lost);
    holders.delete(holder);
  };
}

/** iOS opens the microphone only in a session that is made for it. This keeps one until it is released. */
export function holdRecording(): () => void {
  let isHeld = true;
  const count = (change: number): void => {
    recorders += change;
    setSessionType();
    // A phone may change its sample rate along with its session.
    discardIfIdle();
  };
  count(1);
  return () => {
    if (isHeld) count(-1);
    isHeld = false;
  };
}

function createContext(): AudioContext {
  const created = new AudioContext({ latencyHint: 'interactive' });
  let [time, stillTicks, idleTicks] = [0, 0, 0];
  [isSettled, createdAt] = [false, performance.now()];
  created.addEventListener('statechange', () => created === context && isSettled && !isRunning(created) && discard());
  watchdog = setInterval(() => {
    stillTicks = isSettled && created.currentTime === time ? stillTicks + 1 : 0;
    idleTicks = holders.size + starting === 0 ? idleTicks + 1 : 0;
    time = created.currentTime;
    if (stillTicks >= TICKS.stalled || idleTicks >= TICKS.idle) discard();
  }, TICK_MS);
  // iOS may break a context in the background without firing any event.
  document.addEventListener('visibilitychange', discardIfIdle);
  return created;
}

function discardIfIdle(): void {
  if (holders.size + starting === 0) discard();
}

function discard(): void {
  const old = context;
  const formerHolders = [...holders];
  context = undefined;
  holders.clear();
  clearInterval(watchdog);
  for (const { since, onLost } of formerHolders)
    onLost(old?.currentTime === since && isRunning(old) ? 'never-ran' : 'interrupted');
  old?.close().catch(() => undefined);
}

/** Without a playback session, the iPhone's silent switch mutes Web Audio, and a locked screen may stop an element. */
export function setSessionType(): void {
  const { audioSession } = navigator as AudioSessionNavigator;
  if (audioSession) audioSession.type = recorders > 0 ? 'play-and-record' : 'playback';
}

/** During a call, a new context may say that it runs, and never move its clock. */
function hasStarted(made: AudioContext): boolean {
  return isRunning(made) && made.currentTime > 0;
}

function isRunning({ state }: AudioContext): boolean {
  return state === 'running';
}
