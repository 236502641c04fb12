import { expect, test } from 'vitest';
import { Schedule } from '../../../src/device/audio/schedule.js';
import { encode } from '../../../src/morse/encoding/encode.js';
import { Timeline } from '../../../src/morse/timing/timeline.js';
import { createTiming } from '../../../src/morse/timing/timing.js';
import { spell, standardMarks, worstEdgeError } from '../../support/measure.js';

const plan = (text: string, wpm = 20, repeatAfter?: number) => ({
  timeline: new Timeline(encode(text).message, createTiming({ wpm })),
  pitch: 600,
  repeatAfter,
});

/** A schedule on a clock that the test moves. */
function start(first: ReturnType<typeof plan>, { latency = 0, leadIn = false, stallAtMark = -1 } = {}) {
  const marks = [];
  const speaker = {
    now: 10,
    get heard() {
      return this.now - latency;
    },
    get soon() {
      return this.now + 0.05;
    },
    sound(mark) {
      expect(mark.start).toBeGreaterThan(this.now);
      if (stallAtMark-- === 0) this.now = mark.start + 0.07;
      marks.push(mark);
      return () => marks.splice(marks.indexOf(mark), 1);
    },
    setVolume() {},
    dispose() {},
  };
  const schedule = new Schedule(speaker, first, 0, leadIn, () => {});
  const run = (seconds: number, tick = 0.05) => {
    for (let ticks = Math.round(seconds / tick); ticks > 0; ticks--) {
      speaker.now += tick;
      schedule.fill();
    }
  };
  return { schedule, marks, run };
}

const PARIS = '.--. .- .-. .. ...';

test('keeps time on the one tick a second that a hidden tab gets', () => {
  const { marks, run, schedule } = start(plan('PARIS PARIS PARIS'));
  run(12, 1);
  expect(worstEdgeError(marks, standardMarks([PARIS, PARIS, PARIS].join(' / '), 20))).toBeLessThan(1e-6);
  expect(schedule.isFinished).toBe(true);
});

test('queues only a few seconds of a long message', () => {
  expect(start(plan('PARIS '.repeat(30_000))).marks.length).toBeLessThan(20);
});

test('a stall longer than the queue drops no mark and breaks no letter', () => {
  const { marks, run } = start(plan('0123456789'));
  run(7, 7);
  run(20);
  expect(spell(marks, 20)).toBe('----- .---- ..--- / ...-- ....- ..... -.... --... ---.. ----.');
});

test.each([0, 1, 2])('a stall while mark %i is being queued sends its letter afresh, in time', (stallAtMark) => {
  const { marks, run } = start(plan('KM'), { stallAtMark });
  run(3);
  expect(worstEdgeError(marks, standardMarks('-.- --', 20))).toBeLessThan(1e-6);
  expect(marks[0].start).toBeGreaterThan(10.5);
});

test('the position is what has reached the ear', () => {
  const { run, schedule } = start(plan('TE'), { latency: 0.3 });
  run(0.3);
  expect(schedule.position).toMatchObject({ symbolIndex: 0, markIndex: -1, keyDown: false });
  run(0.1);
  expect(schedule.position).toMatchObject({ symbolIndex: 0, markIndex: 0, keyDown: true });
  expect(schedule.unfinishedSymbol).toBe(0);
  run(0.2);
  expect(schedule.unfinishedSymbol).toBe(1);
});

test('a new speed starts with the next letter, however often it is set', () => {
  const { marks, run, schedule } = start(plan('OOO'));
  run(0.3);
  for (const wpm of [25, 30, 40]) schedule.replan(plan('OOO', wpm));
  run(5);
  expect(marks.map(({ start, end }) => Math.round((end - start) * 1000))).toEqual([
    180,
    180,
    180,
    ...Array(6).fill(90),
  ]);
  expect(marks[3].start - marks[2].end).toBeCloseTo(0.09, 9);
});

test('an edit during play neither repeats nor loses a letter', () => {
  const { marks, run, schedule } = start(plan('OK'));
  run(0.3);
  schedule.replan(plan('EE OK'));
  schedule.replan(plan('EE OK A'));
  expect(schedule.position.symbolIndex).toBe(2);
  run(5);
  expect(spell(marks, 20)).toBe('--- -.- / .-');
});

test('repeats after the pause, until told not to', () => {
  const { marks, run, schedule } = start(plan('E', 20, 2));
  run(4.5);
  schedule.replan(plan('E'));
  run(5);
  expect(marks.map(({ start }) => +(start - marks[0].start).toFixed(6))).toEqual([0, 2.06, 4.12]);
  expect(schedule.isFinished).toBe(true);
});

test('a change during the lead-in does not start the message early', () => {
  const { marks, run, schedule } = start(plan('E'), { leadIn: true });
  run(0.2);
  schedule.replan(plan('E', 30));
  expect(marks).toHaveLength(2);
  expect(marks[1].start).toBeGreaterThan(marks[0].end + 0.3);
});
