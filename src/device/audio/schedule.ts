import { PITCH, type Hertz, type Seconds } from '../../morse/timing/ranges.js';
import type { Timeline } from '../../morse/timing/timeline.js';
import type { TimedMark } from '../../morse/timing/timing.js';
import { EDGE } from '../../signal/sound/edge.js';
import { restingAt, type Position } from './position.js';
import type { Speaker } from './speaker.js';

/** What to send, and how. */
export interface Plan {
  readonly timeline: Timeline;
  readonly pitch: Hertz;
  /** The silence before the message starts again, or undefined to send it once. */
  readonly repeatAfter: Seconds | undefined;
}

/** A mark on the speaker's clock. */
interface QueuedMark extends TimedMark {
  readonly symbolStart: Seconds;
  readonly cancel: () => void;
}

// How far ahead marks are queued. It must outlast a hidden tab's timers, which fire only once a second.
const AHEAD: Seconds = 2.5;
// Symbols are queued whole, so that a stall lengthens a gap between two. Only a typed code with more marks than this
// is queued in parts.
const MARKS_AT_ONCE = 16;
// A letter that began late is sent again after this pause, so that the false start is not taken for part of it.
const PAUSE_AFTER_STALL: Seconds = 0.5;
// The lead-in is soft, low and long, so that nobody takes it for a dash. Its length and gap are in seconds.
const LEAD_IN = { length: 1.2, gap: 0.4, level: 0.25, pitchRatio: 2 / 3 };

/** Keeps a speaker supplied with the next few seconds of a plan, so memory does not grow with the message. */
export class Schedule {
  #queue: QueuedMark[] = [];
  #marks!: Iterator<TimedMark, void>;
  #next: TimedMark | void = undefined;
  #origin: Seconds = 0;
  #symbolStart: Seconds = 0;
  readonly #leadInEnd: Seconds = 0;

  constructor(
    readonly speaker: Speaker,
    private plan: Plan,
    private firstSymbol: number,
    withLeadIn: boolean,
    private readonly onMarkEnded: () => void,
  ) {
    if (withLeadIn) {
      const start = speaker.soon;
      const pitch = Math.max(PITCH.min, plan.pitch * LEAD_IN.pitchRatio);
      speaker.sound({ start, end: start + LEAD_IN.length }, pitch, onMarkEnded, LEAD_IN.level);
      this.#leadInEnd = start + LEAD_IN.length + LEAD_IN.gap;
    }
    this.#continueFrom(firstSymbol, this.#leadInEnd);
    this.fill();
  }

  get isFinished(): boolean {
    return !this.#next && this.speaker.heard >= this.#queuedUntil + EDGE;
  }

  get position(): Position {
    const { heard } = this.speaker;
    const { timeline } = this.plan;
    const index = this.#queue.findLastIndex(({ start }) => start <= heard);
    const nextStart = this.#queue.at(index + 1)?.start ?? Infinity;
    if (index < 0) return { ...restingAt(timeline, this.firstSymbol), changesIn: nextStart - heard };
    const { symbolIndex, markIndex, symbolStart, end } = this.#queue[index];
    const keyDown = heard < end;
    const elapsed = Math.min(timeline.startOf(symbolIndex) + heard - symbolStart, timeline.startOf(symbolIndex + 1));
    return { symbolIndex, markIndex, keyDown, changesIn: (keyDown ? end : nextStart) - heard, elapsed };
  }

  /** The first symbol that has not been heard to its end. */
  get unfinishedSymbol(): number {
    const { symbolIndex, markIndex, keyDown } = this.position;
    const { timeline } = this.plan;
    const isWhole = !keyDown && markIndex + 1 === timeline.symbol(symbolIndex)?.marks.length;
    return (isWhole ? symbolIndex + 1 : symbolIndex) % Math.max(1, timeline.symbolCount);
  }

  /** Queues the marks that are due in the next few seconds. Call it at least once a second. */
  fill(): void {
    const { now, heard } = this.speaker;
    while (this.#queue.length > 1 && this.#queue[1].start <= heard) this.#queue.shift();
    for (let mayResend = true; ;) {
      const { repeatAfter, pitch } = this.plan;
      if (!this.#next && repeatAfter !== undefined) this.#continueFrom(0, this.#queuedUntil + repeatAfter);
      // After a stall that emptied the queue, the rest is sent late rather than dropped.
      if (this.#next && this.#origin + this.#next.start < now + EDGE) this.#continueFrom(this.#next.symbolIndex, 0);
      const next = this.#next;
      if (!next || (this.#queuedUntil > now + AHEAD && next.markIndex % MARKS_AT_ONCE === 0)) return;
      const mark = { ...next, start: this.#origin + next.start, end: this.#origin + next.end };
      if (mark.markIndex === 0) this.#symbolStart = mark.start;
      const cancel = this.speaker.sound(mark, pitch, this.onMarkEnded);
      this.#queue.push({ ...mark, symbolStart: this.#symbolStart, cancel });
      this.#next = this.#marks.next().value;
      if (mayResend && this.speaker.now > mark.start) {
        this.#resend(mark);
        mayResend = false;
      }
    }
  }

  /** A mark that the page was too busy to queue in time would sound late and run into the next: K would be M. */
  #resend({ symbolIndex, markIndex }: TimedMark): void {
    for (const { cancel } of this.#queue.splice(-markIndex - 1)) cancel();
    this.#continueFrom(symbolIndex, this.speaker.now + PAUSE_AFTER_STALL);
  }

  /** Lets the symbol in progress finish, and sends the rest by a new plan. */
  replan(plan: Plan): void {
    const placeOf = plan.timeline.placesOf(this.plan.timeline);
    const { soon } = this.speaker;
    const cut = this.#queue.findIndex(({ markIndex, start }) => markIndex === 0 && start > soon);
    if (cut >= 0) for (const { cancel } of this.#queue.splice(cut)) cancel();
    const last = this.#queue.at(-1);
    // What was typed just after the letter in progress is sent too.
    const from = last
      ? Math.min(placeOf(last.symbolIndex) + 1, placeOf(last.symbolIndex + 1))
      : placeOf(this.firstSymbol);
    this.#queue = this.#queue.map((mark) => ({ ...mark, symbolIndex: placeOf(mark.symbolIndex) }));
    this.firstSymbol = placeOf(this.firstSymbol);
    this.plan = plan;
    this.#continueFrom(from, last ? last.end + plan.timeline.gapBefore(from) : this.#leadInEnd);
    this.fill();
  }

  get #queuedUntil(): Seconds {
    return this.#queue.at(-1)?.end ?? 0;
  }

  #continueFrom(symbolIndex: number, earliest: Seconds): void {
    this.#marks = this.plan.timeline.marksFrom(symbolIndex);
    this.#next = this.#marks.next().value;
    this.#origin = Math.max(earliest, this.speaker.soon);
  }
}
